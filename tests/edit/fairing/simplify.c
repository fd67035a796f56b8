#include "edit/fairing/samples.h"

#include "analysis/deviation.h"
#include "model/edit.h"

/* Simplifies, and holds the outcome to all that is promised of any curve. */
static BtOutcome *simplify_lawfully(const BtCurve *curve, double tolerance, const bool *chosen)
{
    BtOutcome *outcome = bt_simplify(curve, tolerance, chosen, NULL);
    g_assert_true(!outcome->curve != !outcome->reason);
    if (!outcome->curve) {
        return outcome;
    }
    const BtCurve *simple = outcome->curve;
    g_assert_true(simple->closed == curve->closed);
    g_assert_true(simple->count < curve->count || bt_curve_uses_controls(curve));
    g_assert_true(curve->closed ||
                  (simple->points[0].position == curve->points[0].position &&
                   simple->points[simple->count - 1].position == curve->points[curve->count - 1].position));
    g_assert_cmpfloat(outcome->distance, <=, tolerance);
    g_autoptr(BtResult) before = bt_result_new(curve, NULL);
    g_autoptr(BtResult) after = bt_result_new(simple, NULL);
    g_assert_nonnull(after->path);
    if (before->path) {
        g_assert_cmpfloat(farthest_from(before->path, after->path, 3), <=, tolerance);
        g_assert_cmpfloat(farthest_from(after->path, before->path, 12), <=, tolerance);
    }
    return outcome;
}

static BtCurve *simplified(const BtCurve *curve, double tolerance, const bool *chosen)
{
    g_autoptr(BtOutcome) outcome = simplify_lawfully(curve, tolerance, chosen);
    g_assert_cmpstr(outcome->reason, ==, NULL);
    return bt_curve_ref(outcome->curve);
}

/* The point of a curve that is exactly there, or NULL. */
static const BtPoint *point_at(const BtCurve *curve, BtVec position)
{
    for (int i = 0; i < curve->count; i++) {
        if (curve->points[i].position == position) {
            return &curve->points[i];
        }
    }
    return NULL;
}

static void test_lines_and_circles_need_the_least(void)
{
    g_autoptr(BtCurve) line = CURVE("g3", false, {0, 0}, {3, 1}, {9, 3}, {12, 4}, {30, 10});
    g_autoptr(BtCurve) two = simplified(line, 1e-3, NULL);
    g_assert_cmpint(two->count, ==, 2);
    g_autoptr(BtCurve) circle = noisy_ellipse(1, 50, 60, 0);
    g_autoptr(BtCurve) three = simplified(circle, 1e-3, NULL);
    g_assert_cmpint(three->count, ==, 3);
}

static void test_it_sees_through_noise(void)
{
    g_autoptr(BtCurve) noisy = noisy_spiral(2, "cubic", 100, 0.05);
    g_autoptr(BtCurve) simple = simplified(noisy, 0.15, NULL);
    g_assert_cmpstr(simple->method->name, ==, "g3");
    g_assert_cmpint(simple->count, <=, 9);
}

static void test_points_without_a_curve_are_read_as_a_polygon(void)
{
    g_autoptr(BtCurve) curve = noisy_spiral(3, "g3", 60, 0);
    curve->points[30].position = curve->points[29].position;
    g_autoptr(BtOutcome) outcome = simplify_lawfully(curve, 0.2, NULL);
    g_assert_false(outcome->before.is_solved);
    g_assert_cmpint(outcome->after.points, <=, 9);
}

