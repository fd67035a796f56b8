#include "app/editor/editor.h"

#include "app/editor/meter.h"
#include "app/editor/solver.h"
#include "model/history.h"
#include "model/links.h"

/* Before a frame the editor waits this long for the solver, so that most frames show their own curve. */
static const gint64 PATIENCE = 12 * G_TIME_SPAN_MILLISECOND;
static const guint SLOW_MILLISECONDS = 200;
static const int BEFORE_REDRAW = G_PRIORITY_HIGH_IDLE + 10;

struct _BtEditor {
    GObject parent;
    BtState state;
    BtHistory *history;
    BtDocument *draft; /* what the drag has made so far, or NULL */
    BtCurve *wanted;   /* what it would have made without "Keep monotone", or NULL */
    BtSolver *solver;
    BtAnswers *answers;
    BtMeter *meter;
    guint curve_id;
    GHashTable *companions; /* the ids of the curves that were chosen together */
    GArray *chosen_curves;
    GArray *chosen;
    BtSamples *ghost;
    bool may_amend;
    guint announcement, slow_timer;
};

G_DEFINE_FINAL_TYPE(BtEditor, bt_editor, G_TYPE_OBJECT)

enum {
    CHANGED,
    HOVERED,
    REPLACED,
    SIGNAL_COUNT,
};

static guint signals[SIGNAL_COUNT];

BtAnswer bt_editor_answer(BtEditor *editor, const BtCurve *curve)
{
    return bt_answers_of(editor->answers, curve);
}

