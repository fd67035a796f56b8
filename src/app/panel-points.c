/* The numbers of the selected point, and the boundary conditions. */
#include "app/panel-private.h"

#include "app/pin-field.h"
#include "app/round-task.h"
#include "model/edit.h"
#include "model/quantity.h"

#include <glib/gi18n-lib.h>

static void type_coordinate(BtField *field, const char *text, BtPanel *panel)
{
    const BtState *state = panel->state;
    double value = 0;
    g_autoptr(GError) error = NULL;
    if (!bt_parse_length(text, state->document->unit, &value, &error)) {
        bt_field_refuse(field, error->message);
    } else if (state->point >= 0) {
        const BtVec old = state->curve->points[state->point].position;
        const BtVec position = field == panel->x ? bt_vec(value, cimag(old)) : bt_vec(creal(old), value);
        bt_editor_edit(panel->editor, bt_edit_position(state->curve, state->point, position), _("Move Point"));
    }
}

void bt_panel_connect_points(BtPanel *panel)
{
    BtField *const pins[] = {panel->tangent_in,    panel->tangent,     panel->curvature_in,    panel->curvature,
                             panel->start_tangent, panel->end_tangent, panel->start_curvature, panel->end_curvature};
    for (guint i = 0; i < G_N_ELEMENTS(pins); i++) {
        bt_pin_field_attach(pins[i], panel->editor);
    }
    bt_field_describe(panel->x, _("Point: x"), NULL);
    bt_field_describe(panel->y, _("Point: y"), NULL);
    g_signal_connect(panel->x, "typed", G_CALLBACK(type_coordinate), panel);
    g_signal_connect(panel->y, "typed", G_CALLBACK(type_coordinate), panel);
}

static void show_bend_label(BtPanel *panel, GtkWidget *button)
{
    const char *label = panel->state->settings.types_curvature ? _("Curvature") : _("Radius");
    if (g_strcmp0(gtk_menu_button_get_label(GTK_MENU_BUTTON(button)), label) != 0) {
        gtk_menu_button_set_label(GTK_MENU_BUTTON(button), label);
    }
}

/* Why the fields of that point are greyed out, or NULL. */
static char *refusals_at(const BtCurve *curve, int point)
{
    g_autoptr(GStrvBuilder) sentences = g_strv_builder_new();
    for (int kind = 0; kind < 2; kind++) {
        g_autofree char *refusal = bt_pin_refusal(curve, (BtPin){point, BT_LEAVING, (BtPinKind)kind});
        if (refusal) {
            g_strv_builder_add(sentences, refusal);
        }
    }
    g_auto(GStrv) all = g_strv_builder_end(sentences);
    return g_strjoinv(" ", all);
}

static char *selection_title(const BtState *state)
{
    if (state->point >= 0) {
        return g_strdup_printf(_("Point %d of %d"), state->point + 1, state->curve->count);
    }
    if (state->span >= 0) {
        return g_strdup_printf(_("Span %d–%d"), state->span + 1, (state->span + 1) % state->curve->count + 1);
    }
    const int count = state->chosen_count > 0 ? state->chosen_count : state->curve->count;
    return state->chosen_count > 0
               ? g_strdup_printf(_("%d of %d points"), count, state->curve->count)
               : g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d point", "%d points", count), count);
}

void bt_panel_show_point(BtPanel *panel)
{
    const BtState *state = panel->state;
    const int point = state->point;
    gtk_widget_set_visible(panel->point_section, state->curve != NULL);
    if (!state->curve) {
        return;
    }
    g_autofree char *title = selection_title(state);
    bt_show_text(panel->point_title, title);
    gtk_widget_set_visible(panel->point_body, point >= 0);
    gtk_widget_set_visible(panel->point_hint, state->chosen_count == 0 && state->span < 0);
    gtk_widget_set_visible(panel->round, bt_can_round_selection(state));
    if (point < 0) {
        return;
    }
    g_autofree char *x = bt_format_length(state, creal(state->curve->points[point].position));
    g_autofree char *y = bt_format_length(state, cimag(state->curve->points[point].position));
    bt_field_show(panel->x, x, BT_FIELD_PLAIN);
    bt_field_show(panel->y, y, BT_FIELD_PLAIN);

    const bool has_sides = bt_curve_breaks_at(state->curve, point);
    gtk_widget_set_visible(panel->sides, has_sides);
    BtField *const fields[2][2] = {{panel->tangent, panel->curvature}, {panel->tangent_in, panel->curvature_in}};
    for (int kind = 0; kind < 2; kind++) {
        gtk_widget_set_visible(GTK_WIDGET(fields[BT_ARRIVING][kind]), has_sides);
        bt_pin_field_show(fields[BT_LEAVING][kind], (BtPin){point, BT_LEAVING, (BtPinKind)kind},
                          has_sides ? _("Leaving") : _("Point"));
        bt_pin_field_show(fields[BT_ARRIVING][kind], (BtPin){has_sides ? point : -1, BT_ARRIVING, (BtPinKind)kind},
                          _("Arriving"));
    }
    show_bend_label(panel, panel->point_bend);
    g_autofree char *note = refusals_at(state->curve, point);
    bt_show_text(panel->point_note, note);
}

void bt_panel_show_ends(BtPanel *panel)
{
    const BtCurve *curve = panel->state->curve;
    gtk_widget_set_visible(panel->ends_section, curve && curve->count >= 2);
    if (!curve || curve->count < 2) {
        return;
    }
    BtField *const fields[2][2] = {{panel->start_tangent, panel->start_curvature},
                                   {panel->end_tangent, panel->end_curvature}};
    for (int end = 0; end < 2; end++) {
        const int point = curve->closed ? -1 : end * (curve->count - 1);
        for (int kind = 0; kind < 2; kind++) {
            bt_pin_field_show(fields[end][kind], (BtPin){point, BT_LEAVING, (BtPinKind)kind},
                              end ? _("End") : _("Start"));
        }
    }
    show_bend_label(panel, panel->ends_bend);
    gtk_widget_set_visible(panel->ends_body, !curve->closed);
    g_autofree char *note = curve->closed ? g_strdup(_("A closed curve has no ends.")) : refusals_at(curve, 0);
    bt_show_text(panel->ends_note, note);
}
