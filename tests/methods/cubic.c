#include "model/edit.h"
#include "support/laws.h"

static void test_reference(void)
{
    assert_reference_cases("cubic.json", "cases", 2);
}

/* The derivative of that order by the spline's parameter, at one end of a segment. */
static BtVec derivative(const BtSegment *segment, int order, int end)
{
    const BtBezier *bezier = bt_segment_bezier(segment);
    BtVec p[4];
    memcpy(p, bezier->control, sizeof p);
    for (int level = 0; level < order; level++) {
        for (int i = 0; i < 3 - level; i++) {
            p[i] = (3 - level) * (p[i + 1] - p[i]) / bezier->interval;
        }
    }
    return p[end * (3 - order)];
}

static void test_it_is_c2_with_its_end_conditions(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 30; trial++) {
        g_autoptr(BtCurve) points =
            trial % 3 ? random_walk(random, "cubic", 4 + trial, 60, 4) : random_ring(random, "cubic", 3 + trial);
        g_autoptr(BtCurve) curve = bt_edit_option(points, "ends", trial % 3 == 2 ? "\"not-a-knot\"" : NULL);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        const BtSegment *segments = result->path->segments;
        const int last = result->path->count - 1;
        for (int i = !curve->closed; i <= last; i++) {
            assert_near(cabs(derivative(&segments[i], 2, 0) - derivative(&segments[i ? i - 1 : last], 2, 1)), 0, 1e-11);
        }
        if (trial % 3 == 1) {
            assert_near(cabs(derivative(&segments[0], 2, 0)) + cabs(derivative(&segments[last], 2, 1)), 0, 1e-11);
        } else if (trial % 3 == 2) {
            assert_near(cabs(derivative(&segments[0], 3, 0) - derivative(&segments[1], 3, 0)), 0, 1e-11);
            assert_near(cabs(derivative(&segments[last], 3, 0) - derivative(&segments[last - 1], 3, 0)), 0, 1e-11);
        }
    }
}

static void test_end_tangents(void)
{
    g_autoptr(BtCurve) curve = CURVE("cubic", false, {0, 0}, {30, 25}, {80, 30}, {120, 5});
    g_autoptr(BtResult) free_result = solve_lawfully(curve, 2);
    g_autoptr(BtCurve) held =
        bt_edit_pin(curve, 0, BT_LEAVING, BT_PIN_TANGENT, free_result->interpolant.points[0].value[0][BT_PIN_TANGENT]);
    g_autoptr(BtResult) held_result = solve_lawfully(held, 2);
    assert_near(difference(free_result, held_result), 0, 1e-10);

    g_autoptr(BtCurve) turned = bt_edit_pin(held, 3, BT_LEAVING, BT_PIN_TANGENT, -70);
    g_autoptr(BtResult) turned_result = solve_lawfully(turned, 2);
    g_assert_cmpuint(turned_result->solution->messages->len, ==, 0);
}

static void test_out_and_back_is_a_cusp(void)
{
    g_autoptr(BtCurve) curve = CURVE("cubic", false, {0, 0}, {10, 0}, {4, 0});
    assert_fails(curve, "cusp", -1);
    g_autoptr(BtCurve) even = CURVE("cubic", false, {0, 0}, {10, 0}, {0, 0});
    assert_fails(even, "cusp", 0);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/cubic/reference", test_reference);
    g_test_add_func("/cubic/c2", test_it_is_c2_with_its_end_conditions);
    g_test_add_func("/cubic/end-tangents", test_end_tangents);
    g_test_add_func("/cubic/cusp", test_out_and_back_is_a_cusp);
    return g_test_run();
}
