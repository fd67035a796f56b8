#include "methods/monotone/cases.h"

static void test_reference(void)
{
    g_autoptr(JsonNode) root = load_data("monotone.json");
    JsonArray *cases = cases_of(root, "curves");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        g_test_message("%s", json_object_get_string_member(known, "name"));
        g_autoptr(BtCurve) curve = curve_from_json(json_object_get_member(known, "curve"));
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        assert_lawful(result, 2);
        g_assert_cmpstr(bt_status_name(result->solution->status), ==, json_object_get_string_member(known, "status"));
        g_assert_cmpint(result->certificate->extrema->len, ==, json_object_get_int_member(known, "extrema"));
        g_assert_cmpint(result->interpolant.forced, ==, json_object_get_int_member(known, "forced_extrema"));
        for (int i = 0; i < curve->count; i++) {
            const double *got = result->interpolant.points[i].value[BT_LEAVING];
            assert_near(angle_apart(got[BT_PIN_TANGENT], number_at(known, "tangent", i)), 0, bt_radians(1e-3));
            assert_near(got[BT_PIN_CURVATURE], number_at(known, "curvature", i), 1e-4 * result->certificate->peak);
        }
    }
}

static void test_points_on_a_spiral_give_a_spiral(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int trial = 0; trial < 100; trial++) {
        const BtBlend blend = {
            .k = {g_rand_double_range(random, -0.02, 0.01), g_rand_double_range(random, 0.015, 0.04)},
            .lengths = {g_rand_double_range(random, 10, 90), g_rand_double_range(random, 10, 90)},
            .shape = g_rand_double_range(random, -8, 60),
        };
        const BtSegment spiral = bt_blend_segment(0, blend);
        const double length = bt_segment_arc(&spiral, 1);
        double t[12];
        const int count = g_rand_int_range(random, 5, G_N_ELEMENTS(t) + 1);
        for (int i = 0; i < count; i++) {
            t[i] = bt_segment_parameter(&spiral, (i + g_rand_double_range(random, 0, 0.6)) * length / count, length);
        }
        g_autoptr(BtCurve) curve = curve_on_segment("monotone", &spiral, t, count, trial % 2);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_INCREASING);
    }
}

static void test_points_on_a_circle_give_that_circle(void)
{
    const double degrees[] = {0, 50, 130, 200, 290};
    for (int closed = 0; closed < 2; closed++) {
        g_autoptr(BtCurve) curve = curve_on_circle("monotone", closed, 40, degrees, G_N_ELEMENTS(degrees));
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        assert_near(bt_path_length(result->path), bt_radians(closed ? 360 : 290) * 40, 1e-8);
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
    }
}

static void test_the_status_says_whether_only_forced_extrema_are_left(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(7);
    int fewest = 0;
    const int trials = 120;
    for (int trial = 0; trial < trials; trial++) {
        const int count = g_rand_int_range(random, 5, 14);
        g_autoptr(BtCurve) curve =
            trial % 3 ? random_walk(random, "monotone", count, 70, 3) : random_ring(random, "monotone", count);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        assert_lawful(result, 2);
        const bool has_fewest = (int)result->certificate->extrema->len == result->interpolant.forced;
        g_assert_cmpint(result->solution->status, ==, has_fewest ? BT_STATUS_OK : BT_STATUS_APPROXIMATE);
        g_assert_true(has_fewest || bt_solution_find(result->solution, "not-monotone")->where.span >= 0);
        fewest += has_fewest;
    }
    g_assert_cmpfloat(fewest, >=, 0.9 * trials);
}

static void test_the_polish_leaves_no_cliff(void)
{
    g_autoptr(JsonNode) root = load_data("monotone.json");
    JsonArray *cases = cases_of(root, "polished");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        g_autoptr(BtCurve) curve = curve_from_json(json_object_get_member(known, "curve"));
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        double steepest = 0;
        for (int i = 0; i < 2 * result->path->count; i++) {
            steepest = fmax(steepest, fabs(bt_path_jet(result->path, (BtPlace){i / 2, i % 2}).slope));
        }
        assert_near(steepest / number_of(known, "steepest"), 1, 0.02);
    }
}

static BtCurve *rough_wave(int count)
{
    g_autofree BtVec *places = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        places[i] = bt_vec(10 * i + 2 * sin(1.7 * i), 8 * sin(0.9 * i) + 3 * sin(0.37 * i));
    }
    return bt_curve_new_through(places, count, false, "monotone");
}

