/* A tool with a live preview, such as Blend. Its controls take the place of the panel's sections under the
 * verdict. While it runs, the editor is in a drag that the controls steer: the old curve is the ghost, the verdict and
 * the plot show the preview, and the canvas only zooms and pans. Apply is one undo step. Cancel, Esc, and anything
 * else that ends the drag destroy the tool. */
#pragma once

#include "app/canvas/canvas.h"
#include "app/commands/context.h"

#define BT_TYPE_TOOL (bt_tool_get_type())
G_DECLARE_FINAL_TYPE(BtTool, bt_tool, BT, TOOL, GtkBox)

/* Starts a tool on the edited item. `title` is also the label of its undo step. It keeps `extra` on the canvas if that
 * draws, and releases its data when it ends. */
BtTool *bt_tool_begin(const BtContext *context, const char *title, GtkWidget *controls, BtCanvasExtra extra,
                      GDestroyNotify release);

/* The document and its edited curve as they were when the tool began. */
const BtDocument *bt_tool_document(BtTool *tool);
const BtCurve *bt_tool_origin(BtTool *tool);

/* Shows an edit of that curve, which it takes over, and allows Apply. NULL shows the origin again and forbids it.
 * `status` says what the preview does, or why there is none. */
void bt_tool_preview(BtTool *tool, BtCurve *curve, const char *status, bool is_warning);
void bt_tool_preview_document(BtTool *tool, BtDocument *document, const char *status, bool is_warning);

/* Shows that the next preview is being worked out, and forbids Apply until it comes. */
void bt_tool_wait(BtTool *tool);

/* The same with a bar, if it takes long. `share_done` gets the tool's data, and returns NAN while it cannot tell. */
void bt_tool_wait_for(BtTool *tool, double (*share_done)(gpointer data));

/* For an action's predicate: whether a tool could start. */
bool bt_can_begin_tool(const BtState *state);

/* The tools. Each has a file. */
void bt_begin_blend(const BtContext *context);
void bt_begin_guides(const BtContext *context);
void bt_begin_page(const BtContext *context);
void bt_begin_trimming(const BtContext *context);
void bt_begin_scaling(const BtContext *context); /* of the picture */

/* With two or more points selected, each works on those alone. Exactly two stand for the stretch between them. On an
 * imported outline the second converts all of it. */
void bt_begin_fairing(const BtContext *context);
void bt_begin_simplifying(const BtContext *context);

bool bt_can_fair(const BtState *state);

/* What Fair is for an outline, or for several curves. */
void bt_begin_fairing_many(const BtContext *context, bool is_for_all);
void bt_begin_fairing_all(const BtContext *context);

bool bt_can_trace(const BtState *state);
void bt_begin_tracing(const BtContext *context);
