/* What can be asked of method `fair`, and what it says when that is too much. */
#include "methods/fair/figures.h"
#include "model/conditions.h"
#include "model/edit.h"

/* The area with the chord, by the shoelace formula on a fine polygon. */
static double polygon_area(const BtPath *path)
{
    static const int STEPS = 400;
    const BtVec first = bt_segment_position(&path->segments[0], 0);
    BtVec last = first;
    double area = 0;
    for (int i = 0; i < path->count * STEPS; i++) {
        const BtVec next = bt_segment_position(&path->segments[i / STEPS], (i % STEPS + 1.0) / STEPS);
        area += bt_cross(last - first, next - first) / 2;
        last = next;
    }
    return area;
}

/* Positive to the left of the curve. */
static double offset_of(const BtResult *result, BtVec position)
{
    const BtPlace foot = bt_path_nearest(result->path, position);
    return bt_cross(bt_path_jet(result->path, foot).tangent, position - bt_path_position(result->path, foot));
}

static void test_the_tolerance_yields_to_a_limit_of_extrema(void)
{
    g_autoptr(BtCurve) curve = clicked_with(&ARCH, 10, BT_DEMAND_EXTREMA, 0);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_assert_cmpint(extrema_of(result), ==, 0);
    g_assert_nonnull(bt_solution_find(result->solution, "moved"));

    g_autoptr(BtCurve) loose = clicked_with(&ARCH, 10, BT_DEMAND_EXTREMA, 3);
    g_autoptr(BtResult) same = solve_lawfully(loose, 2);
    g_assert_cmpint(extrema_of(same), ==, 1);
    g_assert_null(bt_solution_find(same->solution, "moved"));
}

static void test_convex(void)
{
    g_autoptr(BtCurve) curve = clicked_with(&ROOF, 10, BT_DEMAND_CONVEX, 1);
    curve->points[7].position -= 12 * I;
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    g_assert_cmpint(result->certificate->inflections->len, ==, 0);
    g_autoptr(BtCurve) unasked = bt_edit_demand(curve, BT_DEMAND_CONVEX, NAN);
    g_autoptr(BtResult) dented = solve_lawfully(unasked, 2);
    g_assert_cmpint(dented->certificate->inflections->len, >, 0);
}

static void test_least_radius(void)
{
    static const Figure *const FIGURES[] = {&ARCH, &OVAL}; /* their own are 225 and 108 */
    static const double RADII[] = {260, 130};
    for (int i = 0; i < 2; i++) {
        g_autoptr(BtCurve) curve = clicked_with(FIGURES[i], 12, BT_DEMAND_RADIUS, RADII[i]);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_assert_cmpfloat(bt_result_least_radius(result), >=, RADII[i] * (1 - 1e-9));
        g_assert_cmpfloat(bt_result_least_radius(result), <, 1.02 * RADII[i]);
    }
}

static void test_area(void)
{
    static const Figure *const FIGURES[] = {&ARCH, &OVAL, &OVAL};
    static const double AREAS[] = {-80300, 170000, 180000}; /* their own are -80000 and 169646 */
    for (int i = 0; i < 3; i++) {
        g_autoptr(BtCurve) bare = clicked(FIGURES[i], 12, 2);
        g_autoptr(BtCurve) curve = bt_edit_area(bare, AREAS[i]);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        assert_near(polygon_area(result->path) / AREAS[i], 1, 1e-6);
        g_assert_cmpint(extrema_of(result), ==, FIGURES[i]->extrema);
        g_assert_cmpint(bt_solution_find(result->solution, "moved") != NULL, ==, i == 2);
    }
}

static void test_area_is_shared_across_corners(void)
{
    g_autoptr(BtCurve) lens = CURVE("fair", true, {0, 0}, {30, -14}, {70, -14}, {100, 0}, {70, 14}, {30, 14});
    lens->points[0].corner = lens->points[3].corner = true;
    g_autoptr(BtCurve) curve = bt_edit_area(lens, 2300);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    assert_near(polygon_area(result->path), 2300, 1e-2);
}

static void assert_gates(BtVec turn)
{
    g_autoptr(BtCurve) roof = clicked(&ROOF, 10, 5);
    for (int i = 0; i < roof->count; i++) {
        roof->points[i].position *= turn;
    }
    const BtVec head = turn * (on_roof(0.5) + 6 * I);
    g_autoptr(BtCurve) pushed = bt_edit_gate(roof, 0, head, -1);
    g_autoptr(BtResult) result = solve_lawfully(pushed, 2);
    g_assert_cmpfloat(offset_of(result, head), <=, 1e-7);
    g_assert_cmpfloat(offset_of(result, head), >, -0.1);
    g_assert_nonnull(bt_solution_find(result->solution, "moved"));

    g_autoptr(BtCurve) clear = bt_edit_gate(roof, 0, head, 1);
    g_autoptr(BtResult) untouched = solve_lawfully(clear, 2);
    g_autoptr(BtResult) without = solve_lawfully(roof, 2);
    assert_near(farthest_from(untouched->path, without->path, 3), 0, 0.02);
}

