/* What is moved, turned and scaled as a whole: the picture with its tool; else two or more chosen points; else the
 * chosen curves. What is locked stays. */
#pragma once

#include "app/editor/editor.h"
#include "edit/items.h"
#include "render/frame.h"

static inline bool bt_pointer_tool_has_frame(BtPointerTool tool)
{
    return tool == BT_TOOL_TRANSFORM || tool == BT_TOOL_PICTURE;
}

BtFrame bt_selection_frame(BtEditor *editor);

/* `document` is the state's, or the one from which the present drag set out. */
BtDocument *bt_selection_transformed(const BtState *state, const BtDocument *document, BtAffine transform);

/* The same as one undo step. */
void bt_transform_selection(BtEditor *editor, BtAffine transform, const char *label);

bool bt_can_flip(const BtState *state);
void bt_flip_left_right(BtEditor *editor);
void bt_flip_up_down(BtEditor *editor);

void bt_toggle_selected(BtEditor *editor, guint id);
