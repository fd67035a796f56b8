#include "messages.h"

static const char *const FORMS[] = {"\"relaxed\"", "\"plain\"", "\"paired\""};

enum {
    RELAXED,
    PLAIN,
    PAIRED,
};

/* Takes a curve that is not yet shared, and gives it back in that form. */
static BtCurve *in_form(int form, BtCurve *curve)
{
    curve->options = bt_keys_with(NULL, "form", FORMS[form]);
    return curve;
}

static BtCurve *roof(int form)
{
    return in_form(form, CURVE("involute", false, {0, 0}, {30, 22}, {68, 34}, {112, 36}, {160, 26}, {205, 5}));
}

static double base_radius(const BtSegment *segment)
{
    return (segment->involute.radius[1] - segment->involute.radius[0]) / segment->involute.turn;
}

static void test_reference(void)
{
    assert_reference_cases("involute.json", "cases", 2);
}

static void test_points_on_an_involute_give_that_involute(void)
{
    const BtSegment whole = bt_involute_segment(0, (BtInvolute){bt_vec(3, -2), 0.4, -3.2, {-12, -44}});
    const double t[] = {0, 0.15, 0.32, 0.5, 0.64, 0.83, 1};
    BtVec centre;
    whole.kind->base_circle(&whole, &centre);
    for (int form = PLAIN; form <= PAIRED; form++) {
        g_autoptr(BtCurve) curve = in_form(form, curve_on_segment("involute", &whole, t, G_N_ELEMENTS(t), true));
        CURVATURE(curve, 0) = NAN;
        if (form == PLAIN) {
            TANGENT(curve, 6) = NAN;
        }
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        g_assert_cmpint(result->path->count, ==, form == PLAIN ? 6 : 12);
        assert_near(bt_path_length(result->path), 3.2 * 28, 1e-8);
        for (int i = 0; i < result->path->count; i++) {
            const BtSegment *arc = &result->path->segments[i];
            BtVec own_centre;
            assert_near(arc->kind->base_circle(arc, &own_centre), 10, 1e-7);
            assert_near(cabs(own_centre - centre), 0, 1e-7);
        }
    }
}

static void test_a_logarithmic_spiral_stays_monotone(void)
{
    BtVec places[9];
    for (int i = 0; i < 9; i++) {
        places[i] = cexp(bt_vec(0.25, 1) * (0.5 * i + 0.05 * sin(3 * i)));
    }
    g_autoptr(BtCurve) curve = bt_curve_new_through(places, 9, false, "involute");
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_DECREASING);
}

static void test_paired_has_the_papers_equations(void)
{
    g_autoptr(BtCurve) curve = roof(PAIRED);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    for (int i = 0; i < 5; i++) {
        const BtSegment *arcs = &result->path->segments[2 * i];
        const double chord = carg(curve->points[i + 1].position - curve->points[i].position);
        const double mean = arcs[0].involute.tangent + (arcs[0].involute.turn + arcs[1].involute.turn) / 2;
        assert_near(arcs[1].involute.tangent, 2 * chord - mean, 1e-10);
        if (i > 0) {
            assert_near(base_radius(&arcs[0]), base_radius(&arcs[-1]), 1e-7);
        }
    }
}

/* From 30° at one end, the radius of one arc falls to 0 at the other when that has 60.8727°. */
static void test_a_cusp_is_named(void)
{
    for (int trial = 0; trial < 3; trial++) {
        g_autoptr(BtCurve) curve = in_form(trial < 2 ? PLAIN : RELAXED, CURVE("involute", false, {0, 0}, {100, 0}));
        TANGENT(curve, 0) = -30;
        TANGENT(curve, 1) = trial == 0 ? 60.8 : 60.9;
        if (trial == 1) {
            assert_fails(curve, "cusp", 0);
        } else {
            g_autoptr(BtResult) result = solve_lawfully(curve, 2);
            assert_told(result, "bridged", "");
        }
    }
}

static void test_only_inflections_are_bridged(void)
{
    BtVec peanut[16];
    for (int i = 0; i < 16; i++) {
        peanut[i] = (30 + 9 * cos(i * G_PI / 4)) * bt_direction(i * G_PI / 8);
    }
    for (int form = RELAXED; form <= PAIRED; form++) {
        g_autoptr(BtCurve) curve = in_form(form, bt_curve_new_through(peanut, 16, true, "involute"));
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        assert_told(result, "bridged", "s3 s4 s11 s12");
        g_assert_cmpuint(result->certificate->inflections->len, ==, 4);
    }
}

static void test_pins_make_a_straight(void)
{
    g_autoptr(BtCurve) curve = CURVE("involute", false, {-50, 25}, {-30, 6}, {0, 0}, {40, 0}, {70, 6}, {90, 25});
    TANGENT(curve, 2) = TANGENT(curve, 3) = CURVATURE(curve, 2) = CURVATURE(curve, 3) = 0;
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    assert_told(result, "bridged", "s1 s2 s3");
    assert_near(result->interpolant.points[3].s - result->interpolant.points[2].s, 40, 1e-10);
}

