/* How the editor keeps links, joints, references and the choice of curves up to date. */
#include "app/commands/items.h"
#include "app/editors.h"
#include "edit/drawings.h"

static BtEditor *editor_of(BtDocument *document)
{
    BtEditor *editor = bt_editor_new();
    bt_editor_load(editor, document);
    bt_document_unref(document);
    run_until_settled(editor);
    return editor;
}

/* A twig on a branch on a trunk, in that order, and a curve that follows none. The ends are not yet in place. */
static BtEditor *editor_with_tree(void)
{
    BtCurve *trunk = arch("g3");
    BtCurve *branch = branch_from(trunk, 2, 50, "g3", BT_G2);
    g_autoptr(BtCurve) loose = CURVE("g3", false, {0, 0}, {200, 70}, {240, 75});
    BtCurve *twig = bt_edit_link(loose, BT_START, (BtLink){ID(1), {0, 0.9, false}, .continuity = BT_G1});
    return editor_of(DOCUMENT(twig, branch, trunk, CURVE("g3", false, {0, -50}, {90, -70})));
}

static const BtSamples *samples_at(BtEditor *editor, int index)
{
    return bt_samples_of(bt_state_answer(bt_editor_state(editor), index).good);
}

static BtVec start_at(BtEditor *editor, int index)
{
    return bt_state_answer(bt_editor_state(editor), index).curve->points[0].position;
}

static void assert_agrees_with_a_fresh_solve(BtEditor *editor)
{
    run_until_settled(editor);
    g_autoptr(BtEvaluation) results = bt_evaluate(bt_editor_state(editor)->document, NULL, NULL);
    for (int i = 0; i < results->document->count; i++) {
        g_assert_true(bt_curve_has_same_ends(samples_at(editor, i)->result->interpolant.curve,
                                             result_at(results, i)->interpolant.curve));
        g_assert_cmpfloat(difference(samples_at(editor, i)->result, result_at(results, i)), ==, 0);
    }
}

static void test_following_is_no_edit(void)
{
    g_autoptr(BtEditor) editor = editor_with_tree();
    const BtState *state = bt_editor_state(editor);
    assert_agrees_with_a_fresh_solve(editor);
    g_assert_true(bt_document_curve(state->document, 0)->points[0].position == 0 &&
                  state->curve->points[0].position != 0);
    g_assert_true(!state->is_modified && !state->undo_label);
    const GArray *meetings = bt_editor_meetings(editor);
    g_assert_cmpuint(meetings->len, ==, 2);
    g_assert_cmpint(g_array_index(meetings, BtMeeting, 0).continuity, ==, BT_G1);
    g_assert_cmpint(g_array_index(meetings, BtMeeting, 1).continuity, ==, BT_G2);
}

static void test_a_drag_takes_along_what_follows_and_solves_nothing_else(void)
{
    g_autoptr(BtEditor) editor = editor_with_tree();
    const BtState *state = bt_editor_state(editor);
    const BtVec start = state->curve->points[0].position;
    g_autoptr(BtResult) bystander = bt_result_ref(samples_at(editor, 3)->result);
    select_at(editor, 2);
    bt_editor_begin_drag(editor);
    for (int step = 1; step <= 4; step++) {
        bt_editor_drag(editor, bt_edit_position(state->curve, 1, bt_vec(30, 22 + step)));
        assert_agrees_with_a_fresh_solve(editor);
    }
    bt_editor_drag(editor, bt_edit_position(state->curve, 1, bt_vec(30, 28)));
    bt_editor_end_drag(editor, "Move");
    assert_agrees_with_a_fresh_solve(editor);
    g_assert_true(start_at(editor, 0) != start);
    g_assert_true(samples_at(editor, 3)->result == bystander);

    select_at(editor, 0);
    bt_editor_undo(editor);
    g_assert_cmpint(state->index, ==, 2);
    assert_agrees_with_a_fresh_solve(editor);
    g_assert_true(start_at(editor, 0) == start && !state->is_modified);
}

static void test_editing_a_follower_does_not_solve_its_leader(void)
{
    g_autoptr(BtEditor) editor = editor_with_tree();
    const BtState *state = bt_editor_state(editor);
    const BtVec start = state->curve->points[0].position;
    g_autoptr(BtResult) leader = bt_result_ref(samples_at(editor, 1)->result);
    bt_editor_edit(editor, bt_edit_transform(state->curve, NULL, bt_translation(5)), "Move");
    g_assert_true(state->curve->points[0].position == start);
    assert_agrees_with_a_fresh_solve(editor);
    g_assert_true(samples_at(editor, 1)->result == leader);
}

static void test_a_link_stays_put_when_a_point_is_inserted(void)
{
    g_autoptr(BtEditor) editor = editor_with_tree();
    const BtState *state = bt_editor_state(editor);
    const BtVec start = start_at(editor, 1);
    select_at(editor, 2);
    g_autoptr(BtResult) old = bt_result_ref(state->answer.good);
    bt_editor_edit(editor, bt_edit_insert(state->curve, 1, 0, position_at(old, 45)), "Insert");
    run_until_settled(editor);
    g_assert_cmpint(bt_document_curve(state->document, 1)->links[BT_START].spot.span, ==, 2);
    assert_near(cabs(start_at(editor, 1) - start), 0, farthest_from(state->answer.good->path, old->path, 8));
}

