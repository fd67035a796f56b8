/* Saving, and the questions before anybody's work is lost: the designer's, or that of another program. */
#include "app/session/recovery.h"
#include "app/session/session.h"

#include <glib/gi18n-lib.h>

/* The window's data of this name is the stamp of the last change to its file that the designer was told of. */
static const char TOLD[] = "told";

static void take_next_step(BtWindow *window)
{
    const BtStep next = window->next;
    g_autofree char *argument = g_steal_pointer(&window->next_argument);
    window->next = NULL;
    if (next) {
        next(window, argument);
    }
}

static void save_to(BtWindow *window, const char *path);

static void on_answer(GtkWindow *parent, const char *response, gpointer path)
{
    BtWindow *window = BT_WINDOW(parent);
    if (g_str_equal(response, "save")) {
        bt_window_save(window);
    } else if (g_str_equal(response, "save-as")) {
        bt_window_save_as(window);
    } else if (g_str_equal(response, "write")) {
        save_to(window, path);
    } else if (g_str_equal(response, "discard")) {
        take_next_step(window);
    } else {
        window->next = NULL;
    }
}

/* Offers Cancel and two choices, of which the second is the safe one. "write" saves to `path`. */
static void ask(BtWindow *window, const char *heading, const char *body, const BtResponse choices[2], const char *path)
{
    const BtAlert alert = {
        heading,
        body,
        .responses = {{"cancel", _("_Cancel"), ADW_RESPONSE_DEFAULT}, choices[0], choices[1]},
        .answered = on_answer,
        .owner = g_strdup(path),
        .release = g_free,
    };
    bt_alert_show(GTK_WIDGET(window), &alert);
}

static void save_to(BtWindow *window, const char *path)
{
    g_autoptr(GError) error = NULL;
    if (bt_document_save(window->state->document, path, &error)) {
        bt_window_take_file(window, path);
        bt_editor_mark_saved(window->editor, window->state->document);
        bt_recovery_forget(window);
        take_next_step(window);
        return;
    }
    g_autofree char *name = g_filename_display_basename(path);
    g_autofree char *body = g_strdup_printf(
        _("%s: %s.\n\nNothing on the disk has changed, and your work is still open."), name, error->message);
    const BtResponse choices[] = {{"write", _("_Try Again"), ADW_RESPONSE_DEFAULT},
                                  {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED}};
    ask(window, _("Cannot Save the File"), body, choices, path);
}

/* The file's stamp if it is no longer what the window read or wrote, else NULL. One that is gone has nothing to lose.
 */
static char *foreign_stamp(BtWindow *window)
{
    const BtOrigin origin = bt_window_origin(window);
    g_autofree char *stamp = origin.path ? bt_file_stamp(origin.path) : NULL;
    return g_strcmp0(stamp, origin.stamp) != 0 ? g_steal_pointer(&stamp) : NULL;
}

void bt_window_save_as(BtWindow *window)
{
    bt_window_settle(window);
    bt_window_ask_output(window, _("Save As"), &bt_format_batten, save_to);
}

void bt_window_save(BtWindow *window)
{
    bt_window_settle(window);
    const char *path = bt_window_origin(window).path;
    g_autofree char *stamp = foreign_stamp(window);
    if (!path) {
        bt_window_save_as(window);
    } else if (stamp) {
        g_autofree char *name = g_filename_display_basename(path);
        g_autofree char *body = g_strdup_printf(_("Another program or window has changed “%s” since it was opened "
                                                  "here. To keep both versions, save under another name."),
                                                name);
        const BtResponse choices[] = {{"write", _("_Overwrite"), ADW_RESPONSE_DESTRUCTIVE},
                                      {"save-as", _("Save _As…"), ADW_RESPONSE_SUGGESTED}};
        ask(window, _("Overwrite the Other Changes?"), body, choices, path);
    } else {
        save_to(window, path);
    }
}

void bt_window_when_safe(BtWindow *window, BtStep step, const char *argument)
{
    if (window->next) { /* the question is open already */
        return;
    }
    bt_window_settle(window);
    window->next = step;
    g_free(window->next_argument);
    window->next_argument = g_strdup(argument);
    if (!window->state->is_modified) {
        take_next_step(window);
        return;
    }
    g_autofree char *body =
        g_strdup_printf(_("“%s” has changes that will be lost unless you save them."), window->name);
    const BtResponse choices[] = {{"discard", _("_Discard"), ADW_RESPONSE_DESTRUCTIVE},
                                  {"save", _("_Save"), ADW_RESPONSE_SUGGESTED}};
    ask(window, _("Save Changes?"), body, choices, NULL);
}

static void offer_reload(BtWindow *window)
{
    g_autofree char *stamp = gtk_window_is_active(GTK_WINDOW(window)) ? foreign_stamp(window) : NULL;
    if (!stamp || window->opening || g_strcmp0(stamp, g_object_get_data(G_OBJECT(window), TOLD)) == 0) {
        return;
    }
    g_object_set_data_full(G_OBJECT(window), TOLD, g_steal_pointer(&stamp), g_free);
    g_autofree char *uri = g_file_get_uri(window->file);
    bt_toast_offer(GTK_WIDGET(window), _("The file has changed on the disk"), _("_Reload"), "win.recent", uri);
}

void bt_window_watch_file(BtWindow *window)
{
    g_signal_connect(window, "notify::is-active", G_CALLBACK(offer_reload), NULL);
}
