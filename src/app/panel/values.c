/* The table of the document's named values. Rows are hidden and not removed, since one may have the focus. */
#include "app/panel/private.h"

#include "io/batten/formulas.h"

#include <glib/gi18n-lib.h>

static const int DIGITS = 6;

/* The value in the row of a widget. Its name is NULL if there is none. */
static BtValue value_at(const BtPanel *panel, gpointer control)
{
    const BtValues *values = panel->state->document->values;
    for (int i = 0; i < MIN(bt_values_count(values), BT_MOST_VALUE_ROWS); i++) {
        if (panel->values.rows[i].box && gtk_widget_is_ancestor(control, panel->values.rows[i].box)) {
            return bt_values_at(values, i);
        }
    }
    return (BtValue){0};
}

static void commit(BtPanel *panel, BtField *field, BtDocument *document, GError **error, const char *label)
{
    if (document) {
        bt_editor_commit(panel->editor, document, label);
    } else if (field) {
        bt_field_refuse(field, (*error)->message);
    } else {
        bt_toast(GTK_WIDGET(panel), (*error)->message);
    }
}

static void type_name(BtField *field, const char *text, BtPanel *panel)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_strstrip(g_strdup(text));
    const char *old = value_at(panel, field).name;
    if (old && !g_str_equal(old, name)) {
        commit(panel, field, bt_document_value_renamed(panel->state->document, old, name, &error), &error,
               _("Rename Value"));
    }
}

static void type_text(BtField *field, const char *text, BtPanel *panel)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *stripped = g_strstrip(g_strdup(text));
    const char *name = value_at(panel, field).name;
    if (name) {
        commit(panel, field, bt_document_with_value(panel->state->document, name, stripped, &error), &error,
               _("Set Value"));
    }
}

static void remove_value(GtkWidget *button, BtPanel *panel)
{
    g_autoptr(GError) error = NULL;
    const char *name = value_at(panel, button).name;
    if (name) {
        commit(panel, NULL, bt_document_without_value(panel->state->document, name, &error), &error, _("Remove Value"));
    }
}

static void type_new(BtField *field, const char *text, BtPanel *panel)
{
    if (*text && bt_define_value(panel->editor, field)) {
        bt_field_show(field, "", BT_FIELD_PLAIN);
        bt_editor_set_settings(panel->editor, panel->state->settings);
    }
}

static void add_row(BtPanel *panel, int index)
{
    BtValueRow *row = &panel->values.rows[index];
    row->box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
    row->name = bt_field_new(_("Name of the Value"), G_CALLBACK(type_name), panel);
    row->text = bt_field_new(_("Value"), G_CALLBACK(type_text), panel);
    row->number = g_object_new(GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 8, NULL);
    gtk_widget_add_css_class(row->number, "dim-label");
    gtk_widget_set_hexpand(GTK_WIDGET(row->name), FALSE);
    gtk_widget_set_size_request(GTK_WIDGET(row->name), 92, -1);
    gtk_box_append(GTK_BOX(row->box), GTK_WIDGET(row->name));
    gtk_box_append(GTK_BOX(row->box), GTK_WIDGET(row->text));
    gtk_box_append(GTK_BOX(row->box), row->number);
    bt_panel_add_icon_button(panel, row->box, "window-close-symbolic",
                             _("Remove the Value, and Keep Its Number Where It Is Used"), G_CALLBACK(remove_value));
    gtk_box_append(GTK_BOX(panel->values.table), row->box);
}

static void build(BtPanel *panel)
{
    GtkBox *heading = NULL;
    GtkWidget *section = panel->values.section = bt_panel_add_section(panel, NULL, _("Values"), &heading);
    panel->values.table = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    panel->values.added = bt_field_new(_("New Value"), G_CALLBACK(type_new), panel);
    gtk_entry_set_placeholder_text(GTK_ENTRY(gtk_widget_get_first_child(GTK_WIDGET(panel->values.added))),
                                   _("Add one, such as W = 120"));
    gtk_box_append(heading, GTK_WIDGET(panel->values.added));
    gtk_widget_set_hexpand(gtk_widget_get_first_child(GTK_WIDGET(heading)), FALSE);
    gtk_size_group_add_widget(panel->labels, gtk_widget_get_first_child(GTK_WIDGET(heading)));
    gtk_box_set_spacing(heading, 6);
    panel->values.more = bt_paragraph_new(NULL);
    gtk_widget_add_css_class(panel->values.more, "dim-label");
    gtk_box_append(GTK_BOX(section), panel->values.table);
    gtk_box_append(GTK_BOX(section), panel->values.more);
}

void bt_panel_show_values(BtPanel *panel)
{
    const BtValues *values = panel->state->document->values;
    const int count = bt_values_count(values);
    if (!bt_panel_reveal_section(panel, &panel->values.section, count > 0 || panel->state->settings.shows_values,
                                 build)) {
        return;
    }
    for (int i = 0; i < BT_MOST_VALUE_ROWS && (i < count || panel->values.rows[i].box); i++) {
        const BtValueRow *row = &panel->values.rows[i];
        if (!row->box) {
            add_row(panel, i);
        }
        gtk_widget_set_visible(row->box, i < count);
        if (i < count) {
            const BtValue value = bt_values_at(values, i);
            g_autofree char *name = g_strdup_printf(_("Value of %s"), value.name);
            bt_field_show(row->name, value.name, BT_FIELD_PLAIN);
            bt_field_show(row->text, value.text, BT_FIELD_PLAIN);
            bt_field_describe(row->text, name, NULL);
            bt_show_text(row->number, bt_decimal_parse(value.text, &(double){0})
                                          ? NULL
                                          : bt_decimal_rounded(value.number, DIGITS).text);
        }
    }
    g_autofree char *more =
        count > BT_MOST_VALUE_ROWS ? g_strdup_printf(_("… and %u more."), (guint)(count - BT_MOST_VALUE_ROWS)) : NULL;
    bt_show_text(panel->values.more, more);
}

void bt_panel_ask_value(BtPanel *panel)
{
    BtSettings settings = panel->state->settings;
    settings.shows_values = true;
    bt_editor_set_settings(panel->editor, settings);
    bt_editor_announce_now(panel->editor);
    bt_field_focus(panel->values.added);
}
