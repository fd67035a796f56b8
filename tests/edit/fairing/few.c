/* `simplify --fair`. */
#include "edit/fairing/samples.h"

static BtOutcome *simplify_lawfully(const BtCurve *curve, double tolerance)
{
    BtOutcome *outcome = bt_simplify_fair(curve, tolerance, NULL, NULL);
    g_assert_true(!outcome->curve != !outcome->reason);
    if (outcome->curve) {
        g_autoptr(BtResult) result = bt_result_new(outcome->curve, NULL);
        /* An outline that was constructed keeps its lines, arcs and symmetry, which takes another method. */
        g_assert_true(outcome->curve->method->approximates || bt_curve_uses_controls(curve));
        g_assert_true(outcome->curve->closed == curve->closed);
        g_assert_cmpint(outcome->after.extrema, ==, (int)result->certificate->extrema->len);
        g_assert_cmpfloat(outcome->distance, <=, tolerance);
        for (int i = 0; i < curve->count; i++) {
            const BtVec place = curve->points[i].position;
            assert_near(cabs(bt_path_position(result->path, bt_path_nearest(result->path, place)) - place), 0,
                        tolerance);
        }
    }
    return outcome;
}

static void test_few_points_and_few_extrema_at_once(void)
{
    for (guint32 seed = 0; seed < 6; seed++) {
        g_autoptr(BtCurve) curve = seed % 2 ? noisy_ellipse(seed, 300, 100, 0.1) : noisy_spiral(seed, "g3", 300, 0.1);
        g_autoptr(BtOutcome) outcome = simplify_lawfully(curve, 0.2);
        g_assert_cmpint(outcome->curve->count, <=, curve->closed ? 16 : 8);
        g_assert_cmpint(outcome->after.extrema, ==, curve->closed ? 4 : 0);
        g_assert_cmpint(count_corners(outcome->curve), ==, 0);
    }
}

static void test_an_ell_has_a_corner_and_two_straights(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    BtVec places[200];
    for (int i = 0; i < 200; i++) {
        places[i] = (i < 100 ? bt_vec(0, 99.6 - i) : bt_vec(i - 99.6, 0)) +
                    0.08 * bt_direction(g_rand_double_range(random, 0, 7));
    }
    g_autoptr(BtCurve) curve = bt_curve_new_through(places, 200, false, "g3");
    g_autoptr(BtOutcome) outcome = simplify_lawfully(curve, 0.25);
    const BtPoint *points = outcome->curve->points;
    g_assert_cmpint(outcome->curve->count, ==, 3);
    g_assert_true(points[1].corner && points[0].span == BT_SPAN_LINE && points[1].span == BT_SPAN_LINE);
    assert_near(cabs(points[1].position), 0, 0.25);
}

static void test_awkward_curves_keep_the_promises(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int i = 0; i < 100; i++) {
        g_autoptr(BtCurve) curve = awkward_curve(random);
        const double size = curve->count > 0 ? bt_box_size(bt_curve_bounds(curve)) : 0;
        bt_outcome_unref(simplify_lawfully(curve, fmax(size, 1e-9) * pow(10, g_rand_int_range(random, -5, 2))));
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/few-points-and-few-extrema", test_few_points_and_few_extrema_at_once);
    g_test_add_func("/an-ell", test_an_ell_has_a_corner_and_two_straights);
    g_test_add_func("/awkward-curves-keep-the-promises", test_awkward_curves_keep_the_promises);
    return g_test_run();
}
