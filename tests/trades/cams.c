/* A cam maker's job: from a table of lift to the path of a roller, as exact arcs and involutes. */
#include "io/write/table.h"

static const double BASE = 30;
static const double ROLLER = 8;
static const double LIFTS[] = {0, 0.9, 3.6, 7.2, 10, 10.4, 8, 4.2, 1.2, 0.1}; /* every 36° */

static const char *cam_file(void)
{
    g_autoptr(GString) table = g_string_new("Angle (deg);Lift (mm)\n");
    for (guint i = 0; i <= G_N_ELEMENTS(LIFTS); i++) {
        g_string_append_printf(table, "%u;%s\n", 36 * i, bt_decimal_exact(LIFTS[i % G_N_ELEMENTS(LIFTS)]).text);
    }
    g_free(convert(scratch_file("lift.csv", table->str), "cam.batten", "--lift-over 30 --method involute"));
    return scratch_file("cam.batten", NULL);
}

static BtResult *solved_cam(void)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) document = bt_document_load(cam_file(), &reading, NULL);
    g_assert_true(bt_document_curve(document, 0)->closed);
    return solve_lawfully(bt_document_curve(document, 0), 2);
}

static void test_the_lift_comes_back(void)
{
    g_auto(Table) table = convert_to_table(cam_file(), "--lift 30 --step 2");
    g_assert_cmpint(table.count, ==, 181);
    for (int i = 0; i <= (int)G_N_ELEMENTS(LIFTS); i++) {
        assert_near(number(table, 18 * i, "angle"), 36 * i, 0);
        assert_near(number(table, 18 * i, "lift"), LIFTS[i % G_N_ELEMENTS(LIFTS)], 1e-7);
        assert_near(number(table, 18 * i, "radius") - number(table, 18 * i, "lift"), BASE, 1e-7);
    }
}

/* As a machine cuts it: the end of a taut string that is wound on the base circle, or off it. */
static BtVec on_involute(Table table, int row, double share)
{
    const double from = number(table, row, "start_radius");
    const double to = number(table, row, "end_radius");
    const double turn = bt_radians(number(table, row, "turn"));
    const double winding = (to - from) / turn;
    assert_near(fabs(winding), number(table, row, "base_radius"), 1e-6);
    const BtVec tangent = bt_direction(bt_radians(number(table, row, "direction")) + share * turn);
    return position(table, row, "centre_") + winding * tangent - (from + share * (to - from)) * bt_left(tangent);
}

static void test_the_roller_runs_on_exact_involutes(void)
{
    g_autoptr(BtResult) cam = solved_cam();
    g_auto(Table) table = convert_to_table(cam_file(), "--elements --offset -8");
    g_assert_cmpint(table.count, ==, cam->path->count);
    double turn = 0;
    for (int row = 0; row < table.count; row++) {
        g_assert_cmpstr(cell(table, row, "kind"), ==, "involute");
        assert_near(cabs(on_involute(table, row, 0) - position(table, row, "")), 0, 1e-6);
        assert_near(cabs(on_involute(table, row, 1) - position(table, (row + 1) % table.count, "")), 0, 1e-6);
        const BtVec roller = on_involute(table, row, 0.4);
        const BtVec contact = bt_path_position(cam->path, bt_path_nearest(cam->path, roller));
        assert_near(cabs(roller - contact), ROLLER, 1e-6);
        g_assert_cmpfloat(cabs(roller), >, cabs(contact));
        turn += number(table, row, "turn");
    }
    assert_near(turn, 360, 1e-6);
}

static void test_a_dwell_is_an_arc_about_the_shaft(void)
{
    const char *input = document_file(
        "dwell.batten", "{'batten': 1, 'curves': [{'method': 'involute', 'closed': true, 'points': ["
                        "{'x': -25, 'y': 0, 'tangent': -90, 'span': 'arc'}, {'x': 0, 'y': -25, 'span': 'arc'}, {'x': "
                        "25, 'y': 0}, {'x': 17, 'y': 23}, {'x': 0, 'y': 33}, {'x': -17, 'y': 23}]}]}");
    g_auto(Table) table = convert_to_table(input, "--elements --offset -8");
    for (int row = 0; row < 2; row++) {
        g_assert_cmpstr(cell(table, row, "kind"), ==, "arc");
        g_assert_cmpstr(cell(table, row, "start_radius"), ==, "33");
        g_assert_cmpstr(cell(table, row, "centre_x"), ==, "0");
        g_assert_cmpstr(cell(table, row, "centre_y"), ==, "0");
    }
}

static void test_a_polar_table_opens_as_the_same_cam(void)
{
    g_autoptr(BtResult) cam = solved_cam();
    g_free(convert(cam_file(), "polar.csv", "--polar --step 5"));
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) document = bt_document_load(scratch_file("polar.csv", NULL), &reading, NULL);
    g_assert_true(bt_document_curve(document, 0)->closed);
    g_assert_cmpint(bt_document_curve(document, 0)->count, ==, 72);
    g_autoptr(BtResult) again = bt_result_new(bt_document_curve(document, 0), NULL);
    assert_paths_within(again->path, cam->path, 1e-4);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/cams/lift", test_the_lift_comes_back);
    g_test_add_func("/cams/roller", test_the_roller_runs_on_exact_involutes);
    g_test_add_func("/cams/dwell", test_a_dwell_is_an_arc_about_the_shaft);
    g_test_add_func("/cams/round-trip", test_a_polar_table_opens_as_the_same_cam);
    return g_test_run();
}
