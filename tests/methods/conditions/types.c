#include "checks.h"

static void test_reference(void)
{
    assert_reference_cases("conditions.json", "cases", 2);
}

static void test_a_typed_span_joins_with_full_continuity(gconstpointer method)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 2 * 3 * 6; trial++) {
        g_autoptr(BtCurve) bare = trial % 2 ? random_ring(random, method, 7) : random_walk(random, method, 7, 40, 2);
        g_autoptr(BtCurve) curve = bt_edit_span_type(bare, trial / 6, (BtSpanType)(1 + trial % 3));
        g_autoptr(BtResult) result = solve_to_conditions(curve, continuity_of(method));
        g_assert_cmpuint(result->solution->messages->len, ==, 0);
        g_assert_cmpint(bare->points[trial / 6].span, ==, BT_SPAN_FREE);
    }
}

static void test_a_type_that_is_true_already_changes_nothing(gconstpointer method)
{
    const double degrees[] = {0, 50, 130, 200, 250, 300};
    const char *const patterns[] = {"--a---", "-aa---", "c-a-cc", "acca-a", "aaaaaa", "cccccc"};
    g_autoptr(BtCurve) circle = curve_on_circle(method, true, 40, degrees, G_N_ELEMENTS(degrees));
    g_autoptr(BtResult) before = solve_lawfully(circle, 3);
    for (guint k = 0; k < G_N_ELEMENTS(patterns); k++) {
        g_autoptr(BtCurve) curve = with_types(bt_curve_copy(circle), patterns[k]);
        g_autoptr(BtResult) after = solve_to_conditions(curve, 3);
        assert_near(difference(before, after), 0, 1e-9);
    }
}

static void test_a_pin_at_its_present_value_changes_nothing(gconstpointer method)
{
    const char *const patterns[] = {"--c---", "--cc--", "--a---", "-cac--", "c-----", "----ca", "cccccc"};
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    for (guint k = 0; k < G_N_ELEMENTS(patterns); k++) {
        g_autoptr(BtCurve) curve = with_types(random_walk(random, method, 7, 30, 1.5), patterns[k]);
        g_autoptr(BtResult) before = solve_to_conditions(curve, 2);
        for (int pin = 0; pin < 2 * curve->count; pin++) {
            const double value = before->interpolant.points[pin / 2].value[BT_LEAVING][pin % 2];
            g_autoptr(BtCurve) pinned = bt_edit_pin(curve, pin / 2, BT_LEAVING, (BtPinKind)(pin % 2), value);
            g_autoptr(BtResult) after = solve_to_conditions(pinned, 2);
            assert_near(difference(before, after), 0, 1e-7);
        }
    }
}

static void test_a_slot_jumps_at_its_four_points(gconstpointer method)
{
    g_autoptr(BtCurve) slot = with_types(CURVE(method, true, {0, 0}, {90, 0}, {90, 34}, {0, 34}), "lala");
    for (int pinned = 0; pinned < 2; pinned++) {
        CURVATURE(slot, 1) = pinned ? 1.0 / 17 : NAN;
        g_autoptr(BtResult) result = solve_to_conditions(slot, 1);
        assert_near(bt_path_length(result->path), 180 + 34 * G_PI, 1e-9);
        g_assert_cmpuint(result->solution->messages->len, ==, 4);
        for (int i = 0; i < 4; i++) {
            const BtMessage *message = &g_array_index(result->solution->messages, BtMessage, i);
            g_assert_cmpstr(message->code, ==, "curvature-jump");
            g_assert_cmpint(message->where.point, ==, i);
            assert_near(message->size, (i % 2 ? 1.0 : -1.0) / 17, 1e-12);
        }
    }
}

static void test_a_half_circle_by_its_radius(gconstpointer method)
{
    g_autoptr(BtCurve) curve = with_types(CURVE(method, false, {0, 0}, {60, 0}), "a");
    CURVATURE(curve, 0) = -1.0 / 30;
    g_autoptr(BtResult) result = solve_to_conditions(curve, 3);
    assert_near(bt_path_length(result->path), 30 * G_PI, 1e-6);
}

