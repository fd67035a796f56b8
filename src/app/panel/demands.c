/* What is asked of a fair curve: its tolerance and those of its points, its extrema, least radius, area, log graph and
 * gates. */
#include "model/demands.h"
#include "app/commands/demands.h"
#include "app/commands/points.h"
#include "app/editor/coordinates.h"
#include "app/panel/private.h"
#include "model/quantity.h"
#include "numeric/decimal.h"

#include "app/editor/reading.h"
#include "app/widgets/widgets.h"
#include <glib/gi18n.h>

static const int DIGITS = 5;

/* An emptied field gives NAN. */
static bool read_demand(BtPanel *panel, BtField *field, bool is_length, BtFormula *amount)
{
    const double *value = &amount->value;
    amount->value = NAN;
    if (*bt_field_text(field) &&
        !bt_read_amount(panel->editor, field, is_length ? BT_AMOUNT_LENGTH : BT_AMOUNT_NUMBER, amount)) {
        return false;
    }
    if (field == panel->demands.log_slope && fabs(*value) > BT_MOST_LOG_SLOPE) {
        bt_field_refuse(field, _("The slope must be from -3 to 3."));
    } else if (field != panel->demands.log_slope && *value < 0) {
        bt_field_refuse(field, _("This cannot be below 0."));
    } else if (field == panel->demands.extrema && *value > floor(*value)) {
        bt_field_refuse(field, _("This must be a whole number."));
    } else {
        return bt_is_fair(panel->state);
    }
    return false;
}

/* What the field would be pinned at; NAN without a shape. */
static double present_value(const BtPanel *panel, const BtField *field, const BtResult *result)
{
    if (!result || !result->path) {
        return NAN;
    }
    result = bt_result_base(result);
    if (field == panel->demands.log_slope) {
        const double slope = bt_samples_log_slope(bt_samples_of(result));
        return fabs(slope) <= BT_MOST_LOG_SLOPE ? bt_round_to_step(slope, 0.01) : NAN;
    }
    return field == panel->demands.extrema  ? bt_result_most_extrema(result)
           : field == panel->demands.radius ? bt_result_least_radius(result)
                                            : fabs(result->certificate->measures.area);
}

/* Only lengths keep their expressions. */
static void keep_formula(const BtPanel *panel, const BtField *field, BtCurve *curve, BtFormula amount)
{
    amount.name = bt_demand_name(field == panel->demands.radius ? BT_DEMAND_RADIUS : BT_DEMAND_TOLERANCE);
    if (field == panel->demands.radius || field == panel->demands.tolerance) {
        bt_keys_set_formula(&curve->options, amount);
    }
    for (int i = 0; field == panel->demands.point_tolerance && i < curve->count; i++) {
        if (panel->state->chosen[i]) {
            bt_keys_set_formula(&curve->points[i].kept, amount);
        }
    }
}

/* An area is typed without its sign, and takes that which the curve has. */
static void set_value(BtPanel *panel, const BtField *field, BtFormula amount)
{
    const double value = amount.value;
    const BtResult *result = bt_editor_result(panel->editor, panel->state->item->id);
    const BtCurve *curve = panel->state->curve;
    const double signed_area = result->path ? result->certificate->measures.area : curve->area;
    BtCurve *edited = field == panel->demands.area              ? bt_edit_area(curve, signed_area < 0 ? -value : value)
                      : field == panel->demands.point_tolerance ? bt_edit_tolerance(curve, panel->state->chosen, value)
                      : field == panel->demands.tolerance       ? bt_edit_demand(curve, BT_DEMAND_TOLERANCE, value)
                      : field == panel->demands.log_slope       ? bt_edit_demand(curve, BT_DEMAND_LOG_SLOPE, value)
                      : field == panel->demands.extrema         ? bt_edit_demand(curve, BT_DEMAND_EXTREMA, value)
                                                                : bt_edit_demand(curve, BT_DEMAND_RADIUS, value);
    keep_formula(panel, field, edited, amount);
    const bool is_tolerance = field == panel->demands.tolerance || field == panel->demands.point_tolerance;
    bt_editor_edit(panel->editor, edited, is_tolerance ? _("Change Tolerance") : _("Change Demand"));
}

