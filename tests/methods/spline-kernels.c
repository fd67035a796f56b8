/* The fast path of `clothoid` and `g3` held to the general solver, and that one's spans to the plain formula. */
#include "methods/spline/bare/bare.h"
#include "methods/spline/stages.h"
#include "numeric/quadrature.h"
#include "support/laws.h"

static double knot_shape(const BtSpan *span, double t, double w)
{
    return pow(fmax(0, 1 - t / w), span->power) - (1 - t);
}

static double plain_angle(const BtSpan *span, double t)
{
    const double *q = span->value;
    double angle =
        q[BT_SPAN_ALPHA] * (1 - t) + q[BT_SPAN_BETA] * t + 4 * q[BT_SPAN_A] * t * (t - 1) +
        q[BT_SPAN_C0] * knot_shape(span, t, span->w[0]) + q[BT_SPAN_C1] * knot_shape(span, 1 - t, span->w[1]) +
        q[BT_SPAN_E0] * knot_shape(span, t, span->v[0]) + q[BT_SPAN_E1] * knot_shape(span, 1 - t, span->v[1]);
    for (int k = 0; k < BT_SPAN_LOAD_KNOTS; k++) {
        angle += q[BT_SPAN_M] * span->load[k] * knot_shape(span, 1 - t, (5 - 2 * k) / 6.0);
    }
    return angle;
}

enum {
    GRID = 24 /* the knots of a random span lie on its steps, so that plain quadrature never crosses one */
};

static BtSpan random_span(GRand *random, int power)
{
    BtSpan span = {.chord = 1, .power = power, .is_loaded = g_rand_boolean(random)};
    for (int end = 0; end < 2; end++) {
        span.v[end] = (double)g_rand_int_range(random, 1, GRID / 4 + 1) / GRID;
        span.w[end] = 2 * span.v[end];
    }
    for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
        span.uses[k] = k <= BT_SPAN_A || (k == BT_SPAN_M ? span.is_loaded : g_rand_boolean(random));
        span.value[k] = span.uses[k] * g_rand_double_range(random, -0.4, 0.4);
    }
    bt_span_load(&span, span.value[BT_SPAN_ALPHA], span.value[BT_SPAN_BETA]);
    return span;
}

static void assert_slopes(const BtSpan *span, BtSpanSlopes slopes, int k)
{
    const double h = 1e-6;
    BtSpan moved[] = {*span, *span};
    for (int side = 0; side < 2; side++) {
        BtSpanSlopes unused;
        moved[side].value[k] += side ? h : -h;
        g_assert_true(bt_span_evaluate(&moved[side], unused));
    }
    for (int name = BT_SPAN_GAP; name < BT_SPAN_VALUES; name++) {
        const double size = 1 + fabs(span->value[name]) + fabs(slopes[name][k]);
        assert_near(slopes[name][k], (moved[1].value[name] - moved[0].value[name]) / (2 * h), 1e-6 * size);
    }
}

static void test_a_span_follows_its_formula(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    const BtGaussRule *rule = bt_gauss_rule(12);
    for (int trial = 0; trial < 200; trial++) {
        BtSpan span = random_span(random, 2 + trial % 2);
        BtVec chord = 0;
        for (int step = 0; step < GRID; step++) {
            for (int i = 0; i < rule->count; i++) {
                chord += rule->weight[i] / GRID * bt_direction(plain_angle(&span, (step + rule->node[i]) / GRID));
            }
        }
        BtSpanSlopes slopes;
        g_assert_true(bt_span_evaluate(&span, slopes));
        assert_near(span.value[BT_SPAN_GAP], cimag(chord), 1e-13);
        assert_near(1 / span.value[BT_SPAN_LENGTH], creal(chord), 1e-13);
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            if (span.uses[k]) {
                assert_slopes(&span, slopes, k);
            }
        }
        const double swing = bt_span_swing(&span, span.value, 0);
        g_assert_cmpfloat(bt_span_swing(&span, span.value, 0.99 * swing), ==, swing);
    }
}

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
    const int power = g_str_equal(curve->method->name, "g3") ? 3 : 2;
    g_autoptr(GArray) runs = bt_runs_new(curve, curve->method);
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
    g_test_add_func("/span/formula", test_a_span_follows_its_formula);
    g_test_add_data_func("/bare/clothoid/gentle", "clothoid", test_gentle_curves_take_the_fast_path);
    g_test_add_data_func("/bare/clothoid/sharp", "clothoid", test_sharp_curves_agree_or_are_passed_on);
    g_test_add_data_func("/bare/g3/gentle", "g3", test_gentle_curves_take_the_fast_path);
    g_test_add_data_func("/bare/g3/sharp", "g3", test_sharp_curves_agree_or_are_passed_on);
    return g_test_run();
}
