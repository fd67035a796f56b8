/* The quintic without a target. */
#include "methods/quintic/polygon.h"
#include "methods/quintic/spline.h"
#include "model/edit.h"
#include "support/files.h"
#include "support/laws.h"

static const char *const ENDS[] = {"\"smoothest\"", "\"natural\"", "\"min-norm\"", "\"gradients\"",
                                   "\"all-gradients\""};

static BtCurve *walk(guint32 seed, int count, const char *ends)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(BtCurve) curve = random_walk(random, "quintic", count, 35, 2);
    return bt_edit_option(curve, "ends", ends);
}

/* A derivative by the spline's parameter, at the start (0) or the end (1) of a segment. */
static BtVec derivative(const BtSegment *segment, int order, int end)
{
    const BtBezier *bezier = bt_segment_bezier(segment);
    BtVec points[BT_QUINTIC_ORDER];
    memcpy(points, bezier->control, sizeof points);
    for (int degree = BT_QUINTIC_DEGREE; degree > BT_QUINTIC_DEGREE - order; degree--) {
        for (int i = 0; i < degree; i++) {
            points[i] = degree * (points[i + 1] - points[i]) / bezier->interval;
        }
    }
    return points[end * (BT_QUINTIC_DEGREE - order)];
}

static void test_rows_are_the_papers_stencils(void)
{
    g_autoptr(JsonNode) root = load_data("quintic.json");
    g_autoptr(BtQuintic) spline = bt_quintic_new((const double[]){1, 1, 1}, 3, 0, NULL, false);
    for (int order = 0; order < 5; order++) {
        JsonArray *stencil = json_array_get_array_element(cases_of(root, "stencils"), order);
        const BtQuinticRow row = bt_quintic_knot_row(spline, 1, order);
        for (int j = 0; j < 5; j++) {
            const double weight = json_array_get_double_element(json_array_get_array_element(stencil, 0), j);
            assert_near(row.weight[j], weight / json_array_get_double_element(stencil, 1), 1e-14);
        }
    }
}

static void test_reference(void)
{
    assert_reference_cases("quintic.json", "cases", 3);
}

static void test_all_gradients_owns_up_to_its_miss(void)
{
    g_autoptr(JsonNode) root = load_data("quintic.json");
    JsonArray *cases = cases_of(root, "loose_cases");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        g_autoptr(BtCurve) curve = curve_from_json(json_object_get_member(known, "curve"));
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_assert_cmpint(result->solution->status, ==, BT_STATUS_APPROXIMATE);
        assert_near(bt_path_length(result->path) / json_object_get_double_member(known, "length"), 1, 1e-7);
        const BtMessage *moved = bt_solution_find(result->solution, "moved");
        const int point = moved->where.point;
        assert_near(moved->size, cabs(result->interpolant.points[point].position - curve->points[point].position),
                    1e-9);
    }
}

static void test_four_derivatives_are_continuous_but_at_a_pin(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (int count = 3; count < 10; count++) {
        g_autoptr(BtCurve) curve = random_ring(random, "quintic", count);
        TANGENT(curve, 0) = 10 + bt_degrees(carg(bt_left(curve->points[0].position)));
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        for (int i = 0; i < count; i++) {
            const BtSegment *before = &result->path->segments[(i + count - 1) % count];
            for (int order = 1; order < (i == 0 ? 4 : 5); order++) {
                const BtVec jump = derivative(&result->path->segments[i], order, 0) - derivative(before, order, 1);
                assert_near(cabs(jump) * pow(before->bezier.interval, order - 1), 0, 1e-9);
            }
        }
    }
}

static void test_free_ends_have_their_derivatives_at_0(void)
{
    for (int natural = 0; natural < 2; natural++) {
        g_autoptr(BtCurve) curve = walk(3, 6, ENDS[natural]);
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        for (int end = 0; end < 2; end++) {
            const BtSegment *segment = &result->path->segments[end ? 4 : 0];
            assert_near(cabs(derivative(segment, natural ? 2 : 3, end)), 0, 1e-12);
            assert_near(cabs(derivative(segment, 4, end)), 0, 1e-12);
        }
    }
}

static void test_points_on_a_line_give_that_line(gconstpointer ends)
{
    g_autoptr(BtCurve) points = CURVE("quintic", false, {1, 2}, {4, 6}, {10, 14}, {13, 18}, {22, 30});
    g_autoptr(BtCurve) curve = bt_edit_option(points, "ends", ends);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    assert_near(bt_path_length(result->path), 35, 1e-10);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
}