static void type_value(BtField *field, const char *text, BtPanel *panel)
{
    BtFormula amount = {0};
    const bool is_number =
        field == panel->demands.extrema || field == panel->demands.area || field == panel->demands.log_slope;
    if (read_demand(panel, field, !is_number, &amount)) {
        set_value(panel, field, amount);
    }
}

static void click_pin(BtField *field, gboolean pinned, BtPanel *panel)
{
    if (bt_is_fair(panel->state)) {
        const double value = present_value(panel, field, bt_editor_result(panel->editor, panel->state->item->id));
        set_value(panel, field,
                  (BtFormula){.value = pinned && isfinite(value) ? bt_decimal_value(value, DIGITS + 1) : NAN});
    }
}

static int gate_of(const BtPanel *panel, GtkWidget *control)
{
    int gate = 0;
    while (!gtk_widget_is_ancestor(control, panel->demands.gate_rows[gate])) {
        gate++;
    }
    return bt_is_fair(panel->state) && gate < panel->state->curve->gate_count ? gate : -1;
}

static void type_gate(BtField *field, const char *text, BtPanel *panel)
{
    const int index = gate_of(panel, GTK_WIDGET(field));
    const int which = index >= 0 && field == panel->demands.gates[index][1];
    BtFormula amount = {0};
    if (index >= 0 && bt_panel_read_coordinate(panel, field, which, &amount)) {
        const BtCurve *curve = bt_editor_curve(panel->editor);
        const BtVec position = bt_position_with(panel->state, curve->gates[index].position, which, amount.value);
        BtCurve *moved = bt_edit_gate(curve, index, position, curve->gates[index].side);
        bt_keys_set_formula(&moved->gates[index].kept, amount);
        bt_editor_edit(panel->editor, moved, _("Move Gate"));
    }
}

static void change_side(BtPanel *panel, GtkWidget *button, int factor, const char *label)
{
    const int index = gate_of(panel, button);
    if (index >= 0) {
        const BtCurve *curve = bt_editor_curve(panel->editor);
        bt_editor_edit(panel->editor,
                       bt_edit_gate(curve, index, curve->gates[index].position, factor * curve->gates[index].side),
                       label);
    }
}

static void flip_gate(GtkWidget *button, BtPanel *panel)
{
    change_side(panel, button, -1, _("Flip Gate"));
}

static void remove_gate(GtkWidget *button, BtPanel *panel)
{
    change_side(panel, button, 0, _("Remove Gate"));
}

static BtField *pinnable_new(BtPanel *panel, const char *name)
{
    BtField *field = g_object_new(BT_TYPE_FIELD, "pinnable", TRUE, NULL);
    bt_field_describe(field, name, NULL);
    g_signal_connect(field, "typed", G_CALLBACK(type_value), panel);
    g_signal_connect(field, "pin-clicked", G_CALLBACK(click_pin), panel);
    return field;
}

static void add_gate_row(BtPanel *panel, int gate)
{
    g_autofree char *title = g_strdup_printf(_("Gate %d"), gate + 1);
    BtField **fields = panel->demands.gates[gate];
    for (int which = 0; which < 2; which++) {
        fields[which] = bt_field_new(title, G_CALLBACK(type_gate), panel);
    }
    GtkWidget *row = panel->demands.gate_rows[gate] =
        bt_panel_add_row(panel, panel->demands.section, title, bt_columns_new(fields[0], fields[1]));
    bt_panel_add_icon_button(panel, row, "object-flip-vertical-symbolic", _("Keep the Curve on Its Other Side"),
                             G_CALLBACK(flip_gate));
    bt_panel_add_icon_button(panel, row, "window-close-symbolic", _("Remove Gate"), G_CALLBACK(remove_gate));
    gtk_box_reorder_child_after(GTK_BOX(panel->demands.section), panel->demands.more, row);
}

