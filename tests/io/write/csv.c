#include "io/write/table.h"

static const char *circle_file(BtVec centre, double radius, bool is_clockwise)
{
    const double degrees[] = {20, 70, 160, 230, 300};
    g_autoptr(BtCurve) curve = curve_on_circle("g3", true, radius, degrees, G_N_ELEMENTS(degrees));
    for (int i = 0; i < curve->count; i++) {
        const BtVec position = curve->points[i].position;
        curve->points[i].position = centre + (is_clockwise ? conj(position) : position);
    }
    return curve_file("circle.batten", BT_UNIT_MM, curve);
}

static const char *line_file(void)
{
    return document_file(
        "line.batten",
        "{'batten': 1, 'units': 'in', 'curves': [{'name': 'Rail', 'points': [{'x': 0, 'y': 0}, {'x': 40, 'y': 30}]}]}");
}

static void test_rows_follow_a_circle(void)
{
    g_auto(Table) table = convert_to_table(circle_file(0, 40, false), "");
    g_assert_cmpint(table.count, ==, 200);
    for (int row = 0; row < table.count; row++) {
        const double angle = 20 + 360.0 * row / 199;
        assert_near(number(table, row, "s"), 2 * G_PI * 40 * row / 199, 1e-6);
        assert_near(cabs(position(table, row, "") - 40 * bt_direction_of_degrees(angle)), 0, 1e-6);
        assert_near(angle_apart(number(table, row, "tangent"), angle + 90), 0, 1e-7);
        assert_near(number(table, row, "curvature"), 1 / 40.0, 1e-8);
        assert_near(number(table, row, "radius"), 40, 1e-5);
    }
    g_assert_true(position(table, 0, "") == position(table, 199, ""));
}

static void test_both_ends_have_one_row(void)
{
    g_auto(Table) uneven = convert_to_table(line_file(), "--step 15");
    g_assert_cmpint(uneven.count, ==, 5);
    assert_near(number(uneven, 3, "s"), 45, 0);
    assert_near(cabs(position(uneven, 4, "") - bt_vec(40, 30)), 0, 1e-12);
    g_assert_cmpstr(cell(uneven, 2, "curvature"), ==, "0");
    g_assert_cmpstr(cell(uneven, 2, "radius"), ==, "");
    g_auto(Table) even = convert_to_table(line_file(), "--step 254mm --offset -5/2");
    g_assert_cmpint(even.count, ==, 6);
    assert_near(cabs(position(even, 0, "") - bt_vec(1.5, -2)), 0, 1e-12);
}

static void test_steps_are_measured_along_the_parallel(void)
{
    g_auto(Table) table = convert_to_table(circle_file(0, 40, false), "--offset -10 --step 25");
    g_assert_cmpint(table.count, ==, 14);
    assert_near(cabs(position(table, 4, "") - 50 * bt_direction(bt_radians(20) + 2)), 0, 1e-6);
    assert_near(number(table, 13, "s"), 100 * G_PI, 1e-6);
}

static void test_a_name_is_never_a_formula(void)
{
    const char *input = document_file(
        "names.batten", "{'batten': 1, 'curves': [{'name': '=1+1', 'points': [{'x': 0, 'y': 0}, {'x': 1, 'y': 0}]},"
                        "{'name': 'A \\'B\\',\\nC', 'points': [{'x': 0, 'y': 0}, {'x': 1, 'y': 0}]}]}");
    g_autofree char *text = convert(input, "names.csv", "--step 5");
    assert_contains(text, "\r\n'=1+1,0,0,0,");
    assert_contains(text, "\r\n\"A \"\"B\"\", C\",0,0,0,");
}

static void test_heights_are_found_wherever_the_curve_passes(void)
{
    g_auto(CliRun) run = try_convert(circle_file(0, 5, false), "heights.csv", "--at-x 4,-3,5,9");
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.err, "does not reach x = 9");
    g_auto(Table) table = read_table(scratch_file("heights.csv", NULL));
    const BtVec expected[] = {bt_vec(-3, 4), bt_vec(-3, -4), bt_vec(4, 3), bt_vec(4, -3), bt_vec(5, 0)};
    g_assert_cmpint(table.count, ==, G_N_ELEMENTS(expected));
    for (int row = 0; row < table.count; row++) {
        assert_near(cabs(position(table, row, "") - expected[row]), 0, 1e-6);
    }
}