static void test_the_deviation_is_live(void)
{
    g_autoptr(BtEditor) editor =
        editor_of(DOCUMENT(CURVE("g3", false, {0, 0}, {50, 3}, {100, 0}), CURVE("g3", false, {0, 0}, {100, 0})));
    const BtState *state = bt_editor_state(editor);
    g_assert_null(state->deviation);
    bt_editor_commit(editor, with_reference(state->document, 0, 1), "Reference");
    bt_editor_begin_drag(editor);
    for (int height = 4; height <= 12; height++) {
        bt_editor_drag(editor, bt_edit_position(state->curve, 1, bt_vec(50, height)));
        g_main_context_iteration(NULL, FALSE);
    }
    run_until_settled(editor);
    assert_near(state->deviation->distance, 12, 1e-6);
    bt_editor_cancel_drag(editor);
    run_until_settled(editor);
    assert_near(state->deviation->distance, 3, 1e-6);
    bt_editor_commit(editor, without_item(state->document, 1), "Delete");
    g_assert_null(state->deviation);
}

static void test_several_curves_are_chosen(void)
{
    g_autoptr(BtEditor) editor = editor_with_tree();
    const BtState *state = bt_editor_state(editor);
    g_assert_true(state->selected_count == 1 && bt_state_selects(state, 0));
    select_flagged(editor, (bool[]){false, false, true, true});
    g_assert_true(state->index == 2 && state->selected_count == 2);
    bt_editor_commit(editor, bt_document_transformed(state->document, state->selection, bt_translation(5)), "Move");
    bt_editor_undo(editor);
    g_assert_true(state->index == 2 && state->selected_count == 2);
    bt_editor_commit(editor, without_item(state->document, 0), "Delete");
    g_assert_true(state->index == 1 && !bt_state_selects(state, 0) && bt_state_selects(state, 2));
    select_flagged(editor, (bool[]){true, true, false});
    g_assert_cmpint(state->index, ==, 1);
    select_at(editor, 1);
    g_assert_true(state->selected_count == 1 && bt_state_selects(state, 1));
}

static void test_a_ghost_belongs_to_its_curve(void)
{
    g_autoptr(BtEditor) editor = editor_with_tree();
    const BtState *state = bt_editor_state(editor);
    bt_editor_begin_preview(editor);
    g_assert_nonnull(state->ghost);
    g_autoptr(BtCurve) proposal = arch("g3");
    bt_editor_drag_document(editor, bt_document_with_curve(state->document, NULL, bt_item_new_id(), proposal));
    select_at(editor, 4);
    g_assert_null(state->ghost);
    bt_editor_cancel_drag(editor);
    g_assert_cmpint(state->document->count, ==, 4);

    g_autoptr(BtEditor) empty = bt_editor_new();
    bt_editor_begin_preview(empty);
    bt_editor_cancel_drag(empty);
    g_assert_cmpint(bt_editor_state(empty)->selected_count, ==, 0);
}

static void test_a_link_keeps_its_place_while_the_solver_is_behind(void)
{
    BtCurve *trunk = arch("g3");
    g_autoptr(BtDocument) document = DOCUMENT(trunk, branch_from(trunk, 0, 50, "g3", BT_G0));
    g_autoptr(BtResult) result = bt_result_new(trunk, NULL);
    const BtVec added = position_at(result, 60);
    BtVec ends[2];
    for (int waits = 0; waits < 2; waits++) {
        g_autoptr(BtEditor) editor = bt_editor_new();
        bt_editor_load(editor, document);
        if (waits) {
            run_until_settled(editor);
        }
        bt_editor_edit(editor, bt_edit_insert(trunk, 1, 0.5, added), "Insert");
        run_until_settled(editor);
        ends[waits] = start_at(editor, 1);
    }
    g_assert_true(ends[0] == ends[1]);
    assert_near(cabs(ends[0] - position_at(result, 50)), 0, 0.01);
}

static void test_a_name_and_a_lock_need_no_answer(void)
{
    g_autoptr(BtEditor) editor = editor_with_tree();
    const BtState *state = bt_editor_state(editor);
    select_at(editor, 2);
    g_autoptr(BtEvaluation) before = bt_evaluation_ref(state->evaluation);
    BtDocument *renamed = bt_document_copy(state->document);
    bt_item_name(bt_document_change(renamed, 2), g_strdup("Trunk"));
    bt_editor_commit(editor, renamed, "Rename");
    bt_toggle_locked(editor);
    bt_toggle_hidden(editor);
    g_assert_true(state->is_settled && state->item->locked && state->item->hidden);
    run_until_settled(editor);
    g_assert_cmpmem(state->evaluation->results, 4 * sizeof(gpointer), before->results, 4 * sizeof(gpointer));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/editor/links/load", test_following_is_no_edit);
    g_test_add_func("/editor/links/drag", test_a_drag_takes_along_what_follows_and_solves_nothing_else);
    g_test_add_func("/editor/links/follower", test_editing_a_follower_does_not_solve_its_leader);
    g_test_add_func("/editor/links/insert", test_a_link_stays_put_when_a_point_is_inserted);
    g_test_add_func("/editor/deviation", test_the_deviation_is_live);
    g_test_add_func("/editor/chosen-curves", test_several_curves_are_chosen);
    g_test_add_func("/editor/ghost", test_a_ghost_belongs_to_its_curve);
    g_test_add_func("/relations/link-while-behind", test_a_link_keeps_its_place_while_the_solver_is_behind);
    g_test_add_func("/editor/rename", test_a_name_and_a_lock_need_no_answer);
    return g_test_run();
}
