#include "app/editor/editor.h"

#include "analysis/joints.h"
#include "app/editor/meter.h"
#include "app/editor/solver.h"
#include "app/widgets/job.h"
#include "edit/artwork.h"
#include "edit/links.h"
#include "io/batten/formulas.h"
#include "model/demands.h"
#include "model/history.h"

/* Before a frame the editor waits this long for the solver, so that most frames show their own curve. */
static const gint64 PATIENCE = 12 * G_TIME_SPAN_MILLISECOND;
static const int MOST_DRAGGED_COMPANY = 16; /* curves; more would slow a drag down */
static const guint SLOW_MILLISECONDS = 200;
static const int BEFORE_REDRAW = G_PRIORITY_HIGH_IDLE + 10;

struct _BtEditor {
    GObject parent;
    BtState state;
    BtHistory *history;
    BtDocument *draft; /* what the drag has made so far, or NULL */
    BtSolver *solver;
    BtEvaluation *evaluation;
    BtEvaluation *before_drag; /* or NULL */
    BtCurve *curve;            /* the state's */
    BtSamples *proposal;
    BtMeter *meter;
    BtJoints *joints;
    const GArray *meetings; /* or NULL until they are asked for */
    const BtResult **shown; /* that they are of */
    BtCompany *company;
    BtTitles titles;
    BtPhoto *photo;
    char *photo_path; /* that was asked for last */
    GCancellable *reading_photo;
    guint id;                   /* of the edited item */
    guint shown_id, dragged_id; /* and of that which the state shows, and which the drag began on */
    BtIdSet *selection;
    GArray *chosen;
    bool may_amend;
    guint announcement, slow_timer;
    BtItem *neighbour; /* the edited item as last recorded, whose layer or glyph new ones join; or NULL */
};

G_DEFINE_FINAL_TYPE(BtEditor, bt_editor, G_TYPE_OBJECT)

enum {
    CHANGED,
    HOVERED,
    REPLACED,
    OVERRULED,
    SIGNAL_COUNT,
};

static guint signals[SIGNAL_COUNT];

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

static void schedule_announcement(BtEditor *editor);

