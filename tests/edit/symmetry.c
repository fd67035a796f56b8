/* Mirrors with several axes. */
#include "io/write/convert.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "support/drawings.h"

static const double ANGLE = 17;

/* From one axis to the next, and nearly a circle's. */
static BtCurve *sector(const char *method, int axes, bool is_clockwise)
{
    BtCurve *curve = CURVE(method, false, {0, 0}, {0, 0}, {0, 0});
    curve->mirror = (BtMirror){true, bt_vec(7, -4), ANGLE, axes, NULL};
    for (int i = 0; i < 3; i++) {
        const double radius = 50 + (double[]){4, 1.9, 0}[i] / (axes * axes);
        const double degrees = ANGLE + (is_clockwise ? -90.0 : 90.0) * i / axes;
        curve->points[i].position = curve->mirror.origin + radius * bt_direction_of_degrees(degrees);
    }
    return curve;
}

static void assert_symmetric(const BtResult *result)
{
    const BtMirror *mirror = &result->interpolant.curve->mirror;
    g_assert_true(result->path->closed);
    for (int i = 0; i < 7 * mirror->axes; i++) {
        const BtAffine map = bt_reflection(mirror->origin, mirror->angle + 180.0 * (i % mirror->axes) / mirror->axes);
        const BtPlace place = bt_path_place(result->path, bt_path_length(result->path) * fmod(0.37 * i, 1), BT_LEAVING);
        const BtVec image = bt_affine_position(map, bt_path_position(result->path, place));
        assert_near(cabs(bt_path_position(result->path, bt_path_nearest(result->path, image)) - image), 0, 1e-7);
    }
}

static void test_the_whole_is_smooth_across_each_axis(gconstpointer data)
{
    const BtMethod *method = data;
    for (int axes = 2; axes <= 7; axes++) {
        g_autoptr(BtCurve) curve = sector(method->name, axes, axes % 3 == 0);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_assert_nonnull(result->path);
        assert_symmetric(result);
        assert_continuous(result->path, g_str_equal(method->name, "g3")        ? 3
                                        : g_str_equal(method->name, "elastic") ? 1
                                                                               : 2);
        assert_near(fabs(result->certificate->measures.turn), 2 * G_PI, 1e-8);

        g_autoptr(BtCurve) unfolded = bt_edit_unfold(curve);
        g_assert_true(unfolded->closed && unfolded->count == 4 * axes);
    }
}

static void test_the_ends_stay_on_their_axes(void)
{
    g_autoptr(BtCurve) curve = sector("g3", 3, false);
    for (int i = 0; i < 3; i++) {
        g_autoptr(BtCurve) dragged = bt_edit_position(curve, i, curve->points[i].position + bt_vec(2, 3));
        g_autoptr(BtResult) result = solve_lawfully(dragged, 3);
        assert_symmetric(result);
    }
    for (int axes = 2; axes <= BT_MOST_AXES; axes += 11) {
        g_autoptr(BtCurve) other = bt_edit_axes(curve, axes);
        g_autoptr(BtResult) result = solve_lawfully(other, 3);
        assert_symmetric(result);
    }
}

static void test_a_corner_on_an_axis_is_rounded(void)
{
    g_autoptr(BtEvaluation) star = drawing(
        "'curves': [{'mirror': {'axes': 4, 'angle': 0}, 'points': [{'x': 100, 'y': 0, 'corner': true, 'round': "
        "{'radius':"
        " 4, 'smoothness': 0.5}}, {'x': 30, 'y': 30, 'corner': true, 'round': {'radius': 9, 'transition': 3}}]}]");
    g_assert_cmpint(star->results[0]->solution->status, ==, BT_STATUS_OK);
    assert_symmetric(star->results[0]);
    assert_continuous(star->results[0]->path, 2);
    assert_near(bt_result_least_radius(star->results[0]), 4, 1e-8);
    g_assert_cmpuint(star->results[0]->certificate->extrema->len, ==, 8);
}

static void test_an_export_is_as_symmetric(void)
{
    g_autoptr(BtCurve) curve = sector("g3", 3, false);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_free(convert(curve_file("three.batten", BT_UNIT_MM, curve), "three.dxf", "--tolerance 0.001"));
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtEvaluation) read = evaluated(bt_document_load(scratch_file("three.dxf", NULL), &reading, NULL));
    assert_same_shape(read->results[0], result, 0.0011);
}

static void test_an_approximation_leaves_no_gap_on_the_axis(void)
{
    g_autoptr(BtEvaluation) half =
        drawing("'curves': [{'method': 'quintic', 'options': {'ends': 'all-gradients'}, 'mirror': {}, 'points': [{'x': "
                "62, 'y': 7},"
                " {'x': 52, 'y': 7.6}, {'x': 38, 'y': 8}, {'x': 15, 'y': 2.7}, {'x': 0, 'y': 0}]}]");
    assert_no_gap(half->results[0]->path, 1e-10);
}

static void test_faulty_axes_are_named(void)
{
    assert_faulty("'curves': [{'mirror': {'axes': 0}, 'points': []}]", "mirror", "axes");
    assert_faulty("'curves': [{'mirror': {'axes': 2.5}, 'points': []}]", "mirror", "axes");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("symmetry", test_the_whole_is_smooth_across_each_axis);
    g_test_add_func("/symmetry/edits", test_the_ends_stay_on_their_axes);
    g_test_add_func("/symmetry/rounded", test_a_corner_on_an_axis_is_rounded);
    g_test_add_func("/symmetry/export", test_an_export_is_as_symmetric);
    g_test_add_func("/symmetry/no-gap", test_an_approximation_leaves_no_gap_on_the_axis);
    g_test_add_func("/symmetry/faults", test_faulty_axes_are_named);
    return g_test_run();
}
