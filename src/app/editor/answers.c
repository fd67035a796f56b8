/* What the solver has answered, as the state shows it, and the signal that tells of it. */
#include "app/editor/private.h"

#include "analysis/anchor.h"
#include "model/demands.h"

static const int MOST_DRAGGED_COMPANY = 16; /* curves; more would slow a drag down */
static const guint SLOW_MILLISECONDS = 200;
static const int BEFORE_REDRAW = G_PRIORITY_HIGH_IDLE + 10;

BtAnswer bt_state_answer(const BtState *state, int index)
{
    if (index < 0) {
        return (BtAnswer){0};
    }
    const BtResult *current = state->evaluation->results[index];
    return (BtAnswer){current                 ? current->interpolant.curve
                      : index == state->index ? state->curve
                                              : bt_document_curve(state->document, index),
                      bt_evaluation_latest(state->evaluation, index, false),
                      bt_evaluation_latest(state->evaluation, index, true), current != NULL};
}

bool bt_state_keeps_shape(const BtState *state)
{
    const BtCurve *curve = state->curve;
    return curve && (curve->method->approximates ? !isnan(bt_curve_demand(curve, BT_DEMAND_EXTREMA))
                                                 : state->settings.keeps_monotone && !bt_curve_uses_controls(curve));
}

const GArray *bt_editor_meetings(BtEditor *editor)
{
    const BtDocument *document = editor->state.document;
    if (!editor->meetings) {
        editor->shown = g_renew(const BtResult *, editor->shown, document->count);
        for (int i = 0; i < document->count; i++) {
            editor->shown[i] = document->items[i]->hidden ? NULL : bt_evaluation_latest(editor->evaluation, i, false);
        }
        editor->meetings = bt_joints_update(editor->joints, document, editor->shown);
    }
    return editor->meetings;
}

const BtResult *const *bt_editor_shown_results(BtEditor *editor)
{
    bt_editor_meetings(editor);
    return editor->shown;
}

static gboolean become_slow(gpointer data)
{
    BtEditor *editor = data;
    editor->slow_timer = 0;
    editor->state.is_slow = true;
    bt_editor_schedule_announcement(editor);
    return G_SOURCE_REMOVE;
}

static const BtResult *latest_of(const BtEvaluation *evaluation, guint id, bool needs_shape)
{
    return bt_evaluation_latest(evaluation, bt_document_find(evaluation->document, id), needs_shape);
}

static void place_curve(BtEditor *editor)
{
    BtState *state = &editor->state;
    const BtCurve *own = bt_item_curve(state->item);
    const BtResult *result = bt_evaluation_find(editor->evaluation, editor->id);
    G_GNUC_UNUSED g_autoptr(BtCurve) old = g_steal_pointer(&editor->curve);
    if (state->limits.wanted) { /* its handles stay under the pointer while the trials run */
        editor->curve = bt_curve_ref(state->limits.wanted);
    } else if (own) {
        const BtResult *const targets[] = {latest_of(editor->evaluation, own->links[BT_START].item, false),
                                           latest_of(editor->evaluation, own->links[BT_END].item, false)};
        editor->curve = result ? bt_curve_ref(result->interpolant.curve) : bt_curve_follow(own, targets);
    }
    state->curve = editor->curve;
}

static void read_company(BtEditor *editor)
{
    BtState *state = &editor->state;
    const bool has_company = state->selected_count > 1 && state->samples && !state->item->hidden &&
                             state->answer.latest == state->answer.good &&
                             state->selected_count <= (state->is_dragging ? MOST_DRAGGED_COMPANY : BT_MOST_COMPANY);
    if (has_company) {
        const BtResult *const *shown = bt_editor_shown_results(editor);
        g_autofree const BtResult **selected = g_new(const BtResult *, state->document->count);
        for (int i = 0; i < state->document->count; i++) {
            selected[i] = shown[i] && shown[i]->path && bt_state_selects(state, i) ? shown[i] : NULL;
        }
        editor->company =
            bt_company_follow(editor->company, selected, state->document->count, editor->meetings, state->index);
    } else {
        g_clear_pointer(&editor->company, bt_company_unref);
    }
    state->company = editor->company;
    state->judged = has_company ? bt_samples_of(bt_company_strand(state->company, 0)->result) : state->samples;
}

