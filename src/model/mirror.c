#include "model/mirror.h"

#include "model/edit.h"
#include "model/pieces.h"

#include "model/demands.h"
#include <float.h>
#include <glib/gi18n-lib.h>

/* An end lies on the axis within this share of its chord, and the rounding of its coordinates. */
static const double ON_AXIS = 1e-10;
static const double ROUNDING = 64 * DBL_EPSILON;

BtAxis bt_mirror_axis(const BtMirror *mirror)
{
    return (BtAxis){mirror->origin, bt_direction_of_degrees(mirror->angle)};
}

static double distance_of(const BtCurve *curve, int point)
{
    return bt_axis_distance(bt_mirror_axis(&curve->mirror), curve->points[point].position);
}

static double slack_at(const BtCurve *curve, BtEnd end)
{
    const BtPoint *span = &curve->points[bt_curve_end_span(curve, end)];
    return ON_AXIS * cabs(span[1].position - span[0].position) +
           ROUNDING * (cabs(span->position) + cabs(curve->mirror.origin));
}

bool bt_mirror_joins(const BtCurve *curve, BtEnd end)
{
    return bt_curve_is_mirrored(curve) &&
           fabs(distance_of(curve, bt_curve_end_point(curve, end))) <= slack_at(curve, end);
}

bool bt_mirror_joins_at(const BtCurve *curve, int point)
{
    return bt_curve_is_end(curve, point) && bt_mirror_joins(curve, point == 0 ? BT_START : BT_END);
}

double bt_mirror_tangent(const BtCurve *curve, BtEnd end)
{
    if (!bt_mirror_joins(curve, end)) {
        return NAN;
    }
    const int point = bt_curve_end_point(curve, end);
    const BtPoint *span = &curve->points[bt_curve_end_span(curve, end)];
    if (curve->points[point].corner || span->span == BT_SPAN_LINE ||
        (bt_curve_uses_controls(curve) && !span->controls)) {
        return NAN;
    }
    /* The half lies on the side of the nearest point that is off the axis. */
    int side = 0;
    for (int i = 1; side == 0 && i < curve->count; i++) {
        side = bt_sign(distance_of(curve, ABS(point - i)), slack_at(curve, end));
    }
    if (side == 0 && bt_curve_uses_controls(curve)) {
        side = bt_sign(bt_axis_distance(bt_mirror_axis(&curve->mirror), bt_curve_end_control(curve, end)), 0);
    }
    return remainder(curve->mirror.angle + ((side > 0) == (end == BT_START) ? 90 : -90), 360);
}

char *bt_mirror_refusal(const BtCurve *curve)
{
    if (curve->closed) {
        return g_strdup(_("A closed curve is whole already. Open it, and keep one half."));
    }
    return curve->count < 2 ? g_strdup(_("A curve needs two points to be mirrored.")) : NULL;
}

static void put_on_axis(BtCurve *curve, BtEnd end)
{
    const BtPoint *point = &curve->points[bt_curve_end_point(curve, end)];
    bt_curve_place_end(curve, end, bt_mirror_foot(&curve->mirror, point->position));
}

void bt_mirror_settle(BtCurve *curve)
{
    if (!bt_curve_is_mirrored(curve)) {
        return;
    }
    if (!bt_mirror_joins(curve, BT_START) && !bt_mirror_joins(curve, BT_END)) {
        put_on_axis(curve,
                    fabs(distance_of(curve, 0)) <= fabs(distance_of(curve, curve->count - 1)) ? BT_START : BT_END);
    }
    for (BtEnd end = BT_START; end <= BT_END && bt_curve_uses_controls(curve); end++) {
        bt_curve_aim_end(curve, end, bt_mirror_tangent(curve, end));
    }
}

void bt_mirror_hold(BtCurve *curve, const BtCurve *before)
{
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        if (bt_mirror_joins(before, end)) {
            put_on_axis(curve, end);
        }
    }
    bt_mirror_settle(curve);
}

BtCurve *bt_edit_mirror(const BtCurve *curve, BtVec origin, double degrees)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->mirror = (BtMirror){true, bt_within_limits(origin), degrees, copy->mirror.kept};
    copy->area = curve->mirror.is_on ? curve->area : NAN;
    bt_mirror_hold(copy, curve);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        if (!bt_mirror_joins(copy, end)) {
            continue;
        }
        bt_curve_drop_link(copy, end);
        if (!isnan(bt_mirror_tangent(copy, end))) {
            BtPoint *point = &copy->points[bt_curve_end_point(copy, end)];
            point->pin[BT_LEAVING][BT_PIN_TANGENT] = point->speed = NAN;
        }
    }
    return copy;
}

static BtCurve *without_mirror(const BtCurve *curve)
{
    BtCurve *copy = bt_curve_copy(curve);
    bt_keys_unref(copy->mirror.kept);
    copy->mirror = (BtMirror){0};
    return copy;
}

BtCurve *bt_edit_unmirror(const BtCurve *curve)
{
    BtCurve *copy = without_mirror(curve);
    if (bt_curve_is_mirrored(curve)) {
        copy->area = NAN;
        copy->points[0].corner = copy->points[curve->count - 1].corner = false;
    }
    return copy;
}

/* The side of the axis on which the points mostly lie. */
static int own_side(const BtCurve *curve)
{
    double sum = 0;
    for (int i = 0; i < curve->count; i++) {
        sum += distance_of(curve, i);
    }
    return bt_sign(sum, 0);
}

