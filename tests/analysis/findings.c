/* How much each finding matters, and the edits that mend one. */
#include "analysis/depth.h"
#include "analysis/strand.h"
#include "analysis/verdict.h"
#include "edit/mend.h"
#include "model/edit.h"
#include "model/titles.h"
#include "support/drawings.h"
#include "support/flawed.h"

static int count_of(const BtResult *result, BtFindingKind kind, BtGravity gravity, double threshold)
{
    const BtFindings *findings = bt_findings_of(result);
    int count = 0;
    for (int i = 0; i < findings->count; i++) {
        count += findings->at[i].kind == kind && bt_finding_gravity(&findings->at[i], threshold) == gravity;
    }
    return count;
}

static void assert_verdict(const BtResult *result, double threshold, BtVerdictLevel level, const char *title)
{
    g_auto(BtVerdict) verdict = bt_verdict_at(result, BT_UNIT_MM, 1, threshold);
    g_assert_cmpstr(verdict.title, ==, title);
    g_assert_cmpint(verdict.level, ==, level);
}

/* The curvature of y = x² / 2000 + a sin x has extrema that only a move of a takes away. */
static void test_a_wave_is_as_deep_as_it_is_high(void)
{
    static const double HEIGHTS[] = {1e-3, 0.01, 0.1};
    for (guint k = 0; k < G_N_ELEMENTS(HEIGHTS); k++) {
        g_autoptr(BtCurve) curve = bt_curve_new(200);
        for (int i = 0; i < curve->count; i++) {
            curve->points[i].position = bt_vec(i / 4.0, bt_square(i / 4.0) / 2000 + HEIGHTS[k] * sin(i / 4.0));
        }
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_autofree BtDepth *depths = bt_depths_of_extrema(result->path, result->certificate);
        int deep = 0;
        for (guint i = 0; i < result->certificate->extrema->len; i++) {
            g_assert_cmpfloat(depths[i].move, <, 1.3 * HEIGHTS[k]);
            deep += depths[i].move > 0.7 * HEIGHTS[k];
        }
        g_assert_cmpint(deep, >=, 14);
    }
}

static void test_depths_follow_scale_and_direction(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(22);
    for (int round = 0; round < 40; round++) {
        g_autoptr(BtCurve) curve = round % 2 ? random_ring(random, "g3", 9) : random_walk(random, "g3", 9, 40, 2);
        g_autoptr(BtCurve) other = bt_edit_reverse(curve);
        for (int i = 0; i < other->count; i++) {
            other->points[i].position *= 1000 * I;
        }
        double sums[2] = {0};
        for (int k = 0; k < 2; k++) {
            g_autoptr(BtResult) result = bt_result_new(k ? other : curve, NULL);
            const BtFindings *findings = bt_findings_of(result);
            for (int i = 0; i < findings->count; i++) {
                sums[k] += findings->at[i].kind <= BT_FINDING_INFLECTION ? findings->at[i].move : 0;
            }
        }
        assert_near(sums[1] / 1000, sums[0], 1e-3 * sums[0]);
    }
}

static void test_a_circle_of_cubics_is_quiet(void)
{
    g_autoptr(BtEvaluation) circle = drawing("'curves': [" FOUR_CUBIC_CIRCLE "]");
    g_assert_cmpuint(circle->results[0]->certificate->extrema->len, ==, 16);
    assert_verdict(circle->results[0], BT_USUAL_THRESHOLD, BT_VERDICT_NEUTRAL, "16 extrema, too small to see");
    assert_verdict(circle->results[0], 0, BT_VERDICT_WARNING, "12 bumps");
}

static void test_corners_and_straights_are_needed(void)
{
    g_autoptr(BtEvaluation) phone = drawing("'curves': [" PHONE("'radius': 9, 'smoothness': 0.5") "]");
    g_assert_cmpint(count_of(phone->results[0], BT_FINDING_EXTREMUM, BT_GRAVITY_NEEDED, 0), ==, 8);
    g_assert_null(bt_worst_finding(phone->results[0], 0));
    assert_verdict(phone->results[0], 0, BT_VERDICT_NEUTRAL, "8 extrema that its shape needs");
}