static void test_an_outline_keeps_its_corners_and_lines(void)
{
    g_autoptr(BtDocument) document = document_from_text(
        "{'batten': 1, 'curves': [{'method': 'bezier', 'closed': true, 'points': ["
        "{'x': 30, 'y': 0}, {'x': 80, 'y': 0}, {'x': 80, 'y': 50, 'controls': [[80, 80], [60, 100]]},"
        "{'x': 40, 'y': 110, 'controls': [[20, 100], [0, 80]]}, {'x': 0, 'y': 50}, {'x': 0, 'y': 0}]}]}",
        NULL);
    g_autoptr(BtOutcome) outcome = simplify_lawfully(bt_document_curve(document, 0), 0.05, NULL);
    const BtCurve *shield = outcome->curve;
    g_assert_cmpstr(shield->method->name, ==, "g3");
    g_assert_cmpint(outcome->dropped, ==, 0);
    g_assert_cmpint(count_corners(shield), ==, 3);
    g_assert_true(point_at(shield, bt_vec(40, 110))->corner);
    g_assert_null(point_at(shield, 30)); /* the two lines of the base are one */
    g_assert_cmpint(point_at(shield, 0)->span, ==, BT_SPAN_LINE);
    g_assert_cmpint(point_at(shield, 80)->span, ==, BT_SPAN_LINE);
    g_assert_cmpint(point_at(shield, bt_vec(0, 50))->span, ==, BT_SPAN_LINE);
}

static void test_facets_are_no_corners(void)
{
    const int sides[] = {120, 6};
    const int corners[] = {0, 6};
    for (int i = 0; i < 2; i++) {
        g_autoptr(BtCurve) points = noisy_ellipse(4, sides[i], 60, 0);
        g_autoptr(BtCurve) polygon = bt_edit_method(points, "bezier");
        g_autoptr(BtCurve) simple = simplified(polygon, 0.05, NULL);
        g_assert_cmpint(count_corners(simple), ==, corners[i]);
        g_assert_cmpint(simple->count, <=, 6);
    }
}

static void test_it_tells_what_it_drops(void)
{
    const BtSegment spiral = true_spiral();
    g_autoptr(BtCurve) curve = noisy_spiral(5, "clothoid", 41, 0);
    TANGENT(curve, 20) = bt_degrees(carg(bt_segment_jet(&spiral, 0.5).tangent));
    bt_curve_add_length(curve, 0, 40, 200);
    g_autoptr(BtOutcome) outcome = simplify_lawfully(curve, 0.05, NULL);
    g_assert_cmpint(outcome->dropped, ==, BT_DROPPED_METHOD | BT_DROPPED_PINS | BT_DROPPED_LENGTHS);
    g_assert_cmpint(outcome->curve->length_count, ==, 0);
}

static void assert_rest_stays(const BtCurve *curve, int first, int last, double tolerance)
{
    g_autofree bool *chosen = stretch_of(curve, first, last);
    g_autoptr(BtCurve) simple = simplified(curve, tolerance, chosen);
    g_assert_true(simple->method == curve->method);
    int staying = 0;
    for (int i = 0; i < curve->count; i++) {
        if (!chosen[i] || i == first || i == last) {
            const BtPoint *same = point_at(simple, curve->points[i].position);
            g_assert_nonnull(same);
            g_assert_cmpmem(same->pin, sizeof same->pin, curve->points[i].pin, sizeof same->pin);
            staying++;
        }
    }
    g_assert_cmpint(simple->count - staying, <=, (curve->count - staying) / 2);
}

static void test_a_selection_is_simplified_alone(void)
{
    static const char *const METHODS[] = {"g3", "clothoid", "cubic"};
    for (gsize i = 0; i < G_N_ELEMENTS(METHODS); i++) {
        g_autoptr(BtCurve) spiral = noisy_spiral(6, METHODS[i], 70, 0.02);
        TANGENT(spiral, 0) = 0;
        assert_rest_stays(spiral, 20, 50, 0.08);
        assert_rest_stays(spiral, 30, 69, 0.08);
    }
    g_autoptr(BtCurve) ellipse = noisy_ellipse(7, 80, 100, 0.01);
    assert_rest_stays(ellipse, 65, 15, 0.05); /* through the first point */
    assert_rest_stays(ellipse, 3, 78, 0.05);  /* so much that both seams are one */
}

