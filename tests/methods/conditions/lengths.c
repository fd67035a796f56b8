#include "methods/conditions/lengths.h"
#include "checks.h"

static BtCurve *arch(const char *method)
{
    return CURVE(method, false, {0, 0}, {30, 22}, {65, 30}, {100, 18}, {125, -8}, {135, -40});
}

static double chords_between(const BtCurve *curve, int from, int to)
{
    double sum = 0;
    for (int i = from; i < from + bt_curve_spans_between(curve, from, to); i++) {
        sum += cabs(curve->points[(i + 1) % curve->count].position - curve->points[i % curve->count].position);
    }
    return sum;
}

/* The curve with a length whose slack over the chords is `factor` times that of `free_result`. */
static BtCurve *with_slack(const BtCurve *curve, const BtResult *free_result, int from, int to, double factor)
{
    const double chords = chords_between(curve, from, to);
    return bt_edit_length(curve, from, to, chords + factor * (length_between(free_result, from, to) - chords));
}

static void test_edits(void)
{
    g_autoptr(BtCurve) open = arch("g3");
    g_autoptr(BtCurve) loop = bt_edit_closed(open, true);
    g_autoptr(BtCurve) one = bt_edit_length(loop, 2, 2, 400);
    one->lengths[0].kept = bt_keys_with(NULL, "note", "1");
    g_autoptr(BtCurve) two = bt_edit_length(one, 4, 1, 200);
    g_autoptr(BtCurve) changed = bt_edit_length(two, 0, 0, 410);
    g_assert_cmpint(changed->length_count, ==, 2);
    g_assert_cmpint(bt_curve_find_length(changed, 5, 5), ==, 0);
    g_assert_cmpint(bt_curve_find_length(changed, 4, 1), ==, 1);
    g_assert_cmpint(bt_curve_find_length(changed, 1, 4), ==, -1);
    g_assert_true(changed->lengths[0].length == 410 && two->lengths[0].length == 400);
    g_assert_cmpstr(bt_keys_find(changed->lengths[0].kept, "note"), ==, "1");

    g_autoptr(BtCurve) removed = bt_edit_length(changed, 3, 3, NAN);
    g_assert_true(removed->length_count == 1 && removed->lengths[0].from == 4);
    g_autoptr(BtCurve) none = bt_edit_free_lengths(changed);
    g_assert_cmpint(none->length_count, ==, 0);
}

static void test_runs_hold_only_their_own_lengths(void)
{
    g_autoptr(BtCurve) open = arch("g3");
    g_autoptr(BtCurve) curve = bt_edit_closed(open, true);
    curve->points[1].corner = curve->points[3].corner = true;
    bt_curve_add_length(curve, 5, 1, 200);
    bt_curve_add_length(curve, 2, 4, 80);
    bt_curve_add_length(curve, 3, 4, 40);
    g_autoptr(GArray) runs = bt_runs_new(curve, bt_method_find("g3"));
    const BtRun *wrapping = &g_array_index(runs, BtRun, 1);
    g_assert_cmpint(g_array_index(runs, BtRun, 0).length_count, ==, 0);
    g_assert_cmpint(wrapping->length_count, ==, 2);
    g_assert_true(wrapping->lengths[0].first == 2 && wrapping->lengths[0].spans == 2 && wrapping->lengths[0].from == 5);
    g_assert_true(wrapping->lengths[1].first == 0 && wrapping->lengths[1].spans == 1);
}

static void test_lengths_are_met(gconstpointer method)
{
    const double factors[] = {0.9, 1.3, 2};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 18; trial++) {
        const bool closed = trial % 2;
        g_autoptr(BtCurve) bare = closed ? random_ring(random, method, 6) : random_walk(random, method, 6, 50, 2);
        g_autoptr(BtResult) before = solve_lawfully(bare, continuity_of(method));
        const bool is_whole = trial < 6 || trial % 3 == 0;
        g_autoptr(BtCurve) curve =
            with_slack(bare, before, closed ? 4 : !is_whole, closed ? (is_whole ? 4 : 1) : 5, factors[trial % 3]);
        g_autoptr(BtResult) after = solve_to_conditions(curve, continuity_of(method));
        g_assert_cmpuint(after->solution->messages->len, ==, 0);
    }
}