static void test_a_jump_is_never_neutral(void)
{
    g_autoptr(BtEvaluation) all = drawing("'curves': [" JUMPING ", " PHONE("'radius': 9") "]");
    assert_verdict(all->results[0], BT_USUAL_THRESHOLD, BT_VERDICT_WARNING, "1 jump of curvature");
    assert_verdict(all->results[1], BT_USUAL_THRESHOLD, BT_VERDICT_WARNING, "8 jumps of curvature");
    g_assert_cmpint(count_of(all->results[0], BT_FINDING_JUMP, BT_GRAVITY_FAULT, 0), ==, 1);
    g_assert_cmpint(count_of(all->results[1], BT_FINDING_JUMP, BT_GRAVITY_NOTED, 0), ==, 8);
}

/* Clothoids whose slopes take turns. */
static BtPath *flight(double steep, double flat)
{
    BtSegment segments[7];
    BtSpiral spiral = {0, 0, 20, {0.002, 0, 0}};
    for (int i = 0; i < 7; i++) {
        spiral.k[1] = i % 2 ? steep : flat;
        segments[i] = bt_spiral_segment(i, spiral);
        const BtJet end = bt_segment_jet(&segments[i], 1);
        spiral = (BtSpiral){bt_segment_position(&segments[i], 1), carg(end.tangent), 20, {end.curvature, 0, 0}};
    }
    return path_of(segments, 7);
}

static void test_a_staircase_is_no_fair_spiral(void)
{
    for (int k = 0; k < 2; k++) {
        g_autoptr(BtPath) path = flight(1e-4, k ? 5e-5 : 2e-6);
        g_autoptr(BtCurve) curve = bt_curve_new(path->count + 1);
        curve->method = bt_method_find("clothoid");
        for (int i = 0; i <= path->count; i++) {
            curve->points[i].position = bt_path_position(path, (BtPlace){MIN(i, path->count - 1), i == path->count});
        }
        CURVATURE(curve, 0) = 0.002;
        CURVATURE(curve, path->count) = bt_path_jet(path, (BtPlace){path->count - 1, 1}).curvature;
        g_autoptr(BtResult) result = bt_result_new(curve, NULL);
        g_assert_cmpint(result->certificate->monotony, ==, BT_MONOTONY_INCREASING);
        g_assert_cmpint(count_of(result, BT_FINDING_STAIR, BT_GRAVITY_FAULT, BT_USUAL_THRESHOLD), ==, k ? 0 : 3);
        assert_verdict(result, BT_USUAL_THRESHOLD, k ? BT_VERDICT_GOOD : BT_VERDICT_WARNING,
                       k ? "Monotone" : "Monotone, but in steps");
    }
}

static GArray *ranking_of(const BtEvaluation *evaluation)
{
    g_autoptr(GArray) meetings = bt_meetings(evaluation->document, evaluation->results);
    return bt_ranking_new(evaluation->results, evaluation->document->count, meetings, BT_USUAL_THRESHOLD);
}

static void test_the_kink_comes_first(void)
{
    g_autoptr(BtEvaluation) all = drawing("'curves': [" FOUR_CUBIC_CIRCLE "," BUMPY "," JUMPING "," KINKED "]");
    g_autoptr(GArray) ranking = ranking_of(all);
    const BtRanked *ranked = (const BtRanked *)ranking->data;
    g_assert_cmpint(ranked[0].finding.kind, ==, BT_FINDING_KINK);
    assert_near(bt_degrees(ranked[0].finding.size), 5, 0.01);
    for (guint i = 1; i < ranking->len; i++) {
        g_assert_cmpint(ranked[i].item, !=, 0);
        g_assert_cmpfloat(ranked[i].finding.move, <=, ranked[i - 1].finding.move);
    }
}

