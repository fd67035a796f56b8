/* What is dealt with once for all methods: corners, bad points, and conditions that a method does not honour. */
#include "model/edit.h"
#include "support/laws.h"

static void test_the_sides_of_a_corner_are_solved_apart(gconstpointer data)
{
    const BtMethod *method = data;
    g_autoptr(BtCurve) whole =
        CURVE(method->name, false, {0, 0}, {30, 20}, {70, 28}, {100, 22}, {108, 50}, {128, 80}, {160, 100});
    g_autoptr(BtCurve) head = bt_edit_delete(whole, (bool[]){0, 0, 0, 0, 1, 1, 1});
    g_autoptr(BtCurve) tail = bt_edit_delete(whole, (bool[]){1, 1, 1, 0, 0, 0, 0});
    whole->points[3].corner = true;
    whole->points[3].pin[BT_ARRIVING][BT_PIN_TANGENT] = TANGENT(head, 3) = -20;
    TANGENT(whole, 3) = TANGENT(tail, 0) = 84;
    for (int i = 1; i < 3; i++) { /* the default would go with each curve's size */
        whole->points[i].tolerance = whole->points[3 + i].tolerance = head->points[i].tolerance =
            tail->points[i].tolerance = 0.3;
    }
    g_autoptr(BtResult) both = bt_result_new(whole, NULL);
    g_autoptr(BtResult) first = bt_result_new(head, NULL);
    g_autoptr(BtResult) second = bt_result_new(tail, NULL);
    assert_lawful(both, 0);
    assert_near(both->interpolant.points[3].s, bt_path_length(first->path), 1e-9);
    assert_near(bt_path_length(both->path) - both->interpolant.points[3].s, bt_path_length(second->path), 1e-9);
    g_assert_cmpuint(both->certificate->extrema->len, ==,
                     first->certificate->extrema->len + second->certificate->extrema->len);
}

static void test_a_loop_of_corners_is_its_polygon(gconstpointer data)
{
    g_autoptr(BtCurve) smooth = CURVE(((const BtMethod *)data)->name, true, {0, 0}, {40, 0}, {40, 30});
    g_autoptr(BtCurve) curve = bt_edit_corner(smooth, (bool[]){1, 1, 1}, true);
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    assert_near(result->certificate->measures.area, 600, 1e-9);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
}

static void test_a_loop_starts_at_its_first_point(gconstpointer data)
{
    g_autoptr(BtCurve) curve =
        CURVE(((const BtMethod *)data)->name, true, {0, -30}, {32, -20}, {70, 0}, {32, 20}, {0, 30}, {-30, 0});
    curve->points[2].corner = true;
    g_autoptr(BtResult) result = solve_lawfully(curve, 0);
    for (int i = 0; i < result->path->count; i++) {
        g_assert_cmpint(result->path->segments[i].span, >=, i ? result->path->segments[i - 1].span : 0);
    }
    g_assert_cmpfloat(result->interpolant.points[0].s, ==, 0);
}

static void test_bad_points_are_named(gconstpointer data)
{
    const char *name = ((const BtMethod *)data)->name;
    g_autoptr(BtCurve) lone = CURVE(name, false, {1, 2});
    g_autoptr(BtCurve) twice = CURVE(name, false, {0, 0}, {5, 5}, {5, 5}, {9, 0});
    g_autoptr(BtCurve) seam = CURVE(name, true, {0, 0}, {5, 5}, {9, 0}, {0, 0});
    assert_fails(lone, "too-few-points", -1);
    assert_fails(twice, "coincident-points", 1);
    assert_fails(seam, "coincident-points", 3);
}

static void test_nothing_is_dropped_in_silence(void)
{
    g_autoptr(BtCurve) plain = CURVE("cubic", false, {0, 0}, {30, 20}, {70, 28}, {100, 22});
    g_autoptr(BtCurve) half = bt_edit_option(plain, "ends", "\"loose\"");
    g_autoptr(BtCurve) curve = bt_edit_option(half, "colour", "3");
    TANGENT(curve, 1) = 10;
    CURVATURE(curve, 0) = 0.01;
    curve->points[1].speed = 2;
    curve->points[2].span = BT_SPAN_ARC;
    curve->points[2].pin[BT_ARRIVING][BT_PIN_TANGENT] = 5;
    curve->points[3].span = BT_SPAN_LINE;
    bt_curve_add_length(curve, 0, 3, 200);
    g_autoptr(BtResult) expected = solve_lawfully(plain, 2);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_assert_cmpfloat(difference(expected, result), ==, 0);
    g_assert_cmpuint(result->solution->messages->len, ==, 9);
}

static void test_points_in_texts_count_from_any_number(void)
{
    g_autoptr(BtSolution) solution = bt_solution_new(true);
    const BtMessage *message =
        bt_solution_say(solution, BT_STATUS_APPROXIMATE, "x", bt_at_span(3), "at {9}, not {a} or {}");
    g_autofree char *text = bt_message_text(message, 1);
    g_autofree char *place = bt_message_place(message, 4, 1);
    g_assert_cmpstr(text, ==, "at 10, not {a} or {}");
    g_assert_cmpstr(place, ==, "Between points 4 and 1");
    g_assert_cmpint(solution->status, ==, BT_STATUS_APPROXIMATE);
}

static void test_a_cancelled_solve_gives_nothing(gconstpointer data)
{
    g_autoptr(BtCurve) curve = CURVE(((const BtMethod *)data)->name, false, {0, 0}, {30, 20}, {70, 28});
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_assert_null(bt_solve(curve, cancel));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("sides", test_the_sides_of_a_corner_are_solved_apart);
    add_for_each_method("polygon", test_a_loop_of_corners_is_its_polygon);
    add_for_each_method("first-point", test_a_loop_starts_at_its_first_point);
    add_for_each_method("bad-points", test_bad_points_are_named);
    add_for_each_method("cancel", test_a_cancelled_solve_gives_nothing);
    g_test_add_func("/ignored", test_nothing_is_dropped_in_silence);
    g_test_add_func("/numbering", test_points_in_texts_count_from_any_number);
    return g_test_run();
}