static void test_hard_places_do_not_cost_a_long_curve_its_polish(void)
{
    g_autoptr(BtCurve) curve = rough_wave(1000);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    assert_lawful(result, 2);
    g_assert_cmpfloat(result->certificate->extrema->len, <=, 1.1 * result->interpolant.forced);
    int kinks = 0;
    for (int i = 1; i < result->path->count; i++) {
        const double before = bt_path_jet(result->path, (BtPlace){i - 1, 1}).slope;
        kinks += fabs(bt_path_jet(result->path, (BtPlace){i, 0}).slope - before) > 1e-9;
    }
    g_assert_cmpint(kinks, <=, curve->count / 5);
}

static void test_size_place_and_direction_do_not_matter(void)
{
    g_autoptr(BtCurve) curve = rough_wave(12);
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    const BtVec factors[] = {bt_vec(3e-9, 4e-9), bt_vec(0, -1e6)};
    for (guint k = 0; k < G_N_ELEMENTS(factors); k++) {
        g_autoptr(BtCurve) other = bt_edit_reverse(curve);
        for (int i = 0; i < other->count; i++) {
            other->points[i].position = factors[k] * (other->points[i].position + 70);
        }
        g_autoptr(BtResult) moved = solve_lawfully(other, 3);
        for (int i = 0; i < curve->count; i++) {
            assert_near(
                -cabs(factors[k]) * moved->interpolant.points[curve->count - 1 - i].value[BT_LEAVING][BT_PIN_CURVATURE],
                result->interpolant.points[i].value[BT_LEAVING][BT_PIN_CURVATURE], 1e-4 * result->certificate->peak);
        }
    }
}

static void test_a_line_stays_straight_and_an_arc_round(void)
{
    g_autoptr(BtCurve) curve = CURVE("monotone", false, {-40, 0}, {0, 0}, {30, 1.5}, {57, 11}, {74, 31});
    curve->points[0].span = BT_SPAN_LINE;
    curve->points[3].span = BT_SPAN_ARC;
    CURVATURE(curve, 4) = 1.0 / 50;
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_INCREASING);
    assert_near(result->interpolant.points[1].s, 40, 1e-12);
    assert_near(result->interpolant.points[4].s - result->interpolant.points[3].s, 100 * asin(hypot(17, 20) / 100),
                1e-10);
}

static void test_lines_and_arcs_that_cannot_be_had_are_named(void)
{
    g_autoptr(BtCurve) curve = CURVE("monotone", false, {0, 0}, {40, 0}, {70, 20});
    curve->points[1].span = BT_SPAN_ARC;
    g_autoptr(BtSolution) without_radius = bt_solve(curve, NULL);
    g_assert_cmpint(bt_solution_find(without_radius, "ignored")->where.span, ==, 1);
    CURVATURE(curve, 2) = 1.0 / 10;
    assert_fails(curve, "infeasible", 1);

    CURVATURE(curve, 2) = 1.0 / 30;
    curve->points[0].span = BT_SPAN_LINE;
    assert_fails(curve, "infeasible", 1);
    curve->points[1].corner = true;
    g_autoptr(BtResult) with_corner = solve_lawfully(curve, 2);
    g_assert_cmpint(with_corner->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
}

static void test_hostile_input_gives_a_right_curve_or_a_named_failure(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    const double curvatures[] = {NAN, NAN, NAN, NAN, NAN, 0, 0.02, -0.3, 1e9, -1e200};
    int solved = 0;
    for (int trial = 0; trial < 300; trial++) {
        g_autoptr(BtCurve) curve = random_walk(random, "monotone", g_rand_int_range(random, 3, 8), 180, 1000);
        curve->closed = trial % 4 == 0;
        for (int i = 0; i < curve->count; i++) {
            if (trial % 3 == 0) { /* collinear, repeated and reversing points */
                curve->points[i].position = bt_vec(g_rand_int_range(random, 0, 5), g_rand_int_range(random, 0, 2));
            }
            CURVATURE(curve, i) = curvatures[g_rand_int_range(random, 0, trial % 2 ? 1 : G_N_ELEMENTS(curvatures))];
            TANGENT(curve, i) = g_rand_double(random) < 0.1 ? 45 * g_rand_int_range(random, 0, 8) : NAN;
        }
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        if (result->path) {
            assert_lawful(result, 2);
            solved++;
        } else {
            g_assert_cmpint(g_array_index(result->solution->messages, BtMessage, 0).where.span, >=, 0);
        }
    }
    g_assert_cmpint(solved, >=, 140);
}

static void test_a_cancelled_solve_gives_nothing(void)
{
    g_autoptr(BtCurve) curve = rough_wave(50);
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_assert_null(bt_solve(curve, cancel));
}

static void test_the_example_wobbles_only_as_a_cubic(void)
{
    g_autoptr(BtCurve) curve = example_curve("ten-point-spiral.batten");
    g_assert_cmpint(curve->count, ==, 10);
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_INCREASING);

    g_autoptr(BtCurve) as_cubic = bt_edit_method(curve, "cubic");
    g_autoptr(BtResult) cubic = solve_lawfully(as_cubic, 2);
    int visible = 0;
    for (guint i = 0; i < cubic->certificate->extrema->len; i++) {
        visible += g_array_index(cubic->certificate->extrema, BtExtremum, i).height > 0.02 * cubic->certificate->peak;
    }
    g_assert_cmpint(visible, >=, 8);
}