static void test_gates(void)
{
    for (int k = 0; k < 6; k++) {
        assert_gates(bt_direction(k));
    }
}

static void test_lengths_and_types(void)
{
    g_autoptr(BtCurve) arch = clicked(&ARCH, 10, 6);
    g_autoptr(BtResult) unasked = solve_lawfully(arch, 2);
    const double length = bt_path_length(unasked->path) + 1;
    g_autoptr(BtCurve) longer = bt_edit_length(arch, 0, 9, length);
    g_autoptr(BtResult) result = solve_lawfully(longer, 2);
    assert_near(bt_path_length(result->path), length, 1e-6);

    g_autoptr(BtCurve) bend = CURVE("fair", false, {0, 0}, {100, 0}, {200, 9}, {280, 50}, {330, 120});
    bend->points[0].span = BT_SPAN_LINE;
    bend->points[2].span = BT_SPAN_CLOTHOID;
    bend->points[3].span = BT_SPAN_ARC;
    g_autoptr(BtResult) typed = solve_lawfully(bend, 2);
    for (int k = 1; k < 10; k++) {
        BtJet jets[4];
        for (int span = 0; span < 4; span++) {
            const double from = typed->interpolant.points[span].s;
            const double s = from + k * (bt_result_span_end(typed, span) - from) / 10;
            jets[span] = bt_path_jet(typed->path, bt_path_place(typed->path, s, BT_LEAVING));
        }
        assert_near(jets[0].curvature, 0, 1e-10);
        assert_near(jets[2].bend, 0, 1e-12);
        assert_near(jets[3].slope, 0, 1e-11);
    }
}

static void test_contradictions_are_named(void)
{
    g_autoptr(BtCurve) curve = clicked_with(&ARCH, 10, BT_DEMAND_RADIUS, 1000);
    curve->points[4].tolerance = 0;
    g_autoptr(BtCurve) convex = bt_edit_demand(curve, BT_DEMAND_CONVEX, 1);
    assert_fails(convex, "infeasible", -1);
    g_autoptr(BtSolution) solution = bt_solve(convex, NULL);
    assert_contains(bt_solution_find(solution, "infeasible")->text, "meets the least radius with");

    g_autoptr(BtCurve) roof = clicked(&ROOF, 10, 5);
    g_autoptr(BtCurve) above = bt_edit_gate(roof, 0, on_roof(0.5) + 6 * I, -1);
    g_autoptr(BtCurve) both = bt_edit_gate(above, 1, on_roof(0.5) - 6 * I, 1);
    g_autoptr(BtSolution) crossed = bt_solve(both, NULL);
    g_assert_cmpint(crossed->status, ==, BT_STATUS_FAILED);
    assert_contains(bt_solution_find(crossed, "infeasible")->text, "the gates");
}

static void test_bad_options_are_named(void)
{
    static const char *const OPTIONS[] = {"'tolerance': -1", "'tolerance': []", "'extrema': 1.5",
                                          "'extrema': -1",   "'convex': 2",     "'min_radius': -3"};
    for (guint i = 0; i < G_N_ELEMENTS(OPTIONS); i++) {
        g_autofree char *text = g_strdup_printf("{'batten': 2, 'curves': [{'method': 'fair', 'options': {%s}, 'points':"
                                                " [{'x': 0, 'y': 0}, {'x': 5, 'y': 2}, {'x': 9, 'y': 0}]}]}",
                                                OPTIONS[i]);
        g_autoptr(BtDocument) document = document_from_text(text, NULL);
        assert_fails(bt_document_curve(document, 0), "bad-option", -1);
    }
}

static void test_other_methods_refuse_an_area_and_gates(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", false, {0, 0}, {50, 20}, {100, 0});
    g_autoptr(BtCurve) with_area = bt_edit_area(curve, -1300);
    g_autoptr(BtCurve) with_gate = bt_edit_gate(curve, 0, bt_vec(30, 30), -1);
    const BtCurve *const curves[] = {with_area, with_gate};
    for (int i = 0; i < 2; i++) {
        g_autoptr(BtSolution) solution = bt_solve(curves[i], NULL);
        g_assert_true(bt_solution_find(solution, "ignored") || bt_solution_find(solution, "unsupported"));
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/extrema", test_the_tolerance_yields_to_a_limit_of_extrema);
    g_test_add_func("/convex", test_convex);
    g_test_add_func("/least-radius", test_least_radius);
    g_test_add_func("/area", test_area);
    g_test_add_func("/area-across-corners", test_area_is_shared_across_corners);
    g_test_add_func("/gates", test_gates);
    g_test_add_func("/lengths-and-types", test_lengths_and_types);
    g_test_add_func("/contradictions", test_contradictions_are_named);
    g_test_add_func("/bad-options", test_bad_options_are_named);
    g_test_add_func("/other-methods", test_other_methods_refuse_an_area_and_gates);
    return g_test_run();
}
