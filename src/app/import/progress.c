#include "app/import/progress.h"

#include "app/widgets/widgets.h"
#include "io/format.h"

#include <glib/gi18n-lib.h>

enum {
    TICK_MILLISECONDS = 100,
    QUIET_TICKS = 4, /* a dialog that went again sooner could not be read */
};

struct BtProgress {
    GtkWindow *parent;
    char *heading;
    const gint *done;
    GCancellable *cancel;
    guint timer;
    int ticks;
    GtkWidget *dialog; /* weak */
    GtkWidget *bar;
};

static void show_dialog(BtProgress *progress)
{
    progress->bar = gtk_progress_bar_new();
    bt_widget_describe(progress->bar, _("How much has been read"));
    g_set_weak_pointer(&progress->dialog, adw_message_dialog_new(progress->parent, progress->heading, NULL));
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(progress->dialog);
    adw_message_dialog_set_extra_child(dialog, progress->bar);
    adw_message_dialog_add_response(dialog, "cancel", _("_Cancel"));
    g_signal_connect_object(dialog, "response", G_CALLBACK(g_cancellable_cancel), progress->cancel, G_CONNECT_SWAPPED);
    gtk_window_present(GTK_WINDOW(dialog));
}

static gboolean tick(gpointer data)
{
    BtProgress *progress = data;
    if (g_cancellable_is_cancelled(progress->cancel)) {
        return G_SOURCE_CONTINUE;
    }
    if (++progress->ticks == QUIET_TICKS) {
        show_dialog(progress);
    }
    const int done = g_atomic_int_get(progress->done);
    if (progress->dialog && done > 0) {
        gtk_progress_bar_set_fraction(GTK_PROGRESS_BAR(progress->bar), (double)done / BT_PROGRESS_DONE);
    } else if (progress->dialog) {
        gtk_progress_bar_pulse(GTK_PROGRESS_BAR(progress->bar));
    }
    return G_SOURCE_CONTINUE;
}

BtProgress *bt_progress_start(GtkWindow *parent, const char *heading, const gint *done, GCancellable *cancel)
{
    BtProgress *progress = g_new(BtProgress, 1);
    *progress = (BtProgress){parent, g_strdup(heading), done, .cancel = g_object_ref(cancel)};
    progress->timer = g_timeout_add(TICK_MILLISECONDS, tick, progress);
    return progress;
}

void bt_progress_free(BtProgress *progress)
{
    GtkWidget *dialog = progress->dialog;
    g_clear_weak_pointer(&progress->dialog);
    if (dialog) {
        gtk_window_destroy(GTK_WINDOW(dialog));
    }
    g_source_remove(progress->timer);
    g_object_unref(progress->cancel);
    g_free(progress->heading);
    g_free(progress);
}
