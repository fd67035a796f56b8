#include "messages.h"
#include "support/files.h"

static BtCurve *figure_2(void)
{
    return CURVE("g3-classic", false, {0.6, 10.5}, {4, 11.2}, {7.2, 7.9}, {10.6, 5.7}, {13.9, 8.9}, {16.3, 14},
                 {19.8, 17.4}, {23.3, 16.6});
}

static void test_reference(void)
{
    assert_reference_cases("g3-classic.json", "cases", 3);
}

static void test_three_conditions_give_a_spiral_back(void)
{
    const BtSegment spiral = bt_spiral_segment(0, (BtSpiral){bt_vec(5, 7), 0.3, 100, {-0.02, 1.2e-3, -9e-6}});
    const double t[] = {0, 0.17, 0.37, 0.55, 0.78, 1};
    for (int third = 0; third < 3; third++) {
        g_autoptr(BtCurve) curve = curve_on_segment("g3-classic", &spiral, t, G_N_ELEMENTS(t), true);
        CURVATURE(curve, 5) = NAN;
        if (third > 0) {
            CURVATURE(curve, 0) = NAN;
        }
        if (third == 1) {
            TANGENT(curve, 2) = bt_degrees(carg(bt_segment_jet(&spiral, t[2]).tangent));
        } else if (third == 2) {
            CURVATURE(curve, 5) = bt_segment_jet(&spiral, 1).curvature;
        }
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        g_assert_cmpint(result->solution->spare, ==, 0);
        for (int i = 0; i < result->path->count; i++) {
            assert_near(result->path->segments[i].spiral.k[2], -9e-6, 1e-12);
            assert_near(result->interpolant.points[i + 1].s, 100 * t[i + 1], 1e-8);
        }
    }
}

static void test_typed_spans(void)
{
    g_autoptr(BtCurve) curve = figure_2();
    curve->points[0].span = BT_SPAN_ARC;
    curve->points[6].span = BT_SPAN_CLOTHOID;
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    assert_near(result->path->segments[0].spiral.k[1], 0, 1e-11);
    assert_near(result->path->segments[0].spiral.k[2], 0, 1e-11);
    assert_near(result->path->segments[6].spiral.k[2], 0, 1e-11);
    g_assert_cmpint(result->solution->spare, ==, 0);
}

static void test_each_open_run_has_three_conditions(void)
{
    g_autoptr(BtCurve) curve = figure_2();
    g_autoptr(BtSolution) bare = bt_solve(curve, NULL);
    g_assert_cmpint(bare->spare, ==, bt_method_find("g3-classic")->most_conditions);
    curve->points[3].corner = true;
    TANGENT(curve, 3) = 30;
    g_autoptr(BtSolution) broken = bt_solve(curve, NULL);
    g_assert_cmpint(broken->spare, ==, 5);
}

static void test_ends_come_before_inner_points_and_lengths(void)
{
    g_autoptr(BtCurve) curve = figure_2();
    TANGENT(curve, 7) = -45;
    CURVATURE(curve, 0) = -0.1;
    curve->points[6].span = BT_SPAN_ARC; /* needs two, where one is left */
    TANGENT(curve, 3) = 7;
    CURVATURE(curve, 2) = 0.07;
    bt_curve_add_length(curve, 1, 4, 14);
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    assert_told(result, "ignored", "s6 p2 p1");
}

static void test_a_length_is_met(void)
{
    const int ranges[][2] = {{0, 7}, {2, 5}, {0, 2}, {6, 7}};
    g_autoptr(BtCurve) bare = figure_2();
    g_autoptr(BtResult) before = solve_lawfully(bare, 3);
    for (size_t k = 0; k < G_N_ELEMENTS(ranges); k++) {
        const int from = ranges[k][0];
        const int to = ranges[k][1];
        const double length = 1.01 * (before->interpolant.points[to].s - before->interpolant.points[from].s);
        g_autoptr(BtCurve) curve = figure_2();
        bt_curve_add_length(curve, from, to, length);
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        assert_near(result->interpolant.points[to].s - result->interpolant.points[from].s, length, 1e-9);
        g_assert_cmpint(result->solution->spare, ==, 2);
    }
}

static void test_a_length_below_the_chords_is_infeasible(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3-classic", false, {-9, 1}, {0, 0}, {3, 4}, {3, 10});
    bt_curve_add_length(curve, 1, 3, 10.5);
    assert_fails(curve, "infeasible", 1);
    g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
    assert_contains(bt_solution_find(solution, "infeasible")->text, "11");
}

static void test_the_length_of_a_straight_run_can_be_locked(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3-classic", false, {0, 0}, {0.3, 0.4}, {0.9, 1.2}, {1.2, 1.6});
    bt_curve_add_length(curve, 0, 3, 2);
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    g_assert_true(isinf(bt_result_least_radius(result)));
}

