/* Each point has wishes, and each pin there takes the place of one. A curve that meets the wishes of a point also
 * meets those that remain when it is pinned, so taking hold of a handle never makes the curve jump. */
#include "methods/spline/system.h"

static int span_before(const BtSpline *spline, int point)
{
    return (point + spline->count - 1) % spline->count;
}

double bt_spline_turn(const BtSpline *spline, int point)
{
    if (spline->run->closed && spline->count == 2) { /* out and back: the counter-clockwise circle */
        return G_PI;
    }
    return bt_turn(bt_run_chord(spline->run, span_before(spline, point)), bt_run_chord(spline->run, point));
}

double bt_spline_pinned_angle(const BtSpline *spline, int span, int end)
{
    return bt_wrap(spline->run->points[(span + end) % spline->run->count].tangent - spline->spans[span].direction);
}

static void add_value(GArray *rows, int span, BtSpanValue name, double scale, double target)
{
    const BtRow row = {{{span, name, scale}}, 1, scale * target};
    g_array_append_val(rows, row);
}

static void add_pair(GArray *rows, BtTerm first, BtTerm second, double target)
{
    const BtRow row = {{first, second}, 2, target};
    g_array_append_val(rows, row);
}

/* Adds the pins at one end of a span, and returns how many there are. */
static int add_pins(const BtSpline *spline, int span, int end, GArray *rows)
{
    const BtRunPoint *point = &spline->run->points[(span + end) % spline->run->count];
    if (!isnan(point->tangent)) {
        add_value(rows, span, BT_SPAN_ALPHA + end, 1, bt_spline_pinned_angle(spline, span, end));
    }
    if (!isnan(point->curvature)) {
        add_value(rows, span, BT_SPAN_K0 + end, spline->spans[span].chord, point->curvature * spline->unit);
    }
    return !isnan(point->tangent) + !isnan(point->curvature);
}

/* A free end is circular. The first pin gives up the slope of 0, and the second frees the knot nearest the end. */
static void add_open_end(BtSpline *spline, int end, GArray *rows)
{
    const int index = end ? spline->count - 1 : 0;
    BtSpan *span = &spline->spans[index];
    const int pins = add_pins(spline, index, end, rows);
    if (pins == 0) {
        add_value(rows, index, BT_SPAN_SLOPE0 + end, bt_square(span->chord), 0);
    }
    span->uses[(span->power == 3 ? BT_SPAN_C0 : BT_SPAN_E0) + end] = pins == 2;
}

static void add_inner_point(BtSpline *spline, int point, GArray *rows)
{
    const int a = span_before(spline, point);
    const int b = point;
    BtSpan *before = &spline->spans[a];
    BtSpan *after = &spline->spans[b];
    const bool has_tangent = !isnan(spline->run->points[point].tangent);

    const double turn = has_tangent ? bt_spline_pinned_angle(spline, a, 1) - bt_spline_pinned_angle(spline, b, 0)
                                    : bt_spline_turn(spline, point);
    add_pair(rows, (BtTerm){b, BT_SPAN_ALPHA, -1}, (BtTerm){a, BT_SPAN_BETA, 1}, turn);
    double scale = 1;
    for (int order = 0; order < (after->power == 3 ? 3 : 1); order++) {
        scale *= MIN(before->chord, after->chord);
        add_pair(rows, (BtTerm){b, BT_SPAN_K0 + 2 * order, -scale}, (BtTerm){a, BT_SPAN_K1 + 2 * order, scale}, 0);
    }
    before->uses[BT_SPAN_C1] = after->uses[BT_SPAN_C0] = after->power == 3;

    const int pins = add_pins(spline, b, 0, rows);
    before->uses[BT_SPAN_E1] = after->uses[BT_SPAN_E0] = pins > 0;
    if (pins == 1) {
        add_pair(rows, (BtTerm){b, BT_SPAN_E0, 1}, (BtTerm){a, BT_SPAN_E1, has_tangent ? -1 : 1}, 0);
    }
}

GArray *bt_spline_equations(BtSpline *spline)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(BtRow));
    for (int i = 0; i < spline->count; i++) {
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            spline->spans[i].uses[k] = k <= BT_SPAN_A;
        }
        add_value(rows, i, BT_SPAN_GAP, 1, 0);
    }
    for (int i = !spline->run->closed; i < spline->count; i++) {
        add_inner_point(spline, i, rows);
    }
    for (int end = 0; end < 2 && !spline->run->closed; end++) {
        add_open_end(spline, end, rows);
    }
    return rows;
}
