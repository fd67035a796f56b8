/* The numbers of the selected point, and the boundary conditions. */
#include "app/panel/private.h"

#include "app/commands/points.h"
#include "app/editor/coordinates.h"
#include "model/edit.h"

#include "model/demands.h"
#include <glib/gi18n-lib.h>

bool bt_panel_read_coordinate(BtPanel *panel, BtField *field, int which, BtFormula *amount)
{
    const bool is_polar = panel->state->settings.coordinates != BT_COORDINATES_XY;
    amount->name = bt_coordinate_name(BT_COORDINATES_XY, which);
    if (!bt_read_amount(panel->editor, field, is_polar && which == 0 ? BT_AMOUNT_ANGLE : BT_AMOUNT_LENGTH, amount)) {
        return false;
    }
    amount->text = is_polar ? NULL : amount->text;
    const bool is_sound = bt_coordinate_is_sound(panel->state, which, amount->value);
    if (!is_sound) {
        bt_field_refuse(field, _("The distance from the origin cannot be below 0."));
    }
    return is_sound;
}

void bt_panel_set_coordinate(BtPanel *panel, int point, int which, BtFormula amount)
{
    const BtState *state = panel->state;
    const BtVec position = bt_position_with(state, state->curve->points[point].position, which, amount.value);
    BtCurve *curve = bt_edit_position(bt_editor_curve(panel->editor), point, position);
    bt_curve_fix_point(curve, point);
    bt_keys_set_formula(&curve->points[point].kept, amount);
    bt_editor_edit(panel->editor, curve, _("Move Point"));
}

void bt_panel_show_coordinate(BtPanel *panel, BtField *field, BtVec position, const BtKeys *kept, int which,
                              BtFieldState state)
{
    const char *expression = panel->state->settings.coordinates == BT_COORDINATES_XY
                                 ? bt_keys_expression(kept, bt_coordinate_name(BT_COORDINATES_XY, which),
                                                      which ? cimag(position) : creal(position))
                                 : NULL;
    bt_show_amount(panel->state, field, expression, bt_format_coordinate(panel->state, position, which), state);
}

static void type_coordinate(BtField *field, const char *text, BtPanel *panel)
{
    BtFormula amount = {0};
    if (bt_panel_read_coordinate(panel, field, field == panel->y, &amount) && panel->state->point >= 0) {
        bt_panel_set_coordinate(panel, panel->state->point, field == panel->y, amount);
    }
}

void bt_panel_connect_points(BtPanel *panel)
{
    BtPinField *const pins[] = {&panel->tangent_in,      &panel->tangent,       &panel->curvature_in,
                                &panel->curvature,       &panel->start_tangent, &panel->end_tangent,
                                &panel->start_curvature, &panel->end_curvature};
    for (guint i = 0; i < G_N_ELEMENTS(pins); i++) {
        bt_pin_field_attach(pins[i], panel->editor);
    }
    g_signal_connect(panel->x, "typed", G_CALLBACK(type_coordinate), panel);
    g_signal_connect(panel->y, "typed", G_CALLBACK(type_coordinate), panel);
}

static void show_bend_label(BtPanel *panel, GtkWidget *button)
{
    bt_menu_button_show(button, panel->state->settings.types_curvature ? _("Curvature") : _("Radius"));
}

static void show_position(BtPanel *panel, int point)
{
    const BtState *state = panel->state;
    const bool is_linked = bt_curve_link_at(state->curve, point) != NULL;
    BtField *const fields[] = {panel->x, panel->y};
    for (int which = 0; which < 2; which++) {
        g_autofree char *name = g_strdup_printf(_("Point: %s"), bt_coordinate_name(state->settings.coordinates, which));
        bt_panel_show_coordinate(panel, fields[which], state->curve->points[point].position,
                                 state->curve->points[point].kept, which,
                                 is_linked ? BT_FIELD_UNSUPPORTED : BT_FIELD_PLAIN);
        bt_field_describe(fields[which], name,
                          is_linked ? _("The link sets the place. Drag the point to slide it.") : NULL);
    }
    bt_menu_button_show(panel->coordinates, bt_coordinates_title(state->settings.coordinates));
    gtk_widget_set_visible(panel->position_row, !state->settings.shows_table);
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

void bt_panel_show_point(BtPanel *panel)
{
    const BtState *state = panel->state;
    const int point = state->point;
    gtk_widget_set_visible(panel->point_section, state->curve != NULL);
    if (!state->curve) {
        return;
    }
    g_autofree char *title = bt_selection_title(state);
    bt_show_text(panel->point_title, title);
    gtk_widget_set_visible(panel->point_body, point >= 0);
    gtk_widget_set_visible(panel->point_hint, state->chosen_count == 0 && state->span < 0);
    if (point < 0) {
        return;
    }
    show_position(panel, point);

    const bool has_sides = bt_curve_breaks_at(state->curve, point);
    gtk_widget_set_visible(panel->sides, has_sides);
    BtPinField *const fields[2][2] = {{&panel->tangent, &panel->curvature}, {&panel->tangent_in, &panel->curvature_in}};
    for (int kind = 0; kind < 2; kind++) {
        gtk_widget_set_visible(GTK_WIDGET(fields[BT_ARRIVING][kind]->field), has_sides);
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
    BtPinField *const fields[2][2] = {{&panel->start_tangent, &panel->start_curvature},
                                      {&panel->end_tangent, &panel->end_curvature}};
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
