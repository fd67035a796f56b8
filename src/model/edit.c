#include "model/edit.h"

#include "model/conditions.h"
#include "model/demands.h"
#include "model/mirror.h"
#include "model/round.h"

BtCurve *bt_edit_method(const BtCurve *curve, const char *method)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->method = bt_method_find(method);
    if (curve->method->approximates && !copy->method->approximates) {
        bt_keys_unref(copy->options);
        copy->options = bt_keys_with(curve->options, bt_demand_name(BT_DEMAND_TOLERANCE), NULL);
    }
    return copy;
}

BtCurve *bt_edit_option(const BtCurve *curve, const char *name, const char *json)
{
    BtCurve *copy = bt_curve_copy(curve);
    bt_keys_unref(copy->options);
    copy->options = bt_keys_with(curve->options, name, json);
    return copy;
}

BtCurve *bt_edit_pin(const BtCurve *curve, int point, BtSide side, BtPinKind kind, double value)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->points[point].pin[side][kind] = value;
    if (side == BT_LEAVING && kind == BT_PIN_TANGENT && isnan(value)) {
        copy->points[point].speed = NAN;
    }
    return copy;
}

BtCurve *bt_edit_free_pins(const BtCurve *curve, const bool *chosen)
{
    const BtPoint free_point = bt_point_at(0);
    BtCurve *copy = bt_curve_copy(curve);
    for (int i = 0; i < curve->count; i++) {
        if (chosen[i]) {
            memcpy(copy->points[i].pin, free_point.pin, sizeof free_point.pin);
            copy->points[i].speed = NAN;
        }
    }
    return copy;
}

BtCurve *bt_edit_handle(const BtCurve *curve, int span, BtShapeHandle handle, double share)
{
    BtCurve *copy = bt_curve_copy(curve);
    bt_point_set_handle(&copy->points[span], handle, share);
    return copy;
}

/* Moves the control points of a span whose ends move by these steps. One in the very middle takes their mean. */
static void move_controls(BtPoint *point, BtVec start_step, BtVec end_step)
{
    int count = 0;
    const BtVec *controls = bt_point_controls(point, &count);
    if (count == 0 || (start_step == 0 && end_step == 0)) {
        return;
    }
    g_autofree BtVec *moved = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        const double share = (1 + bt_sign(2 * i + 1 - count, 0)) / 2.0;
        moved[i] = bt_within_limits(controls[i] + (1 - share) * start_step + share * end_step);
    }
    bt_point_set_controls(point, moved, count);
}

static BtCurve *moved_freely(const BtCurve *curve, const bool *chosen, BtVec step)
{
    BtCurve *copy = bt_curve_copy(curve);
    for (int i = 0; i < curve->count; i++) {
        move_controls(&copy->points[i], chosen[i] ? step : 0, chosen[(i + 1) % curve->count] ? step : 0);
        if (chosen[i]) {
            copy->points[i].position = bt_within_limits(curve->points[i].position + step);
        }
    }
    return copy;
}

BtCurve *bt_edit_move(const BtCurve *curve, const bool *chosen, BtVec step)
{
    BtCurve *copy = moved_freely(curve, chosen, step);
    const bool is_whole = curve->count > 0 && !memchr(chosen, false, curve->count);
    if (is_whole && curve->mirror.is_on) {
        copy->mirror.origin = bt_within_limits(curve->mirror.origin + step);
    }
    for (int i = 0; is_whole && i < curve->gate_count; i++) {
        copy->gates[i].position = bt_within_limits(curve->gates[i].position + step);
    }
    bt_mirror_hold(copy, curve);
    return copy;
}

BtCurve *bt_edit_position(const BtCurve *curve, int point, BtVec position)
{
    g_autofree bool *chosen = g_new0(bool, curve->count);
    chosen[point] = true;
    BtCurve *copy = moved_freely(curve, chosen, position - curve->points[point].position);
    copy->points[point].position = bt_within_limits(position); /* exactly, without the rounding of the step */
    bt_mirror_settle(copy);
    return copy;
}

/* Turns the control point on one side of a pass point to lie in line with `arm`, which is on the other side. */
static void align_control(BtCurve *curve, int point, BtSide side, BtVec arm)
{
    if (bt_curve_is_end(curve, point) || curve->points[point].corner) {
        return;
    }
    const BtVec centre = curve->points[point].position;
    BtPoint *span = &curve->points[side == BT_LEAVING ? point : (point + curve->count - 1) % curve->count];
    int count = 0;
    const BtVec *controls = bt_point_controls(span, &count);
    if (count > 0 && arm != centre) {
        const int index = side == BT_LEAVING ? 0 : count - 1;
        bt_point_set_control(span, index,
                             centre + cabs(controls[index] - centre) / cabs(arm - centre) * (centre - arm));
    }
}

BtCurve *bt_edit_control(const BtCurve *curve, int span, int control, BtVec position, bool keeps_smooth)
{
    BtCurve *copy = bt_curve_copy(curve);
    int count = 0;
    bt_point_controls(&curve->points[span], &count);
    if (keeps_smooth && control == 0) {
        align_control(copy, span, BT_ARRIVING, position);
    }
    if (keeps_smooth && control == count - 1) {
        align_control(copy, (span + 1) % curve->count, BT_LEAVING, position);
    }
    bt_point_set_control(&copy->points[span], control, position);
    bt_mirror_settle(copy);
    return copy;
}

