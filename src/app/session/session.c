#include "app/session/session.h"

#include "app/widgets/job.h"
#include "io/font/font.h"

#include <glib/gi18n-lib.h>

/* The file choosers list all that is picked under the program's name, so documents are listed under its id. A group
 * would not do: GTK drops it whenever the address of its name ends in a zero byte. */
static void remember(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    const GtkRecentData data = {
        .mime_type = (char *)BT_DOCUMENT_MIME_TYPE,
        .app_name = (char *)BT_APPLICATION_ID,
        .app_exec = (char *)"batten %f",
    };
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

/* A document with a file is named after it. */
static void set_origin(BtSession *session, const BtOrigin *origin)
{
    g_autoptr(GFile) file = origin->path ? g_file_new_for_path(origin->path) : NULL;
    g_free(session->stamp);
    session->stamp = g_strdup(origin->stamp);
    g_set_object(&session->file, file);
    g_free(session->name);
    session->name = file ? g_filename_display_basename(g_file_peek_path(file)) : g_strdup(origin->name);
    if (file) {
        char *dot = strrchr(session->name, '.');
        if (dot && dot != session->name) {
            *dot = '\0';
        }
        g_clear_object(&session->folder);
        session->folder = g_file_get_parent(file);
        remember(file);
    }
}

void bt_session_take_file(BtSession *session, const char *path)
{
    g_autofree char *stamp = bt_file_stamp(path);
    set_origin(session, &(BtOrigin){.path = path, .stamp = stamp});
}

static void show_document(BtSession *session, const BtDocument *document, const BtOrigin *origin)
{
    bt_recovery_forget(session);
    session->source = NULL;
    set_origin(session, origin);
    g_hash_table_remove_all(session->export_choices);
    bt_job_cancel(&session->tracing);
    bt_editor_load(session->context.editor, document);
    gtk_widget_grab_focus(GTK_WIDGET(session->context.canvas));
}

void bt_session_replace(BtSession *session, const BtDocument *document, const BtOrigin *origin)
{
    bt_load_abandon(session);
    show_document(session, document, origin);
}

void bt_session_init(BtSession *session)
{
    session->name = g_strdup(_("Untitled"));
    session->export_choices = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
}

void bt_session_clear(BtSession *session)
{
    char *const texts[] = {session->name,       session->stamp,         session->next_stamp,
                           session->told_stamp, session->next_argument, session->asked_path};
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        g_free(texts[i]);
    }
    g_clear_object(&session->file);
    g_clear_object(&session->folder);
    g_hash_table_unref(session->export_choices);
    g_free(session->recovery);
}

/* Only a document becomes the file that Save writes. Any other lends its name and its folder. */
static BtSession *take_opened(BtSession *session, const BtLoaded *loaded, GError **error)
{
    const BtOrigin origin = {.path = g_file_peek_path(loaded->file), .stamp = session->next_stamp};
    if (session->context.state->document != loaded->before) { /* it was edited while the file was being read */
        session = session->open_another(gtk_window_get_application(session->context.window));
    }
    show_document(session, loaded->document, &origin);
    if (loaded->format != &bt_format_batten) {
        g_clear_object(&session->file);
        session->source = loaded->format;
    }
    return session;
}

static void offer_glyphs(BtSession *session)
{
    if (!session->file && bt_document_has_font(session->context.state->document)) {
        bt_editor_announce_now(session->context.editor);
        gtk_widget_activate_action(GTK_WIDGET(session->context.window), "win.glyphs", NULL);
    }
}

void bt_session_open(BtSession *session, GFile *file)
{
    static const BtLoadPurpose OPEN = {N_("Cannot Open the File"), N_("_Open"), take_opened, offer_glyphs};
    const char *path = g_file_peek_path(file);
    /* Taken before the reading, so that a change during it is noticed too. */
    g_free(session->next_stamp);
    session->next_stamp = path ? bt_file_stamp(path) : NULL;
    bt_load_abandon(session);
    bt_load_file(session, &OPEN, file);
}