static gboolean become_slow(gpointer data)
{
    BtEditor *editor = data;
    editor->slow_timer = 0;
    editor->state.is_slow = true;
    schedule_announcement(editor);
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

static void read_answers(BtEditor *editor)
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

/* Takes an evaluation of the state's document over. */
static void set_evaluation(BtEditor *editor, BtEvaluation *evaluation)
{
    G_GNUC_UNUSED g_autoptr(BtEvaluation) old = editor->evaluation;
    editor->state.evaluation = editor->evaluation = evaluation;
    editor->meetings = NULL;
}

/* Makes one of what two others have for that document. */
static void merge_evaluations(BtEditor *editor, const BtEvaluation *newer, const BtEvaluation *older)
{
    BtEvaluation *evaluation = bt_evaluation_new(editor->state.document, 0);
    bt_evaluation_reuse(evaluation, newer);
    bt_evaluation_reuse(evaluation, older);
    set_evaluation(editor, evaluation);
}

static void collect_answers(BtEditor *editor, gint64 patience)
{
    g_autoptr(BtEvaluation) ready = bt_solver_collect(editor->solver, patience);
    if (ready && ready->document == editor->state.document && bt_evaluation_is_complete(ready)) {
        set_evaluation(editor, g_steal_pointer(&ready));
    } else if (ready) {
        merge_evaluations(editor, ready, editor->evaluation);
    }
}

static gboolean announce(gpointer data)
{
    BtEditor *editor = data;
    editor->announcement = 0;
    collect_answers(editor, editor->state.is_slow || bt_evaluation_is_complete(editor->evaluation) ? 0 : PATIENCE);
    read_answers(editor);
    g_signal_emit(editor, signals[CHANGED], 0);
    return G_SOURCE_REMOVE;
}

static void schedule_announcement(BtEditor *editor)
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
    set_evaluation(editor, bt_evaluate_some(editor->state.document, editor->evaluation, wanted, NULL));
    bt_solver_want(editor->solver, editor->evaluation, editor->id);
    read_answers(editor);
    schedule_announcement(editor);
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

static gboolean wake(gpointer data)
{
    schedule_announcement(data);
    return G_SOURCE_CONTINUE;
}

static void read_selection(BtEditor *editor)
{
    BtState *state = &editor->state;
    state->chosen = (const bool *)editor->chosen->data;
    state->chosen_count = 0;
    for (guint i = 0; i < editor->chosen->len; i++) {
        state->chosen_count += state->chosen[i];
        state->point = state->chosen[i] ? (int)i : state->point;
    }
    state->point = state->chosen_count == 1 ? state->point : -1;
    schedule_announcement(editor);
}

static void choose_only(BtEditor *editor, int point, int span)
{
    g_array_set_size(editor->chosen, 0);
    g_array_set_size(editor->chosen, bt_item_curve(editor->state.item) ? bt_item_curve(editor->state.item)->count : 0);
    if (point >= 0 && point < (int)editor->chosen->len) {
        g_array_index(editor->chosen, bool, point) = true;
    }
    editor->state.span = span;
    editor->may_amend = false;
    read_selection(editor);
}

/* Finds the edited item in the present document, and fits the chosen points to it. */
static void follow_item(BtEditor *editor)
{
    BtState *state = &editor->state;
    const int found = bt_document_find(state->document, editor->id);
    const int old_count = (int)editor->chosen->len;
    state->index = found >= 0 ? found : MIN(MAX(state->index, 0), state->document->count - 1);
    const guint old_id = editor->shown_id;
    state->item = state->index >= 0 ? state->document->items[state->index] : NULL;
    editor->shown_id = editor->id = state->item ? state->item->id : 0;
    if (!editor->draft) {
        G_GNUC_UNUSED g_autoptr(BtItem) old = editor->neighbour;
        editor->neighbour = state->item ? bt_item_ref(state->item) : NULL;
    }
    const BtCurve *curve = bt_item_curve(state->item);
    if (!curve || editor->id != old_id) {
        choose_only(editor, -1, -1);
    } else if (curve->count != old_count) { /* an end stays chosen, so that the pen goes on after an undo */
        choose_only(editor, state->point == old_count - 1 ? curve->count - 1 : state->point == 0 ? 0 : -1, -1);
    } else if (state->span >= bt_curve_span_count(curve)) {
        state->span = -1;
    }
}

/* The items that were selected together stay so for as long as the edited one is among them. */
static void follow_selection(BtEditor *editor)
{
    BtState *state = &editor->state;
    if (!bt_id_set_has(editor->selection, editor->id)) {
        g_hash_table_remove_all(editor->selection);
        bt_id_set_add(editor->selection, editor->id);
    }
    const bool is_alone = g_hash_table_size(editor->selection) == 1;
    state->selected_count = is_alone;
    for (int i = 0; !is_alone && i < state->document->count; i++) {
        state->selected_count += bt_state_selects(state, i);
    }
}

static void forget_photo(BtEditor *editor)
{
    bt_job_cancel(&editor->reading_photo);
    g_clear_pointer(&editor->photo, bt_photo_unref);
    g_clear_pointer(&editor->photo_path, g_free);
    editor->state.photo = NULL;
}

void bt_editor_set_photo(BtEditor *editor, BtPhoto *photo)
{
    forget_photo(editor);
    editor->state.photo = editor->photo = g_atomic_rc_box_acquire(photo);
    editor->photo_path = g_strdup(photo->path);
    schedule_announcement(editor);
}

static void take_photo(gpointer editor, gpointer path, gpointer photo)
{
    bt_editor_set_photo(editor, photo);
}

static void follow_picture(BtEditor *editor)
{
    static const BtJob READING = {bt_photo_read, take_photo, g_free, bt_photo_unref};
    const char *path = editor->state.document->picture.path;
    if (g_strcmp0(path, editor->photo_path) != 0) {
        forget_photo(editor);
        editor->photo_path = g_strdup(path);
        if (path) {
            bt_job_start(&editor->reading_photo, &READING, editor, g_strdup(path));
        }
    }
}

/* Brings the state and the solver up to date after the history or the draft has changed. */
static void follow_document(BtEditor *editor)
{
    BtState *state = &editor->state;
    state->document = editor->draft ? editor->draft : bt_history_present(editor->history);
    state->undo_label = bt_history_undo_label(editor->history);
    state->redo_label = bt_history_redo_label(editor->history);
    state->is_modified = bt_history_is_modified(editor->history);
    state->hover = NAN;
    state->spot = NAN;
    state->titles_serial += bt_titles_follow(&editor->titles, state->document);
    g_clear_pointer(&editor->proposal, bt_samples_unref);
    state->proposal = NULL;
    follow_item(editor);
    follow_selection(editor);
    follow_picture(editor);
    merge_evaluations(editor, editor->evaluation, editor->before_drag);
    bt_solver_want(editor->solver, editor->evaluation, editor->id);
    read_answers(editor);
    schedule_announcement(editor);
}

static void forget_drag(BtEditor *editor)
{
    g_clear_pointer(&editor->draft, bt_document_unref);
    bt_drag_limits_clear(&editor->state.limits);
    g_clear_pointer(&editor->before_drag, bt_evaluation_unref);
    editor->state.ghost = NULL;
    editor->state.is_dragging = editor->state.is_previewing = false;
    editor->state.dragged.point = -1;
    editor->may_amend = false;
}

const BtState *bt_editor_state(BtEditor *editor)
{
    return &editor->state;
}

void bt_editor_load(BtEditor *editor, const BtDocument *document)
{
    forget_drag(editor);
    g_clear_pointer(&editor->history, bt_history_free);
    editor->history = bt_history_new(document);
    editor->id = editor->shown_id = 0;
    editor->state.index = 0;
    while (editor->state.index + 1 < document->count && document->items[editor->state.index]->hidden &&
           document->items[editor->state.index]->group) {
        editor->state.index++; /* a font opens at the glyph that was shown */
    }
    editor->state.settings.tool = document->count == 0 ? BT_TOOL_PEN : BT_TOOL_SELECT;
    editor->state.settings.starts_curve = editor->state.settings.shows_values = false;
    g_hash_table_remove_all(editor->selection);
    forget_photo(editor);
    set_evaluation(editor, NULL);
    follow_document(editor);
    g_signal_emit(editor, signals[REPLACED], 0);
}

void bt_editor_mark_saved(BtEditor *editor, const BtDocument *document)
{
    bt_history_mark_saved(editor->history, document);
    follow_document(editor);
}

void bt_editor_set_settings(BtEditor *editor, BtSettings settings)
{
    editor->state.settings = settings;
    schedule_announcement(editor);
}

void bt_editor_hover(BtEditor *editor, double s)
{
    if (s != editor->state.hover && !(isnan(s) && isnan(editor->state.hover))) {
        editor->state.hover = s;
        g_signal_emit(editor, signals[HOVERED], 0);
    }
}

void bt_editor_point_out(BtEditor *editor, BtVec place)
{
    editor->state.spot = place;
    schedule_announcement(editor);
}

void bt_editor_propose(BtEditor *editor, const BtResult *result)
{
    if (result || editor->proposal) {
        G_GNUC_UNUSED g_autoptr(BtSamples) old = editor->proposal;
        editor->state.proposal = editor->proposal = result ? bt_samples_ref(bt_samples_of(result)) : NULL;
        g_signal_emit(editor, signals[HOVERED], 0);
    }
}

static bool overrules_formula(const BtDocument *before, const BtDocument *after)
{
    for (int i = 0; i < after->count && before->values; i++) {
        const BtItem *item = after->items[i];
        const BtItem *old = bt_document_item(before, item->id);
        if (old && old->definition != item->definition &&
            bt_count_item_formulas(after, item).overruled > bt_count_item_formulas(before, old).overruled) {
            return true;
        }
    }
    return false;
}

static void record(BtEditor *editor, BtDocument *document, const char *label, bool amends)
{
    forget_drag(editor);
    document = bt_document_settled(document, bt_history_present(editor->history), editor->neighbour);
    if (overrules_formula(bt_history_present(editor->history), document)) {
        g_signal_emit(editor, signals[OVERRULED], 0);
    }
    if (amends) {
        bt_history_amend(editor->history, document, label);
    } else {
        bt_history_push(editor->history, document, label);
    }
    bt_document_unref(document);
    follow_document(editor);
}

void bt_editor_turn_to_new(BtEditor *editor)
{
    editor->id = bt_item_new_id();
    editor->state.settings.starts_curve = false;
}

/* The last recorded document with that curve, which it takes over. */
static BtDocument *adopt(BtEditor *editor, BtCurve *curve)
{
    g_autoptr(BtCurve) taken = curve;
    if (!editor->id) {
        bt_editor_turn_to_new(editor);
    }
    return bt_document_with_curve(bt_history_present(editor->history),
                                  editor->before_drag ? editor->before_drag : editor->evaluation, editor->id, taken);
}

void bt_editor_commit(BtEditor *editor, BtDocument *document, const char *label)
{
    record(editor, document, label, false);
}

void bt_editor_edit(BtEditor *editor, BtCurve *curve, const char *label)
{
    record(editor, adopt(editor, curve), label, false);
}

void bt_editor_amend_document(BtEditor *editor, BtDocument *document, const char *label)
{
    record(editor, document, label, editor->may_amend);
    editor->may_amend = true;
}

void bt_editor_amend(BtEditor *editor, BtCurve *curve, const char *label)
{
    bt_editor_amend_document(editor, adopt(editor, curve), label);
}

/* The item that an edit was made on: the one at `likely` if it has changed, unless only its links were handed over. */
static int changed_item(const BtDocument *before, const BtDocument *after, int likely)
{
    if (before->values != after->values && likely >= 0) { /* the table shows that change, and many items follow it */
        return -1;
    }
    g_autofree int *order = bt_document_order(after, likely, NULL);
    for (int k = 0; k < after->count; k++) {
        if (bt_document_item(before, after->items[order[k]]->id) != after->items[order[k]]) {
            return order[k];
        }
    }
    return -1;
}

/* Moves through the history, and turns to the curve that changed so that the designer sees what happened. */
static void travel(BtEditor *editor, void (*step)(BtHistory *history))
{
    forget_drag(editor);
    g_autoptr(BtDocument) before = bt_document_ref(bt_history_present(editor->history));
    step(editor->history);
    follow_document(editor);
    const int changed = changed_item(before, editor->state.document, editor->state.index);
    if (changed >= 0 && !bt_state_selects(&editor->state, changed)) {
        bt_editor_select(editor, editor->state.document->items[changed]->id);
    }
}

void bt_editor_undo(BtEditor *editor)
{
    travel(editor, bt_history_undo);
}

void bt_editor_redo(BtEditor *editor)
{
    travel(editor, bt_history_redo);
}

static void follow_drag(BtCurve *curve, gpointer data)
{
    BtEditor *editor = data;
    if (curve) {
        G_GNUC_UNUSED g_autoptr(BtDocument) old = editor->draft;
        editor->draft = adopt(editor, curve);
        follow_document(editor);
    }
    schedule_announcement(editor);
}

void bt_editor_begin_drag(BtEditor *editor)
{
    bt_drag_limits_begin(&editor->state.limits, NULL, follow_drag, editor);
    g_clear_pointer(&editor->before_drag, bt_evaluation_unref);
    editor->before_drag = bt_evaluation_ref(editor->evaluation);
    editor->dragged_id = editor->id;
    editor->state.ghost = editor->state.samples;
    editor->state.is_dragging = true;
    schedule_announcement(editor);
}

void bt_editor_begin_preview(BtEditor *editor)
{
    bt_editor_begin_drag(editor);
    editor->state.is_previewing = true;
}

static void begin_limited_drag(BtEditor *editor)
{
    const bool keeps = bt_state_keeps_shape(&editor->state);
    const BtResult *result = keeps ? bt_editor_result(editor, editor->id) : NULL;
    bt_editor_begin_drag(editor);
    bt_drag_limits_begin(&editor->state.limits, bt_result_base(result), follow_drag, editor);
}

void bt_editor_begin_point_drag(BtEditor *editor, int point)
{
    begin_limited_drag(editor);
    if (point >= 0) {
        bt_drag_limits_point(&editor->state.limits, editor->state.curve, point);
    }
}

void bt_editor_begin_handle_drag(BtEditor *editor, BtPin pin)
{
    begin_limited_drag(editor);
    editor->state.dragged = pin;
    bt_drag_limits_handle(&editor->state.limits, editor->state.curve, pin);
}

void bt_editor_drag(BtEditor *editor, BtCurve *curve)
{
    g_assert(editor->state.is_dragging);
    bt_drag_limits_want(&editor->state.limits, curve, PATIENCE);
    if (editor->state.limits.wanted) {
        read_answers(editor);
        schedule_announcement(editor);
    }
}

void bt_editor_drag_document(BtEditor *editor, BtDocument *document)
{
    g_assert(editor->state.is_dragging);
    bt_drag_limits_want(&editor->state.limits, NULL, 0);
    G_GNUC_UNUSED g_autoptr(BtDocument) old = editor->draft;
    editor->draft = document;
    follow_document(editor);
}

void bt_editor_end_drag(BtEditor *editor, const char *label)
{
    bt_drag_limits_finish(&editor->state.limits);
    if (editor->draft) {
        record(editor, bt_document_ref(editor->draft), label, false);
    } else {
        bt_editor_cancel_drag(editor);
    }
}

void bt_editor_cancel_drag(BtEditor *editor)
{
    if (editor->draft) { /* its shapes are the last good ones again, and not those that the drag passed through */
        set_evaluation(editor, g_steal_pointer(&editor->before_drag));
    }
    forget_drag(editor);
    follow_document(editor);
}

static void turn_to(BtEditor *editor, guint id)
{
    if (id != editor->id) {
        editor->id = id;
        follow_document(editor);
    } else {
        follow_selection(editor);
        schedule_announcement(editor);
    }
}

void bt_editor_select(BtEditor *editor, guint id)
{
    g_hash_table_remove_all(editor->selection);
    turn_to(editor, id);
}

void bt_editor_select_items(BtEditor *editor, const BtIdSet *selection)
{
    const BtDocument *document = editor->state.document;
    guint edited = editor->id;
    g_hash_table_remove_all(editor->selection);
    for (int i = 0; i < document->count; i++) {
        if (bt_id_set_has(selection, document->items[i]->id)) {
            bt_id_set_add(editor->selection, document->items[i]->id);
            edited = bt_id_set_has(selection, edited) ? edited : document->items[i]->id;
        }
    }
    editor->may_amend = false;
    turn_to(editor, edited);
}

void bt_editor_select_point(BtEditor *editor, int point)
{
    choose_only(editor, point, -1);
}

void bt_editor_select_points(BtEditor *editor, const bool *chosen)
{
    for (guint i = 0; i < editor->chosen->len; i++) {
        g_array_index(editor->chosen, bool, i) = chosen[i];
    }
    editor->state.span = -1;
    editor->may_amend = false;
    read_selection(editor);
}

void bt_editor_select_span(BtEditor *editor, int span)
{
    choose_only(editor, -1, span);
}

static void bt_editor_finalize(GObject *object)
{
    BtEditor *editor = BT_EDITOR(object);
    g_clear_pointer(&editor->neighbour, bt_item_unref);
    bt_solver_free(editor->solver);
    forget_drag(editor);
    g_clear_handle_id(&editor->announcement, g_source_remove);
    g_clear_handle_id(&editor->slow_timer, g_source_remove);
    g_clear_pointer(&editor->proposal, bt_samples_unref);
    bt_meter_free(editor->meter);
    bt_joints_free(editor->joints);
    g_free(editor->shown);
    g_clear_pointer(&editor->company, bt_company_unref);
    bt_titles_clear(&editor->titles);
    forget_photo(editor);
    set_evaluation(editor, NULL);
    g_clear_pointer(&editor->curve, bt_curve_unref);
    g_hash_table_unref(editor->selection);
    g_array_unref(editor->chosen);
    bt_history_free(editor->history);
    G_OBJECT_CLASS(bt_editor_parent_class)->finalize(object);
}

static void bt_editor_class_init(BtEditorClass *class)
{
    static const char *const NAMES[] = {
        [CHANGED] = "changed", [HOVERED] = "hovered", [REPLACED] = "replaced", [OVERRULED] = "overruled"};
    G_OBJECT_CLASS(class)->finalize = bt_editor_finalize;
    for (int i = 0; i < SIGNAL_COUNT; i++) {
        signals[i] = g_signal_new(NAMES[i], BT_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    }
}

static void bt_editor_init(BtEditor *editor)
{
    editor->solver = bt_solver_new(wake, editor);
    editor->joints = bt_joints_new();
    editor->meter = bt_meter_new(wake, editor);
    editor->state.selection = editor->selection = bt_id_set_new(0);
    editor->chosen = g_array_sized_new(FALSE, TRUE, sizeof(bool), 16);
    editor->state.side = 1;
    editor->state.titles = &editor->titles;
    editor->state.settings = (BtSettings){.plot = bt_plot_kinds,
                                          .shows_comb = true,
                                          .shows_plot = true,
                                          .threshold = BT_USUAL_THRESHOLD,
                                          .comb_height = 90,
                                          .comb_spacing = 6};
    g_autoptr(BtDocument) empty = bt_document_new(BT_UNIT_MM);
    bt_editor_load(editor, empty);
}

BtEditor *bt_editor_new(void)
{
    return g_object_new(BT_TYPE_EDITOR, NULL);
}
