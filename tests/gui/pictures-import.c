/* The manual's screenshots of boats and artwork. Usage: gui_pictures-import FOLDER */
#include "gui/camera.h"

static void open_data(const char *name)
{
    g_autoptr(GFile) file = g_file_new_for_path(g_test_get_filename(G_TEST_DIST, "data", name, NULL));
    bt_session_open(session, file);
}

static void await_preview(void)
{
    wait_until(find_text(" extrema → ") && gtk_widget_is_sensitive(find_text("Apply")));
    wait_until(bt_answer_holds(state->answer));
    park_pointer();
}

static void picture_boats(void)
{
    open_data("skiff.csv");
    click_tip("Half-breadth sheer");
    click_tip("Half-breadth chine");
    wait_until(find_text("144 × 23.5 in"));
    click_text("Open");
    wait_until(state->document->count == 3 && bt_answer_holds(state->answer));
    keys("ctrl+f");
    type_into("Tolerance", "1/16");
    await_preview();
    photograph_window("boats");
}

static void picture_artwork(void)
{
    open_data("badge.svg");
    wait_until(state->document->count == 4 && bt_answer_holds(state->answer));
    dismiss_dialogs();
    keys("ctrl+shift+f");
    type_into("Tolerance", "0.2");
    wait_until(find_text("curves changed") && gtk_widget_is_sensitive(find_text("Apply")));
    wait_until(bt_answer_holds(state->answer));
    park_pointer();
    photograph_window("artwork");
}

int main(int argc, char **argv)
{
    camera_init(&argc, &argv);
    gui_test("/pictures/artwork", picture_artwork);
    gui_test("/pictures/boats", picture_boats);
    return g_test_run();
}
