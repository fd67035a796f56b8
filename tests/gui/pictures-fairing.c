/* The manual's screenshots of Fair, Simplify and Compare Methods. */
#include "gui/camera.h"
#include "gui/previews.h"

static void photograph_preview(const char *status, const char *name)
{
    await_preview(status);
    park_pointer();
    photograph_window(name);
}

static void picture_fair(void)
{
    load_text("{'batten': 1, 'units': 'in', 'curves': [{'name': 'Sheer', 'points': [{'x': 0, 'y': 30},"
              "{'x': 16, 'y': 27.625}, {'x': 32, 'y': 25.75}, {'x': 48, 'y': 24.125}, {'x': 64, 'y': 23},"
              "{'x': 80, 'y': 22}, {'x': 96, 'y': 21.375}, {'x': 112, 'y': 21.125}, {'x': 128, 'y': 21.125},"
              "{'x': 144, 'y': 21.375}, {'x': 160, 'y': 22}, {'x': 176, 'y': 22.875}, {'x': 192, 'y': 24}]}]}");
    keys("ctrl+f");
    type_into("Tolerance", "1/16");
    photograph_preview("7 extrema → 0", "fair");
}

static void picture_simplify(void)
{
    load_curve(noisy_ellipse(1, 120, 110, 0.05));
    keys("ctrl+l");
    type_into("Tolerance", "0.2");
    photograph_preview("120 points → ", "simplify");
}

static void picture_compare(void)
{
    load_example("wobbly-roof");
    keys("ctrl+k");
    wait_until(find_text("Click a method") && !find_text("…"));
    keys("Home Down");
    photograph(adw_window_get_content(ADW_WINDOW(gtk_widget_get_root(find_text("Click a method")))), "compare");
    keys("Escape");
}

int main(int argc, char **argv)
{
    camera_init(&argc, &argv);
    gui_test("/pictures/fair", picture_fair);
    gui_test("/pictures/simplify", picture_simplify);
    gui_test("/pictures/compare", picture_compare);
    return g_test_run();
}
