#include "edit/fairing/samples.h"
#include "model/edit.h"

static const double NOISE = 0.05;

/* Fairs, and holds the outcome to all that is promised of any curve. */
static BtOutcome *fair_lawfully(const BtCurve *curve, double tolerance, const bool *chosen)
{
    BtOutcome *outcome = bt_fair(curve, tolerance, chosen, NULL);
    g_assert_true(!outcome->curve != !outcome->reason);
    if (!outcome->curve) {
        return outcome;
    }
    g_assert_true(outcome->curve->method == curve->method);
    g_assert_cmpint(outcome->curve->count, ==, curve->count);
    double largest = 0;
    for (int i = 0; i < curve->count; i++) {
        const BtPoint *old = &curve->points[i];
        const double move = cabs(outcome->curve->points[i].position - old->position);
        const bool stays = bt_curve_is_end(curve, i) || old->corner || old->span != BT_SPAN_FREE ||
                           !isnan(TANGENT(curve, i)) || (chosen && !chosen[i]);
        g_assert_cmpfloat(move, <=, stays ? 0 : tolerance);
        g_assert_cmpmem(outcome->curve->points[i].pin, sizeof old->pin, old->pin, sizeof old->pin);
        largest = fmax(largest, move);
    }
    g_assert_cmpfloat(outcome->distance, ==, largest);
    g_autoptr(BtResult) result = bt_result_new(outcome->curve, NULL);
    g_assert_cmpint(outcome->after.extrema, ==, (int)result->certificate->extrema->len);
    g_assert_true(!outcome->before.is_solved || outcome->after.extrema < outcome->before.extrema);
    return outcome;
}

static int extrema_left(const BtCurve *curve, double tolerance)
{
    g_autoptr(BtOutcome) outcome = fair_lawfully(curve, tolerance, NULL);
    return outcome->curve ? outcome->after.extrema : outcome->before.extrema;
}

static BtCurve *curve_of_case(JsonObject *object)
{
    JsonArray *points = json_object_get_array_member(object, "points");
    BtCurve *curve = bt_curve_new((int)json_array_get_length(points));
    for (int i = 0; i < curve->count; i++) {
        JsonArray *pair = json_array_get_array_element(points, i);
        curve->points[i].position =
            bt_vec(json_array_get_double_element(pair, 0), json_array_get_double_element(pair, 1));
    }
    return curve;
}

static void test_noisy_spirals_become_monotone(void)
{
    static const char *const METHODS[] = {"g3", "clothoid", "monotone"};
    for (int i = 0; i < 9; i++) {
        g_autoptr(BtCurve) curve = noisy_spiral(i, METHODS[i % 3], 20 + 4 * i, NOISE);
        g_autoptr(BtOutcome) outcome = fair_lawfully(curve, 1.4 * NOISE, NULL);
        g_assert_cmpint(outcome->before.extrema, >, 0);
        g_assert_nonnull(outcome->curve);
        g_assert_cmpint(outcome->after.extrema, ==, 0);
    }
}

static void test_ovals_keep_their_four_vertices(void)
{
    g_autoptr(BtCurve) ellipse = noisy_ellipse(1, 60, 100, NOISE);
    g_autoptr(BtCurve) circle = noisy_ellipse(2, 40, 60, NOISE);
    g_assert_cmpint(extrema_left(ellipse, 1.4 * NOISE), ==, 4);
    g_assert_cmpint(extrema_left(circle, 1.4 * NOISE), ==, 0);
}

static void test_near_the_fewest(void)
{
    g_autoptr(JsonNode) root = load_data("fairing.json");
    JsonArray *cases = cases_of(root, "rough");
    int left = 0;
    int fewest = 0;
    for (guint i = 0; i < json_array_get_length(cases); i++) {
        g_autoptr(BtCurve) curve = curve_of_case(json_array_get_object_element(cases, i));
        left += extrema_left(curve, 0.25);
        fewest += (int)json_object_get_int_member(json_array_get_object_element(cases, i), "fewest");
    }
    g_assert_cmpfloat(left, <=, 1.1 * fewest);
}

static void test_pins_on_the_true_curve_allow_it(void)
{
    const BtSegment spiral = true_spiral();
    g_autoptr(BtCurve) curve = noisy_spiral(3, "g3", 25, NOISE);
    for (int i = 0; i < curve->count; i += 12) {
        const BtJet jet = bt_segment_jet(&spiral, i / 24.0);
        curve->points[i].position = bt_segment_position(&spiral, i / 24.0);
        TANGENT(curve, i) = bt_degrees(carg(jet.tangent));
        CURVATURE(curve, i) = i == 0 ? jet.curvature : NAN;
    }
    g_assert_cmpint(extrema_left(curve, 3 * NOISE), ==, 0);
}