/* There are more such spans than the relaxed form has retries. */
static void test_spans_whose_four_pins_no_arcs_meet_are_bridged(void)
{
    const double degrees[] = {0, 60, 120, 180, 240, 300};
    g_autoptr(BtCurve) curve = curve_on_circle("involute", true, 10, degrees, 6);
    for (int i = 0; i < 6; i++) {
        TANGENT(curve, i) = degrees[i] + 90;
        CURVATURE(curve, i) = 0.01;
    }
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    assert_told(result, "bridged", "s0 s1 s2 s3 s4 s5");
}

static void test_relaxed_bridges_what_the_other_forms_refuse(void)
{
    for (int form = RELAXED; form <= PLAIN; form++) {
        g_autoptr(BtCurve) curve = in_form(form, CURVE("involute", false, {0, 0}, {100, 0}));
        TANGENT(curve, 0) = -0.001;
        TANGENT(curve, 1) = 80;
        if (form == PLAIN) {
            assert_fails(curve, "cusp", 0);
        } else {
            g_autoptr(BtResult) result = solve_lawfully(curve, 2);
            assert_told(result, "bridged", "s0");
        }
    }
}

static void test_an_impossible_pin_is_blamed_where_it_is(void)
{
    const double degrees[] = {0, 20, 45, 65, 90, 110, 135, 160, 180, 200, 225, 250};
    g_autoptr(BtCurve) curve = curve_on_circle("involute", false, 100, degrees, G_N_ELEMENTS(degrees));
    CURVATURE(curve, 6) = -1e9;
    g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
    g_assert_cmpint(solution->status, ==, BT_STATUS_FAILED);
    assert_near(bt_solution_find(solution, "no-convergence")->where.span, 5.5, 0.5);
}

static void test_an_arc_is_circular(void)
{
    for (int form = RELAXED; form <= PAIRED; form++) {
        g_autoptr(BtCurve) curve = roof(form);
        curve->points[0].span = BT_SPAN_ARC;
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        assert_told(result, "ignored", "");
        for (int i = 0; result->path->segments[i].span == 0; i++) {
            assert_near(base_radius(&result->path->segments[i]), 0, 1e-7);
        }
    }
}

static void test_a_bridge_is_no_arc(void)
{
    g_autoptr(BtCurve) curve = CURVE("involute", false, {0, 0}, {10, 5}, {20, 0}, {30, 5});
    curve->points[1].span = BT_SPAN_ARC;
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    assert_told(result, "ignored", "s1");
}

/* Paired finds room for the surplus by giving up joins, and has none left for the arc. */
static void test_each_form_holds_the_pins_that_it_has_room_for(void)
{
    const char *const ignored[] = {[RELAXED] = "", [PLAIN] = "p0 p5 p2 s3", [PAIRED] = "s3"};
    g_autoptr(BtCurve) bare = roof(RELAXED);
    bare->points[3].span = BT_SPAN_ARC;
    g_autoptr(BtResult) free_result = solve_lawfully(bare, 2);
    for (int form = RELAXED; form <= PAIRED; form++) {
        g_autoptr(BtCurve) curve = roof(form);
        curve->points[3].span = BT_SPAN_ARC;
        for (int i = 0; i < 6; i += 5) {
            TANGENT(curve, i) = free_result->interpolant.points[i].value[BT_LEAVING][BT_PIN_TANGENT];
            CURVATURE(curve, i) = free_result->interpolant.points[i].value[BT_LEAVING][BT_PIN_CURVATURE];
        }
        TANGENT(curve, 2) = free_result->interpolant.points[2].value[BT_LEAVING][BT_PIN_TANGENT] + 0.1;
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        assert_told(result, "ignored", ignored[form]);
    }
}

static void test_only_a_relaxed_ring_holds_a_pin(void)
{
    const double degrees[] = {0, 70, 140, 215, 290};
    for (int form = RELAXED; form <= PAIRED; form++) {
        g_autoptr(BtCurve) curve = in_form(form, curve_on_circle("involute", true, 10, degrees, 5));
        TANGENT(curve, 0) = 93;
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        assert_told(result, "ignored", form == RELAXED ? "" : "p0");
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/involute/reference", test_reference);
    g_test_add_func("/involute/true-involute", test_points_on_an_involute_give_that_involute);
    g_test_add_func("/involute/logarithmic-spiral", test_a_logarithmic_spiral_stays_monotone);
    g_test_add_func("/involute/paired-equations", test_paired_has_the_papers_equations);
    g_test_add_func("/involute/cusp", test_a_cusp_is_named);
    g_test_add_func("/involute/bridge/inflections", test_only_inflections_are_bridged);
    g_test_add_func("/involute/bridge/straight", test_pins_make_a_straight);
    g_test_add_func("/involute/bridge/four-pins", test_spans_whose_four_pins_no_arcs_meet_are_bridged);
    g_test_add_func("/involute/bridge/retry", test_relaxed_bridges_what_the_other_forms_refuse);
    g_test_add_func("/involute/bridge/no-arc", test_a_bridge_is_no_arc);
    g_test_add_func("/involute/blame", test_an_impossible_pin_is_blamed_where_it_is);
    g_test_add_func("/involute/arc", test_an_arc_is_circular);
    g_test_add_func("/involute/room", test_each_form_holds_the_pins_that_it_has_room_for);
    g_test_add_func("/involute/ring", test_only_a_relaxed_ring_holds_a_pin);
    return g_test_run();
}