static void build(BtPanel *panel)
{
    GtkWidget *rows = panel->demands.rows = gtk_box_new(GTK_ORIENTATION_VERTICAL, 4);
    gtk_box_insert_child_after(GTK_BOX(panel->curve_rows), rows, panel->options);
    panel->demands.tolerance =
        bt_field_new(_("How Far the Curve May Pass from a Point"), G_CALLBACK(type_value), panel);
    bt_panel_add_row(panel, rows, _("Tolerance"), GTK_WIDGET(panel->demands.tolerance));
    GtkWidget *title =
        gtk_widget_get_first_child(bt_panel_add_row(panel, rows, _("Extrema"), bt_panel_prices_new(panel)));
    gtk_widget_set_valign(title, GTK_ALIGN_END);
    gtk_widget_set_tooltip_text(title, _("The tolerance that each number of extrema takes. Click a bar to take it."));

    panel->demands.point_tolerance = bt_field_new(_("Point: Tolerance"), G_CALLBACK(type_value), panel);
    GtkWidget *exact =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Exact"), "action-name", "win.exact", "focus-on-click", FALSE,
                     "tooltip-text", _("Pass Through This Point, Not Only Near It (E)"), NULL);
    panel->demands.point_row =
        bt_panel_add_row(panel, panel->point_body, _("Within"), bt_columns_new(panel->demands.point_tolerance, exact));

    GtkBox *heading = NULL;
    GtkWidget *section = panel->demands.section =
        bt_panel_add_section(panel, panel->point_section, _("Demands"), &heading);
    gtk_box_append(heading, g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Convex"), "action-name", "win.convex",
                                         "focus-on-click", FALSE, "tooltip-text", _("Allow No Inflection"), NULL));
    bt_panel_add_command(heading, _("Add Gate"), "win.add-gate",
                         _("Add a Place That the Curve Stays Clear Of (Shift+G)"));
    panel->demands.extrema = pinnable_new(panel, _("Most Extrema Between Corners"));
    panel->demands.radius = pinnable_new(panel, _("Least Radius"));
    panel->demands.area = pinnable_new(panel, _("Area, or Area with the Chord"));
    bt_panel_add_row(panel, section, _("Extrema ≤"), GTK_WIDGET(panel->demands.extrema));
    bt_panel_add_row(panel, section, _("Radius ≥"), GTK_WIDGET(panel->demands.radius));
    bt_panel_add_row(panel, section, _("Area"), GTK_WIDGET(panel->demands.area));
    panel->demands.log_slope = pinnable_new(panel, _("Slope of the Log Graph"));
    bt_field_describe(
        panel->demands.log_slope, _("Slope of the Log Graph"),
        _("Makes the log-curvature graph straight. -1 gives a clothoid, 1 a logarithmic spiral, and 2 an involute."));
    GtkWidget *log_convex =
        g_object_new(GTK_TYPE_CHECK_BUTTON, "label", _("Log-convex"), "action-name", "win.log-convex", "focus-on-click",
                     FALSE, "tooltip-text", _("Make the Logarithm of the Curvature Convex"), NULL);
    bt_panel_add_row(panel, section, _("Log slope"), bt_columns_new(panel->demands.log_slope, log_convex));
    panel->demands.more = bt_paragraph_new(NULL);
    gtk_widget_add_css_class(panel->demands.more, "dim-label");
    gtk_box_append(GTK_BOX(section), panel->demands.more);
}

static void show_pinnable(BtPanel *panel, BtField *field, double asked)
{
    const BtState *state = panel->state;
    const BtResult *result = state->samples && bt_state_opacity(state) > BT_DIMMED ? state->answer.good : NULL;
    const double value = isnan(asked) ? present_value(panel, field, result) : asked;
    const char *expression = field == panel->demands.radius
                                 ? bt_keys_expression(state->curve->options, bt_demand_name(BT_DEMAND_RADIUS), asked)
                                 : NULL;
    bt_show_amount(state, field, expression,
                   g_strdup(isfinite(value) ? bt_decimal_rounded(value, DIGITS + !isnan(asked)).text : ""),
                   bt_field_state(true, !isnan(asked)));
}

