#include "app/commands/transform.h"

#include "app/commands/points.h"
#include "app/editor/reading.h"
#include "edit/links.h"
#include "model/backdrop.h"

#include <glib/gi18n-lib.h>

static bool chooses_points(const BtState *state)
{
    return state->selected_count == 1 && bt_can_edit(state) && state->chosen_count >= 2 &&
           state->chosen_count < state->curve->count;
}

static bool moves_curve(const BtState *state, const BtDocument *document, int index)
{
    return bt_state_selects(state, index) && !document->items[index]->locked && !document->items[index]->hidden;
}

BtFrame bt_selection_frame(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const BtDocument *document = state->document;
    BtBox box = bt_box_empty();
    if (state->settings.tool == BT_TOOL_PICTURE) {
        return document->picture.locked ? bt_frame_of_box(box) : bt_state_picture_frame(state);
    }
    for (int i = 0; chooses_points(state) && i < state->curve->count; i++) {
        box = state->chosen[i] ? bt_box_with(box, state->curve->points[i].position) : box;
    }
    for (int i = 0; !chooses_points(state) && i < document->count; i++) {
        if (moves_curve(state, document, i)) {
            const BtAnswer answer = bt_state_answer(state, i);
            box = bt_box_union(box, bt_answer_holds(answer) ? bt_result_bounds(answer.good) : bt_answer_extent(answer));
        }
    }
    return bt_frame_of_box(box);
}

BtDocument *bt_selection_transformed(const BtState *state, const BtDocument *document, BtAffine transform)
{
    if (state->settings.tool == BT_TOOL_PICTURE) {
        BtPicture picture = document->picture;
        picture.origin = bt_affine_position(transform, picture.origin);
        picture.pixel *= cabs(transform.x);
        picture.angle = remainder(picture.angle + bt_degrees(carg(transform.x)), 360);
        return bt_document_with_picture(document, &picture);
    }
    if (chooses_points(state)) {
        g_autoptr(BtCurve) curve =
            bt_edit_transform(bt_document_curve(document, state->index), state->chosen, transform);
        return bt_document_with_curve(document, state->evaluation, state->item->id, curve);
    }
    g_autoptr(BtIdSet) moving = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        bt_id_set_add(moving, moves_curve(state, document, i) ? document->items[i]->id : 0);
    }
    return bt_document_transformed(document, moving, transform);
}

void bt_transform_selection(BtEditor *editor, BtAffine transform, const char *label)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_commit(editor, bt_selection_transformed(state, state->document, transform), label);
}

bool bt_can_flip(const BtState *state)
{
    return bt_can_change(state) && state->settings.tool != BT_TOOL_PICTURE;
}

static void flip(BtEditor *editor, double degrees)
{
    bt_editor_evaluate(editor, bt_editor_state(editor)->selection);
    const BtFrame frame = bt_selection_frame(editor);
    if (bt_frame_shows(&frame)) {
        bt_transform_selection(editor, bt_reflection(frame.centre, degrees), _("Flip"));
    }
}

void bt_flip_left_right(BtEditor *editor)
{
    flip(editor, 90);
}

void bt_flip_up_down(BtEditor *editor)
{
    flip(editor, 0);
}

void bt_toggle_selected(BtEditor *editor, guint id)
{
    const BtState *state = bt_editor_state(editor);
    g_autoptr(BtIdSet) selection = bt_id_set_new(0);
    for (int i = 0; i < state->document->count; i++) {
        const guint own = state->document->items[i]->id;
        bt_id_set_add(selection, bt_state_selects(state, i) != (own == id) ? own : 0);
    }
    bt_editor_select_point(editor, -1);
    bt_editor_select_items(editor, selection);
}