static void test_a_length_outside_the_selection_stays(void)
{
    g_autoptr(BtCurve) curve = noisy_spiral(8, "g3", 41, 0);
    bt_curve_add_length(curve, 30, 40, 50);
    g_autofree bool *chosen = stretch_of(curve, 0, 20);
    g_autoptr(BtCurve) simple = simplified(curve, 0.05, chosen);
    g_assert_cmpint(simple->length_count, ==, 1);
    g_assert_true(simple->points[simple->lengths[0].from].position == curve->points[30].position);
    g_assert_cmpint(simple->lengths[0].to, ==, simple->count - 1);
}

static void test_it_says_why_it_does_nothing(void)
{
    g_autoptr(BtCurve) bend = CURVE("g3", false, {0, 0}, {40, 25}, {100, 32}, {170, 10}, {200, -40});
    g_autofree bool *pair = stretch_of(bend, 1, 2);
    g_autoptr(BtOutcome) tight = simplify_lawfully(bend, 1e-3, NULL);
    g_autoptr(BtOutcome) absurd = simplify_lawfully(bend, 1e-15, NULL);
    g_autoptr(BtOutcome) one_span = simplify_lawfully(bend, 1, pair);
    assert_contains(tight->reason, "No point can be spared");
    assert_contains(absurd->reason, "too fine");
    assert_contains(one_span->reason, "longer stretch");
}

static void test_awkward_curves_keep_the_promises(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(9);
    for (int i = 0; i < 200; i++) {
        g_autoptr(BtCurve) curve = awkward_curve(random);
        g_autofree bool *chosen = awkward_choice(random, curve);
        const double size = fmax(bt_box_size(bt_curve_bounds(curve)), 1e-9);
        bt_outcome_unref(simplify_lawfully(curve, size * pow(10, g_rand_int_range(random, -3, 2)), chosen));
    }
}

/* A letter "D" with a rounded foot: a stem, a corner, a bowl whose top is half a unit out of level, and a line. */
static const char LETTER[] =
    "{'batten': 1, 'curves': [{'method': 'bezier', 'closed': true, 'fill': 'black', 'points': ["
    "{'x': 0, 'y': 0}, {'x': 150, 'y': 0, 'controls': [[330, 0], [450, 140]], 'node': 7},"
    "{'x': 450, 'y': 350, 'controls': [[450, 470], [410, 570]]},"
    "{'x': 345, 'y': 630, 'controls': [[296.25, 675], [240, 700.5]]},"
    "{'x': 160, 'y': 700, 'controls': [[100, 700], [50, 695]]}, {'x': 0, 'y': 680}]}]}";

static BtCurve *letter(void)
{
    g_autoptr(BtDocument) document = document_from_text(LETTER, NULL);
    return bt_curve_ref(bt_document_curve(document, 0));
}

static void test_the_keys_of_the_curve_stay(void)
{
    g_autofree char *text = g_strdelimit(g_strdup(LETTER), "'", '"');
    const char *output = scratch_file("simple.batten", NULL);
    for (int keeps_nodes = 0; keeps_nodes < 2; keeps_nodes++) {
        g_auto(CliRun) run = run_cli("simplify", scratch_file("letter.batten", text), "--tolerance", "1", "-o", output,
                                     keeps_nodes ? "--keep-nodes" : NULL, NULL);
        g_autofree char *saved = file_text(output);
        assert_contains(saved, "\"method\": \"g3\"");
        assert_contains(saved, "\"fill\": \"black\"");
    }
}

