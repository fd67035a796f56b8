/* A dialog with a bar and Cancel, which appears only once the work has taken long enough to be noticed. */
#pragma once

#include <gtk/gtk.h>

typedef struct BtProgress BtProgress;

/* Watches `*done`, which another thread raises to BT_PROGRESS_DONE. Cancel cancels the job in that slot, and so must
 * whoever destroys `parent` meanwhile. */
BtProgress *bt_progress_start(GtkWindow *parent, const char *heading, const gint *done, GCancellable **job);
void bt_progress_free(BtProgress *progress);
