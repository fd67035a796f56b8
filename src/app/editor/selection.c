/* The edited item, those that are selected with it, and its chosen points. */
#include "app/editor/private.h"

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
    bt_editor_schedule_announcement(editor);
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

void bt_editor_follow_item(BtEditor *editor)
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

void bt_editor_follow_selection(BtEditor *editor)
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

static void turn_to(BtEditor *editor, guint id)
{
    if (id != editor->id) {
        editor->id = id;
        bt_editor_follow_document(editor);
    } else {
        bt_editor_follow_selection(editor);
        bt_editor_schedule_announcement(editor);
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
