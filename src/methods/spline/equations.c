/* Each point has soft constraints, and each pin there takes the place of one. A curve that meets the soft constraints
 * of a point also meets those that remain when it is pinned, so taking hold of a handle never makes the curve jump. */
#include "methods/spline/rows.h"

/* A free end is circular. The first pin gives up the slope of 0, and the second frees the knot nearest the end. */
static void add_open_end(GArray *rows, BtSpline *spline, int index, int end)
{
    BtSpan *span = &spline->spans[index];
    const int pins = bt_rows_add_pins(rows, spline, index, end);
    if (pins == 0) {
        bt_rows_add_circular_end(rows, spline, index, end);
    }
    span->uses[(span->power == 3 ? BT_SPAN_C0 : BT_SPAN_E0) + end] = pins == 2;
}

static void add_inner_point(GArray *rows, BtSpline *spline, int before, int point)
{
    bt_rows_add_continuity(rows, spline, point);
    const int pins = bt_rows_add_pins(rows, spline, point, 0);
    spline->spans[before].uses[BT_SPAN_E1] = spline->spans[point].uses[BT_SPAN_E0] = pins > 0;
    if (pins == 1) {
        const double sign = isnan(spline->run->points[point].tangent) ? 1 : -1;
        bt_rows_add_pair(rows, (BtTerm){point, BT_SPAN_E0, 1}, (BtTerm){before, BT_SPAN_E1, sign}, 0);
    }
}

GArray *bt_spline_equations(BtSpline *spline)
{
    GArray *rows = bt_rows_new(spline);
    for (int i = !spline->run->closed; i < spline->count; i++) {
        const int before = bt_spline_neighbour(spline, i, 0);
        if (spline->spans[before].type == BT_SPAN_FREE && spline->spans[i].type == BT_SPAN_FREE) {
            add_inner_point(rows, spline, before, i);
        }
    }
    for (int end = 0; end < 2 && !spline->run->closed; end++) {
        const int span = end ? spline->count - 1 : 0;
        if (spline->spans[span].type == BT_SPAN_FREE) {
            add_open_end(rows, spline, span, end);
        }
    }
    for (guint i = 0; i < spline->joints->len; i++) {
        bt_rows_add_joint(rows, spline, &g_array_index(spline->joints, BtJoint, i));
    }
    return rows;
}
