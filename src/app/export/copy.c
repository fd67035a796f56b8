/* Copy, and Copy as SVG. The SVG is solved and fitted off the main thread, from a snapshot of the document. */
#include "app/export/export.h"

#include "app/commands/points.h"
#include "app/export/choices.h"
#include "app/export/preview.h"
#include "io/batten/batten.h"

#include <glib/gi18n-lib.h>

#define TEXT_TYPE "text/plain;charset=utf-8"

typedef struct {
    BtExportPreview *preview;
    GdkContentProvider *own; /* of a plain Copy, which is on the clipboard meanwhile; else NULL */
} Copying;

static void copying_free(gpointer data)
{
    Copying *copying = data;
    bt_export_preview_unref(copying->preview);
    g_clear_object(&copying->own);
    g_free(copying);
}

static void work(GTask *task, gpointer window, gpointer copying, GCancellable *cancel)
{
    bt_export_preview_work(((Copying *)copying)->preview, cancel);
    g_task_return_boolean(task, TRUE);
}

/* Takes both over. */
static GdkContentProvider *either(GdkContentProvider *first, GdkContentProvider *second)
{
    return gdk_content_provider_new_union((GdkContentProvider *[]){first, second}, 2);
}

static void offer(GtkWidget *window, GBytes *svg, GdkContentProvider *rest)
{
    g_autoptr(GdkContentProvider) provider = either(gdk_content_provider_new_for_bytes("image/svg+xml", svg), rest);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(window), provider);
}

static void on_previewed(GObject *object, GAsyncResult *result, gpointer unused)
{
    GtkWidget *window = GTK_WIDGET(object);
    const Copying *copying = g_task_get_task_data(G_TASK(result));
    const BtExportPreview *preview = copying->preview;
    if (!gtk_widget_get_visible(window)) { /* it was closed meanwhile */
        return;
    }
    if (copying->own) {
        if (preview->contents && gdk_clipboard_get_content(gtk_widget_get_clipboard(window)) == copying->own) {
            offer(window, preview->contents, g_object_ref(copying->own));
        }
        return;
    }
    if (preview->contents) {
        offer(window, preview->contents, gdk_content_provider_new_for_bytes(TEXT_TYPE, preview->contents));
    }
    g_autofree char *warnings = bt_export_preview_warnings(preview);
    if (*warnings) {
        bt_alert(window, preview->contents ? _("Copied as SVG") : _("Cannot Copy"), warnings);
    } else {
        bt_toast(window, _("Copied as SVG"));
    }
}

/* With the nodes and the tolerance that were last chosen for an export. */
static void start(BtSession *session, GdkContentProvider *own)
{
    const BtState *state = session->context.state;
    Copying *copying = g_new(Copying, 1);
    *copying = (Copying){bt_export_preview_new(state->document, state->evaluation, &bt_format_svg), own};
    BtExportChoices choices = bt_export_choices_recall(state->document, session->export_choices, false);
    bt_export_choices_apply_to_clipboard(&choices, &copying->preview->export);
    bt_export_choices_clear(&choices);
    if (own) {
        g_hash_table_remove_all(copying->preview->selection);
        for (int i = 0; i < state->document->count; i++) {
            bt_id_set_add(copying->preview->selection, bt_state_selects(state, i) ? state->document->items[i]->id : 0);
        }
    }
    g_autoptr(GTask) task = g_task_new(session->context.window, NULL, on_previewed, NULL);
    g_task_set_task_data(task, copying, copying_free);
    g_task_run_in_thread(task, work);
}

void bt_copy_svg(BtSession *session)
{
    bt_context_settle(&session->context);
    start(session, NULL);
}

static bool copy(BtSession *session)
{
    const BtState *state = session->context.state;
    GtkWidget *window = GTK_WIDGET(session->context.window);
    g_autoptr(BtDocument) baked = bt_document_baked(state->document, state->evaluation);
    g_autofree char *text = bt_items_to_text(baked, state->selection);
    if (!text) {
        bt_toast(window, _("These curves are too large to copy."));
        return false;
    }
    g_autoptr(GBytes) bytes = g_bytes_new(text, strlen(text));
    GdkContentProvider *own = either(gdk_content_provider_new_for_bytes(BT_DOCUMENT_MIME_TYPE, bytes),
                                     gdk_content_provider_new_typed(G_TYPE_STRING, text));
    gdk_clipboard_set_content(gtk_widget_get_clipboard(window), own);
    start(session, own);
    return true;
}

void bt_copy_items(BtSession *session)
{
    copy(session);
}

void bt_cut_items(BtSession *session)
{
    if (copy(session)) {
        bt_delete_items(session->context.editor);
    }
}
