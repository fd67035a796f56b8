#include "app/widgets/primary-key.h"

#include "platform/platform.h"

GdkModifierType bt_primary_mask(void)
{
    return bt_has_command_key() ? GDK_META_MASK : GDK_CONTROL_MASK;
}

char *bt_with_primary_key(const char *text)
{
    static const char *const NAMES[][2] = {
        {"<Control>", "<Meta>"}, {"&lt;Control&gt;", "&lt;Meta&gt;"}, {"Ctrl+", "⌘"}, {"Ctrl", "⌘"}};
    GString *own = g_string_new(text);
    for (guint i = 0; bt_has_command_key() && i < G_N_ELEMENTS(NAMES); i++) {
        g_string_replace(own, NAMES[i][0], NAMES[i][1], 0);
    }
    return g_string_free(own, FALSE);
}

void bt_name_primary_key_in_tips(GtkWidget *widget)
{
    if (!bt_has_command_key()) {
        return;
    }
    if (gtk_widget_get_tooltip_text(widget)) {
        g_autofree char *tip = bt_with_primary_key(gtk_widget_get_tooltip_text(widget));
        gtk_widget_set_tooltip_text(widget, tip);
    }
    for (GtkWidget *child = gtk_widget_get_first_child(widget); child; child = gtk_widget_get_next_sibling(child)) {
        bt_name_primary_key_in_tips(child);
    }
}
