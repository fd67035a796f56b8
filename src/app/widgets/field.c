#include "app/widgets/field.h"

#include "model/quantity.h"

#include <glib/gi18n-lib.h>

struct _BtField {
    GtkBox parent;
    GtkWidget *entry, *pin;
    char *shown;
    bool is_edited, is_refused, is_showing;
};

G_DEFINE_FINAL_TYPE(BtField, bt_field, GTK_TYPE_BOX)

static guint typed_signal;
static guint pin_signal;

const char *bt_field_text(BtField *field)
{
    return gtk_editable_get_text(GTK_EDITABLE(field->entry));
}

void bt_field_focus(BtField *field)
{
    gtk_widget_grab_focus(field->entry);
}

static void restore(BtField *field)
{
    field->is_showing = true;
    if (!g_str_equal(bt_field_text(field), field->shown)) {
        gtk_editable_set_text(GTK_EDITABLE(field->entry), field->shown);
    }
    field->is_showing = field->is_edited = false;
    gtk_widget_remove_css_class(field->entry, "error");
}

void bt_field_show(BtField *field, const char *text, BtFieldState state)
{
    g_free(field->shown);
    field->shown = g_strdup(text);
    if (!field->is_edited) {
        restore(field);
    }
    const bool is_pinned = state == BT_FIELD_PINNED || state == BT_FIELD_IGNORED;
    gtk_widget_set_sensitive(field->entry, state < BT_FIELD_UNSUPPORTED);
    gtk_widget_set_sensitive(field->pin, is_pinned || (state == BT_FIELD_FREE && *text));
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(field->pin), is_pinned);
    bt_widget_set_tip(field->pin, is_pinned                ? C_("verb", "Free")
                                  : state == BT_FIELD_FREE ? _("Pin at This Value")
                                                           : NULL);
    bt_widget_set_class(field->entry, "free", state == BT_FIELD_FREE && !field->is_edited);
}

void bt_field_describe(BtField *field, const char *name, const char *reason)
{
    if (g_strcmp0(gtk_widget_get_tooltip_text(GTK_WIDGET(field)), reason ? reason : name) != 0) {
        g_autofree char *pin_name = g_strdup_printf(_("Pin: %s"), name);
        gtk_widget_set_tooltip_text(GTK_WIDGET(field), reason ? reason : name);
        gtk_accessible_update_property(GTK_ACCESSIBLE(field->entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                       GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, reason ? reason : "", -1);
        gtk_accessible_update_property(GTK_ACCESSIBLE(field->pin), GTK_ACCESSIBLE_PROPERTY_LABEL, pin_name, -1);
    }
}

void bt_field_refuse(BtField *field, const char *why)
{
    field->is_refused = true;
    gtk_widget_add_css_class(field->entry, "error");
    bt_toast(GTK_WIDGET(field), why);
}

static bool accepts(BtField *field, bool is_read, GError **error)
{
    if (!is_read) {
        bt_field_refuse(field, (*error)->message);
    }
    return is_read;
}

bool bt_field_read_length(BtField *field, BtUnit unit, double *value)
{
    g_autoptr(GError) error = NULL;
    return accepts(field, bt_parse_length(bt_field_text(field), unit, value, &error), &error);
}

bool bt_field_read_size(BtField *field, BtUnit unit, double *value)
{
    const bool is_read = bt_field_read_length(field, unit, value);
    if (is_read && *value <= 0) {
        bt_field_refuse(field, _("A length must be above 0."));
    }
    return is_read && *value > 0;
}

bool bt_field_read_angle(BtField *field, double *degrees)
{
    g_autoptr(GError) error = NULL;
    return accepts(field, bt_parse_angle(bt_field_text(field), degrees, &error), &error);
}

void bt_field_take(BtField *field, char *text)
{
    bt_field_show(field, text, BT_FIELD_PLAIN);
    g_free(text);
}

void bt_field_show_angle(BtField *field, double degrees)
{
    bt_field_take(field, g_strconcat(bt_decimal_fixed(degrees, 2).text, "°", NULL));
}

BtField *bt_field_new(const char *name, GCallback typed, gpointer data)
{
    BtField *field = g_object_new(BT_TYPE_FIELD, NULL);
    bt_field_describe(field, name, NULL);
    g_signal_connect(field, "typed", typed, data);
    return field;
}

static void note_edit(BtField *field)
{
    if (!field->is_showing) {
        field->is_edited = true;
        gtk_widget_remove_css_class(field->entry, "free");
        gtk_widget_remove_css_class(field->entry, "error");
    }
}

/* An untouched field is not committed, since its rounded text would move the value. */
bool bt_field_commit(BtField *field)
{
    if (field->is_edited) {
        g_autofree char *text = g_strdup(bt_field_text(field));
        field->is_refused = field->is_edited = false; /* so that the handler can show the value */
        g_signal_emit(field, typed_signal, 0, text);
        field->is_edited = field->is_refused;
    }
    return !field->is_edited;
}

static void leave(BtField *field)
{
    if (!gtk_widget_has_css_class(field->entry, "error")) {
        bt_field_commit(field);
    }
    restore(field);
    gtk_editable_select_region(GTK_EDITABLE(field->entry), 0, 0);
}

static gboolean press_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType held,
                          BtField *field)
{
    const bool cancels = key == GDK_KEY_Escape && field->is_edited;
    if (cancels) {
        restore(field);
    }
    return cancels;
}

