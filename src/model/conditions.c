#include "model/conditions.h"

int bt_curve_spans_between(const BtCurve *curve, int from, int to)
{
    return to > from ? to - from : curve->closed ? to - from + curve->count : 0;
}

static bool has_stretch(const BtCurve *curve, const BtLength *length, int from, int to)
{
    return curve->closed && from == to ? length->from == length->to : length->from == from && length->to == to;
}

int bt_curve_find_length(const BtCurve *curve, int from, int to)
{
    for (int i = 0; i < curve->length_count; i++) {
        if (has_stretch(curve, &curve->lengths[i], from, to)) {
            return i;
        }
    }
    return -1;
}

BtCurve *bt_edit_span_type(const BtCurve *curve, int span, BtSpanType type)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->points[span].span = type;
    return copy;
}

BtCurve *bt_edit_length(const BtCurve *curve, int from, int to, double length)
{
    BtCurve *copy = bt_curve_copy(curve);
    bool is_due = !isnan(length);
    copy->length_count = 0;
    for (int i = 0; i < curve->length_count; i++) {
        BtLength old = curve->lengths[i];
        if (has_stretch(curve, &old, from, to)) {
            if (!is_due) { /* also the second of two that a file had for one stretch */
                bt_keys_unref(old.kept);
                continue;
            }
            old.length = length;
            is_due = false;
        }
        copy->lengths[copy->length_count++] = old;
    }
    if (is_due) {
        bt_curve_add_length(copy, from, to, length);
    }
    return copy;
}

BtCurve *bt_edit_free_lengths(const BtCurve *curve)
{
    BtCurve *copy = bt_curve_copy(curve);
    while (copy->length_count > 0) {
        bt_keys_unref(copy->lengths[--copy->length_count].kept);
    }
    return copy;
}