static void test_the_polynomial_forms_keep_the_verdict(void)
{
    const struct {
        const char *json;
        int degree;
    } forms[] = {{"\"quintic\"", 5}, {"\"septic\"", 7}};
    g_autoptr(BtCurve) curve = rough_wave(12);
    curve->points[5].corner = true;
    for (guint k = 0; k < G_N_ELEMENTS(forms); k++) {
        g_autoptr(BtCurve) in_form = bt_edit_option(curve, "form", forms[k].json);
        g_autoptr(BtResult) result = solve_lawfully(in_form, 2);
        g_assert_cmpint(result->certificate->extrema->len, ==, extrema_of(curve));
        for (int i = 0; i < result->path->count; i++) {
            g_assert_cmpint(bt_segment_bezier(&result->path->segments[i])->degree, ==, forms[k].degree);
        }
    }
}

/* A hull's waterline, whose nose is far tighter than the next point suggests. */
static void test_a_tight_nose_makes_no_loop(void)
{
    static const double RADII[] = {10, 20, 30, 45};
    for (guint i = 0; i < G_N_ELEMENTS(RADII); i++) {
        g_autoptr(BtCurve) hull =
            CURVE("monotone", false, {0, 0}, {305, 155}, {940, 248}, {1524, 185}, {1829, 70}, {1829, 0});
        CURVATURE(hull, 0) = -1 / RADII[i];
        TANGENT(hull, 2) = 0;
        hull->points[4].corner = true;
        hull->mirror = (BtMirror){true, 0, 0, 1, NULL};
        g_autoptr(BtResult) result = bt_result_new(hull, NULL);
        const BtBox box = bt_path_bounds(result->path);
        assert_near(box.left, 0, 1e-6);
        assert_near(box.top, 248, 1e-6);
        assert_near(bt_path_length(result->path), 3965, 15);
        g_assert_cmpint(result->certificate->extrema->len, ==, 3); /* the nose, and a flat on each side */
        g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/monotone/reference", test_reference);
    g_test_add_func("/monotone/spirals", test_points_on_a_spiral_give_a_spiral);
    g_test_add_func("/monotone/circle", test_points_on_a_circle_give_that_circle);
    g_test_add_func("/monotone/rough-points", test_the_status_says_whether_only_forced_extrema_are_left);
    g_test_add_func("/monotone/polish", test_the_polish_leaves_no_cliff);
    g_test_add_func("/monotone/many-points", test_hard_places_do_not_cost_a_long_curve_its_polish);
    g_test_add_func("/monotone/invariance", test_size_place_and_direction_do_not_matter);
    g_test_add_func("/monotone/lines-and-arcs", test_a_line_stays_straight_and_an_arc_round);
    g_test_add_func("/monotone/infeasible", test_lines_and_arcs_that_cannot_be_had_are_named);
    g_test_add_func("/monotone/hostile", test_hostile_input_gives_a_right_curve_or_a_named_failure);
    g_test_add_func("/monotone/cancel", test_a_cancelled_solve_gives_nothing);
    g_test_add_func("/monotone/example", test_the_example_wobbles_only_as_a_cubic);
    g_test_add_func("/monotone/forms", test_the_polynomial_forms_keep_the_verdict);
    g_test_add_func("/monotone/tight-nose", test_a_tight_nose_makes_no_loop);
    return g_test_run();
}
