/* Each step holds the session's `pasting`, which the window cancels when it goes, and so leaves a cancelled one alone.
 */
#include "app/session/session.h"

#include "app/widgets/job.h"

#include <glib/gi18n-lib.h>

enum {
    BLOCK_BYTES = 1 << 16
};

/* In order of preference. A spreadsheet may also offer a picture of its cells as SVG. */
static const char *const TYPES[] = {
    BT_DOCUMENT_MIME_TYPE,  "application/x-libreoffice-tsvc", "image/svg+xml",
    "image/x-inkscape-svg", "text/plain;charset=utf-8",       "text/plain",
};

typedef struct {
    BtSession *session;
    GInputStream *stream;
    GString *text;
} Transfer;

static void complain(BtSession *session, const GError *error)
{
    if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        bt_session_complain(session, _("Cannot Paste"), NULL, error);
    }
}

static void read_block(Transfer *transfer);

static void on_block(GObject *stream, GAsyncResult *result, gpointer data)
{
    Transfer *transfer = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) block = g_input_stream_read_bytes_finish(transfer->stream, result, &error);
    if (!block) {
        complain(transfer->session, error);
    } else if (g_bytes_get_size(block) == 0) {
        bt_session_import_text(transfer->session, transfer->text->str, transfer->text->len);
    } else if (transfer->text->len >> 20 >= BT_MOST_FILE_MEGABYTES) {
        g_set_error(&error, BT_IO_ERROR, BT_IO_ERROR_LIMIT, _("The clipboard holds more than the limit of %d MB."),
                    BT_MOST_FILE_MEGABYTES);
        complain(transfer->session, error);
    } else {
        g_string_append_len(transfer->text, g_bytes_get_data(block, NULL), (gssize)g_bytes_get_size(block));
        read_block(transfer);
        return;
    }
    g_object_unref(transfer->stream);
    g_string_free(transfer->text, TRUE);
    g_free(transfer);
}

static void read_block(Transfer *transfer)
{
    g_input_stream_read_bytes_async(transfer->stream, BLOCK_BYTES, G_PRIORITY_DEFAULT, transfer->session->pasting,
                                    on_block, transfer);
}

static void on_stream(GObject *clipboard, GAsyncResult *result, gpointer session)
{
    g_autoptr(GError) error = NULL;
    GInputStream *stream = gdk_clipboard_read_finish(GDK_CLIPBOARD(clipboard), result, NULL, &error);
    if (stream) {
        read_block(g_memdup2(&(Transfer){session, stream, g_string_new(NULL)}, sizeof(Transfer)));
    } else {
        complain(session, error);
    }
}

static void on_files(GObject *clipboard, GAsyncResult *result, gpointer session)
{
    g_autoptr(GError) error = NULL;
    const GValue *files = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, &error);
    if (files) {
        bt_session_import_files(session, g_value_get_boxed(files));
    } else {
        complain(session, error);
    }
}

static void on_bitmap(GObject *clipboard, GAsyncResult *result, gpointer session)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GdkTexture) bitmap = gdk_clipboard_read_texture_finish(GDK_CLIPBOARD(clipboard), result, &error);
    if (bitmap) {
        bt_session_take_bitmap(session, bitmap);
    } else {
        complain(session, error);
    }
}

void bt_session_paste(BtSession *session)
{
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(session->context.window));
    GdkContentFormats *offered = gdk_clipboard_get_formats(clipboard);
    if (gdk_content_formats_contain_mime_type(offered, "text/uri-list")) {
        gdk_clipboard_read_value_async(clipboard, GDK_TYPE_FILE_LIST, G_PRIORITY_DEFAULT,
                                       bt_job_renew(&session->pasting), on_files, session);
        return;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(TYPES); i++) {
        if (gdk_content_formats_contain_mime_type(offered, TYPES[i])) {
            gdk_clipboard_read_async(clipboard, (const char *[]){TYPES[i], NULL}, G_PRIORITY_DEFAULT,
                                     bt_job_renew(&session->pasting), on_stream, session);
            return;
        }
    }
    if (gdk_content_formats_contain_gtype(offered, GDK_TYPE_TEXTURE)) {
        gdk_clipboard_read_texture_async(clipboard, bt_job_renew(&session->pasting), on_bitmap, session);
        return;
    }
    bt_toast(GTK_WIDGET(session->context.window),
             _("Nothing to paste. Copy two columns of cells, paths in a drawing program, or a picture."));
}
