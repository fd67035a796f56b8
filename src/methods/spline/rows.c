#include "methods/spline/rows.h"

void bt_rows_add_value(GArray *rows, int span, BtSpanValue name, double scale, double target)
{
    const BtRow row = {.terms = {{span, name, scale}}, .count = 1, .target = scale * target};
    g_array_append_val(rows, row);
}

void bt_rows_add_pair(GArray *rows, BtTerm first, BtTerm second, double target)
{
    const BtRow row = {.terms = {first, second}, .count = 2, .target = target};
    g_array_append_val(rows, row);
}

GArray *bt_rows_new(const BtSpline *spline)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(BtRow));
    for (int i = 0; i < spline->count; i++) {
        bt_rows_add_value(rows, i, BT_SPAN_GAP, 1, 0);
    }
    return rows;
}

int bt_rows_add_pins(GArray *rows, const BtSpline *spline, int span, int end)
{
    const BtRunPoint *point = bt_spline_point(spline, span, end);
    if (!isnan(point->tangent)) {
        bt_rows_add_value(rows, span, BT_SPAN_ALPHA + end, 1, bt_spline_pinned_angle(spline, span, end));
    }
    if (!isnan(point->curvature)) {
        bt_rows_add_value(rows, span, BT_SPAN_K0 + end, spline->spans[span].chord, point->curvature * spline->unit);
    }
    return !isnan(point->tangent) + !isnan(point->curvature);
}

void bt_rows_add_continuity(GArray *rows, BtSpline *spline, int point)
{
    const int a = bt_spline_neighbour(spline, point, 0);
    const int b = point;
    BtSpan *before = &spline->spans[a];
    BtSpan *after = &spline->spans[b];
    before->uses[BT_SPAN_C1] = before->power == 3 && before->type == BT_SPAN_FREE;
    after->uses[BT_SPAN_C0] = after->power == 3 && after->type == BT_SPAN_FREE;

    bt_rows_add_pair(rows, (BtTerm){b, BT_SPAN_ALPHA, -1}, (BtTerm){a, BT_SPAN_BETA, 1}, bt_spline_turn(spline, point));
    double scale = 1;
    for (int order = 0; order <= before->uses[BT_SPAN_C1] + after->uses[BT_SPAN_C0]; order++) {
        scale *= MIN(before->chord, after->chord);
        bt_rows_add_pair(rows, (BtTerm){b, BT_SPAN_K0 + 2 * order, -scale}, (BtTerm){a, BT_SPAN_K1 + 2 * order, scale},
                         0);
    }
    g_array_index(rows, BtRow, rows->len - 1).is_soft = before->type != BT_SPAN_FREE && after->type != BT_SPAN_FREE;
}

void bt_rows_add_circular_end(GArray *rows, const BtSpline *spline, int span, int end)
{
    bt_rows_add_value(rows, span, BT_SPAN_SLOPE0 + end, bt_square(spline->spans[span].chord), 0);
}