const GArray *bt_editor_meetings(BtEditor *editor)
{
    return bt_answers_meetings(editor->answers);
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

static void read_deviation(BtEditor *editor)
{
    BtState *state = &editor->state;
    const BtCurve *reference = state->curve ? bt_answers_curve(editor->answers, state->curve->reference) : NULL;
    const BtSamples *own = state->answer.latest;
    const BtSamples *other = bt_editor_answer(editor, reference).latest;
    bt_meter_want(editor->meter, own ? own->result : NULL, other ? other->result : NULL);
    state->deviation = bt_meter_reading(editor->meter);
}

static void read_answers(BtEditor *editor)
{
    BtState *state = &editor->state;
    const bool is_solved = bt_answers_are_complete(editor->answers);
    state->answer = bt_editor_answer(editor, state->curve);
    state->ghost = editor->ghost && editor->ghost->result->curve->id == editor->curve_id ? editor->ghost : NULL;
    if (state->answer.good && !state->ghost) {
        state->side = bt_result_main_side(state->answer.good->result);
    }
    read_deviation(editor);
    state->is_settled = is_solved && !bt_meter_is_busy(editor->meter);
    if (is_solved) {
        state->is_slow = false;
        g_clear_handle_id(&editor->slow_timer, g_source_remove);
    } else if (!editor->slow_timer && !state->is_slow) {
        editor->slow_timer = g_timeout_add(SLOW_MILLISECONDS, become_slow, editor);
    }
}

/* Moves linked ends as far as the answers allow, which is no edit, and asks for the answers that are lacking. */
static void follow_links(BtEditor *editor)
{
    BtState *state = &editor->state;
    g_autoptr(BtDocument) followed = bt_answers_follow(editor->answers);
    if (followed) {
        if (editor->draft) {
            bt_document_unref(editor->draft);
            editor->draft = bt_document_ref(followed);
        } else {
            bt_history_refresh(editor->history, followed);
        }
        state->document = followed;
        state->curve = followed->curves[state->index];
    }
    /* Outside a drag, an end is most often in place already: after a load, an undo or an edit elsewhere. */
    bt_solver_want(editor->solver, bt_answers_wanted(editor->answers, state->index, editor->draft != NULL));
}

/* Takes what the solver has by the deadline. Each round lets the curves follow that waited for the last. */
static void collect_answers(BtEditor *editor, gint64 deadline)
{
    bool has_news = false;
    do {
        g_autoptr(GPtrArray) ready = bt_solver_collect(editor->solver, deadline - g_get_monotonic_time());
        for (guint i = 0; i < ready->len; i++) {
            bt_answers_accept(editor->answers, g_ptr_array_index(ready, i));
        }
        has_news = ready->len > 0;
        if (has_news) {
            follow_links(editor);
        }
    } while (has_news && g_get_monotonic_time() < deadline);
}

static gboolean announce(gpointer data)
{
    BtEditor *editor = data;
    editor->announcement = 0;
    collect_answers(editor, g_get_monotonic_time() + (editor->state.is_slow ? 0 : PATIENCE));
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
    g_array_set_size(editor->chosen, editor->state.curve ? editor->state.curve->count : 0);
    if (point >= 0 && point < (int)editor->chosen->len) {
        g_array_index(editor->chosen, bool, point) = true;
    }
    editor->state.span = span;
    editor->may_amend = false;
    read_selection(editor);
}

/* Finds the edited curve in the present document, and fits the selection to it. */
static void follow_curve(BtEditor *editor)
{
    BtState *state = &editor->state;
    const int found = bt_document_find(state->document, editor->curve_id);
    const int old_count = (int)editor->chosen->len;
    state->index = found >= 0 ? found : MIN(MAX(state->index, 0), state->document->count - 1);
    state->curve = state->index >= 0 ? state->document->curves[state->index] : NULL;
    editor->curve_id = state->curve ? state->curve->id : 0;
    if (found < 0) {
        choose_only(editor, -1, -1);
    } else if (state->curve->count != old_count) { /* an end stays chosen, so that the pen goes on after an undo */
        choose_only(editor, state->point == old_count - 1 ? state->curve->count - 1 : state->point == 0 ? 0 : -1, -1);
    } else if (state->span >= bt_curve_span_count(state->curve)) {
        state->span = -1;
    }
}

/* The curves that were chosen together stay so for as long as the edited one is among them. */
static void read_chosen_curves(BtEditor *editor)
{
    BtState *state = &editor->state;
    if (!g_hash_table_contains(editor->companions, GUINT_TO_POINTER(editor->curve_id))) {
        g_hash_table_remove_all(editor->companions);
    }
    const bool is_alone = g_hash_table_size(editor->companions) == 0;
    g_array_set_size(editor->chosen_curves, state->document->count);
    bool *chosen = (bool *)editor->chosen_curves->data;
    state->chosen_curves = chosen;
    state->chosen_curve_count = 0;
    for (int i = 0; i < state->document->count; i++) {
        chosen[i] = is_alone
                        ? i == state->index
                        : g_hash_table_contains(editor->companions, GUINT_TO_POINTER(state->document->curves[i]->id));
        state->chosen_curve_count += chosen[i];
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
    follow_curve(editor);
    read_chosen_curves(editor);
    bt_answers_set_document(editor->answers, state->document);
    follow_links(editor);
    read_answers(editor);
    schedule_announcement(editor);
}

static void forget_drag(BtEditor *editor)
{
    g_clear_pointer(&editor->draft, bt_document_unref);
    g_clear_pointer(&editor->wanted, bt_curve_unref);
    bt_drag_limits_clear(&editor->state.limits);
    g_clear_pointer(&editor->ghost, bt_samples_unref);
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
    editor->curve_id = 0;
    editor->state.index = 0;
    editor->state.settings.tool = document->count == 0 ? BT_TOOL_PEN : BT_TOOL_SELECT;
    editor->state.settings.starts_curve = false;
    g_hash_table_remove_all(editor->companions);
    bt_answers_reset(editor->answers);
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

static void record(BtEditor *editor, BtDocument *document, const char *label, bool amends)
{
    forget_drag(editor);
    if (amends) {
        bt_history_amend(editor->history, document, label);
    } else {
        bt_history_push(editor->history, document, label);
    }
    bt_document_unref(document);
    follow_document(editor);
}

/* Replaces a curve of the last recorded document. Links to it keep their places along the old curve, so that is solved
 * here if the solver is behind. */
static void replace_recorded(BtEditor *editor, BtDocument *document, int index, const BtCurve *curve)
{
    const BtCurve *old = document->curves[index];
    const BtSamples *samples = editor->draft ? editor->ghost : bt_editor_answer(editor, old).good;
    g_autoptr(BtResult) result = !bt_document_needs_route(document, index, curve) ? NULL
                                 : samples && samples->result->curve == old       ? bt_result_ref(samples->result)
                                                                                  : bt_result_new(old, NULL);
    bt_document_replace(document, index, curve, result && result->path ? &result->route : NULL);
}

/* The last recorded document with that curve, which becomes the edited one. */
static BtDocument *adopt(BtEditor *editor, BtCurve *curve)
{
    BtDocument *document = bt_document_copy(bt_history_present(editor->history));
    const int index = bt_document_find(document, curve->id);
    if (index < 0) {
        bt_document_append(document, curve);
        editor->state.settings.starts_curve = false;
    } else {
        replace_recorded(editor, document, index, curve);
    }
    if (curve->id != editor->curve_id) {
        editor->curve_id = curve->id;
        editor->state.curve = curve;
        choose_only(editor, -1, -1);
    }
    bt_curve_unref(curve);
    return document;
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

/* The curve that an edit was made on: the one at `likely` if it has changed, unless it only followed another. */
static int changed_curve(const BtDocument *before, const BtDocument *after, int likely)
{
    g_autoptr(GHashTable) index = bt_document_index(before);
    g_autofree int *order = bt_document_link_order(after, likely);
    for (int k = 0; k < after->count; k++) {
        const int old = bt_index_find(index, after->curves[order[k]]->id);
        if (old < 0 || before->curves[old] != after->curves[order[k]]) {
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
    const int changed = changed_curve(before, editor->state.document, editor->state.index);
    if (changed >= 0 && !editor->state.chosen_curves[changed]) {
        bt_editor_select_curve(editor, changed);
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

void bt_editor_begin_drag(BtEditor *editor)
{
    BtState *state = &editor->state;
    g_clear_pointer(&editor->ghost, bt_samples_unref);
    editor->ghost = state->answer.good ? bt_samples_ref(state->answer.good) : NULL;
    state->ghost = editor->ghost;
    state->is_dragging = true;

    schedule_announcement(editor);
}

void bt_editor_begin_preview(BtEditor *editor)
{
    bt_editor_begin_drag(editor);
    editor->state.is_previewing = true;
}

/* Makes the draft from what the drag wants. */
static gboolean follow_drag(gpointer data)
{
    BtEditor *editor = data;
    const BtState *state = &editor->state;
    BtCurve *curve = !editor->wanted                  ? NULL
                     : state->settings.keeps_monotone ? bt_drag_limits_keep(&state->limits, editor->wanted)
                                                      : bt_curve_ref(editor->wanted);
    if (curve) {
        BtDocument *old = editor->draft;
        editor->draft = adopt(editor, curve);
        follow_document(editor);
        g_clear_pointer(&old, bt_document_unref);
    }
    schedule_announcement(editor);
    return G_SOURCE_REMOVE;
}

void bt_editor_begin_point_drag(BtEditor *editor, int point)
{
    bt_editor_begin_drag(editor);
    bt_drag_limits_point(&editor->state.limits, editor->state.curve, point);
}

void bt_editor_begin_handle_drag(BtEditor *editor, BtPin pin)
{
    bt_editor_begin_drag(editor);
    editor->state.dragged = pin;
    bt_drag_limits_handle(&editor->state.limits, editor->state.curve, pin, follow_drag, editor);
}

void bt_editor_drag(BtEditor *editor, BtCurve *curve)
{
    g_assert(editor->state.is_dragging);
    g_clear_pointer(&editor->wanted, bt_curve_unref);
    editor->wanted = curve;
    follow_drag(editor);
}

void bt_editor_drag_document(BtEditor *editor, BtDocument *document)
{
    g_assert(editor->state.is_dragging);
    g_clear_pointer(&editor->wanted, bt_curve_unref);
    G_GNUC_UNUSED g_autoptr(BtDocument) old = editor->draft;
    editor->draft = document;
    follow_document(editor);
}

void bt_editor_end_drag(BtEditor *editor, const char *label)
{
    if (editor->draft) {
        record(editor, bt_document_ref(editor->draft), label, false);
    } else {
        bt_editor_cancel_drag(editor);
    }
}

void bt_editor_cancel_drag(BtEditor *editor)
{
    g_autoptr(BtSamples) ghost = g_steal_pointer(&editor->ghost);
    forget_drag(editor);
    bt_answers_set_document(editor->answers, bt_history_present(editor->history));
    if (ghost) { /* it is the last good curve again, and not one that the drag passed through */
        bt_answers_accept(editor->answers, ghost);
    }
    follow_document(editor);
}

static void turn_to(BtEditor *editor, int index)
{
    if (index != editor->state.index) {
        editor->state.index = index;
        editor->curve_id = 0;
        follow_document(editor);
    } else {
        read_chosen_curves(editor);
        schedule_announcement(editor);
    }
}

void bt_editor_select_curve(BtEditor *editor, int index)
{
    g_hash_table_remove_all(editor->companions);
    turn_to(editor, index);
}

void bt_editor_select_curves(BtEditor *editor, const bool *chosen)
{
    const BtState *state = &editor->state;
    int edited = state->index;
    g_hash_table_remove_all(editor->companions);
    for (int i = 0; i < state->document->count; i++) {
        if (chosen[i]) {
            g_hash_table_add(editor->companions, GUINT_TO_POINTER(state->document->curves[i]->id));
            edited = chosen[edited] ? edited : i;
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
    bt_solver_free(editor->solver);
    forget_drag(editor);
    g_clear_handle_id(&editor->announcement, g_source_remove);
    g_clear_handle_id(&editor->slow_timer, g_source_remove);
    bt_meter_free(editor->meter);
    bt_answers_free(editor->answers);
    g_hash_table_unref(editor->companions);
    g_array_unref(editor->chosen_curves);
    g_array_unref(editor->chosen);
    bt_history_free(editor->history);
    G_OBJECT_CLASS(bt_editor_parent_class)->finalize(object);
}

static void bt_editor_class_init(BtEditorClass *class)
{
    static const char *const NAMES[] = {[CHANGED] = "changed", [HOVERED] = "hovered", [REPLACED] = "replaced"};
    G_OBJECT_CLASS(class)->finalize = bt_editor_finalize;
    for (int i = 0; i < SIGNAL_COUNT; i++) {
        signals[i] = g_signal_new(NAMES[i], BT_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    }
}

static void bt_editor_init(BtEditor *editor)
{
    editor->solver = bt_solver_new(wake, editor);
    editor->answers = bt_answers_new();
    editor->meter = bt_meter_new(wake, editor);
    editor->companions = g_hash_table_new(NULL, NULL);
    editor->chosen_curves = g_array_sized_new(FALSE, TRUE, sizeof(bool), 16);
    editor->chosen = g_array_sized_new(FALSE, TRUE, sizeof(bool), 16);
    editor->state.side = 1;
    editor->state.settings =
        (BtSettings){.plot = bt_plot_kinds, .shows_comb = true, .comb_height = 90, .comb_spacing = 6};
    g_autoptr(BtDocument) empty = bt_document_new(BT_UNIT_MM);
    bt_editor_load(editor, empty);
}

BtEditor *bt_editor_new(void)
{
    return g_object_new(BT_TYPE_EDITOR, NULL);
}