static void test_heights_take_feet_and_inches(void)
{
    g_auto(Table) table = convert_to_table(line_file(), "--at-x 0,1-3-4,40");
    g_assert_cmpint(table.count, ==, 3);
    assert_near(cabs(position(table, 1, "") - 15.5 * bt_vec(1, 0.75)), 0, 1e-12);
    assert_near(number(table, 2, "y"), 30, 1e-12);
}

/* An eccentric disc is the one cam whose radius has a formula. */
static void test_polar_rows_run_counter_clockwise_from_x(void)
{
    for (int is_clockwise = 0; is_clockwise < 2; is_clockwise++) {
        g_auto(Table) table = convert_to_table(circle_file(bt_vec(0, 6), 30, is_clockwise), "--lift least --step 15");
        g_assert_cmpint(table.count, ==, 25);
        for (int row = 0; row < table.count; row++) {
            const double angle = bt_radians(15 * row);
            const double radius = 6 * sin(angle) + sqrt(30 * 30 - bt_square(6 * cos(angle)));
            assert_near(number(table, row, "angle"), 15 * row, 0);
            assert_near(number(table, row, "radius"), radius, 1e-6);
            assert_near(number(table, row, "lift"), radius - 24, 1e-6);
            assert_near(number(table, row, "pressure"), bt_degrees(asin(6 * cos(angle) / 30)), 1e-6);
        }
    }
}

static void test_a_shaft_outside_the_cam_is_named(void)
{
    g_auto(CliRun) run = try_convert(circle_file(100, 30, false), "outside.csv", "--polar");
    assert_contains(run.err, "meet it more than once");
}

static void test_wrong_wishes_are_refused(void)
{
    assert_refused(line_file(), "no.csv", "--step 1e-5", "more than 1000000 rows");
    assert_refused(line_file(), "no.csv", "--step 0", "above 0");
    assert_refused(line_file(), "no.csv", "--polar --step 2mm", "degrees above 0");
    assert_refused(line_file(), "no.csv", "--at-x 50,60", "from 0 to 40");
    assert_refused(line_file(), "no.csv", "--at-x 12,many", "many");
    assert_refused(line_file(), "no.csv", "--elements --polar", "different files");
    assert_refused(line_file(), "no.svg", "--elements", "only for .csv");
}

static void test_names_come_back(void)
{
    const char *file = document_file("twins.batten", "{'batten': 2, 'curves': [{'name': '外形', 'circle': {'radius': "
                                                     "5}}, {'name': '外形', 'circle': {'radius': 9}}]}");
    static const char *const FLAGS[] = {"", "--polar"};
    for (gsize i = 0; i < G_N_ELEMENTS(FLAGS); i++) {
        g_autofree char *text = convert(file, "twins.csv", FLAGS[i]);
        g_assert_true(g_str_has_prefix(text, "\ufeffcurve,"));
        g_auto(BtReading) reading = {0};
        g_autoptr(BtDocument) read = bt_document_load(scratch_file("twins.csv", NULL), &reading, NULL);
        g_assert_cmpint(read->count, ==, 2);
        g_assert_cmpstr(read->items[1]->name, ==, "外形");
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/csv/circle", test_rows_follow_a_circle);
    g_test_add_func("/csv/ends", test_both_ends_have_one_row);
    g_test_add_func("/csv/offset", test_steps_are_measured_along_the_parallel);
    g_test_add_func("/csv/names", test_a_name_is_never_a_formula);
    g_test_add_func("/csv/heights", test_heights_are_found_wherever_the_curve_passes);
    g_test_add_func("/csv/feet", test_heights_take_feet_and_inches);
    g_test_add_func("/csv/polar", test_polar_rows_run_counter_clockwise_from_x);
    g_test_add_func("/csv/shaft", test_a_shaft_outside_the_cam_is_named);
    g_test_add_func("/csv/refusals", test_wrong_wishes_are_refused);
    g_test_add_func("/csv/names-come-back", test_names_come_back);
    return g_test_run();
}
