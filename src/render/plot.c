/* The plot's scales. */
#include "render/plot.h"

#include "numeric/decimal.h"

#include "geom/log-graph.h"
#include <glib/gi18n-lib.h>

static const BtBox MARGINS = {.left = 72, .bottom = 26, .right = 80, .top = 28}; /* pixels */
static const double HEADROOM = 0.14;                                             /* share of the range, for the marks */
static const double POLE_SHARE = 0.1;  /* of the length, on which a value may run out of the plot */
static const double POLE_FACTOR = 2.5; /* how far beyond the rest it may go before it does */
static const double SPIKE_ROOM = 1.5;  /* of the usual peak; a spike runs out beyond that */
static const double LEAST_DECADES = 0.1;
static const double LEAST_RANGE = 1e-6; /* share of the values' size; less is a solver's noise */
static const double LEAST_DEGREES = 1;
static const double FAR_PIXELS = 1e4;
static const double MARKER_SPACING = 9; /* pixels */

enum {
    PROBES = 200
};

BtVec bt_plot_values(const BtPlot *plot, const BtSample *sample)
{
    return bt_vec(plot->axis->value(sample), plot->kind->value ? plot->kind->value(sample, plot->side) : 0);
}

typedef struct {
    double low, high;
} Interval;

/* What most of the curve stays within, in x (0) or y (1), if the values there are finite anywhere. */
static Interval bulk_of(const BtPlot *plot, const BtSamples *samples, int coordinate)
{
    double values[PROBES];
    int count = 0;
    for (int i = 0; i < PROBES; i++) {
        const BtSample sample = bt_samples_at(samples, (i + 0.5) / PROBES * bt_samples_length(samples), BT_LEAVING);
        const BtVec both = bt_plot_values(plot, &sample);
        values[count] = coordinate ? cimag(both) : creal(both);
        count += isfinite(cabs(both)) != 0;
    }
    qsort(values, count, sizeof(double), bt_by_value);
    const int outer = (int)(POLE_SHARE / 2 * count);
    return count > 0 ? (Interval){values[outer], values[count - 1 - outer]} : (Interval){-INFINITY, INFINITY};
}

/* The values that are shown, as opposed to those that run out of the plot towards a pole. */
static Interval shown_of(const BtPlot *plot, const BtSamples *samples, int coordinate)
{
    const bool has_poles = plot->kind->has_poles || samples->has_spike;
    if (coordinate && samples->has_spike && plot->kind->shows_radii && !plot->kind->is_logarithmic) {
        return (Interval){-SPIKE_ROOM * samples->usual_peak, SPIKE_ROOM * samples->usual_peak};
    }
    if (coordinate ? !has_poles || plot->kind->shows_direction : plot->axis->follows_curve) {
        return (Interval){-INFINITY, INFINITY};
    }
    const Interval bulk = bulk_of(plot, samples, coordinate);
    if (plot->kind->is_logarithmic) { /* the sharpest bend is always of interest */
        const double beyond = 2 * log10(POLE_FACTOR);
        return (Interval){bulk.low - beyond, plot->kind->curvature ? INFINITY : bulk.high + beyond};
    }
    const double most = POLE_FACTOR * fmax(fabs(bulk.low), fabs(bulk.high));
    return (Interval){-most, most};
}

static BtBox shown_values(const BtPlot *plot, const BtSamples *samples)
{
    const Interval x = shown_of(plot, samples, 0);
    const Interval y = shown_of(plot, samples, 1);
    BtBox box = bt_box_empty();
    for (const BtSample *sample = samples->at; sample < samples->at + samples->count; sample++) {
        const BtVec values = bt_plot_values(plot, sample);
        if (!sample->is_nib && isfinite(cabs(values)) && bt_box_holds((BtBox){x.low, y.low, x.high, y.high}, values)) {
            box = bt_box_with(box, values);
        }
    }
    const BtTargetFit *target = samples->result->solution->target;
    for (int i = 0; target && plot->kind->curvature && !bt_box_is_empty(box) && i < BT_TARGET_SAMPLES; i++) {
        const double value = plot->kind->value(&(BtSample){.curvature = target->curvature[i]}, plot->side);
        box = isfinite(value) && value >= y.low && value <= y.high ? bt_box_with(box, bt_vec(box.left, value)) : box;
    }
    return box;
}

