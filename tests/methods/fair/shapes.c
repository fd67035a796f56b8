/* Method `fair` on points alone: what it draws, and how it follows a drag. */
#include "methods/fair/figures.h"

static const Figure *const FIGURES[] = {&ROOF, &ESS, &ARCH, &OVAL};

static void assert_figure(const Figure *figure, int count, guint32 seed)
{
    g_autoptr(BtCurve) curve = clicked(figure, count, seed);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_assert_null(bt_solution_find(result->solution, "moved"));
    g_assert_cmpint(extrema_of(result), ==, figure->extrema);
    g_assert_cmpint(result->certificate->inflections->len, ==, figure->inflections);
    g_assert_cmpint(result->interpolant.forced, <=, figure->extrema);
    for (int k = 0; k < 50; k++) {
        const BtVec place = figure->place(k / 50.0);
        assert_near(cabs(bt_path_position(result->path, bt_path_nearest(result->path, place)) - place), 0, 3);
    }
}

static void test_clicks_give_the_figure(void)
{
    for (guint32 i = 0; i < 48; i++) {
        assert_figure(FIGURES[i % 4], 10 + (int)i / 12, i);
    }
}

static void test_dense_points_give_the_figure(void)
{
    for (guint32 i = 0; i < 8; i++) {
        assert_figure(FIGURES[i % 4], 300, i);
    }
}

static void test_circles_and_lines_are_exact(void)
{
    g_autoptr(BtCurve) ring = curve_on_circle("fair", true, 50, (double[]){0, 50, 130, 170, 250, 300}, 6);
    ring->points[2].position *= 1.002;
    g_autoptr(BtResult) circle = solve_lawfully(ring, 2);
    g_assert_cmpint(extrema_of(circle), ==, 0);
    assert_near(bt_result_least_radius(circle), 50, 0.1);

    g_autoptr(BtCurve) row = CURVE("fair", false, {0, 0}, {30, 0.1}, {55, -0.1}, {80, 0.05}, {100, 0});
    g_autoptr(BtResult) line = solve_lawfully(row, 2);
    g_assert_true(isinf(bt_result_least_radius(line)));
}

static void test_two_lines_in_a_row_are_one(void)
{
    g_autoptr(BtCurve) curve = CURVE("fair", false, {35.892, -32.6915}, {18.7979, -38.371}, {3.1554, -43.0696});
    curve->points[0].span = curve->points[1].span = BT_SPAN_LINE;
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    assert_near(result->path->segments[0].spiral.tangent, result->path->segments[1].spiral.tangent, 1e-8);
}

static void test_a_point_has_its_own_tolerance(void)
{
    g_autoptr(BtCurve) curve = clicked(&ROOF, 10, 3);
    curve->points[3].tolerance = 0;
    curve->points[6].position += 25 * I;
    g_autoptr(BtResult) bumpy = solve_lawfully(curve, 2);
    g_assert_cmpint(extrema_of(bumpy), >, 0);

    g_autoptr(BtCurve) excused = bt_curve_copy(curve);
    excused->points[6].tolerance = 30;
    g_autoptr(BtResult) result = solve_lawfully(excused, 2);
    g_assert_cmpint(extrema_of(result), ==, 0);
    assert_near(cabs(result->interpolant.points[3].position - curve->points[3].position), 0, 1e-7);
}

static void test_pins_and_corners(void)
{
    g_autoptr(BtCurve) curve = clicked(&ARCH, 11, 4);
    curve->points[5].position = on_arch(0.5);
    TANGENT(curve, 5) = 0;
    CURVATURE(curve, 5) = -1600.0 / (600 * 600);
    TANGENT(curve, 0) = bt_degrees(atan2(800, 600));
    g_autoptr(BtResult) pinned = solve_lawfully(curve, 2);
    g_assert_cmpint(extrema_of(pinned), ==, 1);

    g_autoptr(BtCurve) gable = clicked(&ARCH, 11, 4);
    gable->points[5].corner = true;
    g_autoptr(BtResult) cut = solve_lawfully(gable, 2);
    g_assert_cmpint(extrema_of(cut), ==, 0);
}

