/* Which file a window stands for: recent files, the choosers, and opening. safety/saving.c saves. */
#include "app/session/session.h"

#include "app/session/import.h"
#include "app/session/load.h"
#include "app/session/recovery.h"
#include "app/widgets/job.h"

#include <glib/gi18n-lib.h>

#define MIME_TYPE "application/x-batten"

static const int MOST_RECENT = 8;
/* The window's data of this name is the GFile in which choosers start: where it last opened or saved. */
static const char FOLDER[] = "folder";
/* And these are the stamps of its file when it was last read or written, and of the file that is being read. */
static const char STAMP[] = "stamp";
static const char NEXT_STAMP[] = "next-stamp";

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

/* A document with a file is named after it. */
static void set_origin(BtWindow *window, const BtOrigin *origin)
{
    g_autoptr(GFile) file = origin->path ? g_file_new_for_path(origin->path) : NULL;
    g_object_set_data_full(G_OBJECT(window), STAMP, g_strdup(origin->stamp), g_free);
    g_set_object(&window->file, file);
    g_free(window->name);
    window->name = file ? g_filename_display_basename(g_file_peek_path(file)) : g_strdup(origin->name);
    if (file) {
        char *dot = strrchr(window->name, '.');
        if (dot && dot != window->name) {
            *dot = '\0';
        }
        g_object_set_data_full(G_OBJECT(window), FOLDER, g_file_get_parent(file), g_object_unref);
        remember(file);
    }
}

BtOrigin bt_window_origin(BtWindow *window)
{
    return (BtOrigin){window->name, window->file ? g_file_peek_path(window->file) : NULL,
                      g_object_get_data(G_OBJECT(window), STAMP)};
}

void bt_window_take_file(BtWindow *window, const char *path)
{
    g_autofree char *stamp = bt_file_stamp(path);
    set_origin(window, &(BtOrigin){.path = path, .stamp = stamp});
}

/* The file chooser. */

static void on_chosen(GtkWindow *parent, GFile *file)
{
    BtWindow *window = BT_WINDOW(parent);
    const char *path = file ? g_file_peek_path(file) : NULL;
    const BtFormat *format = window->chosen_format;
    g_clear_object(&window->choosing);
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

/* With a format, it asks for a file to write. */
static void ask_file(BtWindow *window, const char *title, const BtFormat *format, GListStore *filters, BtStep chosen)
{
    g_autofree char *name = format ? g_strconcat(window->name, ".", format->extension, NULL) : NULL;
    GCancellable *cancel = bt_job_renew(&window->choosing);
    window->chosen_format = format;
    window->on_chosen = chosen;
    bt_choose_file(GTK_WINDOW(window), &(BtFileQuestion){title, name, g_object_get_data(G_OBJECT(window), FOLDER),
                                                         G_LIST_MODEL(filters), on_chosen, cancel});
}

/* The list keeps the filter that is returned. */
static GtkFileFilter *add_filter(GListStore *filters, const char *name)
{
    GtkFileFilter *filter = gtk_file_filter_new();
    gtk_file_filter_set_name(filter, name);
    g_list_store_append(filters, filter);
    g_object_unref(filter);
    return filter;
}

void bt_window_ask_input(BtWindow *window, const char *title, BtStep chosen)
{
    g_autoptr(GListStore) filters = g_list_store_new(GTK_TYPE_FILE_FILTER);
    GtkFileFilter *readable = add_filter(filters, _("All curve files"));
    GtkFileFilter *last = readable;
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        if ((*format)->read) {
            const char *name = _((*format)->title);
            last = g_str_equal(gtk_file_filter_get_name(last), name) ? last : add_filter(filters, name);
            gtk_file_filter_add_suffix(last, (*format)->extension);
            gtk_file_filter_add_suffix(readable, (*format)->extension);
        }
    }
    gtk_file_filter_add_pattern(add_filter(filters, _("All files")), "*");
    ask_file(window, title, NULL, filters, chosen);
}

void bt_window_ask_picture(BtWindow *window, BtStep chosen)
{
    static const char *const SUFFIXES[] = {"png", "jpg", "jpeg"};
    g_autoptr(GListStore) filters = g_list_store_new(GTK_TYPE_FILE_FILTER);
    GtkFileFilter *filter = add_filter(filters, _("PNG and JPEG pictures"));
    for (guint i = 0; i < G_N_ELEMENTS(SUFFIXES); i++) {
        gtk_file_filter_add_suffix(filter, SUFFIXES[i]);
    }
    ask_file(window, _("Trace a Picture"), NULL, filters, chosen);
}

void bt_window_ask_output(BtWindow *window, const char *title, const BtFormat *format, BtStep chosen)
{
    g_autoptr(GListStore) filters = g_list_store_new(GTK_TYPE_FILE_FILTER);
    gtk_file_filter_add_suffix(add_filter(filters, _(format->title)), format->extension);
    ask_file(window, title, format, filters, chosen);
}

/* Opening. */

static void show_document(BtWindow *window, const BtDocument *document, const BtOrigin *origin)
{
    bt_recovery_forget(window);
    set_origin(window, origin);
    bt_editor_load(window->editor, document);
    gtk_widget_grab_focus(GTK_WIDGET(window->canvas));
}

static void replace_document(BtWindow *window, const BtDocument *document, const BtOrigin *origin)
{
    bt_load_abandon(window);
    show_document(window, document, origin);
}

void bt_window_clear(BtWindow *window, const char *unused)
{
    g_autoptr(BtDocument) empty = bt_document_new(window->state->document->unit);
    replace_document(window, empty, &(BtOrigin){.name = _("Untitled")});
}

void bt_window_open_example(BtWindow *window, const BtExample *example)
{
    g_autoptr(BtDocument) document = bt_example_load(example);
    replace_document(window, document, &(BtOrigin){.name = _(example->title)});
}

void bt_window_restore(BtWindow *window, const BtDocument *document, const BtOrigin *origin)
{
    g_autoptr(BtDocument) other = bt_document_new(document->unit);
    replace_document(window, document, origin);
    bt_editor_mark_saved(window->editor, other); /* so that no state of this one counts as saved */
}

/* Only a document becomes the file that Save writes. Any other lends its name and its folder. */
static BtWindow *take_opened(BtWindow *window, const BtLoaded *loaded, GError **error)
{
    const BtOrigin origin = {.path = g_file_peek_path(loaded->file),
                             .stamp = g_object_get_data(G_OBJECT(window), NEXT_STAMP)};
    if (window->state->document->edition != loaded->before->edition) { /* it was edited while the file was being read */
        window = bt_window_new(gtk_window_get_application(GTK_WINDOW(window)));
        gtk_window_present(GTK_WINDOW(window));
    }
    show_document(window, loaded->document, &origin);
    if (loaded->format != &bt_format_batten) {
        g_clear_object(&window->file);
    }
    return window;
}

void bt_window_open(BtWindow *window, GFile *file)
{
    static const BtLoadPurpose OPEN = {N_("Cannot Open the File"), N_("_Open"), take_opened};
    const char *path = g_file_peek_path(file);
    /* Taken before the reading, so that a change during it is noticed too. */
    g_object_set_data_full(G_OBJECT(window), NEXT_STAMP, path ? bt_file_stamp(path) : NULL, g_free);
    bt_load_abandon(window);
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
