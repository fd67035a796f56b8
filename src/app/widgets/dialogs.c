/* The only file of the editor that is not held to the oldest GTK's calls (src/meson.build). */
#include "app/widgets/dialogs.h"

#include <glib/gi18n-lib.h>

/* The two kinds of alert have the same methods, properties and signals under other names. */
#if ADW_CHECK_VERSION(1, 5, 0)
#define ALERT(method, dialog, ...) adw_alert_dialog_##method(ADW_ALERT_DIALOG(dialog), __VA_ARGS__)
#define SHOW_ABOUT(window, ...) adw_show_about_dialog(GTK_WIDGET(window), __VA_ARGS__)

static GtkWidget *alert_new(GtkWindow *window, const BtAlert *alert)
{
    return GTK_WIDGET(adw_alert_dialog_new(alert->heading, alert->body));
}

static void present(GtkWidget *dialog, GtkWindow *window)
{
    adw_dialog_present(ADW_DIALOG(dialog), GTK_WIDGET(window));
}

static void close_dialog(GtkWidget *dialog)
{
    adw_dialog_force_close(ADW_DIALOG(dialog));
}

bool bt_window_is_covered(GtkWindow *window)
{
    return adw_application_window_get_visible_dialog(ADW_APPLICATION_WINDOW(window)) != NULL;
}
#else
#define ALERT(method, dialog, ...) adw_message_dialog_##method(ADW_MESSAGE_DIALOG(dialog), __VA_ARGS__)
#define SHOW_ABOUT(window, ...) adw_show_about_window(window, __VA_ARGS__)

static GtkWidget *alert_new(GtkWindow *window, const BtAlert *alert)
{
    return g_object_new(ADW_TYPE_MESSAGE_DIALOG, "transient-for", window, "title", alert->heading, "heading",
                        alert->heading, "body", alert->body ? alert->body : "", NULL);
}

static void present(GtkWidget *dialog, GtkWindow *window)
{
    gtk_window_present(GTK_WINDOW(dialog));
}

static void close_dialog(GtkWidget *dialog)
{
    gtk_window_destroy(GTK_WINDOW(dialog));
}

bool bt_window_is_covered(GtkWindow *window)
{
    return false;
}
#endif

/* A dialog's data of this name is its BtAlert or its Choosing, until that is concluded. */
static const char UNANSWERED[] = "unanswered";

static void conclude(GtkWidget *dialog, const char *response)
{
    g_autofree BtAlert *alert = g_object_steal_data(G_OBJECT(dialog), UNANSWERED);
    if (!alert) {
        return;
    }
    if (alert->answered && response) {
        alert->answered(response, alert->owner);
    }
    if (alert->release) {
        alert->release(alert->owner);
    }
}

static void abandon(GtkWidget *dialog)
{
    conclude(dialog, NULL);
}

GtkWidget *bt_alert_show(GtkWidget *widget, const BtAlert *alert)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(widget));
    GtkWidget *dialog = alert_new(window, alert);
    const BtResponse close[BT_MOST_RESPONSES] = {{"close", _("_Close"), ADW_RESPONSE_DEFAULT}};
    const BtResponse *responses = alert->responses[0].id ? alert->responses : close;
    ALERT(set_extra_child, dialog, alert->extra);
    ALERT(set_close_response, dialog, responses[0].id);
    for (int i = 0; i < BT_MOST_RESPONSES && responses[i].id; i++) {
        ALERT(add_response, dialog, responses[i].id, responses[i].label);
        ALERT(set_response_appearance, dialog, responses[i].id, responses[i].appearance);
        ALERT(set_default_response, dialog, responses[i].id);
    }
    g_object_set_data(G_OBJECT(dialog), UNANSWERED, g_memdup2(alert, sizeof *alert));
    g_signal_connect(dialog, "response", G_CALLBACK(conclude), NULL);
    g_signal_connect(dialog, "destroy", G_CALLBACK(abandon), NULL);
    g_signal_connect_object(window, "unrealize", G_CALLBACK(abandon), dialog, G_CONNECT_SWAPPED);
    present(dialog, window);
    return dialog;
}

void bt_alert(GtkWidget *widget, const char *heading, const char *body)
{
    bt_alert_show(widget, &(BtAlert){.heading = heading, .body = body});
}

void bt_alert_enable(GtkWidget *dialog, const char *response, bool is_enabled)
{
    ALERT(set_response_enabled, dialog, response, is_enabled);
}

void bt_alert_focus_default(GtkWidget *dialog)
{
    g_autoptr(GtkWidget) button = NULL;
    g_object_get(dialog, "default-widget", &button, NULL);
    gtk_widget_grab_focus(button);
}

