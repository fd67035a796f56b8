/* Makes the screenshots of the manual's pages on export, track, cams and cars, by doing each job in the real window. */
#include "gui/camera.h"

#include "app/export/choices.h"
#include "app/preferences.h"

static void begin_export(const char *format)
{
    for (BtExportChoice choice = 0; choice < BT_CHOICE_COUNT; choice++) {
        g_settings_reset(bt_preferences("export"), bt_export_rows[choice].key);
    }
    keys("ctrl+e");
    choose("File Format", format);
}

static void photograph_when(const char *text, const char *name)
{
    wait_until(find_text(text));
    park_pointer();
    photograph_window(name);
}

static void picture_export(void)
{
    load_example("letter");
    begin_export("DXF drawing");
    choose("Where the File Has Nodes", "Between arcs and lines");
    type_into("Largest Distance", "0.1");
    choose("Side of the Parallel", "Outside");
    type_into("Distance of the Parallel", "20");
    photograph_when(" nodes, within", "export");
}

static void picture_track(void)
{
    load_text("{'batten': 1, 'units': 'm', 'curves': [{'name': 'Up line', 'points': [{'x': 0, 'y': 0},"
              " {'x': 500, 'y': 180, 'corner': true}, {'x': 1000, 'y': 0}]}]}");
    click(at_point(1));
    keys("b");
    type_into("Radius of the Arc", "500");
    type_into("Length of the Transition Before", "120");
    type_into("Length of the Transition After", "120");
    click_text("Apply");
    begin_export("CSV table");
    choose("What the Table Lists", "Elements");
    photograph_when("5 rows", "track");
}

static void picture_cams(void)
{
    set_dark(true);
    load_example("involute-cam");
    begin_export("CSV table");
    choose("What the Table Lists", "Elements");
    choose("Side of the Parallel", "Outside");
    type_into("Distance of the Parallel", "8");
    photograph_when("16 rows", "cams");
    set_dark(false);
}

static void picture_cars(void)
{
    load_example("roof");
    begin_export("STEP wireframe");
    choose("Where the File Has Nodes", "A set number of spans");
    type_into("Largest Distance", "0.1");
    photograph_when("Monotone, like the curve.", "cars");
}

int main(int argc, char **argv)
{
    camera_init(&argc, &argv);
    gui_test("/pictures/export", picture_export);
    gui_test("/pictures/track", picture_track);
    gui_test("/pictures/cams", picture_cams);
    gui_test("/pictures/cars", picture_cars);
    return g_test_run();
}