static void test_a_locked_length_changes_nothing_and_holds_through_a_drag(gconstpointer method)
{
    for (int with_corner = 0; with_corner < 2; with_corner++) {
        g_autoptr(BtCurve) bare = arch(method);
        bare->points[3].corner = with_corner;
        g_autoptr(BtResult) last = solve_lawfully(bare, 2);
        g_autoptr(BtCurve) locked = bt_edit_length(bare, 0, 5, bt_path_length(last->path));
        for (int step = 0; step < 12; step++) {
            g_autoptr(BtCurve) curve = bt_edit_position(locked, 2, bare->points[2].position - bt_vec(0, 0.2 * step));
            g_autoptr(BtResult) before = last;
            last = solve_to_conditions(curve, continuity_of(method));
            assert_near(difference(before, last), 0, step ? 0.3 : 1e-12);
        }
    }
}

static void test_two_points_and_a_length_give_an_arc(gconstpointer method)
{
    const char *const types[] = {"-", "a", "c"};
    for (guint k = 0; k < G_N_ELEMENTS(types); k++) {
        const double half_turn = 0.4 + 0.7 * k;
        g_autoptr(BtCurve) curve = with_types(CURVE(method, false, {0, 0}, {100, 0}), types[k]);
        bt_curve_add_length(curve, 0, 1, 100 * half_turn / sin(half_turn));
        g_autoptr(BtResult) result = solve_to_conditions(curve, 3);
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_CONSTANT);
        assert_near(bt_result_least_radius(result), 50 / sin(half_turn), 1e-7);
    }
}

static void test_a_length_that_follows_from_others_must_agree(gconstpointer method)
{
    for (int with_corner = 0; with_corner < 2; with_corner++) {
        g_autoptr(BtCurve) bare = arch(method);
        bare->points[3].corner = with_corner;
        g_autoptr(BtResult) before = solve_lawfully(bare, 2);
        g_autoptr(BtCurve) first = with_slack(bare, before, 0, 2, 1.5);
        g_autoptr(BtCurve) both = with_slack(first, before, 2, 5, 1.2);
        const double sum = both->lengths[0].length + both->lengths[1].length;
        g_autoptr(BtCurve) agreeing = bt_edit_length(both, 0, 5, sum);
        bt_result_unref(solve_to_conditions(agreeing, continuity_of(method)));

        g_autoptr(BtCurve) differing = bt_edit_length(both, 0, 5, sum + 0.1);
        g_autoptr(BtSolution) solution = bt_solve(differing, NULL);
        assert_contains(bt_solution_find(solution, "infeasible")->text, "contradicts");
    }
}

static void test_corners_share_a_length_by_slack(gconstpointer method)
{
    g_autoptr(BtCurve) bare = arch(method);
    bare->points[2].corner = bare->points[3].corner = true;
    g_autoptr(BtResult) before = solve_lawfully(bare, 2);
    g_autoptr(BtCurve) curve = with_slack(bare, before, 0, 5, 1.5);
    g_autoptr(BtResult) after = solve_to_conditions(curve, continuity_of(method));
    const int cuts[] = {0, 2, 3, 5};
    for (int i = 0; i < 3; i++) {
        const double chords = chords_between(curve, cuts[i], cuts[i + 1]);
        assert_near(length_between(after, cuts[i], cuts[i + 1]) - chords,
                    1.5 * (length_between(before, cuts[i], cuts[i + 1]) - chords), 1e-8);
    }
}

static void test_a_polygon_shares_a_length_by_chords(gconstpointer method)
{
    g_autoptr(BtCurve) smooth = with_types(CURVE(method, true, {0, 0}, {40, 0}, {40, 30}), "--l");
    g_autoptr(BtCurve) curve = bt_edit_corner(smooth, (const bool[]){true, true, true}, true);
    bt_curve_add_length(curve, 1, 1, 127);
    g_autoptr(BtResult) result = solve_to_conditions(curve, 3);
    assert_near(length_between(result, 0, 1), 44, 1e-8);
    assert_near(length_between(result, 1, 2), 33, 1e-8);
}

