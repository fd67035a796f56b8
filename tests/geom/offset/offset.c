#include "geom/offset/offset.h"
#include "support/laws.h"

typedef struct {
    BtResult *result;
    BtPath *parallel;
    GArray *trims;
} Offset;

static void offset_clear(Offset *offset)
{
    g_clear_pointer(&offset->parallel, bt_path_free);
    g_array_unref(offset->trims);
    bt_result_unref(offset->result);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Offset, offset_clear)

/* Holds the parallel to having no gap, and to keeping its distance from all of the curve. */
static Offset offset_lawfully(const BtCurve *curve, double distance)
{
    Offset offset = {bt_result_new(curve, NULL), NULL, g_array_new(FALSE, FALSE, sizeof(BtTrim))};
    const BtPath *path = offset.result->path;
    g_autoptr(GError) error = NULL;
    const BtPath *parallel = offset.parallel = bt_path_offset(path, distance, NULL, offset.trims, &error);
    g_assert_no_error(error);
    g_assert_true(parallel->closed == path->closed);
    for (int i = 0; i < parallel->count; i++) {
        for (int k = 0; k <= 8; k++) {
            const BtVec position = bt_path_position(parallel, (BtPlace){i, k / 8.0});
            assert_near(cabs(bt_path_position(path, bt_path_nearest(path, position)) - position), fabs(distance), 1e-5);
        }
        if (parallel->closed || i + 1 < parallel->count) {
            const BtVec next = bt_path_position(parallel, (BtPlace){(i + 1) % parallel->count, 0});
            assert_near(cabs(bt_path_position(parallel, (BtPlace){i, 1}) - next), 0, 1e-7);
        }
    }
    return offset;
}

static void assert_trims(const Offset *offset, BtTrimKind kind, guint count)
{
    g_assert_cmpuint(offset->trims->len, ==, count);
    for (guint i = 0; i < count; i++) {
        g_assert_cmpint(g_array_index(offset->trims, BtTrim, i).kind, ==, kind);
    }
}

static BtCurve *rectangle(void)
{
    BtCurve *curve = CURVE("g3", true, {0, 0}, {40, 0}, {40, 20}, {0, 20});
    for (int i = 0; i < curve->count; i++) {
        curve->points[i].corner = true;
    }
    return curve;
}

/* Steiner's formula. */
static void test_a_loop_grows_by_a_circle(gconstpointer method)
{
    g_autoptr(BtCurve) curve =
        CURVE(((const BtMethod *)method)->name, true, {50, 0}, {26, 35}, {-24, 36}, {-50, 0}, {-26, -35}, {24, -36});
    for (int distance = -6; distance <= 6; distance += 12) {
        g_auto(Offset) offset = offset_lawfully(curve, distance);
        assert_trims(&offset, 0, 0);
        assert_near(bt_path_length(offset.parallel), bt_path_length(offset.result->path) - 2 * G_PI * distance, 1e-6);
    }
}

static void test_outer_corners_are_rounded(void)
{
    g_autoptr(BtCurve) curve = rectangle();
    g_auto(Offset) offset = offset_lawfully(curve, -3);
    assert_trims(&offset, 0, 0);
    g_assert_cmpint(offset.parallel->count, ==, 8);
    assert_near(bt_path_length(offset.parallel), 120 + 6 * G_PI, 1e-9);
}

static void test_inner_corners_are_trimmed(void)
{
    g_autoptr(BtCurve) curve = rectangle();
    g_auto(Offset) offset = offset_lawfully(curve, 3);
    assert_trims(&offset, BT_TRIM_CORNER, 4);
    g_assert_cmpint(offset.parallel->count, ==, 4);
    assert_near(bt_path_length(offset.parallel), 2 * (34 + 14), 1e-7);
}

/* The parallel of y = x²/20 at a distance d above 10 crosses itself at y = (d² + 100)/20. */
static void test_the_loop_of_a_parabola_is_trimmed(void)
{
    g_autoptr(BtCurve) curve = CURVE("bezier", false, {-40, 80}, {40, 80});
    bt_point_set_controls(&curve->points[0], (BtVec[]){bt_vec(0, -80)}, 1);
    const double distances[] = {10.1, 12, 20};
    for (guint i = 0; i < G_N_ELEMENTS(distances); i++) {
        g_auto(Offset) offset = offset_lawfully(curve, distances[i]);
        assert_trims(&offset, BT_TRIM_LOOP, 1);
        const BtVec crossing = bt_vec(0, (bt_square(distances[i]) + 100) / 20);
        assert_near(cabs(g_array_index(offset.trims, BtTrim, 0).position - crossing), 0, 1e-5);
    }
    g_auto(Offset) plain = offset_lawfully(curve, 9.9);
    assert_trims(&plain, 0, 0);
}

static void test_rough_curves_keep_their_distance(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    guint trims = 0;
    for (int round = 0; round < 12; round++) {
        g_autoptr(BtCurve) curve = random_walk(random, "g3", 6, 60, 2);
        curve->points[2].corner = round % 3 == 0;
        g_auto(Offset) offset = offset_lawfully(curve, round % 2 ? 12 : -12);
        trims += offset.trims->len;
    }
    g_assert_cmpuint(trims, >, 0);
}

static void test_too_deep_an_offset_leaves_nothing(void)
{
    g_autoptr(BtCurve) curve = rectangle();
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_autoptr(GArray) trims = g_array_new(FALSE, FALSE, sizeof(BtTrim));
    g_autoptr(GError) error = NULL;
    g_assert_null(bt_path_offset(result->path, 11, NULL, trims, &error));
    g_assert_error(error, BT_OFFSET_ERROR, BT_OFFSET_ERROR_NOTHING_LEFT);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("offset/loop", test_a_loop_grows_by_a_circle);
    g_test_add_func("/offset/outer-corners", test_outer_corners_are_rounded);
    g_test_add_func("/offset/inner-corners", test_inner_corners_are_trimmed);
    g_test_add_func("/offset/parabola", test_the_loop_of_a_parabola_is_trimmed);
    g_test_add_func("/offset/rough", test_rough_curves_keep_their_distance);
    g_test_add_func("/offset/nothing-left", test_too_deep_an_offset_leaves_nothing);
    return g_test_run();
}