static void test_an_outline_is_made_editable_on_its_nodes(void)
{
    g_autoptr(BtCurve) outline = letter();
    g_autoptr(BtOutcome) outcome = bt_keep_nodes(outline, INFINITY, NULL, NULL);
    const BtCurve *curve = outcome->curve;
    g_assert_cmpstr(curve->method->name, ==, "g3");
    g_assert_cmpint(curve->count, ==, outline->count);
    for (int i = 0; i < curve->count; i++) {
        g_assert_true(curve->points[i].position == outline->points[i].position);
        g_assert_cmpint(curve->points[i].corner, ==, i <= 1 || i == 5);
        g_assert_cmpint(curve->points[i].span, ==, i == 0 || i == 5 ? BT_SPAN_LINE : BT_SPAN_FREE);
    }
    g_assert_cmpfloat(TANGENT(curve, 1), ==, 0); /* one span cannot ease out of the line and keep the bowl */
    g_assert_cmpfloat(outcome->distance, <, 0.03 * 700);
    g_assert_cmpfloat(TANGENT(curve, 2), ==, 90);
    g_assert_cmpfloat(TANGENT(curve, 4), ==, 180);
    assert_near(curve->points[5].pin[BT_ARRIVING][BT_PIN_TANGENT], bt_degrees(atan2(-15, -50)), 1e-9);
    g_assert_cmpstr(bt_keys_find(curve->points[1].kept, "node"), ==, "7");
    bt_result_unref(solve_lawfully(curve, 2));

    g_autoptr(BtOutcome) again = bt_keep_nodes(curve, INFINITY, NULL, NULL);
    assert_contains(again->reason, "no imported outline");
}

/* False if there is no new curve. */
static bool keeps_nodes_within(const BtCurve *outline, double tolerance)
{
    g_autoptr(BtOutcome) outcome = bt_keep_nodes(outline, tolerance, NULL, NULL);
    if (!outcome->curve) {
        g_assert_nonnull(outcome->reason);
        return false;
    }
    g_autoptr(BtResult) before = bt_result_new(outline, NULL);
    g_autoptr(BtResult) after = bt_result_new(outcome->curve, NULL);
    g_assert_cmpfloat(bt_deviation(before->path, after->path, NULL).distance, <=, tolerance);
    g_assert_cmpfloat(bt_deviation(after->path, before->path, NULL).distance, <=, tolerance);
    int found = 0;
    for (int i = 0; i < outcome->curve->count && found < outline->count; i++) {
        found += outcome->curve->points[i].position == outline->points[found].position;
    }
    g_assert_cmpint(found, ==, outline->count);
    return true;
}

static void test_kept_nodes_keep_the_tolerance(void)
{
    g_autoptr(BtCurve) outline = letter();
    g_assert_true(keeps_nodes_within(outline, 2) && keeps_nodes_within(outline, 0.02));

    g_autoptr(GRand) random = g_rand_new_with_seed(10);
    int converted = 0;
    for (int i = 0; i < 60; i++) {
        g_autoptr(BtCurve) curve = awkward_curve(random);
        g_autoptr(BtCurve) awkward = bt_edit_method(curve, "bezier");
        converted += keeps_nodes_within(awkward, 0.01 * fmax(bt_box_size(bt_curve_bounds(curve)), 1e-9));
    }
    g_assert_cmpint(converted, >, 30);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/lines-and-circles-need-the-least", test_lines_and_circles_need_the_least);
    g_test_add_func("/it-sees-through-noise", test_it_sees_through_noise);
    g_test_add_func("/points-without-a-curve-are-read-as-a-polygon", test_points_without_a_curve_are_read_as_a_polygon);
    g_test_add_func("/an-outline-keeps-its-corners-and-lines", test_an_outline_keeps_its_corners_and_lines);
    g_test_add_func("/facets-are-no-corners", test_facets_are_no_corners);
    g_test_add_func("/it-tells-what-it-drops", test_it_tells_what_it_drops);
    g_test_add_func("/a-selection-is-simplified-alone", test_a_selection_is_simplified_alone);
    g_test_add_func("/a-length-outside-the-selection-stays", test_a_length_outside_the_selection_stays);
    g_test_add_func("/it-says-why-it-does-nothing", test_it_says_why_it_does_nothing);
    g_test_add_func("/awkward-curves-keep-the-promises", test_awkward_curves_keep_the_promises);
    g_test_add_func("/the-keys-of-the-curve-stay", test_the_keys_of_the_curve_stay);
    g_test_add_func("/an-outline-is-made-editable-on-its-nodes", test_an_outline_is_made_editable_on_its_nodes);
    g_test_add_func("/kept-nodes-keep-the-tolerance", test_kept_nodes_keep_the_tolerance);
    return g_test_run();
}