static void test_only_two_typed_spans_meet_with_a_jump(gconstpointer method)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    int jumps = 0;
    for (int trial = 0; trial < 150; trial++) {
        g_autoptr(BtCurve) curve = random_walk(random, method, 8, 40, trial % 3 ? 2 : 1e6);
        for (int i = 0; i < 7; i++) {
            curve->points[i].span = g_rand_boolean(random) ? BT_SPAN_FREE : (BtSpanType)g_rand_int_range(random, 1, 4);
        }
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        if (!result->path) {
            g_assert_cmpint(g_array_index(result->solution->messages, BtMessage, 0).where.span, >=, 0);
            continue;
        }
        assert_lawful(result, 1);
        for (guint k = 0; k < result->solution->messages->len; k++) {
            const BtMessage *message = &g_array_index(result->solution->messages, BtMessage, k);
            if (g_str_equal(message->code, "swings")) {
                g_assert_true(curve->points[message->where.span].span == BT_SPAN_FREE);
                continue;
            }
            const int point = message->where.point;
            jumps++;
            g_assert_cmpint(point, >, 0);
            g_assert_true(curve->points[point - 1].span != BT_SPAN_FREE && curve->points[point].span != BT_SPAN_FREE);
        }
    }
    g_assert_cmpint(jumps, >, 20);
}

static void test_long_joints(gconstpointer method)
{
    const int count = 1500;
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    g_autoptr(BtCurve) curve = random_ring(random, method, count);
    for (int i = 2; i < count; i++) { /* two joints: one with a tie along it, and one without a condition */
        curve->points[i].span = i == 2 ? BT_SPAN_ARC : i < 9 || i > 10 ? BT_SPAN_CLOTHOID : BT_SPAN_FREE;
    }
    bt_result_unref(solve_to_conditions(curve, 2));
    g_autoptr(BtCurve) rigid = bt_curve_copy(curve);
    for (int i = 0; i < count; i++) {
        rigid->points[i].span = i % 2 ? BT_SPAN_ARC : BT_SPAN_CLOTHOID;
    }
    g_autoptr(BtResult) result = solve_to_conditions(rigid, 1);
    assert_near(result->certificate->measures.turn, 2 * G_PI, 1e-9);
}

static void test_contradictions_are_named(gconstpointer method)
{
    g_autoptr(BtCurve) base = CURVE(method, false, {0, 0}, {30, 10}, {60, 10}, {90, 0}, {110, -20});
    g_autoptr(BtCurve) angle = with_types(bt_curve_copy(base), "-ll-");
    assert_fails(angle, "infeasible", 2);

    g_autoptr(BtCurve) line = bt_edit_span_type(base, 1, BT_SPAN_LINE);
    g_autoptr(BtCurve) across = bt_edit_pin(line, 1, BT_LEAVING, BT_PIN_TANGENT, 20);
    g_autoptr(BtCurve) bent = bt_edit_pin(line, 2, BT_LEAVING, BT_PIN_CURVATURE, 0.01);
    assert_fails(across, "infeasible", 1);
    assert_fails(bent, "infeasible", 1);

    g_autoptr(BtCurve) lopsided = bt_edit_span_type(base, 1, BT_SPAN_ARC);
    TANGENT(lopsided, 1) = 10;
    TANGENT(lopsided, 2) = -30;
    assert_fails(lopsided, "infeasible", 1);

    g_autoptr(BtCurve) tight = bt_edit_span_type(base, 1, BT_SPAN_ARC);
    CURVATURE(tight, 1) = -0.1;
    g_autoptr(BtSolution) solution = bt_solve(tight, NULL);
    assert_contains(bt_solution_find(solution, "infeasible")->text, "at least 15.");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/conditions/reference", test_reference);
    add_for_splines("one-typed-span", test_a_typed_span_joins_with_full_continuity);
    add_for_splines("natural-types", test_a_type_that_is_true_already_changes_nothing);
    add_for_splines("natural-pins", test_a_pin_at_its_present_value_changes_nothing);
    add_for_splines("slot", test_a_slot_jumps_at_its_four_points);
    add_for_splines("half-circle", test_a_half_circle_by_its_radius);
    add_for_splines("jumps", test_only_two_typed_spans_meet_with_a_jump);
    add_for_splines("long-joints", test_long_joints);
    add_for_splines("contradictions", test_contradictions_are_named);
    return g_test_run();
}
