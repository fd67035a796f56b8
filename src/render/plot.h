/* The plot: what each kind shows, and how values map to pixels. */
#pragma once

#include "render/handles.h"

/* What runs along the plot. */
typedef struct {
    const char *title; /* marked with N_(), with U for the document's unit */
    double (*value)(const BtSample *sample);
    bool follows_curve; /* it rises from 0 along the curve; else it is a decimal logarithm that may go either way */
} BtPlotAxis;

/* The arc length, and the angle through which the tangent has turned. */
extern const BtPlotAxis bt_axis_length, bt_axis_angle;

typedef struct {
    const char *name;            /* for the action that chooses it */
    const char *title, *summary; /* marked with N_() */
    const char *unit;            /* with U for the document's unit */
    /* What is plotted, given the side that is on top. Not finite where there is a gap. NULL for the highlights. */
    double (*value)(const BtSample *sample, int side);
    /* The curvature that has this value, given the one that it had; NULL if the value does not tell. */
    double (*curvature)(double value, double before, int side);
    const BtPlotAxis *axis; /* NULL if the designer chooses it */
    bool has_sides;         /* its sign follows the side that is on top */
    bool shows_direction;
    bool has_poles;      /* its range leaves out the largest values, and the line breaks off there */
    bool is_logarithmic; /* the value is a decimal logarithm, and its ticks show the number itself */
    bool shows_radii;    /* the right margin gives the radius of each tick */
} BtPlotKind;

/* The kinds, and then one without a name. */
extern const BtPlotKind bt_plot_kinds[];

const BtPlotKind *bt_plot_kind_find(const char *name);

typedef struct {
    const BtPlotKind *kind;
    const BtPlotAxis *axis;
    int side;
    BtBox range; /* of the values */
    BtBox frame; /* in pixels, where `bottom` is the upper edge since y runs down */
} BtPlot;

/* A plot that suits `samples`, in an area of that size. */
BtPlot bt_plot_over(const BtPlotKind *kind, const BtPlotAxis *axis, const BtSamples *samples, int side, BtVec size);

static inline BtPlot bt_plot_for(const BtPlotKind *kind, const BtSamples *samples, int side, BtVec size)
{
    return bt_plot_over(kind, &bt_axis_length, samples, side, size);
}

/* Makes room for an overlay, but no higher or lower than the range `most`. */
void bt_plot_widen(BtPlot *plot, const BtSamples *samples, BtBox most);

/* A sample's two coordinates. */
BtVec bt_plot_values(const BtPlot *plot, const BtSample *sample);

/* Far values are drawn in, so that cairo has room for them. */
BtVec bt_plot_to_screen(const BtPlot *plot, BtVec values);
BtVec bt_plot_from_screen(const BtPlot *plot, BtVec pixel);

/* The arc length of the place that is plotted under or over that pixel. */
double bt_plot_arc_at(const BtPlot *plot, const BtSamples *samples, BtVec pixel);

/* A sample's value with its unit, or NULL if it has none. */
char *bt_plot_describe(const BtPlot *plot, const BtSample *sample, const char *unit);

/* A kind's unit or an axis's title, with the document's unit put in. */
char *bt_with_unit(const char *text, const char *unit);

/* Where a sample is plotted, but no higher or lower than the frame. */
BtVec bt_plot_within(const BtPlot *plot, const BtSample *sample);

/* Where a place of the curve would be plotted if it had that curvature. */
BtVec bt_plot_position(const BtPlot *plot, const BtSamples *samples, double s, BtSide side, double curvature);

/* The BtHandles of the points' curvatures, which stay within the frame. Only `pin`, `is_set`, `value` and `position`
 * are filled in. */
GArray *bt_plot_markers_new(const BtPlot *plot, const BtCurve *curve, const BtSamples *samples, const bool *chosen);

/* Drawing, from the back to the front. */

void bt_draw_plot_axes(const BtPainter *painter, const BtPlot *plot, const char *unit);

/* A numbered line at each pass point. */
void bt_draw_plot_points(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, const bool *chosen);
void bt_draw_plot_line(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, double opacity);
void bt_draw_plot_ghost(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, BtInk ink);

/* The curvature that the curve was shaped to follow, if it has a target. */
void bt_draw_plot_target(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples);

/* Whether the line turns more often than pixels can show. It is then drawn in bars. */
bool bt_plot_is_crowded(const BtPlot *plot, const BtSamples *samples);

/* A line with a name at each piece of a strand, or at its start. */
void bt_draw_plot_section(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, double s,
                          const char *name);

/* Another curve as a thin line, with its name at its highest place if there is room. It is drawn with its own main side
 * on top. */
void bt_draw_plot_overlay(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, BtInk ink,
                          const char *name);

/* Adds the bare line to the path. */
void bt_path_plot_line(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples);
