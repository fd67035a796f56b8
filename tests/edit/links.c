#include "edit/drawings.h"
#include "edit/repair.h"
#include "model/mirror.h"

/* The joint of a document that has just one. */
static BtMeeting only_meeting(const BtDocument *document)
{
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    g_autoptr(GArray) meetings = meetings_of(results);
    g_assert_cmpuint(meetings->len, ==, 1);
    return g_array_index(meetings, BtMeeting, 0);
}

static void test_a_link_has_its_continuity_and_follows(void)
{
    for (BtContinuity continuity = BT_G0; continuity <= BT_G2; continuity++) {
        BtCurve *trunk = arch("g3");
        g_autoptr(BtDocument) document = DOCUMENT(branch_from(trunk, 1, 50, "g3", continuity), trunk);
        g_assert_cmpint(only_meeting(document).continuity, ==, continuity);
        assert_near(only_meeting(document).other_s, 50, 1e-9);
        g_autoptr(BtDocument) moved = with_curve_at(document, 1, bt_edit_position(trunk, 1, bt_vec(28, 27)));
        g_assert_cmpint(only_meeting(moved).continuity, ==, continuity);
        g_assert_cmpfloat(cimag(only_meeting(moved).position), >, cimag(only_meeting(document).position) + 2);
        assert_reopens(moved);
    }
}

static void test_a_link_is_met_or_told(gconstpointer data)
{
    const BtMethod *method = data;
    BtCurve *trunk = arch("g3");
    g_autoptr(BtDocument) document = DOCUMENT(trunk, branch_from(trunk, 0, 50, method->name, BT_G2));
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    const BtSolution *solution = result_at(results, 1)->solution;
    if (solution->status == BT_STATUS_OK) {
        g_assert_cmpint(only_meeting(document).continuity, ==, BT_G2);
    } else if (solution->path && only_meeting(document).continuity < BT_G2) {
        g_assert_nonnull(bt_solution_find(solution, "link-unmet"));
    } else {
        g_assert_cmpuint(solution->messages->len, >, 0);
    }
}

static void test_a_link_slides_across_spans_and_the_axis(void)
{
    g_autoptr(BtCurve) half = CURVE("g3", false, {0, 40}, {50, 33}, {100, 10});
    BtCurve *trunk = bt_edit_mirror(half, 0, 90);
    g_autoptr(BtResult) result = bt_result_new(trunk, NULL);
    BtCurve *branch = branch_from(trunk, 0, 0.6 * length_of(result), "g3", BT_G2);
    g_autoptr(BtDocument) document = DOCUMENT(trunk, branch);
    for (int i = 1; i < 10; i++) {
        const BtVec place = position_at(result, length_of(result) * i / 10);
        const BtLink link = bt_link_slid(&branch->links[BT_START], result, place);
        assert_near(cabs(bt_link_anchor(&link, result).position - place), 0, 1e-7);
        g_assert_cmpfloat(creal(bt_link_anchor(&link, result).tangent), >, 0);
    }
}

static void test_a_link_keeps_its_place_through_edits(void)
{
    BtCurve *trunk = arch("clothoid");
    BtCurve *branch = branch_from(trunk, 0, 95, "g3", BT_G2);
    g_autoptr(BtDocument) document = DOCUMENT(trunk, branch);
    g_autoptr(BtResult) result = bt_result_new(trunk, NULL);
    const BtVec place = start_of(document, ID(1));
    const struct {
        BtCurve *curve; /* NULL to reverse it */
        double slack;   /* for the change of shape */
    } edits[] = {
        {NULL, 1e-7},
        {bt_edit_insert(trunk, 2, 0, position_at(result, 85)), 1e-6},
        {bt_edit_extend(trunk, 0, bt_vec(-20, -25)), 0.1},
        {bt_edit_delete(trunk, (bool[]){false, true, false, false, false}), 1},
    };
    for (guint i = 0; i < G_N_ELEMENTS(edits); i++) {
        g_autoptr(BtCurve) curve = edits[i].curve;
        g_autoptr(BtDocument) later =
            curve ? bt_document_with_curve(document, NULL, ID(0), curve) : bt_document_reversed(document, NULL, ID(0));
        g_autoptr(BtDocument) followed = bt_document_baked(later, NULL);
        assert_near(cabs(bt_document_curve(followed, 1)->points[0].position - place), 0, edits[i].slack);
        assert_near(TANGENT(bt_document_curve(followed, 1), 0), 0, 10);
    }
}

static BtCurve *with_another_point(const BtCurve *curve, int index, gpointer data)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    return index == 0 ? bt_edit_insert(curve, 0, 0, position_at(result, 15)) : NULL;
}

