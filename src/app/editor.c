#include "app/editor.h"

#include "app/solver.h"
#include "model/history.h"

/* Before a frame the editor waits this long for the solver, so that most frames show their own curve. */
static const gint64 PATIENCE = 6 * G_TIME_SPAN_MILLISECOND;
static const guint SLOW_MILLISECONDS = 200;
static const int BEFORE_REDRAW = G_PRIORITY_HIGH_IDLE + 10;

typedef struct {
    BtTrace *latest, *good;
} Traces;

struct _BtEditor {
    GObject parent;
    BtState state;
    BtHistory *history;
    BtDocument *draft; /* what the drag has made so far, or NULL */
    BtCurve *wanted;   /* what it would have made without "Keep monotone", or NULL */
    BtSolver *solver;
    GHashTable *traces; /* a curve's id → Traces */
    guint curve_id;
    GArray *chosen;
    BtTrace *ghost;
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

static void set_trace(BtTrace **slot, const BtTrace *trace)
{
    BtTrace *old = *slot;
    *slot = trace ? bt_trace_ref(trace) : NULL;
    g_clear_pointer(&old, bt_trace_unref);
}

static void traces_free(gpointer data)
{
    Traces *traces = data;
    set_trace(&traces->latest, NULL);
    set_trace(&traces->good, NULL);
    g_free(traces);
}

BtAnswer bt_editor_answer(BtEditor *editor, const BtCurve *curve)
{
    const Traces *traces = curve ? g_hash_table_lookup(editor->traces, GUINT_TO_POINTER(curve->id)) : NULL;
    return traces ? (BtAnswer){traces->latest, traces->good, traces->latest->result->curve == curve} : (BtAnswer){0};
}

static void accept(BtEditor *editor, const BtTrace *trace)
{
    const BtDocument *document = editor->state.document;
    const guint id = trace->result->curve->id;
    const int index = bt_document_find(document, id);
    if (index < 0 || bt_editor_answer(editor, document->curves[index]).is_current) {
        return; /* the curve is gone, or an undo has made the answer in hand the right one again */
    }
    Traces *traces = g_hash_table_lookup(editor->traces, GUINT_TO_POINTER(id));
    if (!traces) {
        traces = g_new0(Traces, 1);
        g_hash_table_insert(editor->traces, GUINT_TO_POINTER(id), traces);
    }
    set_trace(&traces->latest, trace);
    if (trace->count > 0) {
        set_trace(&traces->good, trace);
    }
}

/* The curves that lack their answer, the one that is being edited first. */
static GPtrArray *unanswered(BtEditor *editor)
{
    const BtDocument *document = editor->state.document;
    GPtrArray *curves = g_ptr_array_new();
    for (int i = 0; i < document->count; i++) {
        if (!bt_editor_answer(editor, document->curves[i]).is_current) {
            g_ptr_array_insert(curves, i == editor->state.index ? 0 : -1, document->curves[i]);
        }
    }
    return curves;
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

static void read_answers(BtEditor *editor)
{
    BtState *state = &editor->state;
    g_autoptr(GPtrArray) waiting = unanswered(editor);
    state->answer = bt_editor_answer(editor, state->curve);
    state->is_settled = waiting->len == 0;
    if (state->answer.good && !state->ghost) {
        state->side = bt_result_main_side(state->answer.good->result);
    }
    if (state->is_settled) {
        state->is_slow = false;
        g_clear_handle_id(&editor->slow_timer, g_source_remove);
    } else if (!editor->slow_timer && !state->is_slow) {
        editor->slow_timer = g_timeout_add(SLOW_MILLISECONDS, become_slow, editor);
    }
}

static gboolean announce(gpointer data)
{
    BtEditor *editor = data;
    editor->announcement = 0;
    g_autoptr(GPtrArray) ready = bt_solver_collect(editor->solver, editor->state.is_slow ? 0 : PATIENCE);
    for (guint i = 0; i < ready->len; i++) {
        accept(editor, g_ptr_array_index(ready, i));
    }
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

static gboolean is_gone(gpointer id, gpointer traces, gpointer document)
{
    return bt_document_find(document, GPOINTER_TO_UINT(id)) < 0;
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
    if ((int)g_hash_table_size(editor->traces) > state->document->count) {
        g_hash_table_foreach_remove(editor->traces, is_gone, (gpointer)state->document);
    }
    bt_solver_want(editor->solver, unanswered(editor));
    read_answers(editor);
    schedule_announcement(editor);
}

static void forget_drag(BtEditor *editor)
{
    g_clear_pointer(&editor->draft, bt_document_unref);
    g_clear_pointer(&editor->wanted, bt_curve_unref);
    bt_leeway_clear(&editor->state.leeway);
    set_trace(&editor->ghost, NULL);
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
    g_hash_table_remove_all(editor->traces);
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
    (amends ? bt_history_amend : bt_history_push)(editor->history, document, label);
    bt_document_unref(document);
    follow_document(editor);
}

/* The last recorded document with that curve, which becomes the edited one. */
static BtDocument *adopt(BtEditor *editor, BtCurve *curve)
{
    BtDocument *document = bt_document_with_curve(bt_history_present(editor->history), curve);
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

/* Moves through the history, and turns to the curve that changed so that the designer sees what happened. */
static void travel(BtEditor *editor, void (*step)(BtHistory *history))
{
    forget_drag(editor);
    const BtDocument *before = bt_history_present(editor->history);
    step(editor->history);
    const BtDocument *after = bt_history_present(editor->history);
    follow_document(editor);
    for (int i = 0; i < after->count; i++) {
        const int old = bt_document_find(before, after->curves[i]->id);
        if (old < 0 || before->curves[old] != after->curves[i]) {
            bt_editor_select_curve(editor, i);
            break;
        }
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
    set_trace(&editor->ghost, state->answer.good);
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
                     : state->settings.keeps_monotone ? bt_leeway_keep(&state->leeway, editor->wanted)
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
    bt_leeway_point(&editor->state.leeway, editor->state.curve, point);
}

void bt_editor_begin_handle_drag(BtEditor *editor, BtPin pin)
{
    bt_editor_begin_drag(editor);
    editor->state.dragged = pin;
    bt_leeway_handle(&editor->state.leeway, editor->state.curve, pin, follow_drag, editor);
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
    g_autoptr(BtTrace) ghost = g_steal_pointer(&editor->ghost);
    forget_drag(editor);
    editor->state.document = bt_history_present(editor->history);
    if (ghost) { /* it is the last good curve again, and not one that the drag passed through */
        accept(editor, ghost);
    }
    follow_document(editor);
}

void bt_editor_select_curve(BtEditor *editor, int index)
{
    if (index != editor->state.index) {
        editor->state.index = index;
        editor->curve_id = 0;
        follow_document(editor);
    }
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
    g_hash_table_unref(editor->traces);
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
    editor->traces = g_hash_table_new_full(NULL, NULL, NULL, traces_free);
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