static const BtRanked *first_of(const GArray *ranking, BtFindingKind kind)
{
    for (guint i = 0; i < ranking->len; i++) {
        if (g_array_index(ranking, BtRanked, i).finding.kind == kind) {
            return &g_array_index(ranking, BtRanked, i);
        }
    }
    return NULL;
}

static void test_each_kind_is_mended(void)
{
    static const struct {
        const char *curves;
        BtFindingKind kind;
        double most;
    } CASES[] = {
        {KINKED, BT_FINDING_KINK, 1.5},
        {JUMPING, BT_FINDING_JUMP, 1},
        {PHONE("'radius': 9"), BT_FINDING_JUMP, 1},
        {PHONE("'radius': 9, 'transition': 0, 'transition_out': 3"), BT_FINDING_JUMP, 1},
        {BUMPY, BT_FINDING_EXTREMUM, 2},
        {BONNET_AND_ROOF, BT_FINDING_KINK, 2},
    };
    for (guint i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(BtEvaluation) before = drawing("'curves': [%s]", CASES[i].curves);
        g_autoptr(GArray) ranking = ranking_of(before);
        const BtRanked *worst = first_of(ranking, CASES[i].kind);
        g_autoptr(BtMending) mending = bt_mend(before, worst, BT_USUAL_THRESHOLD, NULL);
        assert_contains(mending->text, "The curve moved by");
        assert_reopens(mending->document);
        g_autoptr(BtEvaluation) after = evaluated(bt_document_ref(mending->document));
        g_autoptr(GArray) rest = ranking_of(after);
        const BtRanked *left = first_of(rest, CASES[i].kind);
        g_assert_true(!left || left->finding.move < worst->finding.move / 2);
        assert_same_shape(before->results[worst->item], after->results[worst->item], CASES[i].most);
    }
}

static void test_what_cannot_be_mended_stays(void)
{
    g_autoptr(BtEvaluation) lines =
        drawing("'curves': [{'method': 'bezier', 'points': [{'x': 0, 'y': 0, 'span': 'line'}, "
                "{'x': 100, 'y': 0, 'span': 'line'}, {'x': 200, 'y': 40}]}]");
    g_autoptr(GArray) ranking = ranking_of(lines);
    g_autoptr(BtMending) mending = bt_mend(lines, first_of(ranking, BT_FINDING_KINK), BT_USUAL_THRESHOLD, NULL);
    g_assert_null(mending->document);
    assert_contains(mending->text, "No small change");
}

static void test_joined_curves_are_one_strand(void)
{
    g_autoptr(BtEvaluation) car = drawing("'curves': [" BUMPY "," BONNET_AND_ROOF "]");
    g_autoptr(GArray) meetings = bt_meetings(car->document, car->results);
    for (int first = 1; first <= 2; first++) {
        g_autoptr(GArray) strands = bt_strands_of(car->results, 3, meetings, first);
        const BtStrand *strand = &g_array_index(strands, BtStrand, 0);
        g_assert_cmpuint(strands->len, ==, 2);
        g_assert_true(strand[1].result == car->results[0]);
        g_assert_cmpuint(strand->pieces->len, ==, 2);
        assert_no_gap(strand->result->path, 1e-7);
        assert_near(bt_degrees(bt_worst_finding(strand->result, BT_USUAL_THRESHOLD)->size), 3, 1e-6);
        for (int item = 1; item <= 2; item++) {
            const BtPath *own = car->results[item]->path;
            const BtPlace place = bt_path_place(strand->result->path, bt_strand_arc(strand, item, 20), BT_LEAVING);
            assert_near(cabs(bt_path_position(strand->result->path, place) -
                             bt_path_position(own, bt_path_place(own, 20, BT_LEAVING))),
                        0, 1e-7);
        }
    }
}