static BtBox choose_range(const BtPlot *plot, const BtSamples *samples)
{
    const BtPlotKind *kind = plot->kind;
    /* What a gentle bend would show. It gives a line or an arc a scale. */
    const BtSample gentle = {.curvature = plot->side * samples->usual_peak,
                             .slope = plot->side * samples->usual_peak / bt_samples_length(samples)};
    const BtVec usual = bt_plot_values(plot, &gentle);
    BtBox range = shown_values(plot, samples);
    if (kind->has_sides) {
        range = bt_box_with(range, 0);
    } else if (bt_box_is_empty(range)) {
        range = bt_box_with(range, usual);
    }
    const double least = kind->is_logarithmic ? LEAST_DECADES
                         : kind->has_sides    ? LEAST_RANGE * cimag(usual)
                                              : LEAST_DEGREES;
    const bool is_flat = range.top - range.bottom < least;
    const double room = !is_flat ? HEADROOM * (range.top - range.bottom) : kind->has_sides ? cimag(usual) : least;
    range.bottom -= range.bottom != 0 || !kind->has_sides || is_flat ? room : 0;
    range.top += room;
    if (plot->axis->follows_curve) {
        range.left = 0;
        range.right = plot->axis->value(&samples->at[samples->count - 1]);
    } else {
        const double margin = fmax(LEAST_DECADES, range.right - range.left) * HEADROOM / 2;
        range.left -= margin;
        range.right += margin;
    }
    return range;
}

BtPlot bt_plot_over(const BtPlotKind *kind, const BtPlotAxis *axis, const BtSamples *samples, int side, BtVec size)
{
    const bool can_follow = axis->value(&samples->at[samples->count - 1]) > 0; /* a line never turns */
    BtPlot plot = {.kind = kind, .axis = kind->axis ? kind->axis : can_follow ? axis : &bt_axis_length, .side = side};
    plot.frame = (BtBox){MARGINS.left, MARGINS.bottom, fmax(creal(size) - MARGINS.right, MARGINS.left + 1),
                         fmax(cimag(size) - MARGINS.top, MARGINS.bottom + 1)};
    plot.range = choose_range(&plot, samples);
    return plot;
}

void bt_plot_widen(BtPlot *plot, const BtSamples *samples, BtBox most)
{
    BtPlot other = *plot;
    other.side = bt_result_main_side(samples->result);
    const BtBox range = choose_range(&other, samples);
    const bool has_scale = samples->result->certificate->peak > 0 || !plot->kind->has_sides;
    const BtBox shown = {range.left, CLAMP(range.bottom, most.bottom, most.top), range.right,
                         CLAMP(range.top, most.bottom, most.top)};
    plot->range = bt_box_union(plot->range, has_scale ? shown : (BtBox){range.left, 0, range.right, 0});
}

BtVec bt_plot_to_screen(const BtPlot *plot, BtVec values)
{
    const BtBox range = plot->range;
    const BtBox frame = plot->frame;
    const double x =
        frame.left + (creal(values) - range.left) / (range.right - range.left) * (frame.right - frame.left);
    const double y =
        frame.top - (cimag(values) - range.bottom) / (range.top - range.bottom) * (frame.top - frame.bottom);
    return bt_vec(fmin(fmax(x, -FAR_PIXELS), FAR_PIXELS), fmin(fmax(y, -FAR_PIXELS), FAR_PIXELS));
}

BtVec bt_plot_from_screen(const BtPlot *plot, BtVec pixel)
{
    const BtBox range = plot->range;
    const BtBox frame = plot->frame;
    return bt_vec(range.left + (creal(pixel) - frame.left) / (frame.right - frame.left) * (range.right - range.left),
                  range.bottom + (frame.top - cimag(pixel)) / (frame.top - frame.bottom) * (range.top - range.bottom));
}

