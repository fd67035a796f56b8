#include "app/import/progress.h"

#include "app/widgets/job.h"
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
    GCancellable **job;
    GCancellable *cancel; /* that it held at the start */
    guint timer;
    int ticks;
    GtkWidget *dialog; /* while it shows */
    GtkWidget *bar;
};

static void on_cancel(const char *response, gpointer owner)
{
    const BtProgress *progress = owner;
    if (!g_cancellable_is_cancelled(progress->cancel)) {
        bt_job_cancel(progress->job);
    }
}

static void forget_dialog(gpointer owner)
{
    ((BtProgress *)owner)->dialog = NULL;
}

static void show_dialog(BtProgress *progress)
{
    progress->bar = gtk_progress_bar_new();
    bt_widget_describe(progress->bar, _("How much has been read"));
    const BtAlert alert = {
        progress->heading,     .extra = progress->bar, .responses = {{"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT}},
        .answered = on_cancel, .owner = progress,      .release = forget_dialog,
    };
    progress->dialog = bt_alert_show(GTK_WIDGET(progress->parent), &alert);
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

BtProgress *bt_progress_start(GtkWindow *parent, const char *heading, const gint *done, GCancellable **job)
{
    BtProgress *progress = g_new(BtProgress, 1);
    *progress = (BtProgress){parent, g_strdup(heading), done, job, .cancel = g_object_ref(*job)};
    progress->timer = g_timeout_add(TICK_MILLISECONDS, tick, progress);
    return progress;
}

void bt_progress_free(BtProgress *progress)
{
    if (progress->dialog) {
        bt_alert_close(progress->dialog, NULL);
    }
    g_source_remove(progress->timer);
    g_object_unref(progress->cancel);
    g_free(progress->heading);
    g_free(progress);
}