static void test_taking_a_handle_leaves_the_curve(gconstpointer ends)
{
    for (int count = 2; count < 9; count++) {
        g_autoptr(BtCurve) curve = walk(4, count, ends);
        TANGENT(curve, 1) = 8 + bt_degrees(carg(curve->points[1].position - curve->points[0].position));
        curve->points[1].speed = 1.1;
        g_autoptr(BtResult) before = bt_result_new(curve, NULL);
        assert_near(before->solution->gradients[1].speed, 1.1, 1e-12);
        for (int i = 0; i < count; i++) {
            const BtGradient *gradient = &before->solution->gradients[i];
            const double shown = gradient->tangent[BT_LEAVING];
            g_autoptr(BtCurve) taken = bt_curve_copy(curve);
            TANGENT(taken, i) = isnan(shown) ? before->interpolant.points[i].value[BT_LEAVING][BT_PIN_TANGENT] : shown;
            taken->points[i].speed = gradient->speed;
            g_autoptr(BtResult) after = bt_result_new(taken, NULL);
            assert_near(difference(before, after), 0, 1e-9);
        }
    }
}

static void test_corners_join_runs_that_do_not_affect_each_other(gconstpointer ends)
{
    g_autoptr(BtCurve) curve = walk(5, 11, ends);
    curve->points[5].corner = true;
    g_autoptr(BtCurve) edited = bt_edit_position(curve, 2, curve->points[2].position + 1);
    g_autoptr(BtResult) before = bt_result_new(curve, NULL);
    g_autoptr(BtResult) after = bt_result_new(edited, NULL);
    const BtVec corner = curve->points[5].position;
    assert_near(cabs(bt_segment_position(&after->path->segments[4], 1) - corner), 0, 1e-11);
    assert_near(cabs(bt_segment_position(&after->path->segments[5], 0) - corner), 0, 1e-11);
    g_assert_cmpmem(before->path->segments[5].bezier.control, BT_QUINTIC_ORDER * sizeof(BtVec),
                    after->path->segments[5].bezier.control, BT_QUINTIC_ORDER * sizeof(BtVec));
    g_assert_cmpuint(after->solution->polygons->len, ==, 2);
}

static void test_the_control_polygon_gives_the_points(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(6);
    for (int closed = 0; closed < 2; closed++) {
        g_autoptr(BtCurve) points = closed ? random_ring(random, "quintic", 7) : walk(6, 7, NULL);
        g_autoptr(BtCurve) curve = bt_edit_option(points, "knots", "\"uniform\"");
        g_autoptr(BtResult) result = solve_lawfully(curve, 3);
        const GArray *polygon = g_ptr_array_index(result->solution->polygons, 0);
        g_assert_cmpuint(polygon->len, ==, closed ? 8 : 11);
        for (int i = 0; i < curve->count; i++) {
            static const double WEIGHTS[] = {1, 26, 66, 26, 1};
            BtVec sum = 0;
            for (int j = 0; j < 5; j++) {
                sum += WEIGHTS[j] / 120 * g_array_index(polygon, BtVec, (i + j) % (polygon->len - closed));
            }
            assert_near(cabs(sum - curve->points[i].position), 0, 1e-10);
        }
    }
}

/* A system of this size that was not banded would not fit in memory. */
static void test_many_points(gconstpointer ends)
{
    enum {
        COUNT = 36 * 500
    };
    g_autofree double *degrees = g_new(double, COUNT);
    for (int i = 0; i < COUNT; i++) {
        degrees[i] = 10.0 * i;
    }
    g_autoptr(BtCurve) points = curve_on_circle("quintic", !ends, 10, degrees, COUNT);
    g_autoptr(BtCurve) curve = bt_edit_option(points, "ends", ends);
    g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
    assert_near(bt_segment_jet(&solution->path->segments[COUNT / 2], 0.3).curvature, 0.1, 1e-4);
}

static void test_speeds_that_mean_nothing_are_ignored(void)
{
    g_autoptr(BtCurve) curve = walk(7, 5, NULL);
    g_autoptr(BtResult) plain = solve_lawfully(curve, 3);
    g_autoptr(BtCurve) hasty = bt_curve_copy(curve);
    hasty->points[1].speed = 2;
    hasty->points[3].speed = -1;
    TANGENT(hasty, 3) = plain->interpolant.points[3].value[BT_LEAVING][BT_PIN_TANGENT];
    g_autoptr(BtResult) result = solve_lawfully(hasty, 3);
    g_assert_cmpuint(result->solution->messages->len, ==, 2);
    g_assert_nonnull(bt_solution_find(result->solution, "ignored"));
    assert_near(difference(plain, result), 0, 1e-9);
}

