#include "render/plot.h"

#include "analysis/words.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double ROW_PIXELS = 24;     /* the least distance between two ticks of the value */
static const double COLUMN_PIXELS = 80;  /* and of the arc length */
static const double LABEL_GAP = 10;      /* pixels */
static const double NUMBER_SPACING = 28; /* pixels between the numbers of two points */
static const double LEAST_STEP = 2;      /* pixels; samples that are closer are passed over */

static const double CROWDED = 5; /* pixels for each extremum, below which the line is drawn in bars */
static const guint MOST_TICKS = 100;

static void draw_row(const BtPainter *painter, const BtPlot *plot, double value, const char *label)
{
    const double y = floor(cimag(bt_plot_to_screen(plot, bt_vec(0, value)))) + 0.5;
    bt_paint_rule(painter, bt_vec(plot->frame.left, y), bt_vec(plot->frame.right, y));
    bt_paint_stroke(painter, BT_INK_CURVE, value == 0 && !plot->kind->is_logarithmic ? 0.4 : 0.09, 1, 0);
    bt_paint_text(painter, label, bt_vec(plot->frame.left - LABEL_GAP, y), bt_vec(1, 0.5), BT_INK_QUIET);
    if (plot->kind->shows_radii) {
        g_autofree char *radius = bt_describe_radius(plot->kind->curvature(value, 0, plot->side));
        bt_paint_text(painter, radius, bt_vec(plot->frame.right + LABEL_GAP, y), bt_vec(0, 0.5), BT_INK_QUIET);
    }
}

/* The round numbers from `low` to `high` that are at least `least` apart, as doubles. On a logarithmic scale they are
 * logarithms, and each is that of the roundest number which leaves room below the one before. */
static GArray *ticks_new(double low, double high, double least, bool is_logarithmic)
{
    GArray *ticks = g_array_new(FALSE, FALSE, sizeof(double));
    double step = bt_round_step(least);
    for (double most = high; ticks->len < MOST_TICKS;) {
        step = is_logarithmic ? bt_round_step(pow(10, most) * (1 - pow(10, -0.7 * least))) : step;
        const double number = step * floor((is_logarithmic ? pow(10, most) : most) / step);
        const double tick = is_logarithmic ? log10(number > 0 ? number : pow(10, floor(most))) : number;
        if (!(tick >= low)) {
            break;
        }
        g_array_append_val(ticks, tick);
        most = tick - (is_logarithmic ? least : step / 2);
    }
    return ticks;
}

static BtDecimal tick_label(double tick, bool is_logarithmic)
{
    return is_logarithmic ? bt_decimal_rounded(pow(10, tick), 3) : bt_decimal_rounded(tick, 6);
}

static void draw_columns(const BtPainter *painter, const BtPlot *plot, const char *unit)
{
    const BtBox range = plot->range;
    const bool is_logarithmic = !plot->axis->follows_curve;
    const double least = COLUMN_PIXELS * (range.right - range.left) / (plot->frame.right - plot->frame.left);
    const double y = plot->frame.top + 15;
    g_autoptr(GArray) ticks = ticks_new(range.left, range.right, least, is_logarithmic);
    for (guint i = 0; i < ticks->len; i++) {
        const double x = floor(creal(bt_plot_to_screen(plot, g_array_index(ticks, double, i)))) + 0.5;
        const BtDecimal label = tick_label(g_array_index(ticks, double, i), is_logarithmic);
        bt_paint_rule(painter, bt_vec(x, plot->frame.top), bt_vec(x, plot->frame.top + 4));
        bt_paint_stroke(painter, BT_INK_QUIET, 0.7, 1, 0);
        if (x + creal(bt_paint_text_size(painter, label.text)) / 2 < plot->frame.right) {
            bt_paint_text(painter, label.text, bt_vec(x, y), bt_vec(0.5, 0.5), BT_INK_QUIET);
        }
    }
    g_autofree char *title = bt_with_unit(_(plot->axis->title), unit);
    bt_paint_text(painter, title, bt_vec(plot->frame.right + LABEL_GAP, y), bt_vec(0, 0.5), BT_INK_QUIET);
}

void bt_draw_plot_axes(const BtPainter *painter, const BtPlot *plot, const char *unit)
{
    const BtBox range = plot->range;
    const double least = ROW_PIXELS * (range.top - range.bottom) / (plot->frame.top - plot->frame.bottom);
    g_autoptr(GArray) ticks = ticks_new(range.bottom, range.top, least, plot->kind->is_logarithmic);
    for (guint i = 0; i < ticks->len && plot->kind->value; i++) {
        const double tick = g_array_index(ticks, double, i);
        draw_row(painter, plot, tick, tick_label(tick, plot->kind->is_logarithmic).text);
    }
    draw_columns(painter, plot, unit);
}

