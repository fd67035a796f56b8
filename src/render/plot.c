#include "render/plot.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const BtBox MARGINS = {.left = 72, .bottom = 26, .right = 80, .top = 28}; /* pixels */
static const double HEADROOM = 0.14;                                             /* share of the range, for the marks */
static const double POLE_SHARE = 0.1;   /* of the length, on which a value may run out of the plot */
static const double POLE_FACTOR = 2.5;  /* how far beyond the rest it may go before it does */
static const double LOG_DECADES = 3;    /* below the peak */
static const double LEAST_RANGE = 1e-6; /* share of the values' size; less is a solver's noise */
static const double FAR_PIXELS = 1e4;
static const double MARKER_SPACING = 9; /* pixels */
enum {
    RANGE_PROBES = 200
};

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

static double curvature_from_radius(double value, double before, int side)
{
    return side * value * before > 0 || (before == 0 && value != 0) ? side / value
                                                                    : NAN; /* not through a radius of 0 */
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

const BtPlotKind bt_plot_kinds[] = {
    {"curvature", N_("Curvature"), N_("Curvature along the curve"), "1/U", curvature_value, curvature_from_value,
     .shows_radii = true},
    {"radius", N_("Radius"), N_("Radius of curvature; an inflection is a gap"), "U", radius_value,
     curvature_from_radius, .has_poles = true},
    {"log", N_("Log"), N_("Curvature on a logarithmic scale"), "1/U", log_value, curvature_from_log, .has_poles = true,
     .is_logarithmic = true, .shows_radii = true},
    {"slope", N_("Slope"), N_("How fast the curvature changes"), "1/U²", slope_value, .curvature = NULL},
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

BtVec bt_plot_values(const BtPlot *plot, const BtSample *sample)
{
    return bt_vec(sample->s, plot->kind->value(sample, plot->side));
}

static int by_size(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The largest size of a value that is still shown: a little above what most of the curve stays under. */
static double largest_shown(const BtPlot *plot, const BtTrace *trace)
{
    double sizes[RANGE_PROBES];
    int count = 0;
    for (int i = 0; i < RANGE_PROBES; i++) {
        const BtSample sample = bt_trace_at(trace, (i + 0.5) / RANGE_PROBES * bt_trace_length(trace), BT_LEAVING);
        sizes[count] = fabs(plot->kind->value(&sample, plot->side));
        count += isfinite(sizes[count]) != 0;
    }
    qsort(sizes, count, sizeof(double), by_size);
    const bool has_spikes = plot->kind->has_poles || trace->result->certificate->cusps->len > 0;
    return has_spikes && count > 0 ? POLE_FACTOR * sizes[(int)((1 - POLE_SHARE) * (count - 1))] : INFINITY;
}

static BtBox value_range(const BtPlot *plot, const BtTrace *trace)
{
    const BtPlotKind *kind = plot->kind;
    const double most = kind->is_logarithmic ? INFINITY : largest_shown(plot, trace);
    const double least = kind->is_logarithmic ? log10(trace->usual_peak) - LOG_DECADES : -most;
    BtBox range = bt_box_empty();
    for (const BtSample *sample = trace->samples; sample < trace->samples + trace->count; sample++) {
        const BtVec values = bt_plot_values(plot, sample);
        if (isfinite(cimag(values)) && (kind->is_logarithmic || fabs(cimag(values)) <= most)) {
            range = bt_box_with(range, bt_vec(creal(values), fmax(cimag(values), least)));
        }
    }
    /* What a gentle bend would show. It gives a line or an arc a scale. */
    const BtSample usual = {.curvature = plot->side * trace->usual_peak,
                            .slope = plot->side * trace->usual_peak / bt_trace_length(trace)};
    const double size = kind->value(&usual, plot->side);
    if (!kind->is_logarithmic) {
        range = bt_box_with(range, 0);
    } else if (bt_box_is_empty(range)) {
        range = bt_box_with(range, bt_vec(0, size));
    }
    const double height = range.top - range.bottom;
    if (height < (kind->is_logarithmic ? 0.1 : LEAST_RANGE * size)) {
        return bt_box_grown(range, kind->is_logarithmic ? 0.1 : size);
    }
    range.bottom -= range.bottom != 0 || kind->is_logarithmic ? HEADROOM * height : 0;
    range.top += HEADROOM * height;
    return range;
}

BtPlot bt_plot_for(const BtPlotKind *kind, const BtTrace *trace, int side, BtVec size)
{
    BtPlot plot = {.kind = kind, .side = side};
    plot.frame = (BtBox){MARGINS.left, MARGINS.bottom, fmax(creal(size) - MARGINS.right, MARGINS.left + 1),
                         fmax(cimag(size) - MARGINS.top, MARGINS.bottom + 1)};
    plot.range = value_range(&plot, trace);
    plot.range.left = 0;
    plot.range.right = bt_trace_length(trace);
    return plot;
}

BtVec bt_plot_to_screen(const BtPlot *plot, BtVec values)
{
    const BtBox range = plot->range;
    const BtBox frame = plot->frame;
    const double x =
        frame.left + (creal(values) - range.left) / (range.right - range.left) * (frame.right - frame.left);
    const double y =
        frame.top - (cimag(values) - range.bottom) / (range.top - range.bottom) * (frame.top - frame.bottom);
    return bt_vec(CLAMP(x, -FAR_PIXELS, FAR_PIXELS), CLAMP(y, -FAR_PIXELS, FAR_PIXELS));
}

BtVec bt_plot_from_screen(const BtPlot *plot, BtVec pixel)
{
    const BtBox range = plot->range;
    const BtBox frame = plot->frame;
    return bt_vec(range.left + (creal(pixel) - frame.left) / (frame.right - frame.left) * (range.right - range.left),
                  range.bottom + (frame.top - cimag(pixel)) / (frame.top - frame.bottom) * (range.top - range.bottom));
}

double bt_plot_arc_at(const BtPlot *plot, const BtTrace *trace, BtVec pixel)
{
    return CLAMP(creal(bt_plot_from_screen(plot, pixel)), 0, bt_trace_length(trace));
}

char *bt_plot_unit(const BtPlotKind *kind, const char *unit)
{
    GString *text = g_string_new(kind->unit);
    g_string_replace(text, "U", unit, 0);
    return g_string_free(text, FALSE);
}

char *bt_plot_describe(const BtPlot *plot, const BtSample *sample, const char *unit)
{
    const double value = plot->kind->value(sample, plot->side);
    g_autofree char *units = bt_plot_unit(plot->kind, unit);
    return isfinite(value)
               ? g_strdup_printf("%s\u00a0%s",
                                 bt_decimal_rounded(plot->kind->is_logarithmic ? pow(10, value) : value, 4).text,
                                 units + g_str_has_prefix(units, "1/"))
               : g_strdup(_("straight"));
}

BtVec bt_plot_position(const BtPlot *plot, const BtTrace *trace, double s, BtSide side, double curvature)
{
    BtSample sample = bt_trace_at(trace, s, side);
    sample.curvature = curvature;
    const BtVec at = bt_plot_to_screen(plot, bt_plot_values(plot, &sample));
    return bt_vec(creal(at), CLAMP(cimag(at), plot->frame.bottom, plot->frame.top));
}

GArray *bt_plot_markers_new(const BtPlot *plot, const BtCurve *curve, const BtTrace *trace, const bool *chosen)
{
    GArray *markers = g_array_new(FALSE, FALSE, sizeof(BtHandle));
    double last = -INFINITY;
    for (int i = 0; i < curve->count && trace->result->curve->count == curve->count; i++) {
        const double before = last;
        for (int side = 0; side <= bt_curve_breaks_at(curve, i); side++) {
            BtHandle marker = {.pin = {i, (BtSide)side, BT_PIN_CURVATURE}};
            const double s = i == 0 && side == BT_ARRIVING ? bt_trace_length(trace) : trace->result->points[i].s;
            marker.is_set = bt_pin_is_set(curve, marker.pin) && bt_pin_is_honoured(curve, marker.pin);
            marker.value = bt_pin_value(curve, trace, marker.pin);
            marker.position = bt_plot_position(plot, trace, s, (BtSide)side, marker.value);
            if (!isnan(marker.value) && (chosen[i] || creal(marker.position) - before >= MARKER_SPACING)) {
                g_array_append_val(markers, marker);
                last = side == BT_LEAVING ? creal(marker.position) : last;
            }
        }
    }
    return markers;
}