/* The area of the whole is twice that of the half with its chord, and the triangle between the two chords. */
static void halve_demands(BtCurve *half, const BtCurve *curve)
{
    const BtAffine reflection = bt_mirror_reflection(&curve->mirror);
    const BtVec start = curve->points[0].position;
    const BtVec end = curve->points[curve->count - 1].position;
    const BtVec far = bt_affine_position(reflection, bt_mirror_joins(curve, BT_END) ? start : end);
    half->area = (curve->area - bt_cross(end - start, far - start) / 2) / 2;
    for (BtGate *gate = half->gates; gate < half->gates + half->gate_count; gate++) {
        if (bt_axis_distance(bt_mirror_axis(&curve->mirror), gate->position) * own_side(curve) < 0) {
            gate->position = bt_affine_position(reflection, gate->position);
        }
    }
}

BtCurve *bt_mirror_half(const BtCurve *curve)
{
    BtCurve *half = without_mirror(curve);
    if (bt_curve_is_mirrored(curve)) {
        halve_demands(half, curve);
    }
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        if (curve->method->approximates && bt_mirror_joins(curve, end)) {
            half->points[bt_curve_end_point(curve, end)].tolerance = 0;
        }
        const double tangent = bt_mirror_tangent(curve, end);
        if (isnan(tangent)) {
            continue;
        }
        half->crosses_axis[end] = true;
        if (bt_curve_uses_controls(curve)) {
            bt_curve_aim_end(half, end, tangent);
        } else {
            half->points[bt_curve_end_point(curve, end)].pin[BT_LEAVING][BT_PIN_TANGENT] = tangent;
        }
    }
    return half;
}

/* The half's image, run through backwards. */
static BtCurve *reflection_of(const BtCurve *half, const BtMirror *mirror)
{
    BtCurve *reflection = bt_edit_reverse(half);
    for (BtPoint *point = reflection->points; point < reflection->points + reflection->count; point++) {
        point->position = bt_affine_position(bt_mirror_reflection(mirror), point->position);
        for (int side = 0; side < 2; side++) {
            point->pin[side][BT_PIN_TANGENT] = remainder(2 * mirror->angle - point->pin[side][BT_PIN_TANGENT], 360);
            point->pin[side][BT_PIN_CURVATURE] *= -1;
        }
        int count = 0;
        const BtVec *controls = bt_point_controls(point, &count);
        g_autofree BtVec *reflected = g_new(BtVec, count);
        for (int i = 0; i < count; i++) {
            reflected[i] = bt_affine_position(bt_mirror_reflection(mirror), controls[i]);
        }
        bt_point_set_controls(point, reflected, count);
    }
    for (BtGate *gate = reflection->gates; gate < reflection->gates + reflection->gate_count; gate++) {
        gate->position = bt_affine_position(bt_mirror_reflection(mirror), gate->position);
        gate->side *= -1;
    }
    bt_curve_drop_link(reflection, BT_START);
    bt_curve_drop_link(reflection, BT_END);
    return reflection;
}

/* A straight span that is square to the axis goes on into its image without a corner. */
static bool breaks_on_axis(const BtCurve *curve, BtEnd end)
{
    const BtPoint *span = &curve->points[bt_curve_end_span(curve, end)];
    const double along = bt_dot(span[1].position - span[0].position, bt_mirror_axis(&curve->mirror).direction);
    return curve->points[bt_curve_end_point(curve, end)].corner ||
           (isnan(bt_mirror_tangent(curve, end)) && fabs(along) > slack_at(curve, end));
}

BtCurve *bt_edit_unfold(const BtCurve *curve)
{
    const bool joins[] = {bt_mirror_joins(curve, BT_START), bt_mirror_joins(curve, BT_END)};
    g_autoptr(BtCurve) half = bt_mirror_half(curve);
    if (!joins[BT_START] && !joins[BT_END]) {
        return g_steal_pointer(&half);
    }
    for (BtEnd end = BT_START; end <= BT_END && half->method->approximates; end++) {
        const int point = bt_curve_end_point(curve, end);
        half->points[point].tolerance = bt_point_tolerance(curve, point, 0); /* it may be an end no longer */
    }
    g_autoptr(BtCurve) reflection = reflection_of(half, &curve->mirror);
    const BtSeam seams[] = {breaks_on_axis(curve, BT_START) ? BT_SEAM_CORNER : BT_SEAM_SMOOTH,
                            breaks_on_axis(curve, BT_END) ? BT_SEAM_CORNER : BT_SEAM_SMOOTH};
    g_autoptr(BtCurve) whole = joins[BT_END] ? bt_edit_append(half, reflection, seams[BT_END])
                                             : bt_edit_prepend(half, reflection, seams[BT_START]);
    whole->area = curve->area;
    whole->crosses_axis[BT_START] = whole->crosses_axis[BT_END] = false;
    if (whole->method->approximates && isnan(bt_curve_demand(whole, BT_DEMAND_TOLERANCE))) {
        BtCurve *stated =
            bt_edit_demand(whole, BT_DEMAND_TOLERANCE, bt_curve_tolerance(curve)); /* not its own default */
        bt_curve_unref(whole);
        whole = stated;
    }
    return joins[BT_START] && joins[BT_END] ? bt_edit_weld(whole, seams[BT_START]) : g_steal_pointer(&whole);
}