static void test_failures(void)
{
    g_autoptr(BtCurve) reversing = CURVE("quintic", false, {0, 0}, {10, 0}, {3, 0});
    assert_fails(reversing, "cusp", 0);
    g_autoptr(BtCurve) hasty = walk(8, 5, NULL);
    TANGENT(hasty, 2) = 0;
    hasty->points[2].speed = 1e300;
    assert_fails(hasty, "no-convergence", -1);
    g_autoptr(BtCurve) uneven = CURVE("quintic", false, {0, 0}, {1, 0}, {2, 0.5}, {1000, 0});
    assert_fails(uneven, "runaway", 2);
}

static void test_extreme_spacing_gives_a_true_curve_or_none(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    int solved = 0;
    for (int trial = 0; trial < 40; trial++) {
        g_autoptr(BtCurve) points = random_walk(random, "quintic", 2 + trial % 7, 5, 1);
        BtVec position = 0;
        for (int i = 0; i < points->count; i++) {
            points->points[i].position = position;
            position += pow(10, g_rand_double_range(random, -3, 3)) * bt_direction(0.01 * i);
        }
        g_autoptr(BtCurve) curve = bt_edit_option(points, "ends", ENDS[trial % 4]);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_assert_cmpuint(result->solution->messages->len, ==, !result->path);
        if (result->path) {
            assert_lawful(result, 1);
            solved++;
        }
    }
    g_assert_cmpint(solved, >=, 20);
}

static void add_for_ends(const char *name, GTestDataFunc test, const char *unless)
{
    for (guint i = 0; i < G_N_ELEMENTS(ENDS); i++) {
        g_autofree char *path = g_strdup_printf("/quintic/%s/%.*s", name, (int)strlen(ENDS[i]) - 2, ENDS[i] + 1);
        if (g_strcmp0(ENDS[i], unless) != 0) {
            g_test_add_data_func(path, ENDS[i], test);
        }
    }
}

static BtVec corner_of(const BtResult *result, int corner)
{
    return g_array_index((GArray *)result->solution->polygons->pdata[0], BtVec, corner);
}

/* On a loop with uniform knots, points and control points determine each other, so no other control point moves. */
static void test_a_control_point_goes_where_it_is_dragged(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (int trial = 0; trial < 24; trial++) {
        const bool is_plain = trial % 3 == 0;
        g_autoptr(BtCurve) points =
            trial % 3 < 2 ? random_ring(random, "quintic", 9) : random_walk(random, "quintic", 8, 30, 2);
        g_autoptr(BtCurve) curve = bt_edit_option(points, "knots", is_plain ? "\"uniform\"" : NULL);
        g_autoptr(BtResult) before = solve_lawfully(curve, 3);
        const int count = (int)((GArray *)before->solution->polygons->pdata[0])->len - curve->closed;
        const int corner = g_rand_int_range(random, 0, count);
        const BtVec to = corner_of(before, corner) + 2 * bt_direction(trial);
        g_autoptr(BtCurve) dragged = bt_edit_polygon(curve, 0, corner, to);
        g_autoptr(BtResult) after = solve_lawfully(dragged, 3);
        for (int i = 0; i < count && is_plain; i++) {
            assert_near(cabs(corner_of(after, i) - (i == corner ? to : corner_of(before, i))), 0, 1e-7);
        }
        g_assert_cmpfloat(cabs(corner_of(after, corner) - to), <, 2);
        for (int i = 0; i < curve->count; i++) {
            assert_near(cabs(dragged->points[i].position - curve->points[i].position), 0, 2.5);
        }
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/quintic/stencils", test_rows_are_the_papers_stencils);
    g_test_add_func("/quintic/reference", test_reference);
    g_test_add_func("/quintic/loose", test_all_gradients_owns_up_to_its_miss);
    g_test_add_func("/quintic/continuity", test_four_derivatives_are_continuous_but_at_a_pin);
    g_test_add_func("/quintic/free-ends", test_free_ends_have_their_derivatives_at_0);
    add_for_ends("line", test_points_on_a_line_give_that_line, "\"min-norm\""); /* its ends hook, even on a line */
    add_for_ends("handle", test_taking_a_handle_leaves_the_curve, NULL);
    add_for_ends("corners", test_corners_join_runs_that_do_not_affect_each_other, NULL);
    g_test_add_func("/quintic/polygon", test_the_control_polygon_gives_the_points);
    g_test_add_data_func("/quintic/many/closed", NULL, test_many_points);
    g_test_add_data_func("/quintic/many/all-gradients", "\"all-gradients\"", test_many_points);
    g_test_add_func("/quintic/ignored-speeds", test_speeds_that_mean_nothing_are_ignored);
    g_test_add_func("/quintic/failures", test_failures);
    g_test_add_func("/quintic/extreme-spacing", test_extreme_spacing_gives_a_true_curve_or_none);
    g_test_add_func("/through/control-point", test_a_control_point_goes_where_it_is_dragged);
    return g_test_run();
}
