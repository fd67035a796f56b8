/* Makes the manual's screenshots of export, track, cams and cars, by doing each job in the real window. */
#include "gui/camera.h"

static void begin_export(const char *format)
{
    forget_preferences("export");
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
    choose("Outside or Inside the Material", "Outside");
    type_into("Distance of the Parallel", "20");
    photograph_when(" nodes, within", "export");
}

static void picture_track(void)
{
    load_text("{'batten': 1, 'units': 'm', 'curves': [{'name': 'Up line', 'points': [{'x': 0, 'y': 0},"
              " {'x': 500, 'y': 180, 'corner': true}, {'x': 1000, 'y': 0}]}]}");
    click(at_point(1));
    keys("b");
    type_into("Radius of the Rounding", "500");
    type_into("Length of the Transition Before", "120");
    begin_export("CSV table");
    choose("What the Table Lists", "Elements");
    photograph_when("5 rows", "track");
}

static void picture_cams(void)
{
    const char *table =
        "Base circle radius: 30\nangle,lift (mm)\n0,0\n30,1\n60,5.3\n90,9\n120,5.3\n150,1\n180,0\n270,0\n";
    g_autoptr(GFile) file = g_file_new_for_path(scratch_file("lobe.csv", table));
    set_dark(true);
    bt_session_open(session, file);
    wait_until(state->document->count == 1 && bt_answer_holds(state->answer));
    choose("Method", "Involute spline");
    click_tip("Fit");
    begin_export("CSV table");
    choose("What the Table Lists", "Elements");
    choose("Outside or Inside the Material", "Outside");
    type_into("Distance of the Parallel", "8");
    photograph_when(" rows", "cams");
    set_dark(false);
}

static void picture_cars(void)
{
    load_text(
        "{'batten': 1, 'curves': [{'name': 'Roof', 'points': [{'x': 0, 'y': 0, 'tangent': 42}, {'x': 520, 'y': 280},"
        " {'x': 1400, 'y': 382}, {'x': 2400, 'y': 286}]},"
        " {'name': 'Scan', 'points': [{'x': -60, 'y': -57}, {'x': 110, 'y': 87.6}, {'x': 250, 'y': 171.1}, {'x': 520, "
        "'y': "
        "280},"
        " {'x': 1000, 'y': 369.2}, {'x': 1400, 'y': 382}, {'x': 1900, 'y': 353.4}, {'x': 2480, 'y': 271.5}]}]}");
    choose("Reference to Measure Against", "Scan");
    begin_export("STEP wireframe");
    choose("Which Curves", "The selected one");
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
