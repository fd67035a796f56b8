/* Export SVG, and Copy as SVG. Both solve and fit off the main thread, from a snapshot of the document. */
#include "app/window-private.h"

#include <glib/gi18n-lib.h>

typedef struct {
    BtDocument *document;
    char *path; /* NULL for the clipboard */
    char *notes;
} Job;

static void job_free(gpointer data)
{
    Job *job = data;
    bt_document_unref(job->document);
    g_free(job->path);
    g_free(job->notes);
    g_free(job);
}

static void export_in_thread(GTask *task, gpointer window, gpointer data, GCancellable *cancel)
{
    Job *job = data;
    g_auto(BtExport) export = bt_export_of(job->document);
    export.cancel = cancel;
    export.first_number = 1;
    GError *error = NULL;
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_svg, &export, &error);
    if (!contents || (job->path && !bt_file_write(job->path, contents, &error))) {
        g_task_return_error(task, error);
        return;
    }
    g_ptr_array_add(export.notes, NULL);
    job->notes = g_strjoinv("\n", (char **)export.notes->pdata);
    g_task_return_pointer(task, g_steal_pointer(&contents), (GDestroyNotify)g_bytes_unref);
}

static void offer_on_clipboard(BtWindow *window, GBytes *svg)
{
    GdkContentProvider *kinds[] = {gdk_content_provider_new_for_bytes("image/svg+xml", svg),
                                   gdk_content_provider_new_for_bytes("text/plain;charset=utf-8", svg)};
    g_autoptr(GdkContentProvider) provider = gdk_content_provider_new_union(kinds, G_N_ELEMENTS(kinds));
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(window)), provider);
}

static void on_exported(GObject *source, GAsyncResult *result, gpointer application)
{
    BtWindow *window = BT_WINDOW(source);
    const Job *job = g_task_get_task_data(G_TASK(result));
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = g_task_propagate_pointer(G_TASK(result), &error);
    g_application_release(application);
    if (!gtk_widget_get_visible(GTK_WIDGET(window))) { /* it was closed meanwhile */
        return;
    }
    if (!contents) {
        bt_window_complain(window, job->path ? _("Cannot Export") : _("Cannot Copy"), job->path, error);
        return;
    }
    g_autofree char *name = job->path ? g_filename_display_basename(job->path) : NULL;
    g_autofree char *done =
        name ? g_strdup_printf(_("Exported “%s” at true size"), name) : g_strdup(_("Copied as SVG"));
    if (!job->path) {
        offer_on_clipboard(window, contents);
    }
    if (*job->notes) {
        bt_alert(GTK_WIDGET(window), done, job->notes);
    } else {
        bt_toast(GTK_WIDGET(window), done);
    }
}

/* The application is held, so that closing the window does not cut a file's export short. */
static void start_export(BtWindow *window, const char *path)
{
    Job *job = g_new(Job, 1);
    *job = (Job){bt_document_ref(window->state->document), g_strdup(path), NULL};
    GApplication *application = G_APPLICATION(gtk_window_get_application(GTK_WINDOW(window)));
    g_application_hold(application);
    g_autoptr(GTask) task = g_task_new(window, NULL, on_exported, application);
    g_task_set_task_data(task, job, job_free);
    g_task_run_in_thread(task, export_in_thread);
}

void bt_window_export(BtWindow *window)
{
    bt_window_settle(window);
    bt_window_ask_output(window, _("Export SVG"), &bt_format_svg, start_export);
}

void bt_window_copy_svg(BtWindow *window)
{
    bt_window_settle(window);
    start_export(window, NULL);
}
