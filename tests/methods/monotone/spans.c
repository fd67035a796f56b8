/* One span with all four values pinned. */
#include "methods/monotone/cases.h"
#include "methods/monotone/filling.h"

static BtMonoEnds ends_of(JsonObject *known)
{
    return (BtMonoEnds){bt_radians(number_at(known, "tangent", 0)), bt_radians(number_at(known, "tangent", 1)),
                        number_at(known, "curvature", 0), number_at(known, "curvature", 1)};
}

static void assert_curvature_range(BtMonoEnds ends, JsonNode *known, int sign)
{
    double bound = 0;
    const int way = sign * bt_mono_curvature_bound(ends, &bound);
    g_assert_cmpint(way == 0, ==, JSON_NODE_HOLDS_NULL(known));
    if (way != 0) {
        g_assert_true(json_array_get_null_element(json_node_get_array(known), way > 0));
        assert_near(sign * bound, json_array_get_double_element(json_node_get_array(known), way < 0), 1e-9);
    }
}

static void assert_tangent_ranges(BtMonoEnds ends, JsonArray *known)
{
    double interval[2] = {0};
    g_assert_cmpint(bt_mono_tangent_interval(ends, interval), ==, json_array_get_length(known) > 0);
    for (guint i = 0; i < json_array_get_length(known); i++) {
        const double low = bt_radians(json_array_get_double_element(json_array_get_array_element(known, i), 0));
        const double high = bt_radians(json_array_get_double_element(json_array_get_array_element(known, i), 1));
        ends.alpha = (low + high) / 2;
        g_assert_true(bt_mono_tangent_interval(ends, interval));
        assert_near(interval[0], low, 1e-9);
        assert_near(interval[1], high, 1e-9);
    }
}

static void test_reference(void)
{
    g_autoptr(JsonNode) root = load_data("monotone.json");
    JsonArray *cases = cases_of(root, "spans");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        const BtMonoEnds ends = ends_of(known);
        const BtMonoEnds reversed = bt_mono_reversed(ends);
        const bool has_spiral = !json_object_get_null_member(known, "direction");
        g_assert_cmpint(bt_mono_direction(bt_mono_moments(ends)), ==,
                        has_spiral ? json_object_get_int_member(known, "direction") : 0);
        assert_curvature_range(ends, json_object_get_member(known, "start_curvature_range"), 1);
        assert_curvature_range(reversed, json_object_get_member(known, "end_curvature_range"), -1);
        assert_tangent_ranges(ends, json_object_get_array_member(known, "start_tangent_ranges"));
        assert_tangent_ranges(reversed, json_object_get_array_member(known, "end_tangent_ranges"));

        const BtMonoFilling filling =
            bt_mono_fill_spiral(&(BtMonoGap){0, -1, 1, {{ends.alpha, ends.a}}, {{ends.beta, ends.b}}});
        g_assert_cmpint(filling.count, ==, has_spiral);
        for (int i = 0; has_spiral && i < 2; i++) {
            assert_near(filling.segments[0].blend.lengths[i], number_at(known, "lengths", i), 1e-6);
        }
    }
}

static void test_every_span_that_passes_the_test_is_drawn_monotone(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    for (int trial = 0; trial < 300; trial++) {
        const double alpha = g_rand_double_range(random, -G_PI / 2, G_PI / 2);
        const double beta = g_rand_double_range(random, -G_PI / 2, G_PI / 2);
        const double root = sqrt(1 + pow(10, g_rand_double_range(random, -5, 5)));
        const double ratio = pow(10, g_rand_double_range(random, -1.5, 1.5));
        g_autoptr(BtCurve) curve = pinned_span(alpha, beta, root * ratio, root / ratio);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_assert_cmpint(result->certificate->monotony, ==,
                        alpha + beta > 0 ? BT_MONOTONY_INCREASING : BT_MONOTONY_DECREASING);
    }
}

