/* Shapes, whole files and fonts in the real window. */
#include "gui/previews.h"

#include "app/commands/artwork.h"
#include "support/fonts.h"

static void open_file(const char *path, int items)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    bt_session_open(session, file);
    wait_until(state->document->count == items && bt_answer_holds(state->answer));
    settle();
}

static void test_a_badge_is_faired_and_goes_back(void)
{
    open_file(g_test_get_filename(G_TEST_DIST, "data", "badge.svg", NULL), 4);
    dismiss_dialogs();
    keys("ctrl+shift+f");
    type_into("Tolerance", "0.2");
    await_preview("2 of 4 curves changed");
    click_text("Apply");
    g_assert_cmpstr(state->undo_label, ==, "Fair");

    keys("ctrl+e");
    click_text("Save SVG…");
    answer_chooser(scratch_file("faired.svg", NULL));
    wait_until(find_text("Exported “faired.svg”"));
    g_autofree char *svg = file_text(scratch_file("faired.svg", NULL));
    assert_contains(svg, "fill=\"url(#g)\"");
    assert_contains(svg, "<circle cx=\"62\" cy=\"46\" r=\"9\" fill=\"#e01b24\"/><text");
    g_assert_null(strstr(svg, "metadata"));
    g_auto(CliRun) check = run_cli("check", scratch_file("faired.svg", NULL), NULL);
    g_assert_null(strstr(check.out, "tangent jumps"));
}

static void test_a_washer_is_cut_and_painted(void)
{
    load_text("{'batten': 2, 'curves': [{'circle': {'radius': 20}}, {'circle': {'radius': 8}},"
              " {'rectangle': {'x': 20, 'width': 10, 'height': 6}}]}");
    keys("k ctrl+shift+d ctrl+shift+i k ctrl+z ctrl+z"); /* GTK has these keys for its inspector */
    g_assert_false(has_dialog());
    keys("ctrl+shift+d");
    g_assert_null(state->undo_label);
    keys("t ctrl+a ctrl+a ctrl+shift+d v");
    g_assert_cmpstr(state->undo_label, ==, "Difference");
    wait_until(state->document->count == 2 && bt_answer_holds(state->answer));
    type_into("Colour of the Fill", "no colour");
    g_assert_cmpstr(state->undo_label, ==, "Difference");
    type_into("Colour of the Fill", "teal");
    g_assert_cmpstr(state->document->items[0]->style.paint[BT_PAINT_FILL], ==, "teal");
    type_into("Layer", "Cut");
    g_assert_cmpstr(bt_group_layer(state->document->items[1]->group)->name, ==, "Cut");
}

static void test_a_group_is_selected_as_one(void)
{
    load_text("{'batten': 2, 'curves': [{'circle': {'radius': 10}}, {'circle': {'x': 30, 'radius': 10}},"
              " {'circle': {'x': 60, 'radius': 10}}]}");
    keys("t");
    click_holding("shift", on_curve(1, 0.3));
    keys("ctrl+g");
    click(on_curve(2, 0.3));
    g_assert_cmpint(state->selected_count, ==, 1);
    click(on_curve(0, 0.3));
    g_assert_cmpint(state->selected_count, ==, 2);
    keys("ctrl+shift+g");
    g_assert_null(state->document->items[0]->group);
}

static void test_the_page_is_sized(void)
{
    load_example("roof");
    keys("ctrl+shift+p");
    type_into("Width of the Page", "3000");
    click_text("Apply");
    g_assert_true(state->document->page.is_set && creal(state->document->page.size) == 3000);
    keys("ctrl+z");
    g_assert_false(state->document->page.is_set);
}

static void test_copy_offers_svg(void)
{
    load_example("roof");
    keys("t ctrl+c");
    GdkContentFormats *formats = gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(canvas)));
    g_assert_true(gdk_content_formats_contain_mime_type(formats, "image/svg+xml"));
}

static void test_the_worst_glyph_is_faired_and_saved(void)
{
    open_file(sample_ufo("in.ufo"), 2);
    wait_until(find_text("kept but not shown"));
    click_text("Close");
    wait_until(find_text("2 glyphs, worst first"));
    click_text("o");
    wait_until(!has_dialog() && g_strcmp0(bt_state_glyph(state)->name, "o") == 0);
    g_assert_true(state->document->items[0]->hidden);
    dismiss_dialogs();
    keys("ctrl+f");
    type_into("Tolerance", "5");
    await_preview("1 of 1 curve");
    click_text("Apply");
    keys("ctrl+e");
    click_text("Save UFO…");
    answer_chooser(scratch_file("out.ufo", NULL));
    wait_until(find_text("Exported “out.ufo”"));
    g_auto(CliRun) check = run_cli("check", scratch_file("out.ufo", NULL), NULL);
    assert_contains(check.out, "extrema");
    g_assert_null(strstr(check.out, "tangent jumps"));
    assert_file_holds(scratch_file("out.ufo/features.fea", NULL), SAMPLE_UFO[2][1]);
}

int main(int argc, char **argv)
{
    gui_init(&argc, &argv);
    gui_test("/artwork/badge", test_a_badge_is_faired_and_goes_back);
    gui_test("/artwork/washer", test_a_washer_is_cut_and_painted);
    gui_test("/artwork/group", test_a_group_is_selected_as_one);
    gui_test("/artwork/page", test_the_page_is_sized);
    gui_test("/artwork/copy", test_copy_offers_svg);
    gui_test("/artwork/font", test_the_worst_glyph_is_faired_and_saved);
    return g_test_run();
}
