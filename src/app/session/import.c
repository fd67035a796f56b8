#include "app/session/import.h"

#include "app/commands/workbench.h"
#include "app/session/load.h"
#include "io/import/merge.h"

#include <glib/gi18n-lib.h>

static bool add_curves(BtWindow *window, const BtDocument *document, const char *label, GError **error)
{
    bt_window_settle(window);
    const int first = window->state->document->count;
    BtDocument *merged = bt_document_merge(window->state->document, document, error);
    if (!merged) {
        return false;
    }
    BtSettings settings = window->state->settings;
    settings.tool = BT_TOOL_SELECT;
    bt_editor_commit(window->editor, merged, label);
    bt_editor_set_settings(window->editor, settings);
    bt_editor_select_curve(window->editor, MIN(first, window->state->document->count - 1));
    bt_canvas_fit(window->canvas);
    g_autofree char *text = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "Added %d curve", "Added %d curves", document->count), document->count);
    bt_toast(GTK_WIDGET(window), text);
    return true;
}

static BtWindow *take_file(BtWindow *window, const BtLoaded *loaded, GError **error)
{
    return add_curves(window, loaded->document, _("Import"), error) ? window : NULL;
}

static BtWindow *take_text(BtWindow *window, const BtLoaded *loaded, GError **error)
{
    return add_curves(window, loaded->document, _("Paste"), error) ? window : NULL;
}

static const BtLoadPurpose IMPORT = {N_("Cannot Import the File"), N_("_Import"), take_file};
static const BtLoadPurpose PASTE = {N_("Cannot Paste"), N_("_Paste"), take_text};

void bt_window_import_files(BtWindow *window, GSList *files)
{
    const BtState *state = window->state;
    const char *path = files && !files->next ? g_file_peek_path(files->data) : NULL;
    if (path && g_regex_match_simple("\\.(png|jpe?g)$", path, G_REGEX_CASELESS | G_REGEX_RAW, 0)) {
        bt_window_take_picture(window, path);
    } else if (files && !files->next && state->document->count == 0 && !state->is_modified && !window->file &&
               !window->load) {
        bt_window_open(window, files->data);
    } else {
        for (; files; files = files->next) {
            bt_load_file(window, &IMPORT, files->data);
        }
    }
}

void bt_window_import_text(BtWindow *window, const char *text, gsize length)
{
    g_autoptr(GBytes) bytes = g_bytes_new(text, length);
    bt_load_text(window, &PASTE, bytes, bt_format_for_text(text));
}

static void import_path(BtWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    bt_load_file(window, &IMPORT, file);
}

void bt_window_import(BtWindow *window)
{
    bt_window_settle(window);
    bt_window_ask_input(window, _("Import"), import_path);
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y, BtWindow *window)
{
    if (G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST)) {
        bt_window_import_files(window, g_value_get_boxed(value));
    } else if (g_value_get_string(value)) {
        bt_window_import_text(window, g_value_get_string(value), strlen(g_value_get_string(value)));
    }
    return TRUE;
}

void bt_window_accept_drops(BtWindow *window)
{
    GtkDropTarget *target = bt_widget_control(window, gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY));
    GType types[] = {GDK_TYPE_FILE_LIST, G_TYPE_STRING};
    gtk_drop_target_set_gtypes(target, types, G_N_ELEMENTS(types));
    g_signal_connect(target, "drop", G_CALLBACK(on_drop), window);
}
