/* The tables of what can be plotted, and over what. */
#include "render/plot.h"

#include "geom/highlights.h"

#include "geom/log-graph.h"
#include <glib/gi18n-lib.h>

static double arc_length(const BtSample *sample)
{
    return sample->s;
}

static double degrees_turned(const BtSample *sample)
{
    return bt_degrees(sample->turned);
}

static BtLogGraphPoint log_graph_point(const BtSample *sample)
{
    return bt_log_graph_point(bt_sample_jet(sample));
}

static double log_radius(const BtSample *sample)
{
    return log_graph_point(sample).x / G_LN10;
}

/* Translators: the titles of the plot's lower axis. U stands for the document's unit. */
const BtPlotAxis bt_axis_length = {N_("U along"), arc_length, .follows_curve = true};
const BtPlotAxis bt_axis_angle = {N_("° turned"), degrees_turned, .follows_curve = true};
static const BtPlotAxis LOG_RADIUS = {N_("radius, U"), log_radius, .follows_curve = false};

static double curvature_value(const BtSample *sample, int side)
{
    return side * sample->curvature;
}

static double curvature_from_value(double value, double before, int side)
{
    return side * value;
}

static double radius_value(const BtSample *sample, int side)
{
    return side / sample->curvature;
}

/* A drag does not pass through a radius of 0. */
static double curvature_from_radius(double value, double before, int side)
{
    return side * value * before > 0 || (before == 0 && value != 0) ? side / value : NAN;
}

static double log_value(const BtSample *sample, int side)
{
    return log10(fabs(sample->curvature));
}

static double curvature_from_log(double value, double before, int side)
{
    return copysign(pow(10, value), before != 0 ? before : side);
}

static double slope_value(const BtSample *sample, int side)
{
    return side * sample->slope;
}

static double direction_value(const BtSample *sample, int side)
{
    return bt_degrees(sample->angle);
}

static double log_graph_value(const BtSample *sample, int side)
{
    return log_graph_point(sample).y / G_LN10;
}

const BtPlotKind bt_plot_kinds[] = {
    {"curvature", N_("Curvature"), N_("Curvature along the curve"), "1/U", curvature_value, curvature_from_value,
     .has_sides = true, .shows_radii = true},
    {"radius", N_("Radius"), N_("Radius of curvature; an inflection is a gap"), "U", radius_value,
     curvature_from_radius, .has_sides = true, .has_poles = true},
    {"log", N_("Log"), N_("Curvature on a logarithmic scale"), "1/U", log_value, curvature_from_log, .has_poles = true,
     .is_logarithmic = true, .shows_radii = true},
    {"slope", N_("Slope"), N_("How fast the curvature changes"), "1/U²", slope_value, .has_sides = true},
    {"direction", N_("Direction"), N_("The tangent's angle"), "°", direction_value, .shows_direction = true},
    {"log-graph", N_("Log Graph"), N_("The log-curvature graph, which is straight for a fair spiral"), "U",
     log_graph_value, .axis = &LOG_RADIUS, .has_poles = true, .is_logarithmic = true},
    {"highlights", N_("Highlights"), N_("Zebra lines on the extruded curve"), "", .axis = &bt_axis_length},
    {0},
};

const BtPlotKind *bt_plot_kind_find(const char *name)
{
    const BtPlotKind *kind = bt_plot_kinds;
    while (kind->name && !g_str_equal(kind->name, name)) {
        kind++;
    }
    return kind->name ? kind : NULL;
}

char *bt_with_unit(const char *text, const char *unit)
{
    GString *filled = g_string_new(text);
    g_string_replace(filled, "U", unit, 1);
    return g_string_free(filled, FALSE);
}
