#include "app/widgets/widgets.h"

#include "app/widgets/preferences.h"

bool bt_is_dark(void)
{
    return adw_style_manager_get_dark(adw_style_manager_get_default());
}

BtPainter bt_painter_for(GtkWidget *widget, cairo_t *cr)
{
    return bt_painter_begin(cr, gtk_widget_create_pango_layout(widget, NULL), bt_is_dark(),
                            gtk_widget_get_width(widget), gtk_widget_get_height(widget));
}

void bt_follow_style(GtkWidget *widget, GCallback redraw)
{
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", redraw, widget, G_CONNECT_SWAPPED);
}

void bt_widget_set_tip(GtkWidget *widget, const char *text)
{
    if (g_strcmp0(gtk_widget_get_tooltip_text(widget), text) != 0) {
        gtk_widget_set_tooltip_text(widget, text);
    }
}

void bt_widget_describe(GtkWidget *widget, const char *text)
{
    if (g_strcmp0(gtk_widget_get_tooltip_text(widget), text) != 0) {
        gtk_widget_set_tooltip_text(widget, text);
        gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
    }
}

void bt_show_markup(GtkWidget *label, const char *markup)
{
    if (!g_str_equal(gtk_label_get_label(GTK_LABEL(label)), markup)) {
        gtk_label_set_markup(GTK_LABEL(label), markup);
    }
}

char *bt_ink_markup(const char *text, BtInk ink)
{
    return g_markup_printf_escaped("<span color='#%06x'>%s</span>", bt_ink_colour(ink, bt_is_dark()), text);
}

char *bt_marking_markup(BtMarking marking)
{
    static const char *const SIGNS[][2] = {
        [BT_SHAPE_CIRCLE] = {"○", "●"},   [BT_SHAPE_SQUARE] = {"□", "■"}, [BT_SHAPE_DIAMOND] = {"◇", "◆"},
        [BT_SHAPE_TRIANGLE] = {"△", "▲"}, [BT_SHAPE_CROSS] = {"✕", "✕"},
    };
    return bt_ink_markup(SIGNS[marking.shape][marking.filled], marking.ink);
}

GtkWidget *bt_remembered_check_new(const char *label, const char *tip, const char *key)
{
    GtkWidget *check = g_object_new(GTK_TYPE_CHECK_BUTTON, "label", label, "tooltip-text", tip, NULL);
    g_settings_bind(bt_preferences("window"), key, check, "active",
                    G_SETTINGS_BIND_GET_NO_CHANGES | G_SETTINGS_BIND_GET | G_SETTINGS_BIND_SET);
    return check;
}

void bt_button_show_icon(GtkWidget *button, const char *name)
{
    if (g_strcmp0(gtk_button_get_icon_name(GTK_BUTTON(button)), name) != 0) {
        gtk_button_set_icon_name(GTK_BUTTON(button), name);
    }
}

void bt_menu_button_show(GtkWidget *button, const char *label)
{
    if (g_strcmp0(gtk_menu_button_get_label(GTK_MENU_BUTTON(button)), label) != 0) {
        gtk_menu_button_set_label(GTK_MENU_BUTTON(button), label);
    }
}

void bt_show_text(GtkWidget *label, const char *text)
{
    gtk_widget_set_visible(label, text && *text);
    gtk_label_set_label(GTK_LABEL(label), text ? text : "");
}

void bt_widget_set_class(GtkWidget *widget, const char *name, bool has_it)
{
    if (has_it) {
        gtk_widget_add_css_class(widget, name);
    } else {
        gtk_widget_remove_css_class(widget, name);
    }
}

void bt_box_remove_all(GtkBox *box)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(box)));) {
        gtk_box_remove(box, child);
    }
}

GtkWidget *bt_paragraph_new(const char *text)
{
    return g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                        "max-width-chars", 1, "hexpand", TRUE, NULL);
}

GtkWidget *bt_button_new(const char *label, const char *action)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "label", label, "focus-on-click", FALSE, NULL);
    gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
    return button;
}

GtkWidget *bt_columns_new(gpointer first, gpointer second)
{
    GtkWidget *box = g_object_new(GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, "hexpand", TRUE, NULL);
    gtk_box_append(GTK_BOX(box), first);
    gtk_box_append(GTK_BOX(box), second);
    return box;
}

void bt_grid_add_row(GtkGrid *grid, int row, const char *title, gpointer control)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, "dim-label");
    gtk_grid_attach(grid, label, 0, row, 1, 1);
    gtk_grid_attach(grid, control, 1, row, 1, 1);
}

gpointer bt_widget_control(gpointer widget, gpointer controller)
{
    gtk_widget_add_controller(GTK_WIDGET(widget), GTK_EVENT_CONTROLLER(controller));
    return controller;
}

void bt_class_use_template(GtkWidgetClass *class, const char *resource, const BtTemplateChild *children, int count)
{
    gtk_widget_class_set_template_from_resource(class, resource);
    for (int i = 0; i < count; i++) {
        gtk_widget_class_bind_template_child_full(class, children[i].name, FALSE, children[i].offset);
    }
}

void bt_menu_append(GMenu *menu, const char *label, const char *action, const char *target)
{
    g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

void bt_drop_down_show(GtkWidget *drop_down, const char *const *choices, guint selected)
{
    GtkStringList *shown = GTK_STRING_LIST(gtk_drop_down_get_model(GTK_DROP_DOWN(drop_down)));
    const guint count = g_list_model_get_n_items(G_LIST_MODEL(shown));
    guint same = 0;
    while (same < count && g_strcmp0(choices[same], gtk_string_list_get_string(shown, same)) == 0) {
        same++;
    }
    if (same < count || choices[same]) {
        gtk_string_list_splice(shown, same, count - same, choices + same);
    }
    gtk_drop_down_set_selected(GTK_DROP_DOWN(drop_down), selected);
}