static void click_pin(BtField *field)
{
    g_signal_emit(field, pin_signal, 0, gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(field->pin)));
}

static void bt_field_set_property(GObject *object, guint id, const GValue *value, GParamSpec *property)
{
    gtk_widget_set_visible(BT_FIELD(object)->pin, g_value_get_boolean(value));
}

static void bt_field_finalize(GObject *object)
{
    g_free(BT_FIELD(object)->shown);
    G_OBJECT_CLASS(bt_field_parent_class)->finalize(object);
}

static void bt_field_class_init(BtFieldClass *class)
{
    G_OBJECT_CLASS(class)->finalize = bt_field_finalize;
    G_OBJECT_CLASS(class)->set_property = bt_field_set_property;
    g_object_class_install_property(
        G_OBJECT_CLASS(class), 1,
        g_param_spec_boolean("pinnable", NULL, NULL, FALSE, G_PARAM_WRITABLE | G_PARAM_STATIC_STRINGS));
    typed_signal =
        g_signal_new("typed", BT_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    pin_signal = g_signal_new("pin-clicked", BT_TYPE_FIELD, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                              G_TYPE_BOOLEAN);
}

static void bt_field_init(BtField *field)
{
    field->shown = g_strdup("");
    field->entry = g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, "width-chars", 3, "max-width-chars", 3, "enable-undo",
                                FALSE, NULL);
    gtk_widget_set_direction(GTK_WIDGET(gtk_editable_get_delegate(GTK_EDITABLE(field->entry))),
                             GTK_TEXT_DIR_LTR); /* as numbers are */
    field->pin = g_object_new(GTK_TYPE_TOGGLE_BUTTON, "icon-name", "batten-pin-symbolic", "visible", FALSE,
                              "focus-on-click", FALSE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(field), "linked");
    gtk_widget_add_css_class(GTK_WIDGET(field), "field");
    gtk_box_append(GTK_BOX(field), field->entry);
    gtk_box_append(GTK_BOX(field), field->pin);
    g_signal_connect_swapped(field->entry, "changed", G_CALLBACK(note_edit), field);
    g_signal_connect_swapped(field->entry, "activate", G_CALLBACK(bt_field_commit), field);
    g_signal_connect_swapped(field->pin, "clicked", G_CALLBACK(click_pin), field);
    g_signal_connect_swapped(bt_widget_control(field->entry, gtk_event_controller_focus_new()), "leave",
                             G_CALLBACK(leave), field);
    g_signal_connect(bt_widget_control(field->entry, gtk_event_controller_key_new()), "key-pressed",
                     G_CALLBACK(press_key), field);
}
