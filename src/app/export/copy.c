/* Copy as SVG. It solves and fits off the main thread, from a snapshot of the document. */
#include "app/export/export.h"

#include "app/export/preview.h"

#include <glib/gi18n-lib.h>

static void work(GTask *task, gpointer window, gpointer preview, GCancellable *cancel)
{
    bt_export_preview_work(preview, cancel);
    g_task_return_boolean(task, TRUE);
}

static void offer_on_clipboard(GtkWidget *window, GBytes *svg)
{
    GdkContentProvider *kinds[] = {gdk_content_provider_new_for_bytes("image/svg+xml", svg),
                                   gdk_content_provider_new_for_bytes("text/plain;charset=utf-8", svg)};
    g_autoptr(GdkContentProvider) provider = gdk_content_provider_new_union(kinds, G_N_ELEMENTS(kinds));
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(window)), provider);
}

static void on_previewed(GObject *window, GAsyncResult *result, gpointer unused)
{
    const BtExportPreview *preview = g_task_get_task_data(G_TASK(result));
    if (!gtk_widget_get_visible(GTK_WIDGET(window))) { /* it was closed meanwhile */
        return;
    }
    if (preview->contents) {
        offer_on_clipboard(GTK_WIDGET(window), preview->contents);
    }
    g_autofree char *warnings = bt_export_preview_warnings(preview);
    if (*warnings) {
        bt_alert(GTK_WIDGET(window), preview->contents ? _("Copied as SVG") : _("Cannot Copy"), warnings);
    } else {
        bt_toast(GTK_WIDGET(window), _("Copied as SVG"));
    }
}

void bt_copy_svg(BtSession *session)
{
    bt_context_settle(&session->context);
    g_autoptr(GTask) task = g_task_new(session->context.window, NULL, on_previewed, NULL);
    g_task_set_task_data(
        task,
        bt_export_preview_new(session->context.state->document, session->context.state->evaluation, &bt_format_svg),
        (GDestroyNotify)bt_export_preview_unref);
    g_task_run_in_thread(task, work);
}