static void test_a_link_keeps_its_place_through_a_revision(void)
{
    BtCurve *trunk = curve_on_circle("clothoid", false, 40, (double[]){200, 60, 0}, 3);
    BtCurve *branch = branch_from(trunk, 0, 70, "g3", BT_G1);
    g_autoptr(BtDocument) document = DOCUMENT(trunk, branch);
    g_autoptr(BtDocument) revised = bt_document_revised(document, with_another_point, NULL);
    g_assert_cmpint(bt_document_curve(revised, 0)->count, ==, 4);
    assert_near(cabs(start_of(revised, ID(1)) - start_of(document, ID(1))), 0, 1e-6);
}

static void test_a_cycle_is_refused(void)
{
    BtCurve *first = arch("g3");
    BtCurve *second = branch_from(first, 1, 50, "g3", BT_G1);
    BtCurve *third = branch_from(second, 2, 20, "g3", BT_G0);
    g_autoptr(BtDocument) document = DOCUMENT(third, first, second);
    assert_refusal(bt_link_refusal(document, ID(1), BT_END, ID(0)), "already follows");
    assert_refusal(bt_link_refusal(document, ID(1), BT_END, ID(1)), "another curve");
    g_assert_null(bt_link_refusal(document, ID(0), BT_END, ID(1)));
    g_autoptr(BtDocument) mirrored = with_curve_at(document, 0, bt_edit_mirror(third, third->points[2].position, 0));
    assert_refusal(bt_link_refusal(mirrored, ID(0), BT_END, ID(1)), "axis");

    g_autoptr(GError) error = NULL;
    g_assert_null(document_from_text("{'batten': 1, 'curves': [{'start_link': {'curve': 0, 'span': 0},"
                                     " 'points': [{'x': 0, 'y': 0}, {'x': 1, 'y': 1}]}]}",
                                     &error));
    assert_contains(error->message, "curves[0]: its links lead back");
}

static void test_an_end_stays_when_its_curve_fails_or_goes(void)
{
    BtCurve *trunk = arch("g3");
    g_autoptr(BtDocument) loose = DOCUMENT(trunk, branch_from(trunk, 0, 50, "g3", BT_G2));
    g_autoptr(BtDocument) document = bt_document_baked(loose, NULL);
    g_autoptr(BtResult) before = bt_result_new(bt_document_curve(document, 1), NULL);

    g_autoptr(BtDocument) broken = with_curve_at(document, 0, bt_edit_position(trunk, 1, 0));
    g_autoptr(BtEvaluation) results = bt_evaluate(broken, NULL, NULL);
    g_assert_nonnull(bt_solution_find(result_at(results, 1)->solution, "link-lost"));
    g_assert_cmpfloat(difference(before, result_at(results, 1)), ==, 0);

    g_autoptr(BtDocument) alone = without_item(document, 0);
    g_autoptr(BtResult) after = bt_result_new(bt_document_curve(alone, 0), NULL);
    g_assert_false(bt_curve_has_links(bt_document_curve(alone, 0)));
    g_assert_cmpfloat(difference(before, after), ==, 0);
}

/* Repair would change both of these pins if they were the designer's. */
static void test_repair_leaves_a_link_alone(void)
{
    g_autoptr(BtCurve) curve = CURVE("monotone", false, {0, 0}, {100, 0});
    TANGENT(curve, 0) = 20;
    TANGENT(curve, 1) = -30;
    CURVATURE(curve, 0) = -0.0045;
    CURVATURE(curve, 1) = -0.006;
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        g_autoptr(BtCurve) linked = bt_edit_link(curve, end, (BtLink){bt_item_new_id(), .continuity = BT_G2});
        g_autoptr(BtCurve) repaired = bt_repair(linked, NULL);
        g_assert_true(repaired || end == BT_END);
        g_assert_true(!repaired || CURVATURE(repaired, end) == CURVATURE(curve, end));
    }
    g_autoptr(BtCurve) unlinked = bt_repair(curve, NULL);
    g_assert_cmpfloat(CURVATURE(unlinked, 1), !=, CURVATURE(curve, 1));
}

/* A quarter circle of radius 50 ends at (0, 50), heading left. A line goes on from near there. */
static BtDocument *arc_and_line(BtVec start, double degrees, bool is_reversed)
{
    const BtVec end = start + 80 * bt_direction(bt_radians(degrees));
    return DOCUMENT(
        curve_on_circle("clothoid", false, 50, (double[]){0, 40, 90}, 3),
        bt_curve_new_through((BtVec[]){is_reversed ? end : start, is_reversed ? start : end}, 2, false, "g3"));
}