static void test_sections_that_share_the_keel_stay_apart(void)
{
    g_autoptr(BtEvaluation) hull =
        drawing("'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 40, 'y': 9}, {'x': 60, 'y': 50}]},"
                "{'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': 6}, {'x': 80, 'y': 50}]}]");
    g_autoptr(GArray) meetings = bt_meetings(hull->document, hull->results);
    g_autoptr(GArray) strands = bt_strands_of(hull->results, 2, meetings, 0);
    g_assert_cmpuint(meetings->len, ==, 1);
    g_assert_cmpuint(strands->len, ==, 2);
}

static void test_namesakes_are_numbered(void)
{
    g_autoptr(BtEvaluation) all =
        drawing("'curves': [" BUMPY ", {'points': []}," KINKED "," BUMPY ", {'name': 'Curve 2', 'points': []}]");
    static const char *const NAMES[] = {"Bumpy #1", "Curve 2 #1", "Kinked", "Bumpy #2", "Curve 2 #2"};
    g_auto(BtTitles) titles = {0};
    g_assert_true(bt_titles_follow(&titles, all->document));
    g_assert_false(bt_titles_follow(&titles, all->document));
    for (int i = 0; i < all->document->count; i++) {
        g_autofree char *title = bt_titles_get(&titles, i);
        g_assert_cmpstr(title, ==, NAMES[i]);
    }
}

static void test_check_prints_the_worst_first_and_sums_up(void)
{
    g_autoptr(GString) text = g_string_new("{'batten': 2, 'curves': [");
    for (int i = 0; i < 30; i++) {
        g_string_append(text, FOUR_CUBIC_CIRCLE ",");
    }
    g_string_append(text, JUMPING "," KINKED "]}");
    const char *path = scratch_file("many.batten", g_strdelimit(text->str, "'", '"'));
    g_auto(CliRun) run = run_cli("check", path, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_assert_true(g_str_has_prefix(run.out, "Kinked (bezier): 1 kink."));
    g_assert_true(strstr(run.out, "Jumping (bezier)") < strstr(run.out, "Circle #1 (bezier)"));
    assert_contains(run.out, "and 12 more curves");
    assert_contains(run.out, "In all: 32 curves, 2 with findings, 0 that fall short. Findings: 1 kink, 1 jump");
    g_auto(CliRun) all = run_cli("check", path, "--all", "--quiet-below", "0", "--max-extrema", "15", NULL);
    g_assert_cmpint(all.status, ==, 1);
    g_assert_true(g_str_has_prefix(all.out, "Circle #"));
    assert_contains(all.out, "Circle #30 (bezier): 12 bumps");
    assert_contains(all.out, "32 with findings, 30 that fall short");
    g_auto(CliRun) wrong = run_cli("check", path, "--quiet-below", "1mm", NULL);
    g_assert_cmpint(wrong.status, ==, 2);
    assert_contains(wrong.err, "should be a percentage");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/depth-of-a-wave", test_a_wave_is_as_deep_as_it_is_high);
    g_test_add_func("/depths-are-invariant", test_depths_follow_scale_and_direction);
    g_test_add_func("/circle", test_a_circle_of_cubics_is_quiet);
    g_test_add_func("/needed", test_corners_and_straights_are_needed);
    g_test_add_func("/jump", test_a_jump_is_never_neutral);
    g_test_add_func("/staircase", test_a_staircase_is_no_fair_spiral);
    g_test_add_func("/order", test_the_kink_comes_first);
    g_test_add_func("/mend", test_each_kind_is_mended);
    g_test_add_func("/mend-refused", test_what_cannot_be_mended_stays);
    g_test_add_func("/strand", test_joined_curves_are_one_strand);
    g_test_add_func("/sections", test_sections_that_share_the_keel_stay_apart);
    g_test_add_func("/titles", test_namesakes_are_numbered);
    g_test_add_func("/check", test_check_prints_the_worst_first_and_sums_up);
    return g_test_run();
}