static void test_a_span_that_fails_it_gets_the_fewest_extrema(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    int fewest = 0;
    for (int trial = 0; trial < 100; trial++) {
        const double A = g_rand_double_range(random, -1, 1);
        const double B = g_rand_double_range(random, -1, 1);
        const double alpha = g_rand_double_range(random, -0.7, 0.7);
        g_autoptr(BtCurve) curve = pinned_span(alpha, g_rand_double_range(random, -0.7, 0.7), A, B);
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_assert_cmpint(result->solution->status, ==, BT_STATUS_APPROXIMATE);
        g_assert_cmpint(bt_solution_find(result->solution, "no-spiral")->where.span, ==, 0);
        assert_lawful(result, 2);
        g_assert_cmpint(result->interpolant.forced_with_pins, ==, A > 0 || B > 0 ? 1 : 2);
        fewest += (int)result->certificate->extrema->len == result->interpolant.forced_with_pins;
    }
    g_assert_cmpint(fewest, >=, 90); /* two extrema are taken where one would be a spike */
}

static char *advice_for(const BtCurve *curve)
{
    g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
    const BtMessage *message = bt_solution_find(solution, "no-spiral");
    g_assert_nonnull(message);
    return bt_message_text(message, 0);
}

static void test_the_papers_figure_needs_a_tighter_start(void)
{
    g_autoptr(BtCurve) curve = example_curve("shimizu-figure-11.batten");
    g_autofree char *advice = advice_for(curve);
    assert_contains(advice, "needs a radius below 1.92 at point 0");
    g_assert_cmpint(extrema_of(curve), ==, 1);
    g_autoptr(BtCurve) advised = bt_edit_pin(curve, 0, BT_LEAVING, BT_PIN_CURVATURE, 1 / 1.92);
    g_autoptr(BtResult) result = solve_lawfully(advised, 2);
    g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_DECREASING);
}

/* Does what the message says, and returns which kind of advice that was; -1 for none. */
static int follow_advice(BtCurve *curve, const char *advice)
{
    g_autoptr(GRegex) pattern = g_regex_new("(above|below|between) (\\S+?)°? .*point (\\d)", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(pattern, advice, 0, &match)) {
        return -1;
    }
    g_auto(GStrv) words = g_match_info_fetch_all(match);
    const double value = g_ascii_strtod(words[2], NULL);
    const int point = words[3][0] - '0';
    if (g_str_equal(words[1], "between")) {
        TANGENT(curve, point) = value;
        return 0;
    }
    const double side = strstr(advice, "left") ? 1 : strstr(advice, "right") ? -1 : CURVATURE(curve, point);
    CURVATURE(curve, point) = copysign(1 / value, side);
    return g_str_equal(words[1], "above") ? 1 : 2;
}

static void test_the_value_that_a_message_names_will_do(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    int followed[3] = {0};
    for (int trial = 0; trial < 200; trial++) {
        const double alpha = g_rand_double_range(random, -0.7, 0.7);
        const double beta = g_rand_double_range(random, -0.7, 0.7);
        const double A = g_rand_double_range(random, -4, 1);
        g_autoptr(BtCurve) curve = pinned_span(alpha, beta, A, g_rand_double_range(random, -4, 1));
        g_autofree char *advice = advice_for(curve);
        const int kind = follow_advice(curve, advice);
        if (kind >= 0) {
            followed[kind]++;
            g_assert_cmpint(extrema_of(curve), ==, 0);
        }
    }
    g_assert_true(followed[0] > 0 && followed[1] > 0 && followed[2] > 0);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/monotone/spans/reference", test_reference);
    g_test_add_func("/monotone/spans/feasible", test_every_span_that_passes_the_test_is_drawn_monotone);
    g_test_add_func("/monotone/spans/infeasible", test_a_span_that_fails_it_gets_the_fewest_extrema);
    g_test_add_func("/monotone/spans/paper", test_the_papers_figure_needs_a_tighter_start);
    g_test_add_func("/monotone/spans/advice", test_the_value_that_a_message_names_will_do);
    return g_test_run();
}