static double arc_nearest_to(const BtPlot *plot, const BtSamples *samples, BtVec pixel)
{
    double least = INFINITY;
    double s = 0;
    for (const BtSample *sample = samples->at; sample < samples->at + samples->count; sample++) {
        const double distance = cabs(bt_plot_to_screen(plot, bt_plot_values(plot, sample)) - pixel);
        s = distance < least ? sample->s : s;
        least = fmin(least, distance);
    }
    return s;
}

double bt_plot_arc_at(const BtPlot *plot, const BtSamples *samples, BtVec pixel)
{
    if (!plot->axis->follows_curve) {
        return arc_nearest_to(plot, samples, pixel);
    }
    const double x = creal(bt_plot_from_screen(plot, pixel));
    const BtSample *low = samples->at;
    const BtSample *high = low + samples->count - 1;
    while (high - low > 1) {
        const BtSample *middle = low + (high - low) / 2;
        if (plot->axis->value(middle) <= x) {
            low = middle;
        } else {
            high = middle;
        }
    }
    const double share = (x - plot->axis->value(low)) / (plot->axis->value(high) - plot->axis->value(low));
    return low->s + fmin(fmax(share, 0), 1) * (high->s - low->s);
}

char *bt_plot_describe(const BtPlot *plot, const BtSample *sample, const char *unit)
{
    const double value = cimag(bt_plot_values(plot, sample));
    if (!plot->axis->follows_curve) {
        const double slope = bt_log_graph_point(bt_sample_jet(sample)).slope;
        return isfinite(slope) ? g_strdup_printf(_("slope %s"), bt_decimal_fixed(slope, 2).text) : NULL;
    }
    if (!plot->kind->value || !isfinite(value)) {
        return NULL;
    }
    g_autofree char *units = bt_with_unit(plot->kind->unit, unit);
    return g_strconcat(bt_decimal_rounded(plot->kind->is_logarithmic ? pow(10, value) : value, 4).text,
                       plot->kind->shows_direction ? "" : "\u00a0", units + g_str_has_prefix(units, "1/"), NULL);
}

BtVec bt_plot_within(const BtPlot *plot, const BtSample *sample)
{
    const BtVec at = bt_plot_to_screen(plot, bt_plot_values(plot, sample));
    return bt_vec(creal(at), CLAMP(cimag(at), plot->frame.bottom, plot->frame.top));
}

BtVec bt_plot_position(const BtPlot *plot, const BtSamples *samples, double s, BtSide side, double curvature)
{
    BtSample sample = bt_samples_at(samples, s, side);
    sample.curvature = curvature;
    return bt_plot_within(plot, &sample);
}

GArray *bt_plot_markers_new(const BtPlot *plot, const BtCurve *curve, const BtSamples *samples, const bool *chosen)
{
    GArray *markers = g_array_new(FALSE, FALSE, sizeof(BtHandle));
    const bool is_crowded = curve->count * MARKER_SPACING > plot->frame.right - plot->frame.left;
    double last = -INFINITY;
    for (int i = 0; i < curve->count && samples->result->interpolant.count == curve->count; i++) {
        if (is_crowded && !chosen[i]) { /* they would hide the line */
            continue;
        }
        const double before = last;
        for (int side = 0; side <= bt_curve_breaks_at(curve, i); side++) {
            BtHandle marker = {.pin = {i, (BtSide)side, BT_PIN_CURVATURE}};
            marker.is_set = bt_pin_is_set(curve, marker.pin) && bt_pin_is_honoured(curve, marker.pin);
            marker.value = bt_pin_value(curve, samples, marker.pin);
            marker.position =
                bt_plot_position(plot, samples, bt_pin_arc(samples, marker.pin), (BtSide)side, marker.value);
            if (!isnan(marker.value) && (chosen[i] || creal(marker.position) - before >= MARKER_SPACING)) {
                g_array_append_val(markers, marker);
                last = side == BT_LEAVING ? creal(marker.position) : last;
            }
        }
    }
    return markers;
}