static void test_the_least_length_that_is_named_would_do(gconstpointer method)
{
    for (int trial = 0; trial < 4; trial++) {
        g_autoptr(BtCurve) bare = arch(method);
        bare->points[3].corner = trial % 2;
        g_autoptr(BtResult) before = solve_lawfully(bare, 2);
        g_autoptr(BtCurve) curve = with_slack(bare, before, 1, 5, trial < 2 ? 0.05 : -1);
        g_autoptr(BtSolution) solution = bt_solve(curve, NULL);
        const BtMessage *message = bt_solution_find(solution, "infeasible");
        g_assert_cmpint(message->where.span, ==, 1);
        g_assert_true((strstr(message->text, "straight distance") != NULL) == (trial >= 2));
        assert_near(g_ascii_strtod(strrchr(message->text, ' '), NULL), message->size, 1e-10);

        g_autoptr(BtCurve) least = bt_edit_length(curve, 1, 5, message->size);
        bt_result_unref(solve_to_conditions(least, 2));
        const double slack = length_between(before, 1, 5) - chords_between(curve, 1, 5);
        g_autoptr(BtCurve) less = bt_edit_length(curve, 1, 5, message->size - 0.05 * slack);
        assert_fails(less, "infeasible", 1);
    }
}

static void test_the_length_at_fault_is_named(gconstpointer method)
{
    g_autoptr(BtCurve) bare = arch(method);
    g_autoptr(BtResult) before = solve_lawfully(bare, 2);
    g_autoptr(BtCurve) loose = with_slack(bare, before, 0, 2, 3);
    g_autoptr(BtCurve) taut = with_slack(loose, before, 3, 5, 0.02);
    assert_fails(taut, "infeasible", 3);

    g_autoptr(BtCurve) line = bt_edit_span_type(bare, 2, BT_SPAN_LINE);
    bt_curve_add_length(line, 2, 3, 40);
    g_autoptr(BtSolution) solution = bt_solve(line, NULL);
    assert_near(bt_solution_find(solution, "infeasible")->size, 37, 1e-12);

    g_autoptr(BtCurve) endless = bt_edit_length(bare, 1, 4, 1e300);
    assert_fails(endless, "infeasible", 1);
}

static void test_a_length_without_a_stretch_is_ignored(gconstpointer method)
{
    g_autoptr(BtCurve) curve = arch(method);
    curve->points[3].corner = true;
    bt_curve_add_length(curve, 5, 5, 10);
    bt_curve_add_length(curve, 4, 1, 10);
    bt_curve_add_length(curve, 0, 5, 185);
    g_autoptr(BtResult) result = solve_lawfully(curve, 2);
    assert_near(bt_path_length(result->path), 185, 1e-7);
    g_assert_cmpuint(result->solution->messages->len, ==, 2);
    g_assert_cmpint(bt_solution_find(result->solution, "ignored")->where.point, ==, 5);
}

static void test_the_most_lengths(gconstpointer method)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(BtCurve) curve = random_walk(random, method, 2 * BT_MOST_LENGTHS + 1, 40, 1.5);
    g_autoptr(BtResult) before = solve_lawfully(curve, 2);
    g_autoptr(BtCurve) full = bt_curve_copy(curve);
    for (int i = 0; i < 2 * BT_MOST_LENGTHS; i += 2) {
        const double length = length_between(before, i, i + 2);
        bt_curve_add_length(full, i, i + 2, length + 0.1 * (length - chords_between(curve, i, i + 2)));
    }
    g_autoptr(BtResult) result = solve_to_conditions(full, continuity_of(method));
    g_autoptr(BtCurve) over = bt_edit_length(full, 0, 1, length_between(result, 0, 1));
    assert_fails(over, "infeasible", -1);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/conditions/edits", test_edits);
    g_test_add_func("/conditions/runs", test_runs_hold_only_their_own_lengths);
    add_for_splines("lengths", test_lengths_are_met);
    add_for_splines("locked", test_a_locked_length_changes_nothing_and_holds_through_a_drag);
    add_for_splines("bow", test_two_points_and_a_length_give_an_arc);
    add_for_splines("dependent", test_a_length_that_follows_from_others_must_agree);
    add_for_splines("shared-by-slack", test_corners_share_a_length_by_slack);
    add_for_splines("shared-by-chords", test_a_polygon_shares_a_length_by_chords);
    add_for_splines("least", test_the_least_length_that_is_named_would_do);
    add_for_splines("culprit", test_the_length_at_fault_is_named);
    add_for_splines("no-stretch", test_a_length_without_a_stretch_is_ignored);
    add_for_splines("most", test_the_most_lengths);
    return g_test_run();
}
