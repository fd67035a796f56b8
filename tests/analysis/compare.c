/* The comparison of methods, and `batten-cli compare`. */
#include "analysis/compare.h"
#include "support/files.h"
#include "support/laws.h"

enum {
    EXTREMA,
    VARIATION,
    ENERGY,
    RADIUS,
    LENGTH
};

static void assert_cell(int column, const BtResult *result, const char *expected)
{
    g_autofree char *cell = bt_compare_cell(&bt_compare_columns[column], result);
    g_assert_cmpstr(cell, ==, expected);
}

static BtResult *solve_by(const BtCurve *curve, const char *method)
{
    g_autoptr(GPtrArray) candidates = bt_compare_candidates(curve);
    for (guint i = 0; i < candidates->len; i++) {
        const BtCurve *candidate = g_ptr_array_index(candidates, i);
        if (g_str_equal(candidate->method->name, method)) {
            return bt_result_new(candidate, NULL);
        }
    }
    return NULL;
}

static void test_the_outline_is_a_candidate_only_for_outlines(void)
{
    g_autoptr(BtCurve) spline = CURVE("cubic", false, {0, 0}, {40, 25}, {100, 32});
    g_autoptr(BtCurve) outline = CURVE("bezier", false, {0, 0}, {40, 25}, {100, 32});
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        g_autoptr(BtResult) of_spline = solve_by(spline, (*method)->name);
        g_autoptr(BtResult) of_outline = solve_by(outline, (*method)->name);
        g_assert_cmpint(of_spline == NULL, ==, g_str_equal((*method)->name, "bezier"));
        g_assert_nonnull(of_outline);
    }
}

static void test_the_figures_of_a_circle_and_a_line(void)
{
    g_autoptr(BtCurve) ring = curve_on_circle("cubic", true, 40, (const double[]){0, 50, 130, 200, 290}, 5);
    g_autoptr(BtResult) circle = solve_by(ring, "g3");
    assert_cell(EXTREMA, circle, "0");
    assert_cell(VARIATION, circle, "0");
    assert_cell(ENERGY, circle, "0.1571");
    assert_cell(RADIUS, circle, "40.00");
    assert_cell(LENGTH, circle, "251.3274");

    g_autoptr(BtResult) clothoid = solve_by(ring, "clothoid");
    g_autoptr(BtResult) cubic = solve_by(ring, "cubic");
    const BtResult *const results[] = {circle, clothoid, cubic};
    for (int i = 0; i < 3; i++) {
        g_assert_cmpint(bt_compare_is_best(&bt_compare_columns[RADIUS], results, 3, i), ==, i < 2);
        g_assert_cmpint(bt_compare_is_best(&bt_compare_columns[VARIATION], results, 3, i), ==, i < 2);
        g_assert_false(bt_compare_is_best(&bt_compare_columns[LENGTH], results, 3, i));
    }
    g_assert_false(bt_compare_is_best(&bt_compare_columns[RADIUS], results, 2, 0)); /* a tie of all */

    g_autoptr(BtCurve) row = CURVE("g3", false, {0, 0}, {3, 4}, {9, 12});
    g_autoptr(BtResult) line = solve_by(row, "cubic");
    assert_cell(ENERGY, line, "0");
    assert_cell(RADIUS, line, "∞");
}

static void test_ignored_pins_are_told_but_not_foreign_options(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", false, {0, 0}, {40, 25}, {100, 32}, {170, 10});
    CURVATURE(curve, 1) = CURVATURE(curve, 2) = -0.007;
    curve->options = bt_keys_with(NULL, "clothoids", "2");
    g_autoptr(BtResult) own = solve_by(curve, "g3");
    g_auto(BtCompareNote) none = bt_compare_note(own, 1);
    g_assert_null(none.brief);
    g_autoptr(BtResult) cubic = solve_by(curve, "cubic");
    g_auto(BtCompareNote) note = bt_compare_note(cubic, 1);
    g_assert_cmpstr(note.brief, ==, "Ignores 2 conditions");
    g_assert_true(g_str_has_prefix(note.detail, "Point 2: Cubic spline cannot"));
    g_assert_true(g_str_has_suffix(note.detail, "(And 1 more.)"));

    /* Free of the pins, the cubic bends less. That is no merit. */
    const BtCompareColumn *energy = &bt_compare_columns[ENERGY];
    g_assert_cmpfloat(energy->value(cubic), <, energy->value(own));
    g_assert_false(bt_compare_is_best(energy, (const BtResult *const[]){own, cubic}, 2, 1));
}

static void test_the_command_prints_the_table(void)
{
    const char *path =
        scratch_file("lens.batten", "{\"batten\": 1, \"units\": \"in\", \"curves\": [{\"name\": \"Lens\","
                                    "\"closed\": true, \"points\": [{\"x\": 0, \"y\": 0, \"tangent\": -90},"
                                    "{\"x\": 20, \"y\": 0, \"tangent\": 90}]}]}");
    g_auto(CliRun) run = run_cli("compare", path, NULL);
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.out, "Lens\n  Method ");
    assert_contains(run.out, "Smallest radius (in)");
    g_assert_true(g_regex_match_simple("^\\* g3 +0 +0 +0.6283 +10.00 +62.83185$", run.out, G_REGEX_MULTILINE, 0));
    g_assert_true(g_regex_match_simple("^  cubic( +–){5}  No curve$", run.out, G_REGEX_MULTILINE, 0));
    assert_contains(run.out, "cubic: A closed curve needs at least 3 points.");

    g_auto(CliRun) failed = run_cli("compare", path, "--method", "cubic", NULL);
    g_assert_cmpint(failed.status, ==, 1);
    assert_contains(failed.out, "* cubic");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/the-outline-is-a-candidate-only-for-outlines", test_the_outline_is_a_candidate_only_for_outlines);
    g_test_add_func("/the-figures-of-a-circle-and-a-line", test_the_figures_of_a_circle_and_a_line);
    g_test_add_func("/ignored-pins-are-told-but-not-foreign-options",
                    test_ignored_pins_are_told_but_not_foreign_options);
    g_test_add_func("/the-command-prints-the-table", test_the_command_prints_the_table);
    return g_test_run();
}
