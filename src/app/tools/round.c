/* The tool that rounds a corner. */
#include "app/tools/tool.h"

#include "app/widgets/field.h"
#include "edit/round.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

enum {
    RADIUS,
    BEFORE,
    AFTER,
    VALUES,
};

static const int SLIDER_DIGITS = 3;

typedef struct {
    BtTool *tool;
    BtUnit unit;
    int point;
    double values[VALUES];
    BtField *fields[VALUES];
    GtkRange *sliders[VALUES];
    bool is_showing;
} Rounding;

/* Laying a bend out is a closed formula, so it needs no job. The solver's thread then solves the preview. */
static void preview(Rounding *rounding)
{
    const double *values = rounding->values;
    rounding->is_showing = true;
    for (int i = 0; i < VALUES; i++) {
        bt_field_show(rounding->fields[i], bt_decimal_exact(values[i]).text, BT_FIELD_PLAIN);
        gtk_range_set_value(rounding->sliders[i], values[i]);
    }
    rounding->is_showing = false;

    const BtCurve *origin = bt_tool_origin(rounding->tool);
    const BtBend bend = {values[RADIUS], {values[BEFORE], values[AFTER]}};
    g_autoptr(GError) error = NULL;
    BtCurve *rounded = bt_round_corner(origin, rounding->point, bend, &error);
    if (!rounded) {
        bt_tool_preview(rounding->tool, NULL, error->message, true);
        return;
    }
    const BtBendLayout layout = bt_bend_lay_out(bend, bt_round_room(origin, rounding->point).turn);
    g_autofree char *status =
        g_strdup_printf(_("The arc is %s\u00a0%s long. The bend takes %s and %s of the straights."),
                        bt_decimal_rounded(layout.pieces[1], 4).text, bt_unit_name(rounding->unit),
                        bt_decimal_rounded(layout.uses[0], 4).text, bt_decimal_rounded(layout.uses[1], 4).text);
    bt_tool_preview(rounding->tool, rounded, status, false);
}

static int index_of(const Rounding *rounding, gpointer widget)
{
    int index = 0;
    while (widget != rounding->fields[index] && widget != rounding->sliders[index]) {
        index++;
    }
    return index;
}

static void type(BtField *field, const char *text, Rounding *rounding)
{
    double value = 0;
    if (bt_field_read_length(field, rounding->unit, &value)) {
        rounding->values[index_of(rounding, field)] = value;
        preview(rounding);
    }
}

static void slide(GtkRange *slider, Rounding *rounding)
{
    if (!rounding->is_showing) {
        rounding->values[index_of(rounding, slider)] =
            g_ascii_strtod(bt_decimal_rounded(gtk_range_get_value(slider), SLIDER_DIGITS).text, NULL);
        preview(rounding);
    }
}

static void add_row(Rounding *rounding, GtkGrid *grid, int index, double most)
{
    const char *const labels[] = {_("Radius"), _("Ease in"), _("Ease out")};
    const char *const names[] = {_("Radius of the Arc"), _("Length of the Transition Before the Arc, or 0 for None"),
                                 _("Length of the Transition After the Arc, or 0 for None")};
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", labels[index], "xalign", 0.0, NULL);
    GtkWidget *field = g_object_new(BT_TYPE_FIELD, "width-request", 84, "hexpand", FALSE, NULL);
    GtkWidget *slider =
        gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, index == RADIUS ? most / 100 : 0, most, most / 100);
    gtk_widget_add_css_class(label, "dim-label");
    gtk_widget_set_hexpand(slider, TRUE);
    gtk_range_set_round_digits(GTK_RANGE(slider), -1);
    gtk_accessible_update_property(GTK_ACCESSIBLE(slider), GTK_ACCESSIBLE_PROPERTY_LABEL, names[index], -1);
    bt_field_describe(BT_FIELD(field), names[index], NULL);
    rounding->fields[index] = BT_FIELD(field);
    rounding->sliders[index] = GTK_RANGE(slider);
    GtkWidget *const row[] = {label, field, slider};
    for (int column = 0; column < 3; column++) {
        gtk_grid_attach(grid, row[column], column, index, 1, 1);
    }
    g_signal_connect(field, "typed", G_CALLBACK(type), rounding);
    g_signal_connect(slider, "value-changed", G_CALLBACK(slide), rounding);
}

void bt_begin_rounding(const BtContext *context)
{
    const BtState *state = context->state;
    const BtBend first = bt_round_suggest(bt_editor_curve(context->editor), state->point);
    const BtBendRoom room = bt_round_room(state->curve, state->point);
    Rounding *rounding = g_new(Rounding, 1);
    *rounding = (Rounding){.unit = state->document->unit,
                           .point = state->point,
                           .values = {first.radius, first.transition[0], first.transition[1]}};

    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "row-spacing", 4, "column-spacing", 6, NULL);
    add_row(rounding, grid, RADIUS, bt_bend_largest_radius((BtBend){0}, room));
    add_row(rounding, grid, BEFORE, room.straight[0]);
    add_row(rounding, grid, AFTER, room.straight[1]);
    rounding->tool =
        bt_tool_begin(context, _("Round This Corner"), GTK_WIDGET(grid), (BtCanvasExtra){.data = rounding}, g_free);
    preview(rounding);
}
