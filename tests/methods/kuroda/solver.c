#include "methods/kuroda/reach.h"
#include "numeric/squares.h"
#include "support/laws.h"

/* A chain whose points have a height y and a spare unknown, and whose spans have no unknown of their own. */
enum {
    Y0,
    SPARE0,
    Y1,
    SPARE1,
    RISE,
    SPARE,
    SQUARE, /* of Y0 */
    VALUES,
};

static void evaluate(const void *model, int span, BtDual *values)
{
    values[RISE] = bt_dual_sub(values[Y1], values[Y0]);
    values[SPARE] = values[SPARE0];
    values[SQUARE] = bt_dual_mul(values[Y0], values[Y0]);
}

static BtSquares *string_of(int spans)
{
    return bt_squares_new((BtSquaresLayout){RISE, SQUARE - RISE, VALUES, evaluate}, NULL, spans);
}

static void test_a_taut_string_is_straight(void)
{
    g_autoptr(BtSquares) squares = string_of(10);
    bt_squares_pin(squares, 0, BT_PIN_TANGENT, 1);
    bt_squares_pin(squares, 10, BT_PIN_TANGENT, 4);
    g_assert_true(bt_squares_minimise(squares, NULL));
    for (int i = 0; i <= 10; i++) {
        assert_near(bt_squares_window(squares, i)[Y0], 1 + 0.3 * i, 1e-9);
    }
}

/* The least Σ rise² for a given Σ y² is the lowest mode of a string. Both the seam and the sum border the band. */
static void test_far_reaching_equations_give_the_lowest_mode(void)
{
    const int spans = 12;
    g_autoptr(BtSquares) squares = string_of(spans);
    bt_squares_pin(squares, 0, BT_PIN_TANGENT, 0);
    bt_squares_close(squares);
    bt_squares_begin(squares, 1);
    for (int i = 0; i < spans; i++) {
        bt_squares_add_term(squares, i, SQUARE, 2.0 / spans);
        bt_squares_window(squares, i)[Y0] = 0.1 * i;
    }
    g_assert_true(bt_squares_minimise(squares, NULL));
    for (int i = 0; i <= spans; i++) {
        assert_near(bt_squares_window(squares, i)[Y0], sin(G_PI * i / spans), 1e-7);
    }
}

static void test_an_equation_may_repeat_but_not_contradict(void)
{
    for (int second = 2; second <= 3; second++) {
        g_autoptr(BtSquares) squares = string_of(3);
        bt_squares_pin(squares, 1, BT_PIN_TANGENT, 2);
        bt_squares_pin(squares, 1, BT_PIN_TANGENT, second);
        g_assert_cmpint(bt_squares_minimise(squares, NULL), ==, second == 2);
    }
}

static void test_cancelling_stops_it(void)
{
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_autoptr(BtSquares) squares = string_of(3);
    bt_squares_pin(squares, 1, BT_PIN_TANGENT, 2);
    g_assert_false(bt_squares_minimise(squares, cancel));
    assert_near(bt_squares_window(squares, 1)[Y0], 0, 0);
}

/* A spiral and then an involute, both made of six numbers. */
static BtReach reach_of(const double *numbers)
{
    BtDual x[BT_DUAL_UNKNOWNS];
    for (int k = 0; k < BT_DUAL_UNKNOWNS; k++) {
        x[k] = bt_dual_unknown(numbers[k], k);
    }
    const BtDual length = bt_dual_exp(x[0]);
    BtReach reach = {0};
    bt_reach_add_spiral(&reach, &(BtDualSpiral){length, {x[1], x[2], x[3], bt_dual_log(bt_dual_shift(length, 1))}});
    bt_reach_add_involute(&reach, &(BtDualInvolute){x[1], x[4], {bt_dual_div(x[2], length), x[5]}});
    return reach;
}

static void test_derivatives_are_the_limits_of_differences(void)
{
    const double step = 1e-6;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 30; trial++) {
        double numbers[BT_DUAL_UNKNOWNS];
        for (int k = 0; k < BT_DUAL_UNKNOWNS; k++) {
            numbers[k] = g_rand_double_range(random, -2, 2);
        }
        numbers[4] *= trial % 3 == 0 ? 1 : trial % 3 == 1 ? 0.01 : 0;
        const BtReach reach = reach_of(numbers);
        for (int k = 0; k < BT_DUAL_UNKNOWNS; k++) {
            numbers[k] += step;
            const BtReach ahead = reach_of(numbers);
            numbers[k] -= 2 * step;
            const BtReach behind = reach_of(numbers);
            numbers[k] += step;
            assert_near(reach.x.by[k], (ahead.x.value - behind.x.value) / (2 * step), 1e-7);
            assert_near(reach.y.by[k], (ahead.y.value - behind.y.value) / (2 * step), 1e-7);
        }
    }
}

static void test_one_gauss_rule_serves_the_wildest_clothoid(void)
{
    for (int sign = -1; sign <= 1; sign++) {
        const BtDualSpiral clothoid =
            bt_dual_clothoid(bt_dual_constant(1), bt_dual_constant(0.3), bt_dual_constant(BT_MOST_BEND),
                             bt_dual_constant(sign * BT_MOST_BEND));
        BtReach reach = {0};
        bt_reach_add_spiral(&reach, &clothoid);
        const BtSegment segment = bt_spiral_segment(0, bt_dual_spiral_place(&clothoid, 0, 0, 1));
        assert_near(cabs(bt_segment_position(&segment, 1) - bt_vec(reach.x.value, reach.y.value)), 0, 1e-14);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/squares/taut-string", test_a_taut_string_is_straight);
    g_test_add_func("/squares/lowest-mode", test_far_reaching_equations_give_the_lowest_mode);
    g_test_add_func("/squares/repeated-equation", test_an_equation_may_repeat_but_not_contradict);
    g_test_add_func("/squares/cancel", test_cancelling_stops_it);
    g_test_add_func("/reach/derivatives", test_derivatives_are_the_limits_of_differences);
    g_test_add_func("/reach/wildest-clothoid", test_one_gauss_rule_serves_the_wildest_clothoid);
    return g_test_run();
}
