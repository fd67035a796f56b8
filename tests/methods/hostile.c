/* Whatever the points and pins, a method gives a right curve or a failure with a place, and what follows it copes. */
#include "analysis/verdict.h"
#include "render/trace.h"
#include "support/laws.h"

static const int TRIALS = 120;

static BtCurve *hostile_curve(GRand *random, const char *method, int trial)
{
    const double turns[] = {0, 20, 120, 180};
    const double ratios[] = {1, 3, 1e6};
    const double scales[] = {1, 1e-9, 1, 10, 1};
    BtCurve *curve = random_walk(random, method, g_rand_int_range(random, 2, 8), turns[trial % 4], ratios[trial % 3]);
    curve->closed = trial % 7 < 2;
    for (int i = 0; i < curve->count; i++) {
        BtPoint *point = &curve->points[i];
        point->position *= scales[trial % 5];
        point->corner = g_rand_int_range(random, 0, 8) == 0;
        if (g_rand_int_range(random, 0, 6) == 0) {
            TANGENT(curve, i) = g_rand_double_range(random, -400, 400);
        }
        if (g_rand_int_range(random, 0, 6) == 0) {
            CURVATURE(curve, i) =
                g_rand_double_range(random, -1, 1) * pow(10, g_rand_int_range(random, -4, 4) * (trial % 11 ? 1 : 70));
        }
    }
    return curve;
}

static void test_hostile_curves(gconstpointer data)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < TRIALS; trial++) {
        g_test_message("trial %d", trial);
        g_autoptr(BtCurve) curve = hostile_curve(random, ((const BtMethod *)data)->name, trial);
        g_autoptr(BtTrace) trace = bt_trace_new(curve, NULL);
        const BtSolution *solution = trace->result->solution;
        g_auto(BtVerdict) verdict = bt_verdict(trace->result, 1);
        g_assert_true((verdict.level == BT_VERDICT_FAILED) == (solution->status == BT_STATUS_FAILED));
        g_assert_true(solution->status == BT_STATUS_OK || solution->messages->len > 0);
        if (solution->status == BT_STATUS_OK) {
            assert_lawful(trace->result, 0);
        }
        for (int i = 0; i < trace->count; i++) {
            g_assert_true(
                isfinite(cabs(trace->samples[i].position) + trace->samples[i].curvature + trace->samples[i].s));
        }
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("hostile", test_hostile_curves);
    return g_test_run();
}
