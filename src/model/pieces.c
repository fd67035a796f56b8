#include "model/pieces.h"

#include "model/conditions.h"
#include "model/demands.h"
#include "model/edit.h"
#include "model/round.h"

/* An open copy without lengths, equations, gates or an area, whose `count` points are still to be filled in. */
static BtCurve *bare_copy(const BtCurve *curve, int count)
{
    BtCurve *copy = bt_edit_untied(curve);
    for (int i = 0; i < curve->count; i++) {
        bt_point_clear(&copy->points[i]);
    }
    while (copy->gate_count > 0) {
        bt_keys_unref(copy->gates[--copy->gate_count].kept);
    }
    copy->area = NAN;
    copy->closed = false;
    copy->count = count;
    copy->points = g_renew(BtPoint, copy->points, count);
    return copy;
}

static void copy_length(BtCurve *curve, const BtLength *length, int from, int to)
{
    bt_curve_add_length(curve, from, to, length->length);
    curve->lengths[curve->length_count - 1].kept = bt_keys_ref(length->kept);
}

/* Point i of `old` has the number (i + shift) % lap in `curve`, if that has so many. */
static void copy_equations(BtCurve *curve, const BtCurve *old, int shift, int lap)
{
    g_autofree int *numbers = g_new(int, old->count);
    for (int i = 0; i < old->count; i++) {
        numbers[i] = (i + shift) % lap < curve->count ? (i + shift) % lap : -1;
    }
    bt_curve_take_equations(curve, old, numbers);
}

/* Makes an end of a point, with the pins of that side. */
static void keep_side(BtPoint *point, BtSide side)
{
    for (int kind = 0; kind < 2; kind++) {
        point->pin[BT_LEAVING][kind] = point->pin[side][kind];
        point->pin[BT_ARRIVING][kind] = NAN;
    }
    point->speed = side == BT_LEAVING ? point->speed : NAN;
    point->corner = false;
    bt_round_set(&point->round, NULL);
}

BtCurve *bt_edit_part(const BtCurve *curve, int from, int spans)
{
    BtCurve *part = bare_copy(curve, spans + 1);
    for (int i = 0; i <= spans; i++) {
        part->points[i] = bt_point_copy(&curve->points[(from + i) % curve->count]);
    }
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const int point = bt_curve_end_point(part, end);
        const int old = (from + point) % curve->count;
        if (!bt_curve_is_end(curve, old)) {
            keep_side(&part->points[point], end == BT_END && curve->points[old].corner ? BT_ARRIVING : BT_LEAVING);
            bt_curve_drop_link(part, end);
        }
    }
    bt_point_free_span(&part->points[spans]);
    for (const BtLength *length = curve->lengths; length < curve->lengths + curve->length_count; length++) {
        const int over = bt_curve_spans_between(curve, length->from, length->to);
        const int first = over == curve->count ? 0 : (length->from - from + curve->count) % curve->count;
        if (over > 0 && first + over <= spans) {
            copy_length(part, length, first, first + over);
        }
    }
    copy_equations(part, curve, curve->count - from, curve->count);
    for (const BtGate *gate = curve->gates; gate < curve->gates + curve->gate_count; gate++) {
        if ((bt_curve_nearest_span(curve, gate->position) - from + curve->count) % curve->count < spans) {
            bt_curve_add_gate(part, *gate);
        }
    }
    return part;
}

/* Gives the point that starts a span what the end before it asked for. */
static void weld_points(BtPoint *start, const BtPoint *end, BtSeam seam)
{
    start->corner = seam == BT_SEAM_CORNER;
    for (int kind = 0; kind < 2; kind++) {
        const double arriving = end->pin[BT_LEAVING][kind];
        start->pin[BT_ARRIVING][kind] = start->corner ? arriving : NAN;
        if (!start->corner && isnan(start->pin[BT_LEAVING][kind])) {
            start->pin[BT_LEAVING][kind] = arriving;
        }
    }
}

/* The next state of `curve`, made of two parts of which it is one. */
static BtCurve *chain(const BtCurve *curve, const BtCurve *head, const BtCurve *tail, BtSeam seam)
{
    const int first = head->count - (seam != BT_SEAM_SPAN); /* of the tail's points */
    BtCurve *whole = bare_copy(curve, first + tail->count);
    for (int i = 0; i < whole->count; i++) {
        whole->points[i] = bt_point_copy(i < first ? &head->points[i] : &tail->points[i - first]);
    }
    if (seam != BT_SEAM_SPAN) {
        weld_points(&whole->points[first], &head->points[first], seam);
    }
    const BtCurve *parts[] = {[BT_START] = head, [BT_END] = tail};
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const BtCurve *part = parts[end];
        const int shift = end == BT_START ? 0 : first;
        for (const BtLength *length = part->lengths; length < part->lengths + part->length_count; length++) {
            copy_length(whole, length, shift + length->from, shift + length->to);
        }
        copy_equations(whole, part, shift, whole->count);
        for (int i = 0; i < part->gate_count; i++) {
            bt_curve_add_gate(whole, part->gates[i]);
        }
        bt_curve_drop_link(whole, end);
        whole->links[end] = part->links[end];
        bt_keys_ref(whole->links[end].kept);
    }
    return whole;
}

BtCurve *bt_edit_append(const BtCurve *curve, const BtCurve *other, BtSeam seam)
{
    return chain(curve, curve, other, seam);
}

BtCurve *bt_edit_prepend(const BtCurve *curve, const BtCurve *other, BtSeam seam)
{
    return chain(curve, other, curve, seam);
}

BtCurve *bt_edit_weld(const BtCurve *curve, BtSeam seam)
{
    BtCurve *loop = bt_edit_closed(curve, true);
    if (seam != BT_SEAM_SPAN) {
        BtPoint *last = &loop->points[--loop->count];
        weld_points(&loop->points[0], last, seam);
        bt_point_clear(last);
        g_autofree int *numbers = g_new(int, curve->count);
        for (int i = 0; i < curve->count; i++) {
            numbers[i] = i % loop->count;
        }
        bt_curve_renumber(loop, numbers);
    }
    return loop;
}
