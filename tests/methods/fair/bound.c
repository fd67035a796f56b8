/* Tries to refute the lower bound with curves that are known to pass through the discs. */
#include "methods/fair/bound.h"
#include "analysis/verdict.h"
#include "methods/fair/figures.h"

/* A disc with that place on its rim, where the bound is most easily wrong. */
static BtDisc disc_touching(GRand *random, BtVec place, double largest)
{
    const double radius = g_rand_int_range(random, 0, 5) == 0 ? 0 : g_rand_double_range(random, 0, largest);
    return (BtDisc){place + radius * bt_direction(g_rand_double_range(random, 0, 2 * G_PI)), radius};
}

static void test_a_rising_curvature_is_never_said_to_fall(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    int sure = 0;
    for (int i = 0; i < 20000; i++) {
        const double rise = i % 2 ? 0 : pow(10, g_rand_double_range(random, -7, -3.3));
        const BtSpiral spiral = {.length = 100, .k = {g_rand_double_range(random, -0.05, 0.02), rise}};
        const BtSegment segment = bt_spiral_segment(0, spiral);
        const double largest = pow(10, g_rand_double_range(random, -4, 1));
        BtDisc discs[4];
        for (int k = 0; k < 4; k++) {
            discs[k] = disc_touching(random, bt_segment_position(&segment, (k + g_rand_double(random)) / 4), largest);
        }
        const int trend = bt_trend_forced_by_discs(discs);
        g_assert_cmpint(trend, >=, 0);
        g_assert_true(rise > 0 || trend == 0);
        sure += trend;
    }
    g_assert_cmpint(sure, >, 2000);
}

static void test_no_curve_has_fewer_than_its_bound(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    int tight = 0;
    for (int i = 0; i < 600; i++) {
        const int corners = g_rand_int_range(random, 4, 9);
        g_autoptr(BtCurve) curve =
            i % 2 ? random_ring(random, "clothoid", corners) : random_walk(random, "clothoid", corners, 50, 3);
        g_autoptr(BtResult) known = solve_lawfully(curve, 2);
        const int count = g_rand_int_range(random, 3 * corners, 80);
        const double largest = pow(10, g_rand_double_range(random, -4, 0.5));
        g_autofree BtDisc *discs = g_new(BtDisc, count);
        for (int k = 0; k < count; k++) {
            const double s = (k + g_rand_double(random)) / count * bt_path_length(known->path);
            discs[k] = disc_touching(random, bt_path_position(known->path, bt_path_place(known->path, s, BT_LEAVING)),
                                     largest);
        }
        const int bound = bt_extrema_forced_by_discs(discs, count, curve->closed);
        g_assert_cmpint(bound, <=, extrema_of(known));
        tight += bound > 0 && bound == extrema_of(known);
    }
    g_assert_cmpint(tight, >, 150);
}

static void test_clear_extrema_are_proved(void)
{
    static const Figure *const FIGURES[] = {&ARCH, &OVAL};
    for (int i = 0; i < 4; i++) {
        g_autoptr(BtCurve) curve = clicked(FIGURES[i % 2], i < 2 ? 12 : 200, 7);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_assert_cmpint(result->interpolant.forced, ==, FIGURES[i % 2]->extrema);
        g_auto(BtVerdict) verdict = bt_verdict(result, BT_UNIT_MM, 1);
        assert_contains(verdict.title, "and no curve within 1.5");
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/a-rise-is-no-fall", test_a_rising_curvature_is_never_said_to_fall);
    g_test_add_func("/no-curve-has-fewer", test_no_curve_has_fewer_than_its_bound);
    g_test_add_func("/clear-extrema-are-proved", test_clear_extrema_are_proved);
    return g_test_run();
}
