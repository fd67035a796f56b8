/* The curve's equations, each in a field, and an empty field for one more. Points count from 1 here, as everywhere in
 * the window. Rows are hidden and not removed, since one may have the focus. */
#include "app/panel/private.h"

#include "app/commands/points.h"
#include "model/conditions.h"
#include "model/equation.h"

#include <glib/gi18n-lib.h>

static void type_equation(BtField *field, const char *text, BtPanel *panel)
{
    const BtCurve *curve = panel->state->curve ? bt_editor_curve(panel->editor) : NULL;
    int index = 0;
    while (panel->equations.fields[index] != field) {
        index++;
    }
    if (!curve || index > bt_curve_equation_count(curve) || (!*text && index == bt_curve_equation_count(curve))) {
        return;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(BtEquation) equation =
        *text ? bt_equation_parse(text, 1, curve->count, panel->state->document->values, &error) : NULL;
    if (error) {
        bt_field_refuse(field, error->message);
    } else {
        bt_editor_edit(panel->editor, bt_edit_equation(curve, index, equation),
                       equation ? _("Set Equation") : _("Remove Equation"));
    }
}

static void build(BtPanel *panel)
{
    GtkBox *heading = NULL;
    GtkWidget *section = panel->equations.section =
        bt_panel_add_section(panel, panel->curve_section, _("Equations"), &heading);
    for (int i = 0; i < BT_MOST_EQUATION_ROWS; i++) {
        g_autofree char *name = g_strdup_printf(_("Equation %d"), i + 1);
        BtField *field = panel->equations.fields[i] = bt_field_new(name, G_CALLBACK(type_equation), panel);
        bt_field_describe(
            field, name,
            _("Use tangent(i), curvature(i), slope(i), length(i, j) and named values. Empty the field to remove it."));
        gtk_entry_set_placeholder_text(GTK_ENTRY(gtk_widget_get_first_child(GTK_WIDGET(field))),
                                       _("Add one, such as slope(1) = 0"));
        gtk_box_append(GTK_BOX(section), GTK_WIDGET(field));
    }
}

void bt_panel_show_equations(BtPanel *panel)
{
    const BtCurve *curve = panel->state->curve;
    const bool is_honoured = curve && curve->method->honours & BT_HONOURS_EQUATIONS && curve->count > 1;
    const int count = curve ? bt_curve_equation_count(curve) : 0;
    if (!bt_panel_reveal_section(panel, &panel->equations.section, is_honoured || count > 0, build)) {
        return;
    }
    gtk_widget_set_sensitive(panel->equations.section, bt_can_edit(panel->state));
    for (int i = 0; i < BT_MOST_EQUATION_ROWS; i++) {
        g_autofree char *text = i < count ? bt_equation_text(curve->equations->pdata[i], 1, NULL, NULL) : NULL;
        gtk_widget_set_visible(GTK_WIDGET(panel->equations.fields[i]), i < count + is_honoured);
        bt_field_show(panel->equations.fields[i], text ? text : "", BT_FIELD_PLAIN);
    }
}
