/* New, open, save, and the question before unsaved work is lost. */
#include "app/window-private.h"

#include "app/import/import.h"
#include "app/import/load.h"

#include <glib/gi18n-lib.h>

#define MIME_TYPE "application/x-batten"

static const int MOST_RECENT = 8;
/* The window's data of this name is the GFile in which choosers start: where it last opened or saved. */
static const char FOLDER[] = "folder";

void bt_window_complain(BtWindow *window, const char *heading, const char *path, const GError *error)
{
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;
    g_autofree char *line = name ? g_strdup_printf("%s: %s", name, error->message) : g_strdup(error->message);
    bt_alert(GTK_WIDGET(window), heading, line);
}

/* Recent files. */

static int by_newest(gconstpointer a, gconstpointer b)
{
    return g_date_time_compare(gtk_recent_info_get_modified((GtkRecentInfo *)b),
                               gtk_recent_info_get_modified((GtkRecentInfo *)a));
}

void bt_window_list_recent(BtWindow *window)
{
    GList *items = g_list_sort(gtk_recent_manager_get_items(gtk_recent_manager_get_default()), by_newest);
    g_menu_remove_all(window->recent_menu);
    for (const GList *item = items; item && g_menu_model_get_n_items(G_MENU_MODEL(window->recent_menu)) < MOST_RECENT;
         item = item->next) {
        if (gtk_recent_info_has_group(item->data, BT_APPLICATION_ID) && gtk_recent_info_exists(item->data)) {
            g_autoptr(GString) label = g_string_new(gtk_recent_info_get_display_name(item->data));
            g_string_replace(label, "_", "__", 0); /* one would mark a mnemonic */
            bt_menu_append(window->recent_menu, label->str, "win.recent", gtk_recent_info_get_uri(item->data));
        }
    }
    g_list_free_full(items, (GDestroyNotify)gtk_recent_info_unref);
}

static void remember(GFile *file)
{
    g_autofree char *uri = g_file_get_uri(file);
    const GtkRecentData data = {
        .mime_type = (char *)MIME_TYPE,
        .app_name = (char *)"Batten",
        .app_exec = (char *)"batten %f",
        .groups = (char *[]){(char *)BT_APPLICATION_ID, NULL},
    };
    gtk_recent_manager_add_full(gtk_recent_manager_get_default(), uri, &data);
}

/* `file` is NULL for a document that has none yet, and `name` is NULL for one that has. */
static void set_identity(BtWindow *window, GFile *file, const char *name)
{
    g_set_object(&window->file, file);
    g_free(window->name);
    window->name = file ? g_filename_display_basename(g_file_peek_path(file)) : g_strdup(name);
    if (file) {
        char *dot = strrchr(window->name, '.');
        if (dot && dot != window->name) {
            *dot = '\0';
        }
        g_object_set_data_full(G_OBJECT(window), FOLDER, g_file_get_parent(file), g_object_unref);
        remember(file);
    }
}

/* The file chooser. */

static void on_chosen(GtkNativeDialog *dialog, int response, BtWindow *window)
{
    g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&window->chooser);
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
    const char *path = file ? g_file_peek_path(file) : NULL;
    const BtFormat *format = g_object_get_data(G_OBJECT(chooser), "format");
    if (file && !path) {
        bt_alert(GTK_WIDGET(window), _("Cannot Use This Place"),
                 _("Choose a folder on this computer, or one that is mounted on it."));
    }
    if (!path) {
        window->next = NULL;
        return;
    }
    const bool lacks_extension = format && bt_format_for_path(path) != format;
    g_autofree char *full = lacks_extension ? g_strconcat(path, ".", format->extension, NULL) : g_strdup(path);
    if (lacks_extension && g_file_test(full, G_FILE_TEST_EXISTS)) { /* the chooser did not ask about this name */
        g_autofree char *name = g_filename_display_basename(full);
        g_autofree char *body =
            g_strdup_printf(_("“%s” exists already. To replace it, choose it by its full name."), name);
        bt_alert(GTK_WIDGET(window), _("Nothing Was Written"), body);
        window->next = NULL;
        return;
    }
    window->on_chosen(window, full);
}

static GtkFileChooser *new_chooser(BtWindow *window, const char *title, GtkFileChooserAction action, BtStep chosen)
{
    g_clear_object(&window->chooser);
    window->chooser = gtk_file_chooser_native_new(title, GTK_WINDOW(window), action, NULL, NULL);
    window->on_chosen = chosen;
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(window->chooser), TRUE);
    g_signal_connect(window->chooser, "response", G_CALLBACK(on_chosen), window);
    GFile *folder = g_object_get_data(G_OBJECT(window), FOLDER);
    if (folder) {
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(window->chooser), folder, NULL);
    }
    return GTK_FILE_CHOOSER(window->chooser);
}

/* The chooser keeps the filter that is returned. */
static GtkFileFilter *add_filter(GtkFileChooser *chooser, const char *name)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, name);
    gtk_file_chooser_add_filter(chooser, filter);
    g_object_unref(filter);
    return filter;
}

