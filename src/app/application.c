#include "app/application.h"

#include "app/widgets/primary-key.h"
#include "app/window/offer.h"
#include "resources.h"

#include <glib/gi18n-lib.h>

static BtWindow *present_window(GApplication *application)
{
    BtWindow *window = bt_window_new(GTK_APPLICATION(application));
    gtk_window_present(GTK_WINDOW(window));
    return window;
}

static void activate(GApplication *application)
{
    GtkWindow *window = gtk_application_get_active_window(GTK_APPLICATION(application));
    gtk_window_present(window ? window : GTK_WINDOW(bt_window_new(GTK_APPLICATION(application))));
}

static void open_files(GApplication *application, GFile **files, int count, const char *hint)
{
    for (int i = 0; i < count; i++) {
        bt_session_open(bt_window_session(present_window(application)), files[i]);
    }
}

static void new_window(GSimpleAction *action, GVariant *target, gpointer application)
{
    present_window(application);
}

static void open_example(GSimpleAction *action, GVariant *name, gpointer application)
{
    const BtExample *example = bt_example_find(g_variant_get_string(name, NULL));
    if (example) {
        bt_example_open(bt_window_session(present_window(application)), example->name);
    }
}

/* Each window asks about its own unsaved work, and the application ends with the last one. */
static void quit(GSimpleAction *action, GVariant *target, gpointer application)
{
    g_autoptr(GList) windows = g_list_copy(gtk_application_get_windows(application));
    for (const GList *window = windows; window; window = window->next) {
        gtk_window_close(window->data);
    }
}

static void show_about(GSimpleAction *action, GVariant *target, gpointer application)
{
    bt_show_about(gtk_application_get_active_window(application));
}

static void on_window_added(GtkApplication *application, GtkWindow *window)
{
    if (BT_IS_WINDOW(window)) {
        bt_recovery_begin(bt_window_session(BT_WINDOW(window)));
    }
}

static void on_window_removed(GtkApplication *application, GtkWindow *window)
{
    if (BT_IS_WINDOW(window)) {
        bt_recovery_end(bt_window_session(BT_WINDOW(window)));
    }
}

static void offer_recovery(gpointer application)
{
    GtkWindow *window = gtk_application_get_active_window(application);
    if (BT_IS_WINDOW(window)) {
        bt_offer_recovery(BT_WINDOW(window));
    }
}

static void set_keys(GApplication *application, const char *action, const char *keys)
{
    g_autofree char *own = bt_with_primary_key(keys);
    gtk_application_set_accels_for_action(GTK_APPLICATION(application), action, (const char *[]){own, NULL});
}

static void start_up(GApplication *application)
{
    static const GActionEntry ACTIONS[] = {
        {.name = "new-window", .activate = new_window},
        {.name = "example", .activate = open_example, .parameter_type = "s"},
        {.name = "quit", .activate = quit},
        {.name = "about", .activate = show_about},
    };
    g_action_map_add_action_entries(G_ACTION_MAP(application), ACTIONS, G_N_ELEMENTS(ACTIONS), application);
    set_keys(application, "app.quit", "<Control>q");
    set_keys(application, "app.new-window", "<Control><Shift>n");
    /* The direction is that of Batten's own texts, which are English in a language that it lacks, and not that of
     * GTK's. Translators: “rtl” for a language that is written from right to left. */
    gtk_widget_set_default_direction(g_str_equal(C_("direction", "ltr"), "rtl") ? GTK_TEXT_DIR_RTL : GTK_TEXT_DIR_LTR);
    gtk_window_set_default_icon_name(BT_APPLICATION_ID);
    g_idle_add_once(offer_recovery, application); /* once the first windows are there */
}

static int refuse_example(const char *name)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (const BtExample *example = bt_examples; example->name; example++) {
        g_string_append_printf(names, "%s%s", names->len ? ", " : "", example->name);
    }
    g_printerr(_("batten: --example is “%s”; it should be one of %s\n"), name, names->str);
    return 2;
}

/* Returns an exit status, or -1 to go on. */
static int handle_options(GApplication *application, GVariantDict *options)
{
    const char *name = NULL;
    if (g_variant_dict_contains(options, "version")) {
        g_print("batten %s\n", BT_VERSION);
        return 0;
    }
    if (!g_variant_dict_lookup(options, "example", "&s", &name)) {
        return -1;
    }
    if (!bt_example_find(name)) {
        return refuse_example(name);
    }
    if (g_application_register(application, NULL, NULL)) {
        g_action_group_activate_action(G_ACTION_GROUP(application), "example", g_variant_new_string(name));
    }
    return -1;
}

AdwApplication *bt_application_new(GApplicationFlags flags)
{
    static const GOptionEntry OPTIONS[] = {
        {"example", 0, 0, G_OPTION_ARG_STRING, NULL, N_("Open a built-in example, such as roof"), N_("NAME")},
        {"version", 0, 0, G_OPTION_ARG_NONE, NULL, N_("Print the version"), NULL},
        G_OPTION_ENTRY_NULL,
    };
    bt_register_resource();
    AdwApplication *application = adw_application_new(BT_APPLICATION_ID, flags | G_APPLICATION_HANDLES_OPEN);
    g_application_add_main_option_entries(G_APPLICATION(application), OPTIONS);
    g_application_set_option_context_parameter_string(G_APPLICATION(application), _("[FILE…]"));
    g_signal_connect(application, "startup", G_CALLBACK(start_up), NULL);
    g_signal_connect(application, "activate", G_CALLBACK(activate), NULL);
    g_signal_connect(application, "open", G_CALLBACK(open_files), NULL);
    g_signal_connect(application, "handle-local-options", G_CALLBACK(handle_options), NULL);
    g_signal_connect(application, "window-added", G_CALLBACK(on_window_added), NULL);
    g_signal_connect(application, "window-removed", G_CALLBACK(on_window_removed), NULL);
    return application;
}

void bt_application_keep_work(void)
{
    for (const GList *item = gtk_application_get_windows(GTK_APPLICATION(g_application_get_default())); item;
         item = item->next) {
        if (BT_IS_WINDOW(item->data)) {
            bt_recovery_flush(bt_window_session(item->data));
        }
    }
}