void bt_draw_plot_points(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, const bool *chosen)
{
    double last = -INFINITY;
    for (int i = 0; i < samples->result->interpolant.count; i++) {
        const double s = samples->result->interpolant.points[i].s;
        const double x =
            floor(creal(plot->axis == &bt_axis_length ? bt_plot_to_screen(plot, s)
                                                      : bt_plot_position(plot, samples, s, BT_LEAVING, 0))) +
            0.5;
        if (x - last >= NUMBER_SPACING) {
            g_autofree char *number = g_strdup_printf("%d", i + 1);
            bt_paint_bar(painter, (BtBox){x - 0.5, plot->frame.bottom - 6, x + 0.5, plot->frame.top}, BT_INK_CURVE,
                         0.09);
            bt_paint_text(painter, number, bt_vec(x, plot->frame.bottom - 8), bt_vec(0.5, 1),
                          chosen && chosen[i] ? BT_INK_SELECTED : BT_INK_QUIET);
            last = x + (samples->result->interpolant.count > 99 ? 2 * NUMBER_SPACING : 0);
        }
    }
}

typedef struct {
    BtVec at;
    int trend;   /* as plotted, from the vertex before */
    bool starts; /* it is not joined to the vertex before */
} Vertex;

static GArray *line_vertices(const BtPlot *plot, const BtSamples *samples)
{
    GArray *vertices = g_array_sized_new(FALSE, FALSE, sizeof(Vertex), samples->count);
    Vertex last = {.at = INFINITY};
    bool is_cut = true;
    for (int i = 0; i < samples->count; i++) {
        const BtSample *sample = &samples->at[i];
        const BtSample *next = &samples->at[MIN(i + 1, samples->count - 1)];
        const BtVec values = bt_plot_values(plot, sample);
        if (!isfinite(creal(values) + cimag(values))) {
            is_cut = true;
            continue;
        }
        const Vertex vertex = {bt_plot_to_screen(plot, values), plot->side * sample->trend,
                               is_cut || sample->after_break};
        is_cut = (plot->kind->has_poles && sample->curvature * next->curvature <= 0) ||
                 (!plot->axis->follows_curve && sample->slope * next->slope <= 0);
        const bool matters =
            vertex.starts || is_cut || next == sample || next->after_break || next->trend != sample->trend;
        if (matters || !bt_is_near(vertex.at, last.at, LEAST_STEP)) {
            g_array_append_val(vertices, vertex);
            last = vertex;
        }
    }
    return vertices;
}

static void clip_to_frame(const BtPainter *painter, const BtPlot *plot)
{
    cairo_save(painter->cr);
    bt_paint_box(painter,
                 (BtBox){plot->frame.left - 2, plot->frame.bottom - 1, painter->page.right, plot->frame.top + 2});
    cairo_clip(painter->cr);
}

static void draw_stretch(const BtPainter *painter, const BtPlot *plot, const Vertex *first, const Vertex *last,
                         double opacity)
{
    const double floor_y = cimag(bt_plot_to_screen(plot, bt_vec(0, plot->kind->has_sides ? 0 : plot->range.bottom)));
    for (int pass = !plot->axis->follows_curve; pass < 2; pass++) {
        for (const Vertex *vertex = first; vertex <= last; vertex++) {
            bt_paint_line(painter, vertex->at);
        }
        if (pass == 0) {
            bt_paint_line(painter, bt_vec(creal(last->at), floor_y));
            bt_paint_line(painter, bt_vec(creal(first->at), floor_y));
            bt_paint_fill(painter, bt_trend_ink(last->trend), 0.11 * opacity);
        }
    }
    bt_paint_stroke(painter, bt_trend_ink(last->trend), opacity, 2, 0);
}

bool bt_plot_is_crowded(const BtPlot *plot, const BtSamples *samples)
{
    return plot->axis->follows_curve &&
           samples->result->certificate->extrema->len * CROWDED > plot->frame.right - plot->frame.left;
}

/* For a line that turns more often than pixels can show: a bar over all the values in each column. It has the colour of
 * the last of them. */
