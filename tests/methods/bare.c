/* The fast path of `clothoid` and `g3`, held to the general solver. */
#include "methods/spline/bare/bare.h"
#include "methods/spline/stages.h"
#include "support/laws.h"

static void assert_same_segments(const BtRun *run, const BtPath *fast, const BtPath *plain)
{
    g_assert_cmpint(fast->count, ==, plain->count);
    for (int i = 0; i < fast->count; i++) {
        const BtSpiral *a = &fast->segments[i].spiral;
        const BtSpiral *b = &plain->segments[i].spiral;
        g_assert_cmpint(fast->segments[i].span, ==, plain->segments[i].span);
        const double chord = cabs(bt_run_chord(run, plain->segments[i].span));
        assert_near(cabs(a->start - b->start), 0, 1e-11 * chord + 1e-14 * cabs(b->start));
        assert_near(bt_wrap(a->tangent - b->tangent), 0, 1e-11);
        assert_near(a->length / b->length, 1, 1e-10);
        for (int k = 0; k < 3; k++) {
            assert_near((a->k[k] - b->k[k]) * pow(b->length, k + 1), 0, BT_SOLVER_RESIDUAL);
        }
    }
}

/* Returns whether the fast path took the curve. */
static bool compare_solvers(const BtCurve *curve)
{
    const int power = g_str_equal(curve->method, "g3") ? 3 : 2;
    g_autoptr(GArray) runs = bt_runs_new(curve, bt_method_find(curve->method));
    const BtRun *run = &g_array_index(runs, BtRun, 0);
    g_autoptr(BtPath) fast = bt_path_new(curve->closed);
    if (!bt_bare_solve(run, power, NULL, fast)) {
        g_assert_cmpint(fast->count, ==, 0);
        return false;
    }
    g_autoptr(BtSolution) plain = bt_solution_new(curve->closed);
    bt_spline_solve_run(run, power, NULL, plain);
    g_assert_cmpint(plain->status, ==, BT_STATUS_OK);
    assert_same_segments(run, fast, plain->path);
    return true;
}

static void test_gentle_curves_take_the_fast_path(gconstpointer method)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int count = 4; count < 70; count++) { /* past two batches, with every remainder */
        g_autoptr(BtCurve) open = random_walk(random, method, count, 50, 3);
        g_autoptr(BtCurve) ring = random_ring(random, method, count);
        g_assert_true(compare_solvers(open));
        g_assert_true(compare_solvers(ring));
    }
}

static void test_sharp_curves_agree_or_are_passed_on(gconstpointer method)
{
    const int trials = 600;
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    int taken = 0;
    for (int trial = 0; trial < trials; trial++) {
        g_autoptr(BtCurve) curve =
            random_walk(random, method, 4 + trial % 7, 90 + 20 * (trial % 5), trial % 3 ? 3 : 1e3);
        curve->closed = trial % 4 == 0;
        taken += compare_solvers(curve);
    }
    g_assert_cmpint(taken, >, trials / 4);
    g_assert_cmpint(taken, <, trials);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_data_func("/bare/clothoid/gentle", "clothoid", test_gentle_curves_take_the_fast_path);
    g_test_add_data_func("/bare/clothoid/sharp", "clothoid", test_sharp_curves_agree_or_are_passed_on);
    g_test_add_data_func("/bare/g3/gentle", "g3", test_gentle_curves_take_the_fast_path);
    g_test_add_data_func("/bare/g3/sharp", "g3", test_sharp_curves_agree_or_are_passed_on);
    return g_test_run();
}