/* Rows are hidden and not removed, since one may have the focus. */
static void show_gates(BtPanel *panel)
{
    const BtState *state = panel->state;
    const int count = state->curve->gate_count;
    for (int i = 0; i < BT_MOST_GATE_ROWS && (i < count || panel->demands.gate_rows[i]); i++) {
        if (!panel->demands.gate_rows[i]) {
            add_gate_row(panel, i);
        }
        gtk_widget_set_visible(panel->demands.gate_rows[i], i < count);
        for (int which = 0; which < 2 && i < count; which++) {
            g_autofree char *name =
                g_strdup_printf(_("Gate %d: %s"), i + 1, bt_coordinate_name(state->settings.coordinates, which));
            bt_panel_show_coordinate(panel, panel->demands.gates[i][which], state->curve->gates[i].position,
                                     state->curve->gates[i].kept, which, BT_FIELD_PLAIN);
            bt_field_describe(panel->demands.gates[i][which], name, NULL);
        }
    }
    g_autofree char *more =
        count > BT_MOST_GATE_ROWS ? g_strdup_printf(_("… and %u more."), (guint)(count - BT_MOST_GATE_ROWS)) : NULL;
    bt_show_text(panel->demands.more, more);
}

static void show_tolerances(BtPanel *panel)
{
    const BtCurve *curve = panel->state->curve;
    const int point = panel->state->point;
    const double tolerance = bt_curve_tolerance(curve);
    const char *key = bt_demand_name(BT_DEMAND_TOLERANCE);
    bt_show_amount(panel->state, panel->demands.tolerance, bt_keys_expression(curve->options, key, tolerance),
                   g_strdup(bt_decimal_rounded(tolerance, 3).text),
                   isnan(bt_curve_demand(curve, BT_DEMAND_TOLERANCE)) ? BT_FIELD_FREE : BT_FIELD_PLAIN);
    if (point >= 0) {
        const bool is_exact = bt_point_must_be_exact(curve, point);
        const double own = bt_point_tolerance(curve, point, tolerance);
        bt_show_amount(panel->state, panel->demands.point_tolerance,
                       bt_keys_expression(curve->points[point].kept, key, own),
                       g_strdup(bt_decimal_rounded(own, 3).text),
                       is_exact                                ? BT_FIELD_UNSUPPORTED
                       : isnan(curve->points[point].tolerance) ? BT_FIELD_FREE
                                                               : BT_FIELD_PLAIN);
        bt_field_describe(panel->demands.point_tolerance, _("Point: Tolerance"),
                          is_exact ? _("Corners are exact, and so is an end that is linked, on the mirror's axis, or "
                                       "of a curve with an area.")
                                   : NULL);
    }
}

void bt_panel_show_demands(BtPanel *panel)
{
    const bool shows = bt_panel_reveal_section(panel, &panel->demands.section, bt_is_fair(panel->state), build);

    if (panel->demands.section) {
        gtk_widget_set_visible(panel->demands.rows, shows);
        gtk_widget_set_visible(panel->demands.point_row, shows);
        gtk_widget_set_sensitive(panel->demands.section, bt_can_edit(panel->state));
    }
    if (!shows) {
        bt_panel_forget_prices(panel);
        return;
    }
    const BtCurve *curve = panel->state->curve;
    show_tolerances(panel);
    bt_panel_show_prices(panel);
    show_pinnable(panel, panel->demands.extrema, bt_curve_demand(curve, BT_DEMAND_EXTREMA));
    show_pinnable(panel, panel->demands.radius, bt_curve_demand(curve, BT_DEMAND_RADIUS));
    show_pinnable(panel, panel->demands.area, fabs(curve->area));
    show_pinnable(panel, panel->demands.log_slope, bt_curve_demand(curve, BT_DEMAND_LOG_SLOPE));
    show_gates(panel);
}
