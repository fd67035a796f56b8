#include "app/editor/private.h"

#include "app/widgets/job.h"
#include "edit/artwork.h"
#include "edit/links.h"
#include "io/batten/formulas.h"

G_DEFINE_FINAL_TYPE(BtEditor, bt_editor, G_TYPE_OBJECT)

enum {
    CHANGED,
    HOVERED,
    REPLACED,
    OVERRULED,
    SIGNAL_COUNT,
};

static guint signals[SIGNAL_COUNT];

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
    bt_editor_schedule_announcement(editor);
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

void bt_editor_follow_document(BtEditor *editor)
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
    bt_editor_follow_item(editor);
    bt_editor_follow_selection(editor);
    follow_picture(editor);
    bt_editor_merge_evaluations(editor, editor->evaluation, editor->before_drag);
    bt_solver_want(editor->solver, editor->evaluation, editor->id);
    bt_editor_read_answers(editor);
    bt_editor_schedule_announcement(editor);
}

const BtState *bt_editor_state(BtEditor *editor)
{
    return &editor->state;
}

void bt_editor_load(BtEditor *editor, const BtDocument *document)
{
    bt_editor_forget_drag(editor);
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
    bt_editor_set_evaluation(editor, NULL);
    bt_editor_follow_document(editor);
    g_signal_emit(editor, signals[REPLACED], 0);
}

void bt_editor_mark_saved(BtEditor *editor, const BtDocument *document)
{
    bt_history_mark_saved(editor->history, document);
    bt_editor_follow_document(editor);
}

void bt_editor_set_settings(BtEditor *editor, BtSettings settings)
{
    editor->state.settings = settings;
    bt_editor_schedule_announcement(editor);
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
    bt_editor_schedule_announcement(editor);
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

void bt_editor_record(BtEditor *editor, BtDocument *document, const char *label, bool amends)
{
    bt_editor_forget_drag(editor);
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
    bt_editor_follow_document(editor);
}

void bt_editor_turn_to_new(BtEditor *editor)
{
    editor->id = bt_item_new_id();
    editor->state.settings.starts_curve = false;
}

BtDocument *bt_editor_adopt(BtEditor *editor, BtCurve *curve)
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
    bt_editor_record(editor, document, label, false);
}

void bt_editor_edit(BtEditor *editor, BtCurve *curve, const char *label)
{
    bt_editor_record(editor, bt_editor_adopt(editor, curve), label, false);
}

void bt_editor_amend_document(BtEditor *editor, BtDocument *document, const char *label)
{
    bt_editor_record(editor, document, label, editor->may_amend);
    editor->may_amend = true;
}

void bt_editor_amend(BtEditor *editor, BtCurve *curve, const char *label)
{
    bt_editor_amend_document(editor, bt_editor_adopt(editor, curve), label);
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
    bt_editor_forget_drag(editor);
    g_autoptr(BtDocument) before = bt_document_ref(bt_history_present(editor->history));
    step(editor->history);
    bt_editor_follow_document(editor);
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

static void bt_editor_finalize(GObject *object)
{
    BtEditor *editor = BT_EDITOR(object);
    g_clear_pointer(&editor->neighbour, bt_item_unref);
    bt_solver_free(editor->solver);
    bt_editor_forget_drag(editor);
    g_clear_handle_id(&editor->announcement, g_source_remove);
    g_clear_handle_id(&editor->slow_timer, g_source_remove);
    g_clear_pointer(&editor->proposal, bt_samples_unref);
    bt_meter_free(editor->meter);
    bt_joints_free(editor->joints);
    g_free(editor->shown);
    g_clear_pointer(&editor->company, bt_company_unref);
    bt_titles_clear(&editor->titles);
    forget_photo(editor);
    bt_editor_set_evaluation(editor, NULL);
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
    editor->solver = bt_solver_new(bt_editor_wake, editor);
    editor->joints = bt_joints_new();
    editor->meter = bt_meter_new(bt_editor_wake, editor);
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