/* Gives a point one side, whose pins are those of `preferred` or else those of the other. */
static void merge_sides(BtPoint *point, BtSide preferred)
{
    for (int kind = 0; kind < 2; kind++) {
        const double value = point->pin[preferred][kind];
        point->pin[BT_LEAVING][kind] = isnan(value) ? point->pin[!preferred][kind] : value;
        point->pin[BT_ARRIVING][kind] = NAN;
    }
    point->corner = false;
    bt_round_set(&point->round, NULL);
}

BtCurve *bt_edit_corner(const BtCurve *curve, const bool *chosen, bool corner)
{
    BtCurve *copy = bt_curve_copy(curve);
    for (int i = 0; i < curve->count; i++) {
        BtPoint *point = &copy->points[i];
        if (!chosen[i] || point->corner == corner) {
            continue;
        }
        if (corner && bt_curve_is_end(curve, i)) {
            point->corner = bt_mirror_joins_at(curve, i);
        } else if (corner) {
            memcpy(point->pin[BT_ARRIVING], point->pin[BT_LEAVING], sizeof point->pin[BT_LEAVING]);
            point->corner = true;
        } else {
            merge_sides(point, BT_LEAVING);
        }
    }
    return copy;
}

BtCurve *bt_edit_extend(const BtCurve *curve, int index, BtVec position)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->points = g_renew(BtPoint, copy->points, ++copy->count);
    memmove(&copy->points[index + 1], &copy->points[index], (curve->count - index) * sizeof(BtPoint));
    copy->points[index] = bt_point_at(bt_within_limits(position));
    if (index == 0 || index == curve->count) {
        bt_curve_drop_link(copy, index == 0 ? BT_START : BT_END);
    }
    g_autofree int *numbers = g_new(int, curve->count);
    for (int i = 0; i < curve->count; i++) {
        numbers[i] = i + (i >= index);
    }
    bt_curve_renumber(copy, numbers);
    bt_mirror_settle(copy);
    return copy;
}

/* Shares the control points of the span from `start` to `end` with the new `middle`. */
static void split_controls(BtPoint *start, BtPoint *middle, BtVec end, double t)
{
    int count = 0;
    const BtVec *controls = bt_point_controls(start, &count);
    if (count == 0) {
        return;
    }
    g_autofree BtVec *whole = g_new(BtVec, count + 2);
    g_autofree BtVec *part = g_new(BtVec, count + 2);
    whole[0] = start->position;
    memcpy(whole + 1, controls, count * sizeof(BtVec));
    whole[count + 1] = end;
    const BtSegment span = bt_bezier_segment(0, (BtBezier){whole, count + 1, 1});
    bt_point_set_controls(start, span.kind->part(&span, 0, t, part).bezier.control + 1, count);
    bt_point_set_controls(middle, span.kind->part(&span, t, 1, part).bezier.control + 1, count);
}

/* In an outline, an arc is given by the tangent at its start. This is the one that it has at `position`, or NAN if the
 * span is no such arc. */
static double arc_tangent(const BtCurve *curve, int span, BtVec position)
{
    const BtPoint *start = &curve->points[span];
    const double chord = bt_degrees(carg(position - start->position));
    return bt_curve_uses_controls(curve) && start->span == BT_SPAN_ARC
               ? remainder(2 * chord - start->pin[BT_LEAVING][BT_PIN_TANGENT], 360)
               : NAN;
}

BtCurve *bt_edit_insert(const BtCurve *curve, int span, double t, BtVec position)
{
    BtCurve *copy = bt_edit_extend(curve, span + 1, position);
    copy->points[span + 1].span = curve->points[span].span;
    copy->points[span + 1].pin[BT_LEAVING][BT_PIN_TANGENT] = arc_tangent(curve, span, position);
    g_clear_pointer(&copy->points[span].handles, g_bytes_unref);
    split_controls(&copy->points[span], &copy->points[span + 1], curve->points[(span + 1) % curve->count].position, t);
    return copy;
}

/* After its curve was opened or shortened: an open end has one side, and no span starts at the last point.
 * `was_end` says for each end whether it was one before. */
static void tidy_ends(BtCurve *curve, const bool *was_end)
{
    if (curve->closed || curve->count == 0) {
        return;
    }
    BtPoint *ends[] = {[BT_LEAVING] = &curve->points[0], [BT_ARRIVING] = &curve->points[curve->count - 1]};
    for (int side = 0; side < 2; side++) {
        const bool is_on_axis = bt_mirror_joins(curve, side == BT_LEAVING ? BT_START : BT_END);
        if (ends[side]->corner && !was_end[side]) {
            ends[side]->pin[!side][BT_PIN_TANGENT] = ends[side]->pin[!side][BT_PIN_CURVATURE] = NAN;
            merge_sides(ends[side], (BtSide)side);
            ends[side]->corner = is_on_axis;
        }
    }
    bt_point_free_span(ends[BT_ARRIVING]);
}

