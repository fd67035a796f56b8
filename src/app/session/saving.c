#include "app/session/session.h"

#include <glib/gi18n-lib.h>

static void take_next_step(BtSession *session)
{
    const BtStep next = session->next;
    g_autofree char *argument = g_steal_pointer(&session->next_argument);
    session->next = NULL;
    if (next) {
        next(session, argument);
    }
}

static void save_to(BtSession *session, const char *path);

static void on_answer(const char *response, gpointer owner)
{
    BtSession *session = owner;
    g_autofree char *path = g_steal_pointer(&session->asked_path);
    if (g_str_equal(response, "save")) {
        bt_session_save(session);
    } else if (g_str_equal(response, "save-as")) {
        bt_session_save_as(session);
    } else if (g_str_equal(response, "write")) {
        save_to(session, path);
    } else if (g_str_equal(response, "discard")) {
        take_next_step(session);
    } else {
        session->next = NULL;
    }
}

/* Offers Cancel and two choices, of which the second is the safe one. "write" saves to `path`. */
static void ask(BtSession *session, const char *heading, const char *body, const BtResponse choices[2],
                const char *path)
{
    const BtAlert alert = {
        heading,
        body,
        .responses = {{"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT}, choices[0], choices[1]},
        .answered = on_answer,
        .owner = session,
    };
    g_free(session->asked_path);
    session->asked_path = g_strdup(path);
    bt_alert_show(GTK_WIDGET(session->context.window), &alert);
}

static void save_to(BtSession *session, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(BtDocument) baked =
        bt_document_baked(session->context.state->document, session->context.state->evaluation);
    if (bt_document_save(baked, path, &error)) {
        bt_session_take_file(session, path);
        bt_editor_mark_saved(session->context.editor, session->context.state->document);
        bt_recovery_forget(session);
        take_next_step(session);
        return;
    }
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *body = g_strdup_printf(
        _("%s: %s.\n\nNothing on the disk has changed, and your work is still open."), name, error->message);
    const BtResponse choices[] = {{"write", _("_Try Again"), ADW_RESPONSE_DEFAULT},
                                  {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED}};
    ask(session, _("Cannot Save the File"), body, choices, path);
}

/* The file's stamp if it is no longer what the window read or wrote, else NULL. One that is gone has nothing to lose.
 */
static char *foreign_stamp(BtSession *session)
{
    const BtOrigin origin = bt_session_origin(session);
    g_autofree char *stamp = origin.path ? bt_file_stamp(origin.path) : NULL;
    return g_strcmp0(stamp, origin.stamp) != 0 ? g_steal_pointer(&stamp) : NULL;
}

void bt_session_save_as(BtSession *session)
{
    bt_context_settle(&session->context);
    bt_session_ask_output(session, _("Save As"), &bt_format_batten, save_to);
}

void bt_session_save(BtSession *session)
{
    bt_context_settle(&session->context);
    const char *path = bt_session_origin(session).path;
    g_autofree char *stamp = foreign_stamp(session);
    if (!path) {
        bt_session_save_as(session);
    } else if (stamp) {
        g_autofree char *name = g_filename_display_basename(path);
        g_autofree char *body = g_strdup_printf(_("Another program or window has changed “%s” since it was opened "
                                                  "here. To keep both versions, save under another name."),
                                                name);
        const BtResponse choices[] = {{"write", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
                                      {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED}};
        ask(session, _("Overwrite the Other Changes?"), body, choices, path);
    } else {
        save_to(session, path);
    }
}

void bt_session_when_safe(BtSession *session, BtStep step, const char *argument)
{
    if (session->next) { /* the question is open already */
        return;
    }
    bt_context_settle(&session->context);
    session->next = step;
    g_free(session->next_argument);
    session->next_argument = g_strdup(argument);
    if (!session->context.state->is_modified) {
        take_next_step(session);
        return;
    }
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that will be lost unless you save them."), session->name);
    const BtResponse choices[] = {{"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                                  {"save", _("_Save"), ADW_RESPONSE_SUGGESTED}};
    ask(session, _("Save Changes?"), body, choices, NULL);
}

void bt_session_offer_reload(BtSession *session)
{
    g_autofree char *stamp = gtk_window_is_active(session->context.window) ? foreign_stamp(session) : NULL;
    if (!stamp || session->opening || g_strcmp0(stamp, session->told_stamp) == 0) {
        return;
    }
    g_free(session->told_stamp);
    session->told_stamp = g_steal_pointer(&stamp);
    g_autofree char *uri = g_file_get_uri(session->file);
    bt_toast_offer(GTK_WIDGET(session->context.window), _("The file has changed on the disk"), _("_Reload"),
                   "win.recent", uri);
}
