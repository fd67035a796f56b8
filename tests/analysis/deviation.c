#include "analysis/deviation.h"
#include "support/laws.h"

static BtSegment line(BtVec from, BtVec to)
{
    return bt_spiral_segment(0, (BtSpiral){.start = from, .tangent = carg(to - from), .length = cabs(to - from)});
}

static BtPath *line_path(BtVec from, BtVec to)
{
    return path_of((const BtSegment[]){line(from, to)}, 1);
}

/* It starts at that angle from its centre. */
static BtPath *circle_path(BtVec centre, double radius, double angle)
{
    const BtSpiral arc = {centre + radius * bt_direction(angle), angle + G_PI / 2, 2 * G_PI * radius, {1 / radius}};
    BtPath *path = path_of((const BtSegment[]){bt_spiral_segment(0, arc)}, 1);
    path->closed = true;
    return path;
}

static void test_a_peak_between_samples_is_found(void)
{
    /* y = 27 t (1 - t)² is highest at t = 1/3. */
    const BtVec control[] = {0, bt_vec(30, 9), 60, 90};
    g_autoptr(BtPath) bump = path_of((const BtSegment[]){bt_bezier_segment(0, (BtBezier){control, 3, 1})}, 1);
    g_autoptr(BtPath) base = line_path(-50, 200);
    const BtDeviation deviation = bt_deviation(bump, base, NULL);
    assert_near(deviation.distance, 4, 1e-6);
    assert_near(cabs(deviation.on_curve.position - bt_vec(30, 4)), 0, 0.02);
    assert_near(deviation.on_reference.s, 50 + creal(deviation.on_curve.position), 1e-6);
    g_assert_false(deviation.is_beyond_end);

    const BtDeviation back = bt_deviation(base, bump, NULL);
    assert_near(back.distance, 110, 1e-6);
    g_assert_true(back.is_beyond_end);
}

static void test_circles(void)
{
    const BtVec far = bt_vec(1e8, -1e8);
    g_autoptr(BtPath) outer = circle_path(far, 50, 0.3);
    g_autoptr(BtPath) inner = circle_path(far, 40, 2);
    g_autoptr(BtPath) shifted = circle_path(far + bt_vec(3, 4), 40, 1);
    g_autoptr(BtPath) spoke = line_path(far - 10, far + 17);
    assert_near(bt_deviation(outer, outer, NULL).distance, 0, 2e-5);
    assert_near(bt_deviation(inner, outer, NULL).distance, 10, 2e-5);
    assert_near(bt_deviation(shifted, outer, NULL).distance, 15, 2e-5);
    assert_near(bt_deviation(spoke, outer, NULL).distance, 50, 2e-5);
}

static void test_a_curve_midway_between_two_branches(void)
{
    const BtSegment slot[] = {line(0, 100), line(100, bt_vec(100, 20)), line(bt_vec(100, 20), bt_vec(0, 20))};
    g_autoptr(BtPath) reference = path_of(slot, G_N_ELEMENTS(slot));
    g_autoptr(BtPath) along = line_path(bt_vec(1, 10), bt_vec(97, 10));
    g_autoptr(BtPath) across = line_path(bt_vec(30, 1), bt_vec(41, 18));
    assert_near(bt_deviation(along, reference, NULL).distance, 10, 1e-6);
    assert_near(bt_deviation(across, reference, NULL).distance, 10, 1e-6);
}

static void test_a_narrow_dent_in_the_reference_is_seen(void)
{
    const BtVec tip = bt_vec(62, -1);
    const BtSegment dented[] = {line(0, 61), line(61, tip), line(tip, 63), line(63, 1000)};
    g_autoptr(BtPath) reference = path_of(dented, G_N_ELEMENTS(dented));
    g_autoptr(BtPath) straight = line_path(0, 1000);
    const BtDeviation deviation = bt_deviation(straight, reference, NULL);
    assert_near(deviation.distance, sqrt(0.5), 1e-5);
    assert_near(deviation.on_curve.s, 62, 1e-4);
}

/* The distance is reached at the places given, and no sample is farther. */
static void test_no_place_is_farther(void)
{
    static const char *const METHODS[] = {"g3", "cubic", "clothoid", "elastic"};
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int i = 0; i < 48; i++) {
        const char *method = METHODS[i % G_N_ELEMENTS(METHODS)];
        g_autoptr(BtCurve) first = i % 3 ? random_walk(random, method, 6, 50, 3) : random_ring(random, method, 6);
        g_autoptr(BtCurve) second = i % 5 ? bt_curve_copy(first) : random_walk(random, "g3", 9, 60, 2);
        second->method = bt_method_find("g3");
        second->points[2].position += bt_vec(0, g_rand_double_range(random, -0.1, 0.1));
        g_autoptr(BtResult) curve = bt_result_new(first, NULL);
        g_autoptr(BtResult) reference = bt_result_new(second, NULL);
        const BtDeviation deviation = bt_deviation(curve->path, reference->path, NULL);
        const BtVec place = deviation.on_curve.position;
        const BtVec foot = bt_path_position(reference->path, bt_path_nearest(reference->path, place));
        assert_near(cabs(place - foot), deviation.distance, 1e-6);
        assert_near(cabs(place - deviation.on_reference.position), deviation.distance, 1e-9);
        g_assert_cmpfloat(farthest_from(curve->path, reference->path, 12), <=, deviation.distance + 1e-6);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/a-peak-between-samples-is-found", test_a_peak_between_samples_is_found);
    g_test_add_func("/circles", test_circles);
    g_test_add_func("/a-curve-midway-between-two-branches", test_a_curve_midway_between_two_branches);
    g_test_add_func("/a-narrow-dent-in-the-reference-is-seen", test_a_narrow_dent_in_the_reference_is_seen);
    g_test_add_func("/no-place-is-farther", test_no_place_is_farther);
    return g_test_run();
}
