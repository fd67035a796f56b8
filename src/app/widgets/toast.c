/* A window's one toast is retitled while it shows. Queued ones would tell of things long past, and libadwaita 1.2 can
 * crash when one that was put back in the queue returns before it has slid out. */
#include "app/widgets/toast.h"

#include <adwaita.h>
#include <stdbool.h>

enum {
    LINE_SECONDS = 4,
    OFFER_SECONDS = 10,
};

/* The overlay's data of this name is its Showing. */
static const char SHOWING[] = "showing";

typedef struct {
    AdwToast *toast;
    guint timer; /* the toast's own does not start again with a new title */
} Showing;

static void showing_free(gpointer data)
{
    g_autofree Showing *showing = data;
    g_clear_handle_id(&showing->timer, g_source_remove);
    g_object_unref(showing->toast);
}

static void forget(GObject *overlay, AdwToast *toast)
{
    g_signal_handlers_disconnect_by_data(toast, overlay);
    g_object_set_data(overlay, SHOWING, NULL);
}

static void expire(gpointer data)
{
    Showing *showing = data;
    g_autoptr(AdwToast) toast = g_object_ref(showing->toast);
    showing->timer = 0;
    adw_toast_dismiss(toast);
}

void bt_toast_offer(GtkWidget *widget, const char *text, const char *button, const char *action, const char *target)
{
    GtkRoot *root = gtk_widget_get_root(widget);
    if (!ADW_IS_APPLICATION_WINDOW(root)) {
        return;
    }
    GObject *overlay = G_OBJECT(adw_application_window_get_content(ADW_APPLICATION_WINDOW(root)));
    Showing *showing = g_object_get_data(overlay, SHOWING);
    const bool is_new = showing == NULL;
    if (is_new) {
        showing = g_new0(Showing, 1);
        showing->toast = g_object_new(ADW_TYPE_TOAST, "timeout", 0, NULL);
        g_object_set_data_full(overlay, SHOWING, showing, showing_free);
        g_signal_connect_object(showing->toast, "dismissed", G_CALLBACK(forget), overlay, G_CONNECT_SWAPPED);
    }
    g_autofree char *markup = g_markup_escape_text(text, -1);
    adw_toast_set_title(showing->toast, markup);
    adw_toast_set_button_label(showing->toast, button);
    adw_toast_set_action_name(showing->toast, NULL); /* GTK warns of an action with the wrong kind of target */
    adw_toast_set_action_target_value(showing->toast, target ? g_variant_new_string(target) : NULL);
    adw_toast_set_action_name(showing->toast, action);
    g_clear_handle_id(&showing->timer, g_source_remove);
    showing->timer = g_timeout_add_once(1000 * (button ? OFFER_SECONDS : LINE_SECONDS), expire, showing);
    if (is_new) {
        adw_toast_overlay_add_toast(ADW_TOAST_OVERLAY(overlay), g_object_ref(showing->toast));
    }
}

void bt_toast(GtkWidget *widget, const char *text)
{
    bt_toast_offer(widget, text, NULL, NULL, NULL);
}