/* The paper reports that its iteration diverged here. */
static void test_figure_2d_has_no_curve(void)
{
    g_autoptr(BtCurve) curve = figure_2();
    CURVATURE(curve, 0) = CURVATURE(curve, 7) = 0;
    bt_curve_add_length(curve, 0, 7, 31.724017);
    assert_fails(curve, "no-convergence", -1);
}

static void test_a_loop_is_g3_through_an_odd_number_of_points(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int count = 5; count < 11; count++) {
        g_autoptr(BtCurve) curve = random_ring(random, "g3-classic", count);
        TANGENT(curve, 2) = 0;
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_assert_cmpint(result->solution->status, ==, count % 2 ? BT_STATUS_OK : BT_STATUS_APPROXIMATE);
        assert_lawful(result, count % 2 ? 3 : 2);
        assert_told(result, "relaxed", count % 2 ? "" : "p0");
        assert_told(result, "ignored", "p2");
        g_assert_cmpint(result->solution->spare, ==, 0);
    }
}

static void assert_all_clothoids(const BtPath *path)
{
    for (int i = 0; i < path->count; i++) {
        assert_near(path->segments[i].spiral.k[2], 0, 0);
    }
}

static void test_clothoids_follow_the_spline(void)
{
    g_autoptr(JsonNode) root = load_data("g3-classic.json");
    JsonArray *cases = cases_of(root, "clothoids");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        g_autoptr(BtCurve) curve = curve_from_json(json_object_get_member(known, "curve"));
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_assert_cmpint(result->path->count, ==, 2 * (k + 1) * (curve->count - 1));
        assert_all_clothoids(result->path);
        assert_near(bt_path_length(result->path), json_object_get_double_member(known, "length"), 1e-6);

        g_autoptr(BtCurve) plain = bt_curve_copy(curve);
        g_clear_pointer(&plain->options, bt_keys_unref);
        g_autoptr(BtResult) spline = solve_lawfully(plain, 3);
        const double distance = json_object_get_double_member(known, "distance");
        assert_near(farthest_from(result->path, spline->path, 16), distance, 0.02 * distance);
    }
}

static void test_a_span_that_needs_more_clothoids_says_so(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    int crowded = 0;
    for (int trial = 0; trial < 100; trial++) {
        g_autoptr(BtCurve) curve = random_walk(random, "g3-classic", 8, 110, 2);
        curve->options = bt_keys_with(NULL, "clothoids", "2");
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        if (result->path) {
            assert_lawful(result, 2);
            assert_all_clothoids(result->path);
            g_assert_cmpint(result->solution->status == BT_STATUS_APPROXIMATE, ==, result->path->count > 2 * 7);
            crowded += result->path->count > 2 * 7;
        }
    }
    g_assert_cmpint(crowded, >, 0);
}

static void test_clothoids_own_up_to_a_changed_length(void)
{
    g_autoptr(BtCurve) curve = figure_2();
    curve->options = bt_keys_with(NULL, "clothoids", "2");
    bt_curve_add_length(curve, 1, 7, 28.5);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_assert_cmpint(result->solution->status, ==, BT_STATUS_APPROXIMATE);
    assert_told(result, "relaxed", "s1");
    assert_near(result->interpolant.points[7].s - result->interpolant.points[1].s,
                28.5 + bt_solution_find(result->solution, "relaxed")->size, 1e-9);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/g3-classic/reference", test_reference);
    g_test_add_func("/g3-classic/three-conditions", test_three_conditions_give_a_spiral_back);
    g_test_add_func("/g3-classic/typed-spans", test_typed_spans);
    g_test_add_func("/g3-classic/spare", test_each_open_run_has_three_conditions);
    g_test_add_func("/g3-classic/order", test_ends_come_before_inner_points_and_lengths);
    g_test_add_func("/g3-classic/length/met", test_a_length_is_met);
    g_test_add_func("/g3-classic/length/too-short", test_a_length_below_the_chords_is_infeasible);
    g_test_add_func("/g3-classic/length/straight", test_the_length_of_a_straight_run_can_be_locked);
    g_test_add_func("/g3-classic/length/figure-2d", test_figure_2d_has_no_curve);
    g_test_add_func("/g3-classic/closed", test_a_loop_is_g3_through_an_odd_number_of_points);
    g_test_add_func("/g3-classic/clothoids/figure-5", test_clothoids_follow_the_spline);
    g_test_add_func("/g3-classic/clothoids/more", test_a_span_that_needs_more_clothoids_says_so);
    g_test_add_func("/g3-classic/clothoids/length", test_clothoids_own_up_to_a_changed_length);
    return g_test_run();
}
