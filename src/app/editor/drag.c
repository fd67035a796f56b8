/* A drag or a preview: a draft of the document, which is recorded at its end or thrown away. */
#include "app/editor/private.h"

void bt_editor_forget_drag(BtEditor *editor)
{
    g_clear_pointer(&editor->draft, bt_document_unref);
    bt_drag_limits_clear(&editor->state.limits);
    g_clear_pointer(&editor->before_drag, bt_evaluation_unref);
    editor->state.ghost = NULL;
    editor->state.is_dragging = editor->state.is_previewing = false;
    editor->state.dragged.point = -1;
    editor->may_amend = false;
}

static void follow_drag(BtCurve *curve, gpointer data)
{
    BtEditor *editor = data;
    if (curve) {
        G_GNUC_UNUSED g_autoptr(BtDocument) old = editor->draft;
        editor->draft = bt_editor_adopt(editor, curve);
        bt_editor_follow_document(editor);
    }
    bt_editor_schedule_announcement(editor);
}

/* `kept` is as in bt_drag_limits_begin(). */
static void begin_drag(BtEditor *editor, const BtResult *kept)
{
    bt_drag_limits_begin(&editor->state.limits, kept, follow_drag, editor);
    g_clear_pointer(&editor->before_drag, bt_evaluation_unref);
    editor->before_drag = bt_evaluation_ref(editor->evaluation);
    editor->dragged_id = editor->id;
    editor->state.ghost = editor->state.samples;
    editor->state.is_dragging = true;
    bt_editor_schedule_announcement(editor);
}

void bt_editor_begin_drag(BtEditor *editor)
{
    begin_drag(editor, NULL);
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
    begin_drag(editor, bt_result_base(result));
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
    bt_drag_limits_want(&editor->state.limits, curve, BT_EDITOR_PATIENCE);
    if (editor->state.limits.wanted) {
        bt_editor_read_answers(editor);
        bt_editor_schedule_announcement(editor);
    }
}

void bt_editor_drag_document(BtEditor *editor, BtDocument *document)
{
    g_assert(editor->state.is_dragging);
    bt_drag_limits_want(&editor->state.limits, NULL, 0);
    G_GNUC_UNUSED g_autoptr(BtDocument) old = editor->draft;
    editor->draft = document;
    bt_editor_follow_document(editor);
}

void bt_editor_end_drag(BtEditor *editor, const char *label)
{
    bt_drag_limits_finish(&editor->state.limits);
    if (editor->draft) {
        bt_editor_record(editor, bt_document_ref(editor->draft), label, false);
    } else {
        bt_editor_cancel_drag(editor);
    }
}

void bt_editor_cancel_drag(BtEditor *editor)
{
    if (editor->draft) { /* its shapes are the last good ones again, and not those that the drag passed through */
        bt_editor_set_evaluation(editor, g_steal_pointer(&editor->before_drag));
    }
    bt_editor_forget_drag(editor);
    bt_editor_follow_document(editor);
}