void bt_alert_close(GtkWidget *dialog, const char *response)
{
    G_GNUC_UNUSED g_autoptr(GtkWidget) held = g_object_ref(dialog);
    conclude(dialog, response);
    close_dialog(dialog);
}

void bt_show_about(GtkWindow *window)
{
    SHOW_ABOUT(window, "application-name", _("Batten"), "application-icon", BT_APPLICATION_ID, "version", BT_VERSION,
               "developer-name", _("An editor for fair plane curves"), "comments",
               _("Drag points, tangents and curvatures, watch the curvature plot, and export the curve at true size. "
                 "A batten is the springy strip that a loftsman bends through the points of a hull."),
               "license-type", GTK_LICENSE_GPL_3_0, NULL);
}

/* File choosers. */

typedef struct {
    void (*chosen)(GFile *file, gpointer owner);
    gpointer owner;
    GCancellable *cancel;
    bool saves;
} Choosing;

static Choosing *choosing_new(const BtFileQuestion *question)
{
    const Choosing choosing = {question->chosen, question->owner, g_object_ref(question->cancel),
                               question->name != NULL};
    return g_memdup2(&choosing, sizeof choosing);
}

static void choosing_finish(Choosing *choosing, GFile *file)
{
    if (!g_cancellable_is_cancelled(choosing->cancel)) {
        choosing->chosen(file, choosing->owner);
    }
    g_object_unref(choosing->cancel);
    g_free(choosing);
}

#if GTK_CHECK_VERSION(4, 10, 0)
static void on_chosen(GObject *chooser, GAsyncResult *result, gpointer data)
{
    Choosing *choosing = data;
    GtkFileDialog *dialog = GTK_FILE_DIALOG(chooser);
    g_autoptr(GFile) file = choosing->saves ? gtk_file_dialog_save_finish(dialog, result, NULL)
                                            : gtk_file_dialog_open_finish(dialog, result, NULL);
    choosing_finish(choosing, file);
}

void bt_choose_file(GtkWindow *window, const BtFileQuestion *question)
{
    g_autoptr(GtkFileDialog) chooser =
        g_object_new(GTK_TYPE_FILE_DIALOG, "title", question->title, "filters", question->filters, "initial-folder",
                     question->folder, "initial-name", question->name, NULL);
    if (question->name) {
        gtk_file_dialog_save(chooser, window, question->cancel, on_chosen, choosing_new(question));
    } else {
        gtk_file_dialog_open(chooser, window, question->cancel, on_chosen, choosing_new(question));
    }
}
#else
static void on_chosen(GtkNativeDialog *chooser, int response, Choosing *choosing)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser)) : NULL;
    g_signal_handlers_disconnect_by_data(choosing->cancel, chooser);
    gtk_native_dialog_hide(chooser);
    choosing_finish(choosing, file);
    g_object_unref(chooser);
}

static void on_cancelled(GObject *chooser)
{
    on_chosen(GTK_NATIVE_DIALOG(chooser), GTK_RESPONSE_CANCEL, g_object_get_data(chooser, UNANSWERED));
}

void bt_choose_file(GtkWindow *window, const BtFileQuestion *question)
{
    GtkFileChooser *chooser = GTK_FILE_CHOOSER(gtk_file_chooser_native_new(
        question->title, window, question->name ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
        NULL));
    if (question->folder) {
        gtk_file_chooser_set_current_folder(chooser, question->folder, NULL);
    }
    if (question->name) {
        gtk_file_chooser_set_current_name(chooser, question->name);
    }
    for (guint i = 0; i < g_list_model_get_n_items(question->filters); i++) {
        g_autoptr(GtkFileFilter) filter = g_list_model_get_item(question->filters, i);
        gtk_file_chooser_add_filter(chooser, filter);
    }
    Choosing *choosing = choosing_new(question);
    g_object_set_data(G_OBJECT(chooser), UNANSWERED, choosing);
    g_signal_connect(chooser, "response", G_CALLBACK(on_chosen), choosing);
    g_signal_connect_swapped(question->cancel, "cancelled", G_CALLBACK(on_cancelled), chooser);
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}
#endif

GtkWidget *bt_colour_button_new(void)
{
#if GTK_CHECK_VERSION(4, 10, 0)
    GtkColorDialog *dialog = gtk_color_dialog_new();
    gtk_color_dialog_set_with_alpha(dialog, FALSE);
    return gtk_color_dialog_button_new(dialog);
#else
    return gtk_color_button_new();
#endif
}
