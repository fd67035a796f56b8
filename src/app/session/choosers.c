#include "app/session/session.h"

#include "app/widgets/job.h"
#include "io/font/font.h"
#include "io/svg/source.h"

#include <glib/gi18n-lib.h>

void bt_session_complain(BtSession *session, const char *heading, const char *path, const GError *error)
{
    g_autofree char *name = path ? g_filename_display_basename(path) : NULL;
    g_autofree char *line = name ? g_strdup_printf("%s: %s", name, error->message) : g_strdup(error->message);
    bt_alert(GTK_WIDGET(session->context.window), heading, line);
}

static void on_chosen(GFile *file, gpointer owner)
{
    BtSession *session = owner;
    const char *path = file ? g_file_peek_path(file) : NULL;
    const BtFormat *format = session->chosen_format;
    g_clear_object(&session->choosing);
    if (file && !path) {
        bt_alert(GTK_WIDGET(session->context.window), _("Cannot Use This Place"),
                 _("Choose a folder on this computer, or one that is mounted on it."));
    }
    if (!path) {
        session->next = NULL;
        return;
    }
    const bool lacks_extension = format && bt_format_for_path(path) != format;
    g_autofree char *full = lacks_extension ? g_strconcat(path, ".", format->extension, NULL) : g_strdup(path);
    if (lacks_extension && g_file_test(full, G_FILE_TEST_EXISTS)) { /* the chooser did not ask about this name */
        g_autofree char *name = g_filename_display_basename(full);
        g_autofree char *body =
            g_strdup_printf(_("“%s” exists already. To replace it, choose it by its full name."), name);
        bt_alert(GTK_WIDGET(session->context.window), _("Nothing Was Written"), body);
        session->next = NULL;
        return;
    }
    g_autofree char *folder = g_path_get_dirname(full);
    const bool stands_for_folder =
        !format && g_str_has_suffix(full, ".plist") && bt_format_for_path(folder) == &bt_format_ufo;
    session->on_chosen(session, stands_for_folder ? folder : full);
}

/* Never that of the original, which one press of Enter would then replace. */
static char *name_to_propose(const BtSession *session, const BtFormat *format)
{
    const BtDocument *document = session->context.state->document;
    const bool may_be_original = (session->source && g_str_equal(session->source->extension, format->extension)) ||
                                 format == &bt_format_ufo ||
                                 (format == &bt_format_svg && bt_keys_find(document->kept, BT_SVG_SOURCE_KEY));
    /* Translators: the name of a file, without its extension. */
    g_autofree char *stem = may_be_original ? g_strdup_printf(_("%s-edited"), session->name) : g_strdup(session->name);
    return g_strconcat(stem, ".", format->extension, NULL);
}

/* With a format, it asks for a file to write. */
static void ask_file(BtSession *session, const char *title, const BtFormat *format, GListStore *filters, BtStep chosen)
{
    g_autofree char *name = format ? name_to_propose(session, format) : NULL;
    GCancellable *cancel = bt_job_renew(&session->choosing);
    session->chosen_format = format;
    session->on_chosen = chosen;
    bt_choose_file(session->context.window,
                   &(BtFileQuestion){title, name, session->folder, G_LIST_MODEL(filters), on_chosen, session, cancel});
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

static void add_suffixes(GtkFileFilter *filter, const BtFormat *format)
{
    gtk_file_filter_add_suffix(filter, format->extension);
    if (format->alias) {
        gtk_file_filter_add_suffix(filter, format->alias);
    }
}

void bt_session_ask_input(BtSession *session, const char *title, BtStep chosen)
{
    g_autoptr(GListStore) filters = g_list_store_new(GTK_TYPE_FILE_FILTER);
    GtkFileFilter *readable = add_filter(filters, _("All curve files"));
    GtkFileFilter *last = readable;
    for (const BtFormat *const *format = bt_formats; *format; format++) {
        if ((*format)->read) {
            const char *name = _((*format)->title);
            last = g_str_equal(gtk_file_filter_get_name(last), name) ? last : add_filter(filters, name);
            add_suffixes(last, *format);
            add_suffixes(readable, *format);
        }
        if ((*format)->is_folder) { /* a chooser of files goes into it, so this one stands for it */
            gtk_file_filter_add_pattern(last, "metainfo.plist");
            gtk_file_filter_add_pattern(readable, "metainfo.plist");
        }
    }
    gtk_file_filter_add_pattern(add_filter(filters, _("All files")), "*");
    ask_file(session, title, NULL, filters, chosen);
}

void bt_session_ask_picture(BtSession *session, BtStep chosen)
{
    static const char *const SUFFIXES[] = {"png", "jpg", "jpeg"};
    g_autoptr(GListStore) filters = g_list_store_new(GTK_TYPE_FILE_FILTER);
    GtkFileFilter *filter = add_filter(filters, _("PNG and JPEG pictures"));
    for (guint i = 0; i < G_N_ELEMENTS(SUFFIXES); i++) {
        gtk_file_filter_add_suffix(filter, SUFFIXES[i]);
    }
    ask_file(session, _("Trace a Picture"), NULL, filters, chosen);
}

void bt_session_ask_output(BtSession *session, const char *title, const BtFormat *format, BtStep chosen)
{
    g_autoptr(GListStore) filters = g_list_store_new(GTK_TYPE_FILE_FILTER);
    add_suffixes(add_filter(filters, _(format->title)), format);
    ask_file(session, title, format, filters, chosen);
}
