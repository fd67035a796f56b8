#include "model/mirror.h"
#include "edit/drawings.h"
#include "edit/items.h"

/* Half an egg about an axis that is neither level nor upright, with these ends on it. */
static BtCurve *half_egg(const char *method, bool with_start, bool with_end)
{
    g_autoptr(BtCurve) half =
        CURVE(method, false, {with_start ? 0 : 8, 0}, {26, 15}, {36, 44}, {22, 80}, {with_end ? 0 : 6, 93});
    g_autoptr(BtCurve) upright = bt_edit_mirror(half, 0, 90);
    return bt_edit_transform(upright, NULL, bt_rotation(bt_vec(50, -20), 23));
}

static void assert_symmetric(const BtResult *result)
{
    for (int i = 0; i <= 20; i++) {
        const double s = length_of(result) * i / 40;
        const BtVec image = bt_affine_position(bt_mirror_image(result->interpolant.curve, 1), position_at(result, s));
        assert_near(cabs(position_at(result, length_of(result) - s) - image), 0, 1e-8 * length_of(result));
    }
}

static void test_the_whole_is_symmetric_and_smooth(gconstpointer data)
{
    const BtMethod *method = data;
    for (int ends = 1; ends <= 3; ends++) {
        g_autoptr(BtCurve) curve = half_egg(method->name, ends & 1, ends & 2);
        g_autoptr(BtResult) result = solve_lawfully(curve, g_str_equal(method->name, "g3")        ? 3
                                                           : g_str_equal(method->name, "elastic") ? 1
                                                                                                  : 2);
        g_assert_true(result->path->closed == (ends == 3));
        g_assert_cmpint(result->path->count, ==, 2 * result->route.count);
        assert_symmetric(result);
    }
}

static void test_half_a_circle_gives_the_circle(void)
{
    g_autoptr(BtCurve) half = curve_on_circle("clothoid", false, 40, (double[]){-90, -20, 35, 90}, 4);
    g_autoptr(BtCurve) curve = bt_edit_mirror(half, 0, 90);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    assert_near(length_of(result), 80 * G_PI, 1e-7);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
}

/* The half's own points force no extremum; with their images they force three. */
static void test_monotone_is_judged_on_the_whole(void)
{
    g_autoptr(BtCurve) half = CURVE("monotone", false, {0, 0}, {40, 4}, {60, 25}, {64, 80});
    g_autoptr(BtCurve) curve = bt_edit_mirror(half, 0, 90);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_assert_true(result->certificate->extrema->len == 3 && result->interpolant.forced == 3);
}

static void test_unfolding_keeps_the_shape(void)
{
    for (int ends = 1; ends <= 3; ends++) {
        g_autoptr(BtCurve) curve = half_egg("g3", ends & 1, ends & 2);
        g_autoptr(BtCurve) whole = bt_edit_unfold(curve);
        g_assert_true(!whole->mirror.is_on && whole->count == (ends == 3 ? 8 : 9));
        g_autoptr(BtResult) mirrored = bt_result_new(curve, NULL);
        g_autoptr(BtResult) unfolded = solve_lawfully(whole, 3);
        assert_near(farthest_from(unfolded->path, mirrored->path, 4), 0, 1e-6);
    }
}

static void test_a_corner_on_the_axis_is_a_point(void)
{
    g_autoptr(BtCurve) smooth = half_egg("g3", true, true);
    g_autoptr(BtCurve) curve = bt_edit_corner(smooth, (bool[]){false, false, false, false, true}, true);
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    assert_symmetric(result);
    g_assert_true(result->certificate->joins[result->route.count].is_corner);
    g_assert_false(result->certificate->joins[0].is_corner);
}

static void test_an_end_slides_along_the_axis(void)
{
    g_autoptr(BtCurve) half = CURVE("g3", false, {2, 0}, {30, 10}, {40, 50});
    g_autoptr(BtCurve) curve = bt_edit_mirror(half, 0, 90);
    g_assert_true(curve->points[0].position == 0);
    g_autoptr(BtCurve) slid = bt_edit_move(curve, (bool[]){true, false, false}, bt_vec(7, -3));
    g_assert_true(slid->points[0].position == bt_vec(0, -3));
    g_autoptr(BtCurve) moved = bt_edit_move(curve, (bool[]){true, true, true}, bt_vec(7, -3));
    g_assert_true(moved->points[0].position == bt_vec(7, -3) && bt_mirror_joins(moved, BT_START));
}

static void test_what_cannot_be_mirrored_is_told(void)
{
    g_autoptr(BtCurve) off = CURVE("g3", false, {2, 0}, {30, 10}, {40, 50});
    off->mirror = (BtMirror){.is_on = true, .angle = 90, .axes = 1};
    assert_fails(off, "off-axis", -1);

    g_autoptr(BtCurve) ring = bt_edit_closed(off, true);
    assert_refusal(bt_mirror_refusal(ring), "closed");
    g_autoptr(BtResult) whole = solve_lawfully(ring, 3);
    g_assert_nonnull(bt_solution_find(whole->solution, "ignored"));

    g_autoptr(BtCurve) pinned = half_egg("g3", true, false);
    TANGENT(pinned, 0) = 50;
    g_autoptr(BtResult) result = solve_lawfully(pinned, 2);
    g_assert_nonnull(bt_solution_find(result->solution, "ignored"));
    assert_near(result->interpolant.points[0].value[BT_LEAVING][BT_PIN_TANGENT], 23, 1e-7);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("mirror/whole", test_the_whole_is_symmetric_and_smooth);
    g_test_add_func("/mirror/circle", test_half_a_circle_gives_the_circle);
    g_test_add_func("/mirror/monotone", test_monotone_is_judged_on_the_whole);
    g_test_add_func("/mirror/unfold", test_unfolding_keeps_the_shape);
    g_test_add_func("/mirror/corner", test_a_corner_on_the_axis_is_a_point);
    g_test_add_func("/mirror/slide", test_an_end_slides_along_the_axis);
    g_test_add_func("/mirror/refusals", test_what_cannot_be_mirrored_is_told);
    return g_test_run();
}
