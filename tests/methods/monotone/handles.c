/* The range of a handle, and the repair of one that has left it. */
#include "analysis/words.h"
#include "edit/repair.h"
#include "methods/monotone/cases.h"
#include "methods/monotone/range.h"

static BtCurve *reference_curve(JsonNode *root, const char *name)
{
    JsonArray *cases = cases_of(root, "curves");
    guint k = 0;
    while (!g_str_equal(json_object_get_string_member(json_array_get_object_element(cases, k), "name"), name)) {
        k++;
    }
    return curve_from_json(json_object_get_member(json_array_get_object_element(cases, k), "curve"));
}

static BtHandleRange range_of(const BtCurve *curve, int point, BtSide side, BtPinKind kind)
{
    BtHandleRange range;
    g_assert_true(bt_handle_range(curve, point, side, kind, NULL, &range));
    return range;
}

static void test_reference(void)
{
    g_autoptr(JsonNode) root = load_data("monotone.json");
    JsonArray *cases = cases_of(root, "handles");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        g_autoptr(BtCurve) curve = reference_curve(root, json_object_get_string_member(known, "curve"));
        const bool is_tangent = g_str_equal(json_object_get_string_member(known, "key"), "tangent");
        const BtHandleRange range = range_of(curve, (int)json_object_get_int_member(known, "point"), BT_LEAVING,
                                             is_tangent ? BT_PIN_TANGENT : BT_PIN_CURVATURE);
        const double width = number_at(known, "range", 1) - number_at(known, "range", 0);
        assert_near(range.low, number_at(known, "range", 0), 0.01 * width);
        assert_near(range.high, number_at(known, "range", 1), 0.01 * width);
    }
}

static void test_a_pinned_span_has_the_range_of_the_closed_formula(void)
{
    const double alpha = -0.3;
    const double beta = 0.5;
    const double w = sin((alpha + beta) / 2);
    g_autoptr(BtCurve) curve = pinned_span(alpha, beta, 0.1, 2);
    const BtHandleRange range = range_of(curve, 0, BT_LEAVING, BT_PIN_CURVATURE);
    assert_near(range.high, -sin(alpha) - w / 2, 1e-3 * w); /* A = 1/B */
    g_assert_true(range.low == -INFINITY);
}

static int extrema_with(const BtCurve *curve, int point, BtSide side, BtPinKind kind, double value)
{
    g_autoptr(BtCurve) pinned = bt_edit_pin(curve, point, side, kind, value);
    return extrema_of(pinned);
}

static void test_the_verdict_changes_at_the_border(void)
{
    g_autoptr(BtCurve) curve = example_curve("ten-point-spiral.batten");
    for (int kind = 0; kind < 2; kind++) {
        const BtHandleRange range = range_of(curve, 4, BT_LEAVING, (BtPinKind)kind);
        const double width = range.high - range.low;
        const double beyond[] = {range.low - 0.02 * width, range.high + 0.02 * width};
        for (int i = 0; i < 2; i++) {
            const double kept = bt_handle_range_keep(&range, beyond[i]);
            assert_near(kept, beyond[i], 0.05 * width);
            g_assert_cmpint(extrema_with(curve, 4, BT_LEAVING, (BtPinKind)kind, beyond[i]), >, 0);
            g_assert_cmpint(extrema_with(curve, 4, BT_LEAVING, (BtPinKind)kind, kept), ==, 0);
        }
    }
}

static void test_a_tangent_is_kept_whatever_its_whole_turns(void)
{
    const BtHandleRange range = {BT_PIN_TANGENT, .low = 170, .high = 190, .home = 180};
    assert_near(bt_handle_range_keep(&range, -175), -175, 0);
    assert_near(bt_handle_range_keep(&range, -160), 189.8, 1e-12);
    assert_near(bt_handle_range_keep(&range, 520), 170.2, 1e-12);
}

/* A loop whose one corner is both ends of its run. */
static BtCurve *teardrop(void)
{
    BtCurve *curve = CURVE("monotone", true, {0, 0}, {40, -16}, {80, -22}, {104, 0}, {80, 22}, {40, 16});
    curve->points[0].corner = true;
    return curve;
}

static void test_each_side_of_a_corner_has_its_own_range(void)
{
    g_autoptr(BtCurve) curve = teardrop();
    const BtHandleRange leaving = range_of(curve, 0, BT_LEAVING, BT_PIN_TANGENT);
    const BtHandleRange arriving = range_of(curve, 0, BT_ARRIVING, BT_PIN_TANGENT);
    assert_near(angle_apart(arriving.home, 180 - leaving.home), 0, 1e-6);
    assert_near(arriving.high - arriving.home, leaving.home - leaving.low, 0.1);
}

static void test_without_a_curve_there_is_no_range_and_no_repair(void)
{
    g_autoptr(BtCurve) single = CURVE("bezier", true, {0, 0});
    g_autoptr(BtCurve) repeated = CURVE("monotone", false, {0, 0}, {5, 1}, {5, 1}, {9, 0});
    g_autoptr(BtCurve) figure = example_curve("shimizu-figure-11.batten");
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    const BtCurve *const curves[] = {single, repeated, figure};
    for (guint k = 0; k < G_N_ELEMENTS(curves); k++) {
        BtHandleRange range;
        GCancellable *own = curves[k] == figure ? cancel : NULL;
        g_assert_false(bt_handle_range(curves[k], 0, BT_LEAVING, BT_PIN_TANGENT, own, &range));
        g_assert_null(bt_repair(curves[k], own));
    }
}