static void draw_bars(const BtPainter *painter, const BtPlot *plot, const GArray *line, double opacity)
{
    const Vertex *vertices = (gconstpointer)line->data;
    for (guint first = 0, next = 0; first < line->len; first = next) {
        const double x = floor(creal(vertices[first].at));
        const BtVec before = vertices[first > 0 && !vertices[first].starts ? first - 1 : first].at;
        BtBox bar = {fmin(floor(creal(before)) + 1, x), cimag(before), x + 1, cimag(before)};
        for (; next < line->len && floor(creal(vertices[next].at)) == x; next++) {
            bar = bt_box_with(bar, vertices[next].at);
        }
        bar.bottom = fmax(bar.bottom, plot->frame.bottom) - 1;
        bar.top = fmin(bar.top, plot->frame.top) + 1;
        bt_paint_bar(painter, bar, bt_trend_ink(vertices[next - 1].trend), opacity);
    }
}

void bt_draw_plot_line(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, double opacity)
{
    g_autoptr(GArray) line = line_vertices(plot, samples);
    if (bt_plot_is_crowded(plot, samples)) {
        draw_bars(painter, plot, line, opacity);
        return;
    }
    const Vertex *vertices = (const Vertex *)line->data;
    clip_to_frame(painter, plot);
    guint first = 0;
    for (guint i = 1; i < line->len; i++) {
        if (vertices[i].starts) {
            first = i;
        } else if (i + 1 == line->len || vertices[i + 1].starts || vertices[i + 1].trend != vertices[i].trend) {
            draw_stretch(painter, plot, &vertices[first], &vertices[i], opacity);
            first = i;
        }
    }
    cairo_restore(painter->cr);
}

void bt_path_plot_line(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples)
{
    g_autoptr(GArray) line = line_vertices(plot, samples);
    for (guint i = 0; i < line->len; i++) {
        const Vertex *vertex = &g_array_index(line, Vertex, i);
        bt_paint_to(painter, vertex->at, vertex->starts);
    }
}

void bt_draw_plot_ghost(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, BtInk ink)
{
    if (!bt_plot_is_crowded(plot, samples)) {
        clip_to_frame(painter, plot);
        bt_path_plot_line(painter, plot, samples);
        bt_paint_stroke(painter, ink, 0.8, 1, 4);
        cairo_restore(painter->cr);
    }
}

void bt_draw_plot_target(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples)
{
    const BtTargetFit *target = samples->result->solution->target;
    clip_to_frame(painter, plot);
    for (int i = 0; target && plot->kind->curvature && i < BT_TARGET_SAMPLES; i++) {
        BtSample sample = bt_samples_at(samples, bt_samples_length(samples) * i / (BT_TARGET_SAMPLES - 1), BT_LEAVING);
        sample.curvature = target->curvature[i];
        if (i > 0 && plot->kind->has_poles && target->curvature[i - 1] * sample.curvature <= 0) {
            cairo_new_sub_path(painter->cr);
        }
        bt_paint_line(painter, bt_plot_to_screen(plot, bt_plot_values(plot, &sample)));
    }
    bt_paint_stroke(painter, BT_INK_SELECTED, 1, 2, 5);
    cairo_restore(painter->cr);
}

void bt_draw_plot_section(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, double s,
                          const char *name)
{
    const double x = floor(creal(bt_plot_position(plot, samples, s, BT_LEAVING, 0))) + 0.5;
    bt_paint_bar(painter, (BtBox){x - 0.5, plot->frame.bottom - NUMBER_SPACING / 2, x + 0.5, plot->frame.top},
                 BT_INK_CURVE, 0.2);
    bt_paint_label(painter, name, bt_vec(x + 4, plot->frame.bottom - 8), bt_vec(0, 1), BT_INK_CURVE, painter->page);
}

void bt_draw_plot_overlay(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, BtInk ink,
                          const char *name)
{
    BtPlot own = *plot;
    own.side = bt_result_main_side(samples->result);
    clip_to_frame(painter, plot);
    bt_path_plot_line(painter, &own, samples);
    bt_paint_stroke(painter, ink, 0.85, 1.25, 0);
    cairo_restore(painter->cr);
    BtVec highest = bt_vec(0, INFINITY);
    for (const BtSample *sample = samples->at; sample < samples->at + samples->count; sample++) {
        const BtVec at = bt_plot_within(&own, sample);
        highest = cimag(at) <= cimag(highest) ? at : highest;
    }
    const BtVec end = bt_plot_within(&own, &samples->at[samples->count - 1]);
    if (!bt_paint_label(painter, name, highest - bt_vec(0, 2), bt_vec(0.5, 1), ink, plot->frame)) {
        bt_paint_label(painter, name, end + 4, bt_vec(0, 0.5), ink, plot->frame);
    }
}