void bt_editor_read_answers(BtEditor *editor)
{
    BtState *state = &editor->state;
    const bool is_solved = bt_evaluation_is_complete(editor->evaluation);
    const bool has_ghost = editor->before_drag && editor->dragged_id == editor->id;
    place_curve(editor);
    state->answer = bt_state_answer(state, state->index);
    state->samples = bt_samples_of(state->answer.good);
    state->ghost = has_ghost ? bt_samples_of(latest_of(editor->before_drag, editor->id, true)) : NULL;
    read_company(editor);
    if (state->judged && !state->ghost) {
        state->side = bt_result_main_side(state->judged->result);
    }
    bt_meter_want(editor->meter, latest_of(editor->evaluation, editor->id, false),
                  latest_of(editor->evaluation, state->item ? state->item->reference : 0, false));
    state->deviation = bt_meter_reading(editor->meter);
    state->is_settled = is_solved && !state->limits.wanted && !bt_meter_is_busy(editor->meter);
    if (is_solved) {
        state->is_slow = false;
        g_clear_handle_id(&editor->slow_timer, g_source_remove);
    } else if (!editor->slow_timer && !state->is_slow) {
        editor->slow_timer = g_timeout_add(SLOW_MILLISECONDS, become_slow, editor);
    }
}

void bt_editor_set_evaluation(BtEditor *editor, BtEvaluation *evaluation)
{
    G_GNUC_UNUSED g_autoptr(BtEvaluation) old = editor->evaluation;
    editor->state.evaluation = editor->evaluation = evaluation;
    editor->meetings = NULL;
}

void bt_editor_merge_evaluations(BtEditor *editor, const BtEvaluation *newer, const BtEvaluation *older)
{
    BtEvaluation *evaluation = bt_evaluation_new(editor->state.document, 0);
    bt_evaluation_reuse(evaluation, newer);
    bt_evaluation_reuse(evaluation, older);
    bt_editor_set_evaluation(editor, evaluation);
}

static void collect_answers(BtEditor *editor, gint64 patience)
{
    g_autoptr(BtEvaluation) ready = bt_solver_collect(editor->solver, patience);
    if (ready && ready->document == editor->state.document && bt_evaluation_is_complete(ready)) {
        bt_editor_set_evaluation(editor, g_steal_pointer(&ready));
    } else if (ready) {
        bt_editor_merge_evaluations(editor, ready, editor->evaluation);
    }
}

static gboolean announce(gpointer data)
{
    BtEditor *editor = data;
    editor->announcement = 0;
    collect_answers(editor,
                    editor->state.is_slow || bt_evaluation_is_complete(editor->evaluation) ? 0 : BT_EDITOR_PATIENCE);
    bt_editor_read_answers(editor);
    g_signal_emit_by_name(editor, "changed");
    return G_SOURCE_REMOVE;
}

void bt_editor_schedule_announcement(BtEditor *editor)
{
    if (!editor->announcement) {
        editor->announcement = g_idle_add_full(BEFORE_REDRAW, announce, editor, NULL);
    }
}

void bt_editor_announce_now(BtEditor *editor)
{
    if (editor->announcement) {
        g_clear_handle_id(&editor->announcement, g_source_remove);
        announce(editor);
    }
}

void bt_editor_evaluate(BtEditor *editor, const BtIdSet *wanted)
{
    collect_answers(editor, 0);
    bt_editor_set_evaluation(editor, bt_evaluate_some(editor->state.document, editor->evaluation, wanted, NULL));
    bt_solver_want(editor->solver, editor->evaluation, editor->id);
    bt_editor_read_answers(editor);
    bt_editor_schedule_announcement(editor);
}

const BtResult *bt_editor_result(BtEditor *editor, guint id)
{
    if (id && !bt_evaluation_find(editor->evaluation, id)) {
        g_autoptr(BtIdSet) wanted = bt_id_set_new(id);
        bt_editor_evaluate(editor, wanted);
    }
    return bt_evaluation_find(editor->evaluation, id);
}

const BtCurve *bt_editor_curve(BtEditor *editor)
{
    for (int slot = 0; editor->state.item && slot < BT_MOST_INPUTS; slot++) {
        bt_editor_result(editor, bt_item_input(editor->state.item, slot));
    }
    return editor->state.curve;
}

gboolean bt_editor_wake(gpointer data)
{
    bt_editor_schedule_announcement(data);
    return G_SOURCE_CONTINUE;
}
