/* A surveyor's job: from two straights and a bend to the table that the track is set out from. */
#include "io/write/table.h"

static const double RADIUS = 400;
static const double TRANSITION = 100;
static const double DEFLECTION = -G_PI / 4; /* to the right */

/* The first terms of the Fresnel series, as tables of transitions have them. */
static BtVec transition_end(void)
{
    const double turn = TRANSITION / (2 * RADIUS);
    return TRANSITION * bt_vec(1 - pow(turn, 2) / 10 + pow(turn, 4) / 216 - pow(turn, 6) / 9360,
                               turn / 3 - pow(turn, 3) / 42 + pow(turn, 5) / 1320 - pow(turn, 7) / 75600);
}

static BtVec origin(void)
{
    return bt_vec(512300, 5403200); /* as far from 0 as a national grid puts it */
}

static BtVec centre(void)
{
    const double turn = TRANSITION / (2 * RADIUS);
    return origin() + 200 + conj(transition_end() + RADIUS * bt_left(bt_direction(turn)));
}

/* The second half is the first, mirrored in the line from the centre through the middle of the arc. */
static const char *alignment_file(void)
{
    BtVec points[6] = {origin(), origin() + 200, origin() + 200 + conj(transition_end())};
    const BtVec axis = bt_direction(G_PI / 2 + DEFLECTION / 2);
    for (int i = 0; i < 3; i++) {
        points[5 - i] = centre() + axis * axis * conj(points[i] - centre());
    }
    g_autoptr(BtCurve) curve = bt_curve_new_through(points, G_N_ELEMENTS(points), false, "clothoid");
    const BtSpanType spans[] = {BT_SPAN_LINE, BT_SPAN_CLOTHOID, BT_SPAN_ARC, BT_SPAN_CLOTHOID, BT_SPAN_LINE};
    for (guint i = 0; i < G_N_ELEMENTS(spans); i++) {
        curve->points[i].span = spans[i];
    }
    CURVATURE(curve, 2) = -1 / RADIUS;
    return named_curve_file("alignment.batten", BT_UNIT_M, curve, "Up line");
}

static void test_the_elements_are_those_of_the_design(void)
{
    const double arc = RADIUS * fabs(DEFLECTION) - TRANSITION;
    const struct {
        const char *kind;
        double length;
        bool starts_bent, ends_bent;
    } elements[] = {{"line", 200, false, false},
                    {"clothoid", TRANSITION, false, true},
                    {"arc", arc, true, true},
                    {"clothoid", TRANSITION, true, false},
                    {"line", 200, false, false}};
    g_auto(Table) table = convert_to_table(alignment_file(), "--elements");
    g_assert_cmpint(table.count, ==, G_N_ELEMENTS(elements));
    double chainage = 0;
    for (int row = 0; row < table.count; row++) {
        g_assert_cmpstr(cell(table, row, "curve"), ==, "Up line");
        g_assert_cmpstr(cell(table, row, "kind"), ==, elements[row].kind);
        assert_near(number(table, row, "chainage"), chainage, 1e-6);
        assert_near(number(table, row, "length"), elements[row].length, 1e-6);
        chainage += elements[row].length;
        for (int is_end = 0; is_end < 2; is_end++) {
            const double radius = number(table, row, is_end ? "end_radius" : "start_radius");
            g_assert_true((is_end ? elements[row].ends_bent : elements[row].starts_bent) ? fabs(radius + RADIUS) < 1e-4
                                                                                         : isnan(radius));
        }
    }
    assert_near(number(table, 1, "parameter"), sqrt(RADIUS * TRANSITION), 1e-4);
    assert_near(cabs(position(table, 2, "centre_") - centre()), 0, 1e-4);
    assert_near(number(table, 4, "direction"), bt_degrees(DEFLECTION), 1e-6);
}

/* A surveyor who has only the table must reach each next element. */
static void test_each_row_leads_to_the_next(void)
{
    g_auto(Table) table = convert_to_table(alignment_file(), "--elements");
    for (int row = 0; row + 1 < table.count; row++) {
        const double from = 1 / number(table, row, "start_radius");
        const double to = 1 / number(table, row, "end_radius");
        BtSpiral spiral = {position(table, row, ""),
                           bt_radians(number(table, row, "direction")),
                           number(table, row, "length"),
                           {isnan(from) ? 0 : from}};
        spiral.k[1] = ((isnan(to) ? 0 : to) - spiral.k[0]) / spiral.length;
        const BtSegment element = bt_spiral_segment(0, spiral);
        assert_near(cabs(bt_segment_position(&element, 1) - position(table, row + 1, "")), 0, 1e-5);
        assert_near(angle_apart(number(table, row, "direction") + number(table, row, "turn"),
                                number(table, row + 1, "direction")),
                    0, 1e-8);
    }
}

static void test_a_second_track_shares_the_centre(void)
{
    g_auto(CliRun) run = try_convert(alignment_file(), "down.csv", "--elements --offset 4.5");
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.err, "2 elements are no lines, arcs, clothoids or involutes");
    g_auto(Table) table = read_table(scratch_file("down.csv", NULL));
    g_assert_cmpstr(cell(table, 1, "kind"), ==, "parallel");
    assert_near(number(table, 1, "length"), TRANSITION * (1 + 4.5 / (2 * RADIUS)), 1e-6);
    assert_near(number(table, 2, "start_radius"), -RADIUS - 4.5, 1e-4);
    assert_near(cabs(position(table, 2, "centre_") - centre()), 0, 1e-4);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/track/elements", test_the_elements_are_those_of_the_design);
    g_test_add_func("/track/setting-out", test_each_row_leads_to_the_next);
    g_test_add_func("/track/second-track", test_a_second_track_shares_the_centre);
    return g_test_run();
}