void bt_window_ask_input(BtWindow *window, const char *title, BtStep chosen)
{
    GtkFileChooser *chooser = new_chooser(window, title, GTK_FILE_CHOOSER_ACTION_OPEN, chosen);
    GtkFileFilter *readable = add_filter(chooser, _("All curve files"));
    GtkFileFilter *last = readable;
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        if ((*format)->read) {
            const char *name = _((*format)->title);
            last = g_str_equal(gtk_file_filter_get_name(last), name) ? last : add_filter(chooser, name);
            gtk_file_filter_add_suffix(last, (*format)->extension);
            gtk_file_filter_add_suffix(readable, (*format)->extension);
        }
    }
    gtk_file_filter_add_pattern(add_filter(chooser, _("All files")), "*");
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void bt_window_ask_output(BtWindow *window, const char *title, const BtFormat *format, BtStep chosen)
{
    GtkFileChooser *chooser = new_chooser(window, title, GTK_FILE_CHOOSER_ACTION_SAVE, chosen);
    g_autofree char *name = g_strconcat(window->name, ".", format->extension, NULL);
    gtk_file_chooser_set_current_name(chooser, name);
    gtk_file_filter_add_suffix(add_filter(chooser, _(format->title)), format->extension);
    g_object_set_data(G_OBJECT(chooser), "format", (gpointer)format);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

/* Opening. */

static void replace_document(BtWindow *window, const BtDocument *document, GFile *file, const char *name)
{
    g_cancellable_cancel(window->opening);
    set_identity(window, file, name);
    bt_editor_load(window->editor, document);
    gtk_widget_grab_focus(GTK_WIDGET(window->canvas));
}

void bt_window_clear(BtWindow *window, const char *unused)
{
    g_autoptr(BtDocument) empty = bt_document_new(window->state->document->unit);
    replace_document(window, empty, NULL, _("Untitled"));
}

void bt_window_open_example(BtWindow *window, const BtExample *example)
{
    g_autoptr(BtDocument) document = bt_example_load(example);
    replace_document(window, document, NULL, _(example->title));
}

/* Only a document becomes the file that Save writes. Any other lends its name and its folder. */
static BtWindow *take_opened(BtWindow *window, const BtLoaded *loaded, GError **error)
{
    if (window->state->document != loaded->before) { /* it was edited while the file was being read */
        window = bt_window_new(gtk_window_get_application(GTK_WINDOW(window)));
        gtk_window_present(GTK_WINDOW(window));
    }
    replace_document(window, loaded->document, loaded->file, NULL);
    if (loaded->format != &bt_format_batten) {
        g_clear_object(&window->file);
    }
    return window;
}

void bt_window_open(BtWindow *window, GFile *file)
{
    static const BtLoadPurpose OPEN = {N_("Cannot Open the File"), N_("_Open"), take_opened};
    bt_load_file(window, &OPEN, file);
}

static void open_path(BtWindow *window, const char *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    bt_window_open(window, file);
}

void bt_window_choose_and_open(BtWindow *window, const char *unused)
{
    bt_window_ask_input(window, _("Open"), open_path);
}

/* Saving. */

static void take_next_step(BtWindow *window)
{
    const BtStep next = window->next;
    g_autofree char *argument = g_steal_pointer(&window->next_argument);
    window->next = NULL;
    if (next) {
        next(window, argument);
    }
}

static void save_to(BtWindow *window, const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GFile) file = g_file_new_for_path(path);
    if (!bt_document_save(window->state->document, path, &error)) {
        window->next = NULL;
        bt_window_complain(window, _("Cannot Save the File"), path, error);
        return;
    }
    set_identity(window, file, NULL);
    bt_editor_mark_saved(window->editor, window->state->document);
    take_next_step(window);
}

void bt_window_save_as(BtWindow *window)
{
    bt_window_settle(window);
    bt_window_ask_output(window, _("Save As"), &bt_format_batten, save_to);
}

void bt_window_save(BtWindow *window)
{
    bt_window_settle(window);
    if (window->file) {
        save_to(window, g_file_peek_path(window->file));
    } else {
        bt_window_save_as(window);
    }
}

static void on_answer(AdwMessageDialog *dialog, const char *response, BtWindow *window)
{
    if (g_str_equal(response, "save")) {
        bt_window_save(window);
    } else if (g_str_equal(response, "discard")) {
        take_next_step(window);
    } else {
        window->next = NULL;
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
    AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(window), _("Save Changes?"), NULL));
    adw_message_dialog_format_body(dialog, _("“%s” has changes that will be lost unless you save them."), window->name);
    adw_message_dialog_add_responses(dialog, "cancel", _("_Cancel"), "discard", _("_Discard"), "save", _("_Save"),
                                     NULL);
    adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
    adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, "save");
    adw_message_dialog_set_close_response(dialog, "cancel");
    g_signal_connect_object(dialog, "response", G_CALLBACK(on_answer), window, 0);
    gtk_window_present(GTK_WINDOW(dialog));
}