BtCurve *bt_edit_delete(const BtCurve *curve, const bool *chosen)
{
    BtCurve *copy = bt_curve_copy(curve);
    g_autofree int *new_index = g_new(int, curve->count);
    copy->count = 0;
    for (int i = 0; i < curve->count; i++) {
        new_index[i] = chosen[i] ? -1 : copy->count;
        if (chosen[i]) {
            bt_point_clear(&copy->points[i]);
            continue;
        }
        if (chosen[(i + 1) % curve->count]) {
            bt_point_free_span(&copy->points[i]);
        }
        copy->points[copy->count++] = copy->points[i];
    }
    bt_curve_renumber(copy, new_index);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        if (copy->count < 2 || chosen[bt_curve_end_point(curve, end)]) {
            bt_curve_drop_link(copy, end);
        }
    }
    bt_curve_drop_empty_lengths(copy);
    bt_mirror_settle(copy);
    const bool keeps_ends = !curve->closed && copy->count > 0;
    tidy_ends(copy, (const bool[]){keeps_ends && !chosen[0], keeps_ends && !chosen[curve->count - 1]});
    return copy;
}

BtCurve *bt_edit_closed(const BtCurve *curve, bool closed)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->closed = closed;
    if (closed) {
        bt_curve_drop_link(copy, BT_START);
        bt_curve_drop_link(copy, BT_END);
    }
    if (curve->closed && !closed) {
        bt_curve_drop_empty_lengths(copy);
        tidy_ends(copy, (const bool[]){false, false});
    }
    return copy;
}

int bt_reversed_index(const BtCurve *curve, int point)
{
    return curve->closed ? (curve->count - point) % curve->count : curve->count - 1 - point;
}

static void reverse_span(BtPoint *point, const BtPoint *old_start)
{
    int count = 0;
    const BtVec *controls = bt_point_controls(old_start, &count);
    g_autofree BtVec *reversed = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        reversed[i] = controls[count - 1 - i];
    }
    bt_point_set_controls(point, reversed, count);
    point->span = old_start->span;
    for (int i = 0; i < BT_HANDLE_COUNT && (point->handles || old_start->handles); i++) {
        bt_point_set_handle(point, i, bt_point_handle(old_start, i % 2 == 0 ? i + 1 : i - 1));
    }
}

/* A curvature keeps its formula, with the other sign. */
static void reverse_formulas(BtPoint *point, const BtPoint *old, bool swaps_sides)
{
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING && old->kept; side++) {
        BtFormula formula =
            bt_keys_formula(old->kept, bt_pin_name(swaps_sides ? (BtSide)!side : side, BT_PIN_CURVATURE));
        formula.name = bt_pin_name(side, BT_PIN_CURVATURE);
        bt_keys_set_formula(&point->kept, bt_formula_negated(formula));
    }
}

BtCurve *bt_edit_reverse(const BtCurve *curve)
{
    BtCurve *copy = bt_curve_copy(curve);
    g_autofree int *numbers = g_new(int, curve->count);
    for (int i = 0; i < curve->count; i++) {
        const BtPoint *old = &curve->points[i];
        numbers[i] = bt_reversed_index(curve, i);
        BtPoint *point = &copy->points[numbers[i]];
        bt_point_clear(point);
        *point = bt_point_copy(old);
        bt_round_reverse(&point->round);
        reverse_formulas(point, old, bt_curve_breaks_at(curve, i));
        for (int side = 0; side < 2; side++) {
            const double *pins = old->pin[bt_curve_breaks_at(curve, i) ? !side : side];
            point->pin[side][BT_PIN_TANGENT] = pins[BT_PIN_TANGENT] + (pins[BT_PIN_TANGENT] > 0 ? -180 : 180);
            point->pin[side][BT_PIN_CURVATURE] = -pins[BT_PIN_CURVATURE];
        }
        const int before = (i + curve->count - 1) % curve->count;
        reverse_span(point, &curve->points[before]);
        if (bt_curve_uses_controls(curve) && old->span == BT_SPAN_ARC) {
            point->pin[bt_curve_breaks_at(curve, i) ? BT_ARRIVING : BT_LEAVING][BT_PIN_TANGENT] = NAN;
        }
        const double arriving = arc_tangent(curve, before, old->position);
        if (!isnan(arriving)) {
            point->pin[BT_LEAVING][BT_PIN_TANGENT] = remainder(arriving + 180, 360);
        }
    }
    for (int i = 0; i < curve->length_count; i++) {
        copy->lengths[i].from = curve->lengths[i].to;
        copy->lengths[i].to = curve->lengths[i].from;
    }
    bt_curve_renumber(copy, numbers);
    bt_curve_reverse_equations(copy);
    copy->area = -curve->area;
    for (int i = 0; i < curve->gate_count; i++) {
        copy->gates[i].side *= -1;
    }
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        copy->links[end] = curve->links[!end];
        copy->links[end].opposed = copy->links[end].item && !copy->links[end].opposed;
    }
    return copy;
}