static void test_corners_and_lines_cut_the_curve(void)
{
    g_autoptr(BtCurve) curve = noisy_spiral(4, "g3", 41, NOISE);
    curve->points[20].corner = true;
    g_assert_cmpint(extrema_left(curve, 3 * NOISE), ==, 0);

    g_autoptr(BtCurve) spiral = noisy_spiral(5, "g3", 25, NOISE);
    g_autoptr(BtCurve) led = bt_edit_extend(spiral, 0, -60);
    led->points[0].span = BT_SPAN_LINE;
    g_autoptr(BtOutcome) outcome = fair_lawfully(led, 3 * NOISE, NULL);
    g_assert_true(outcome->curve->points[1].position == 0);
    g_assert_cmpint(outcome->after.extrema, <=, 2);
}

static void test_a_selection_is_faired_alone(void)
{
    g_autoptr(BtCurve) curve = noisy_spiral(6, "g3", 40, 0);
    g_autoptr(BtCurve) noisy = noisy_spiral(6, "g3", 40, NOISE);
    g_autofree bool *chosen = stretch_of(curve, 12, 27);
    for (int i = 14; i <= 25; i++) {
        curve->points[i].position = noisy->points[i].position;
    }
    g_autoptr(BtOutcome) outcome = fair_lawfully(curve, 2 * NOISE, chosen);
    g_assert_nonnull(outcome->curve);
    g_assert_cmpint(outcome->after.extrema, ==, 0);

    g_autoptr(BtOutcome) amid_noise = fair_lawfully(noisy, 2 * NOISE, chosen);
    g_assert_cmpint(amid_noise->after.extrema, <=, amid_noise->before.extrema - 8);
}

static void assert_refused(BtCurve *given, double tolerance, const char *reason)
{
    g_autoptr(BtCurve) curve = given;
    g_autoptr(BtOutcome) outcome = fair_lawfully(curve, tolerance, NULL);
    assert_contains(outcome->reason, reason);
}

static void test_it_says_why_it_does_nothing(void)
{
    assert_refused(noisy_spiral(7, "g3", 9, 0), 1, "nothing to fair");
    assert_refused(noisy_spiral(7, "g3", 30, NOISE), 1e-9, "within this tolerance");
    assert_refused(noisy_spiral(7, "bezier", 30, NOISE), 1e-9, "Nothing can be mended within this tolerance");
    assert_refused(CURVE("g3", false, {0, 0}, {10, 0}, {10, 0}, {20, 3}, {30, 0}), 1, "no curve");
    assert_refused(CURVE("g3", false, {0, 0}), 1, "No point is free");
}

static void test_awkward_curves_keep_the_promises(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(8);
    for (int i = 0; i < 200; i++) {
        g_autoptr(BtCurve) curve = awkward_curve(random);
        g_autofree bool *chosen = awkward_choice(random, curve);
        bt_outcome_unref(fair_lawfully(curve, pow(10, g_rand_int_range(random, -10, 9)), chosen));
    }
}

static void test_it_can_be_cancelled(void)
{
    g_autoptr(BtCurve) curve = noisy_spiral(9, "g3", 30, NOISE);
    g_autoptr(GCancellable) cancel = g_cancellable_new();
    g_cancellable_cancel(cancel);
    g_assert_null(bt_fair(curve, NOISE, NULL, cancel));
    g_assert_null(bt_simplify(curve, NOISE, NULL, cancel));
}

static void test_it_names_the_tolerance_that_would_do(void)
{
    for (guint32 seed = 0; seed < 4; seed++) {
        g_autoptr(BtCurve) curve = noisy_spiral(seed, "g3", 12, 0.3);
        g_autoptr(BtOutcome) refusal = fair_lawfully(curve, 1e-7, NULL);
        g_assert_null(refusal->curve);
        g_assert_cmpfloat(refusal->needed, <, 0.3);
        g_autoptr(BtOutcome) outcome = fair_lawfully(curve, refusal->needed, NULL);
        g_assert_nonnull(outcome->curve);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);

    g_test_add_func("/noisy-spirals-become-monotone", test_noisy_spirals_become_monotone);
    g_test_add_func("/ovals-keep-their-four-vertices", test_ovals_keep_their_four_vertices);
    g_test_add_func("/near-the-fewest", test_near_the_fewest);
    g_test_add_func("/pins-on-the-true-curve-allow-it", test_pins_on_the_true_curve_allow_it);
    g_test_add_func("/corners-and-lines-cut-the-curve", test_corners_and_lines_cut_the_curve);
    g_test_add_func("/a-selection-is-faired-alone", test_a_selection_is_faired_alone);
    g_test_add_func("/it-says-why-it-does-nothing", test_it_says_why_it_does_nothing);
    g_test_add_func("/awkward-curves-keep-the-promises", test_awkward_curves_keep_the_promises);
    g_test_add_func("/it-can-be-cancelled", test_it_can_be_cancelled);
    g_test_add_func("/it-names-the-tolerance", test_it_names_the_tolerance_that_would_do);
    return g_test_run();
}
