/* A tool with a live preview, such as Round Corner. Its controls take the place of the panel's sections under the
 * verdict. While it runs, the editor is in a drag that the controls steer: the old curve is the ghost, the verdict and
 * the plot show the preview, and the canvas only zooms and pans. Apply is one undo step. Cancel, Esc, and anything
 * else that ends the drag destroy the task, so its owner hangs its own data on it with g_object_set_data_full(). */
#pragma once

#include "app/window/window.h"
#include "render/view.h"

#define BT_TYPE_TASK (bt_task_get_type())
G_DECLARE_FINAL_TYPE(BtTask, bt_task, BT, TASK, GtkBox)

/* Starts a task on the edited curve. `title` is also the label of its undo step. */
BtTask *bt_task_begin(BtWindow *window, const char *title, GtkWidget *controls);

/* The document and its edited curve as they were when the task began. */
const BtDocument *bt_task_document(BtTask *task);
const BtCurve *bt_task_origin(BtTask *task);

/* Shows an edit of that curve, which it takes over, and allows Apply. NULL shows the origin again and forbids it.
 * `status` says what the preview does, or why there is none. */
void bt_task_preview(BtTask *task, BtCurve *curve, const char *status, bool is_warning);
void bt_task_preview_document(BtTask *task, BtDocument *document, const char *status, bool is_warning);

/* Shows that the next preview is being worked out, and forbids Apply until it comes. */
void bt_task_wait(BtTask *task);

/* For an action's predicate: whether a task could start. */
bool bt_can_begin_task(const BtState *state);