static void test_a_joint_tells_gap_angle_and_step(void)
{
    for (int is_reversed = 0; is_reversed < 2; is_reversed++) {
        g_autoptr(BtDocument) document = arc_and_line(bt_vec(-0.03, 50.04), 187, is_reversed);
        const BtMeeting meeting = only_meeting(document);
        g_assert_true(meeting.curve == 0 && meeting.end == BT_END && meeting.other == 1);
        g_autofree char *text = bt_describe_meeting(&meeting, BT_UNIT_MM);
        g_assert_cmpstr(text, ==, "Open: gap 0.05 mm, angle 7°, curvature step 0.02 /mm");
    }
    g_autoptr(BtDocument) tangent = arc_and_line(bt_vec(0, 50), 180, false);
    g_assert_cmpint(only_meeting(tangent).continuity, ==, BT_G1);
    g_autoptr(BtDocument) apart = arc_and_line(bt_vec(-5, 50), 180, false);
    g_autoptr(BtEvaluation) results = bt_evaluate(apart, NULL, NULL);
    g_autoptr(GArray) meetings = meetings_of(results);
    g_assert_cmpuint(meetings->len, ==, 0);
}

static void test_a_curve_has_no_joint_with_its_reference(void)
{
    g_autoptr(BtDocument) document = DOCUMENT(arch("g3"), arch("cubic"));
    document->items[1]->reference = document->items[0]->id;
    g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
    g_autoptr(GArray) meetings = meetings_of(results);
    g_assert_cmpuint(meetings->len, ==, 0);
}

static void assert_same_meetings(const GArray *a, const GArray *b)
{
    g_assert_cmpuint(a->len, ==, b->len);
    for (guint i = 0; i < a->len; i++) {
        const BtMeeting *p = &g_array_index(a, BtMeeting, i);
        const BtMeeting *q = &g_array_index(b, BtMeeting, i);
        g_assert_true(p->curve == q->curve && p->end == q->end && p->other == q->other);
        g_assert_true(p->gap == q->gap && p->angle == q->angle && p->step == q->step);
    }
}

/* Curves with their ends near the nodes of a small grid, so that many meet, and some of them linked. */
static BtResult *random_edge(GRand *random, int index, bool has_leader)
{
    BtVec places[3];
    for (int i = 0; i < 3; i++) {
        places[i] = bt_vec(100 * g_rand_int_range(random, 0, 4) + g_rand_double_range(random, 0, 0.5),
                           100 * g_rand_int_range(random, 0, 4) + 37 * (i == 1));
    }
    g_autoptr(BtCurve) curve = bt_curve_new_through(places, 3, g_rand_int_range(random, 0, 9) == 0, "clothoid");
    if (has_leader && !curve->closed && g_rand_boolean(random)) {
        curve->links[BT_END] = (BtLink){ID(index - 1), {0, 0.5, false}, .continuity = BT_G0};
    }
    BtResult *result = bt_result_new(curve, NULL);
    result->id = ID(index);
    return result;
}

static void test_kept_joints_are_those_of_a_fresh_search(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    g_autoptr(BtJoints) joints = bt_joints_new();
    BtResult *results[24] = {0};
    guint found = 0;
    for (int round = 0; round < 300; round++) {
        for (int changes = round % 50 == 0 ? 40 : 1; changes > 0; changes--) {
            const int i = g_rand_int_range(random, 0, G_N_ELEMENTS(results));
            g_clear_pointer(&results[i], bt_result_unref);
            results[i] = round % 7 == 3 ? NULL : random_edge(random, i, i > 0 && results[i - 1]);
        }
        const int count = G_N_ELEMENTS(results) - round / 20 % 3;
        BtCurve *curves[G_N_ELEMENTS(results) + 1] = {0};
        for (int i = 0; i < count; i++) {
            curves[i] = results[i] ? bt_curve_ref(results[i]->interpolant.curve) : arch("g3");
        }
        g_autoptr(BtDocument) document = document_of(curves);
        g_autoptr(GArray) fresh = bt_meetings(document, (const BtResult *const *)results);
        assert_same_meetings(bt_joints_update(joints, document, (const BtResult *const *)results), fresh);
        found += fresh->len;
    }
    g_assert_cmpuint(found, >, 1000);
    for (guint i = 0; i < G_N_ELEMENTS(results); i++) {
        g_clear_pointer(&results[i], bt_result_unref);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/links/continuity", test_a_link_has_its_continuity_and_follows);
    add_for_each_method("links/met-or-told", test_a_link_is_met_or_told);
    g_test_add_func("/links/slide", test_a_link_slides_across_spans_and_the_axis);
    g_test_add_func("/links/edits", test_a_link_keeps_its_place_through_edits);
    g_test_add_func("/links/revision", test_a_link_keeps_its_place_through_a_revision);
    g_test_add_func("/links/cycle", test_a_cycle_is_refused);
    g_test_add_func("/links/lost", test_an_end_stays_when_its_curve_fails_or_goes);
    g_test_add_func("/links/repair", test_repair_leaves_a_link_alone);
    g_test_add_func("/links/joint", test_a_joint_tells_gap_angle_and_step);
    g_test_add_func("/links/reference", test_a_curve_has_no_joint_with_its_reference);
    g_test_add_func("/links/kept-joints", test_kept_joints_are_those_of_a_fresh_search);
    return g_test_run();
}