static void test_a_span_is_repaired_to_the_nearest_pins_with_room(void)
{
    g_autoptr(JsonNode) root = load_data("monotone.json");
    JsonArray *cases = cases_of(root, "spans");
    for (guint k = 0; k < json_array_get_length(cases); k++) {
        JsonObject *known = json_array_get_object_element(cases, k);
        g_autoptr(BtCurve) curve =
            pinned_span(bt_radians(number_at(known, "tangent", 0)), bt_radians(number_at(known, "tangent", 1)),
                        number_of(known, "A"), number_of(known, "B"));
        g_autoptr(BtCurve) repaired = bt_repair(curve, NULL);
        g_assert_cmpint(repaired != NULL, ==, json_object_has_member(known, "repaired_curvatures"));
        for (int i = 0; repaired && i < 2; i++) {
            assert_near(CURVATURE(repaired, i), number_at(known, "repaired_curvatures", i), 2e-3);
            g_assert_cmpint(extrema_of(repaired), ==, 0);
        }
    }
}

static void test_a_repair_says_what_it_changes(void)
{
    g_autoptr(BtCurve) curve = example_curve("shimizu-figure-11.batten");
    g_autoptr(BtCurve) repaired = bt_repair(curve, NULL);
    g_autofree char *text = bt_describe_repair(curve, repaired, 1);
    g_assert_cmpstr(text, ==, "R\u00a02.055 → R\u00a01.921 at point 1");
    g_assert_null(bt_repair(repaired, NULL));
}

static void test_a_pin_beyond_its_range_is_brought_back_into_it(void)
{
    g_autoptr(BtCurve) curve = teardrop();
    g_autoptr(BtCurve) held = bt_edit_pin(curve, 0, BT_ARRIVING, BT_PIN_TANGENT, -152);
    const BtHandleRange range = range_of(held, 0, BT_ARRIVING, BT_PIN_CURVATURE);
    g_autoptr(BtCurve) spoilt = bt_edit_pin(held, 0, BT_ARRIVING, BT_PIN_CURVATURE, range.high + 0.01);
    g_assert_cmpint(extrema_of(spoilt), >, extrema_of(held));

    g_autoptr(BtCurve) repaired = bt_repair(spoilt, NULL);
    const double pin = repaired->points[0].pin[BT_ARRIVING][BT_PIN_CURVATURE];
    assert_near(pin, range.high, 0.2 * (range.high - range.home));
    g_assert_true(isnan(CURVATURE(repaired, 0)));
    g_assert_cmpint(extrema_of(repaired), ==, extrema_of(held));
    g_autofree char *text = bt_describe_repair(spoilt, repaired, 1);
    assert_contains(text, "arriving at point 1");
}

static void test_the_command_writes_the_repaired_document(void)
{
    g_autofree char *figure =
        g_test_build_filename(G_TEST_DIST, "..", "ui", "examples", "shimizu-figure-11.batten", NULL);
    const char *output = scratch_file("repaired.batten", NULL);
    g_auto(CliRun) repair = run_cli("repair", figure, "-o", output, NULL);
    g_assert_cmpint(repair.status, ==, 0);
    assert_contains(repair.out, "1.921 at point 0");
    g_auto(CliRun) check = run_cli("check", "--monotone", output, NULL);
    g_assert_cmpint(check.status, ==, 0);

    const char *beyond_repair = scratch_file(
        "steps.batten",
        "{\"batten\": 1, \"curves\": [{\"method\": \"monotone\", \"points\": [{\"x\": 0, \"y\": 0, "
        "\"tangent\": 30}, {\"x\": 9, \"y\": 0, \"tangent\": 0}, {\"x\": 18, \"y\": 0, \"tangent\": 30}]}]}");
    g_auto(CliRun) in_vain = run_cli("repair", beyond_repair, "-o", output, NULL);
    g_assert_cmpint(in_vain.status, ==, 1);
    assert_contains(in_vain.out, "Unchanged");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/range/reference", test_reference);
    g_test_add_func("/range/closed-formula", test_a_pinned_span_has_the_range_of_the_closed_formula);
    g_test_add_func("/range/border", test_the_verdict_changes_at_the_border);
    g_test_add_func("/range/whole-turns", test_a_tangent_is_kept_whatever_its_whole_turns);
    g_test_add_func("/range/corner", test_each_side_of_a_corner_has_its_own_range);
    g_test_add_func("/range/no-curve", test_without_a_curve_there_is_no_range_and_no_repair);
    g_test_add_func("/repair/spans", test_a_span_is_repaired_to_the_nearest_pins_with_room);
    g_test_add_func("/repair/words", test_a_repair_says_what_it_changes);
    g_test_add_func("/repair/corner", test_a_pin_beyond_its_range_is_brought_back_into_it);
    g_test_add_func("/repair/command", test_the_command_writes_the_repaired_document);
    return g_test_run();
}
