/* Log-convex and log-aesthetic curves. */
#include "methods/fair/figures.h"
#include "model/edit.h"

static BtCurve *on_log_spiral(GRand *random, double noise)
{
    g_autoptr(BtCurve) curve = bt_curve_new(9);
    curve->method = bt_method_find(BT_FAIR_METHOD);
    const BtVec rate = bt_vec(-g_rand_double_range(random, 0.15, 0.4), 1) / 2;
    for (int i = 0; i < curve->count; i++) {
        curve->points[i].position = 200 * cexp(rate * i) + noise * bt_direction(g_rand_double_range(random, 0, 7));
    }
    return bt_edit_demand(curve, BT_DEMAND_TOLERANCE, 0.3 + 2 * noise);
}

static void test_points_of_a_spiral_give_a_log_convex_curve(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 50; trial++) {
        g_autoptr(BtCurve) points = on_log_spiral(random, trial % 2);
        g_autoptr(BtCurve) curve = bt_edit_demand(points, BT_DEMAND_LOG_CONVEX, 1);
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        g_assert_true(result->certificate->log_convex);
        g_assert_null(bt_solution_find(result->solution, "moved"));
    }
}

/* With the slope α, the radius to the power α is linear in the arc length; with 0, its logarithm is. */
static void assert_log_aesthetic(const BtPath *path, double slope)
{
    double powers[21];
    for (int i = 0; i <= 20; i++) {
        const double radius =
            1 / fabs(bt_path_curvature(path, bt_path_place(path, i * bt_path_length(path) / 20, BT_LEAVING)));
        powers[i] = slope == 0 ? log(radius) : pow(radius, slope);
    }
    for (int i = 1; i < 20; i++) {
        assert_near(powers[i], powers[0] + i * (powers[20] - powers[0]) / 20,
                    2e-3 * fabs(powers[20] - powers[0]) + 1e-6 * fabs(powers[0]));
    }
}

static void test_any_clicks_take_any_slope(void)
{
    static const double SLOPES[] = {-3, -2, -1, -0.5, 0, 0.5, 1, 2, 3};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int trial = 0; trial < 54; trial++) {
        const double slope = SLOPES[trial % G_N_ELEMENTS(SLOPES)];
        g_autoptr(BtCurve) points = trial % 2 ? clicked(&ROOF, 8, trial) : on_log_spiral(random, 1);
        g_autoptr(BtCurve) curve = bt_edit_demand(points, BT_DEMAND_LOG_SLOPE, slope);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
        g_assert_cmpuint(result->certificate->extrema->len, ==, 0);
        if (slope != -1 || result->certificate->inflections->len == 0) {
            assert_log_aesthetic(result->path, slope);
        }
    }
}

static void test_slope_1_gives_the_spiral_back(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    g_autoptr(BtCurve) points = on_log_spiral(random, 0);
    g_autoptr(BtCurve) curve = bt_edit_demand(points, BT_DEMAND_LOG_SLOPE, 1);
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    assert_near(result->solution->distance, 0, 0.02);
    assert_near(bt_samples_log_slope(bt_samples_of(result)), 1, 0.01);
}

static void test_contradictions_are_named(void)
{
    g_autoptr(BtCurve) points = clicked(&ROOF, 8, 1);
    g_autoptr(BtCurve) convex = bt_edit_demand(points, BT_DEMAND_LOG_CONVEX, 1);
    g_autoptr(BtCurve) falling = bt_edit_demand(convex, BT_DEMAND_LOG_SLOPE, -1);
    g_autoptr(BtSolution) solution = bt_solve(falling, NULL);
    assert_contains(bt_solution_find(solution, "infeasible")->text, "log-convexity and the slope");
    g_autoptr(BtCurve) straight = bt_edit_pin(convex, 0, BT_LEAVING, BT_PIN_CURVATURE, 0);
    assert_fails(straight, "infeasible", -1);
    g_autoptr(BtCurve) steep = bt_edit_option(points, "log_slope", "4");
    assert_fails(steep, "bad-option", -1);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/log-convex", test_points_of_a_spiral_give_a_log_convex_curve);
    g_test_add_func("/any-slope", test_any_clicks_take_any_slope);
    g_test_add_func("/spiral", test_slope_1_gives_the_spiral_back);
    g_test_add_func("/contradictions", test_contradictions_are_named);
    return g_test_run();
}
