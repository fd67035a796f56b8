/* A tool with a live preview, such as Round Corner. Its controls take the place of the panel's sections under the
 * verdict. While it runs, the editor is in a drag that the controls steer: the old curve is the ghost, the verdict and
 * the plot show the preview, and the canvas only zooms and pans. Apply is one undo step. Cancel, Esc, and anything
 * else that ends the drag destroy the tool, so its owner hangs its own data on it with g_object_set_data_full(). */
#pragma once

#include "app/window/window.h"
#include "render/view.h"

#define BT_TYPE_TOOL (bt_tool_get_type())
G_DECLARE_FINAL_TYPE(BtTool, bt_tool, BT, TOOL, GtkBox)

/* Starts a tool on the edited curve. `title` is also the label of its undo step. */
BtTool *bt_tool_begin(BtWindow *window, const char *title, GtkWidget *controls);

/* The document and its edited curve as they were when the tool began. */
const BtDocument *bt_tool_document(BtTool *tool);
const BtCurve *bt_tool_origin(BtTool *tool);

/* Shows an edit of that curve, which it takes over, and allows Apply. NULL shows the origin again and forbids it.
 * `status` says what the preview does, or why there is none. */
void bt_tool_preview(BtTool *tool, BtCurve *curve, const char *status, bool is_warning);
void bt_tool_preview_document(BtTool *tool, BtDocument *document, const char *status, bool is_warning);

/* Shows that the next preview is being worked out, and forbids Apply until it comes. */
void bt_tool_wait(BtTool *tool);

/* For an action's predicate: whether a tool could start. */
bool bt_can_begin_tool(const BtState *state);