static void test_a_mirrored_curve_crosses_its_axis_smoothly(void)
{
    g_autoptr(BtCurve) curve = CURVE("fair", false, {300, 0}, {277, 69.5}, {212.5, 127}, {114, 166}, {0, 180},
                                     {-150, 156.5}, {-259, 90}, {-300, 0});
    curve->mirror = (BtMirror){true, 0, 0, 1, NULL};
    curve->points[0].tolerance = curve->points[7].tolerance = 5; /* the halves must meet all the same */
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_assert_cmpint(result->solution->status, ==, BT_STATUS_OK);
    g_assert_true(result->path->closed && result->interpolant.points[0].position == 300);
    assert_lawful(result, 2);
    g_assert_cmpint(extrema_of(result), ==, 4);
    assert_near(angle_apart(result->interpolant.points[0].value[BT_LEAVING][BT_PIN_TANGENT], 90), 0, 1e-7);
}

static void test_it_does_not_depend_on_the_frame(void)
{
    const BtVec factor = 0.003 * bt_direction(2);
    for (guint32 i = 0; i < 4; i++) {
        g_autoptr(BtCurve) curve = clicked(FIGURES[i], 10, i);
        g_autoptr(BtCurve) other = bt_edit_demand(curve, BT_DEMAND_TOLERANCE, 1.5 * cabs(factor));
        for (int k = 0; k < curve->count; k++) {
            other->points[k].position = factor * curve->points[k].position + 40;
        }
        g_autoptr(BtResult) first = solve_lawfully(curve, 2);
        g_autoptr(BtResult) second = solve_lawfully(other, 2);
        for (int k = 0; k < curve->count; k++) {
            const BtVec back = (second->interpolant.points[k].position - 40) / factor;
            assert_near(cabs(back - first->interpolant.points[k].position), 0, 0.01);
        }
    }
}

static BtResult *lifted(const BtCurve *roof, int point, double height)
{
    g_autoptr(BtCurve) curve = bt_curve_copy(roof);
    curve->points[point].position += height * I;
    BtResult *result = solve_lawfully(curve, 2);
    g_assert_cmpint(extrema_of(result), ==, 0);
    return result;
}

/* The largest move of the curve that halving the point's move does not bring below the tolerance. */
static double jump_between(const BtCurve *roof, int point, double low, double high)
{
    g_autoptr(BtResult) first = lifted(roof, point, low);
    g_autoptr(BtResult) second = lifted(roof, point, high);
    const double move = farthest_from(first->path, second->path, 1);
    const double middle = (low + high) / 2;
    return move <= 1.5 || high - low < 0.01
               ? move
               : fmax(jump_between(roof, point, low, middle), jump_between(roof, point, middle, high));
}

static void test_a_held_curve_follows_a_drag_without_a_jump(void)
{
    g_autoptr(BtCurve) roof = clicked_with(&ROOF, 10, BT_DEMAND_EXTREMA, 0);
    for (int point = 0; point < roof->count; point++) {
        for (int height = -40; height < 40; height += 2) {
            g_test_message("point %d at %d", point, height);
            assert_near(jump_between(roof, point, height, height + 2), 0, 1.5);
        }
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/clicks-give-the-figure", test_clicks_give_the_figure);
    g_test_add_func("/dense-points-give-the-figure", test_dense_points_give_the_figure);
    g_test_add_func("/circles-and-lines-are-exact", test_circles_and_lines_are_exact);
    g_test_add_func("/a-point-has-its-own-tolerance", test_a_point_has_its_own_tolerance);
    g_test_add_func("/two-lines", test_two_lines_in_a_row_are_one);
    g_test_add_func("/pins-and-corners", test_pins_and_corners);
    g_test_add_func("/mirror", test_a_mirrored_curve_crosses_its_axis_smoothly);
    g_test_add_func("/it-does-not-depend-on-the-frame", test_it_does_not_depend_on_the_frame);
    g_test_add_func("/a-held-curve-follows-a-drag", test_a_held_curve_follows_a_drag_without_a_jump);
    return g_test_run();
}
