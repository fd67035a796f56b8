#include "model/mirror.h"

#include "model/edit.h"
#include "model/pieces.h"

#include "model/conditions.h"
#include "model/demands.h"
#include "model/round.h"
#include <float.h>
#include <glib/gi18n-lib.h>

/* An end lies on the axis within this share of its chord, and the rounding of its coordinates. */
static const double ON_AXIS = 1e-10;
static const double ROUNDING = 64 * DBL_EPSILON;
static const double NEAREST_TO_ORIGIN = 1e-3; /* of the curve's size, for an end among several axes */

static double ray_angle(const BtMirror *mirror, int index)
{
    return mirror->angle + index * 180.0 / mirror->axes;
}

BtAxis bt_mirror_axis(const BtMirror *mirror, int index)
{
    return (BtAxis){mirror->origin, bt_direction_of_degrees(ray_angle(mirror, index))};
}

/* Of several axes, the start has the nearest ray, and the end the next one on its side of that. */
static int ray_at(const BtCurve *curve, BtEnd end)
{
    const BtMirror *mirror = &curve->mirror;
    if (mirror->axes == 1) {
        return 0;
    }
    const BtVec start = curve->points[0].position - mirror->origin;
    const int ray = (int)lround(bt_turn(bt_mirror_axis(mirror, 0).direction, start) / G_PI * mirror->axes);
    const double side = bt_axis_distance(bt_mirror_axis(mirror, ray), curve->points[curve->count - 1].position);
    return end == BT_START ? ray : side < 0 ? ray - 1 : ray + 1;
}

BtAxis bt_mirror_axis_at(const BtCurve *curve, BtEnd end)
{
    return bt_mirror_axis(&curve->mirror, ray_at(curve, end));
}

BtAffine bt_mirror_image(const BtCurve *curve, int image)
{
    const BtMirror *mirror = &curve->mirror;
    const int start = ray_at(curve, BT_START);
    const int way = ray_at(curve, BT_END) - start;
    return image % 2 ? bt_reflection(mirror->origin, ray_angle(mirror, start + way * (image + 1) / 2))
                     : bt_rotation(mirror->origin, way * image * 180.0 / mirror->axes);
}

/* From the axis of that end. */
static double distance_of(const BtCurve *curve, BtEnd end, int point)
{
    return bt_axis_distance(bt_mirror_axis_at(curve, end), curve->points[point].position);
}

static double slack_at(const BtCurve *curve, BtEnd end)
{
    const BtPoint *span = &curve->points[bt_curve_end_span(curve, end)];
    return ON_AXIS * cabs(span[1].position - span[0].position) +
           ROUNDING * (cabs(span->position) + cabs(curve->mirror.origin));
}

bool bt_mirror_joins(const BtCurve *curve, BtEnd end)
{
    if (!bt_curve_is_mirrored(curve)) {
        return false;
    }
    const BtAxis axis = bt_mirror_axis_at(curve, end);
    const BtVec position = curve->points[bt_curve_end_point(curve, end)].position;
    return fabs(bt_axis_distance(axis, position)) <= slack_at(curve, end) &&
           (curve->mirror.axes == 1 || bt_dot(position - axis.origin, axis.direction) > 0);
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
        side = bt_sign(distance_of(curve, end, ABS(point - i)), slack_at(curve, end));
    }
    if (side == 0 && bt_curve_uses_controls(curve)) {
        side = bt_sign(bt_axis_distance(bt_mirror_axis_at(curve, end), bt_curve_end_control(curve, end)), 0);
    }
    return remainder(ray_angle(&curve->mirror, ray_at(curve, end)) + ((side > 0) == (end == BT_START) ? 90 : -90), 360);
}

char *bt_mirror_refusal(const BtCurve *curve)
{
    if (curve->closed) {
        return g_strdup(_("A closed curve is whole already. Open it, and keep one half."));
    }
    return curve->count < 2 ? g_strdup(_("A curve needs two points to be mirrored.")) : NULL;
}

/* Of several axes, an end stays on its ray. */
static void put_on_axis(BtCurve *curve, BtEnd end, BtAxis axis)
{
    const BtVec position = curve->points[bt_curve_end_point(curve, end)].position;
    const BtVec foot = bt_axis_foot(axis, position);
    const double least = NEAREST_TO_ORIGIN * bt_box_size(bt_box_with(bt_curve_bounds(curve), axis.origin));
    const bool is_behind = curve->mirror.axes > 1 && bt_dot(foot - axis.origin, axis.direction) < least;
    bt_curve_place_end(curve, end, is_behind ? axis.origin + least * axis.direction : foot);
}

void bt_mirror_settle(BtCurve *curve)
{
    if (!bt_curve_is_mirrored(curve)) {
        return;
    }
    for (BtEnd end = BT_START; end <= BT_END && curve->mirror.axes > 1; end++) {
        if (!bt_mirror_joins(curve, end)) {
            put_on_axis(curve, end, bt_mirror_axis_at(curve, end));
        }
    }
    if (!bt_mirror_joins(curve, BT_START) && !bt_mirror_joins(curve, BT_END)) {
        const bool is_start_nearer =
            fabs(distance_of(curve, BT_START, 0)) <= fabs(distance_of(curve, BT_END, curve->count - 1));
        put_on_axis(curve, is_start_nearer ? BT_START : BT_END, bt_mirror_axis_at(curve, BT_START));
    }
    for (BtEnd end = BT_START; end <= BT_END && bt_curve_uses_controls(curve); end++) {
        bt_curve_aim_end(curve, end, bt_mirror_tangent(curve, end));
    }
}

void bt_mirror_hold(BtCurve *curve, const BtCurve *before)
{
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const bool has_stayed =
            curve->mirror.angle == before->mirror.angle && curve->mirror.origin == before->mirror.origin;
        if (bt_mirror_joins(before, end)) {
            put_on_axis(curve, end, bt_mirror_axis_at(has_stayed ? before : curve, end));
        }
    }
    bt_mirror_settle(curve);
}

BtCurve *bt_edit_mirror(const BtCurve *curve, BtVec origin, double degrees)
{
    BtCurve *copy = bt_curve_copy(curve);
    copy->mirror = (BtMirror){true, bt_within_limits(origin), degrees, MAX(curve->mirror.axes, 1), copy->mirror.kept};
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

/* Of the origins that put the ends on two neighbouring rays: one on the hollow side of the points, about equally far
 * from both. */
static BtVec origin_for_ends(const BtCurve *curve, const BtMirror *mirror)
{
    const BtVec start = curve->points[0].position;
    const BtVec chord = curve->points[curve->count - 1].position - start;
    double bulge = 0;
    for (int i = 1; i + 1 < curve->count; i++) {
        bulge += bt_cross(chord, curve->points[i].position - start);
    }
    BtVec origin = mirror->origin;
    double best = 0;
    for (int ray = 0; ray < 2 * mirror->axes; ray++) {
        const BtVec first = bt_mirror_axis(mirror, ray).direction;
        const BtVec second = bt_mirror_axis(mirror, bulge > 0 ? ray - 1 : ray + 1).direction;
        const double reach[] = {bt_cross(second, chord) / bt_cross(first, second),
                                bt_cross(first, chord) / bt_cross(first, second)};
        const double balance = fmin(reach[0], reach[1]) / fmax(fabs(reach[0]), fabs(reach[1]));
        if (balance > best) {
            best = balance;
            origin = start - reach[0] * first;
        }
    }
    return origin;
}

BtCurve *bt_edit_axes(const BtCurve *curve, int axes)
{
    g_autoptr(BtCurve) copy = bt_curve_copy(curve);
    copy->mirror.axes = axes;
    copy->area = NAN;
    if (bt_curve_is_mirrored(curve)) {
        copy->mirror.origin = axes > 1 ? bt_within_limits(origin_for_ends(curve, &copy->mirror)) : curve->mirror.origin;
        copy->mirror.angle = axes > 1 ? curve->mirror.angle : ray_angle(&curve->mirror, ray_at(curve, BT_START));
        bt_mirror_settle(copy);
    }
    return bt_edit_mirror(copy, copy->mirror.origin, copy->mirror.angle);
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
        for (BtEnd end = BT_START; end <= BT_END; end++) {
            copy->points[bt_curve_end_point(curve, end)].corner = false;
            bt_round_set(&copy->points[bt_curve_end_point(curve, end)].round, NULL);
        }
    }
    return copy;
}

/* The image of a place that lies beside the curve's own points: on their side of one axis, or in their sector. */
static BtVec beside_own_part(const BtCurve *curve, BtVec position)
{
    BtVec middle = 0;
    for (int i = 0; i < curve->count; i++) {
        middle += curve->points[i].position / curve->count;
    }
    BtVec nearest = position;
    for (int image = 1; image < 2 * curve->mirror.axes; image++) {
        const BtVec other = bt_affine_position(bt_mirror_image(curve, image), position);
        nearest = cabs(other - middle) < cabs(nearest - middle) ? other : nearest;
    }
    return nearest;
}

/* The area of the whole is that of each part with its chord, and of the polygon of those chords. */
static void halve_demands(BtCurve *half, const BtCurve *curve)
{
    const BtVec start = curve->points[0].position;
    const BtVec end = curve->points[curve->count - 1].position;
    const BtVec far = bt_affine_position(bt_mirror_image(curve, 1), bt_mirror_joins(curve, BT_END) ? start : end);
    const BtVec origin = curve->mirror.origin;
    half->sectors = 2 * curve->mirror.axes;
    half->area = curve->mirror.axes == 1 ? (curve->area - bt_cross(end - start, far - start) / 2) / 2
                                         : curve->area / half->sectors - bt_cross(start - origin, end - origin) / 2;
    for (BtGate *gate = half->gates; gate < half->gates + half->gate_count; gate++) {
        gate->position = beside_own_part(curve, gate->position);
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

/* An image of the half. A reflection is run through backwards. */
static BtCurve *image_of(const BtCurve *half, const BtCurve *curve, int index)
{
    const BtAffine map = bt_mirror_image(curve, index);
    const int start = ray_at(curve, BT_START);
    const int way = ray_at(curve, BT_END) - start;
    const int side = index % 2 ? -1 : 1;
    const double turn = side < 0 ? 2 * ray_angle(&curve->mirror, start + way * (index + 1) / 2)
                                 : way * index * 180.0 / curve->mirror.axes;
    BtCurve *image = side < 0 ? bt_edit_reverse(half) : bt_curve_copy(half);
    for (BtPoint *point = image->points; point < image->points + image->count; point++) {
        point->position = bt_affine_position(map, point->position);
        for (int k = 0; k < 2; k++) {
            point->pin[k][BT_PIN_TANGENT] = remainder(turn + side * point->pin[k][BT_PIN_TANGENT], 360);
            point->pin[k][BT_PIN_CURVATURE] *= side;
        }
        int count = 0;
        const BtVec *controls = bt_point_controls(point, &count);
        g_autofree BtVec *mapped = g_new(BtVec, count);
        for (int i = 0; i < count; i++) {
            mapped[i] = bt_affine_position(map, controls[i]);
        }
        bt_point_set_controls(point, mapped, count);
    }
    for (BtGate *gate = image->gates; gate < image->gates + image->gate_count; gate++) {
        gate->position = bt_affine_position(map, gate->position);
        gate->side *= side;
    }
    bt_curve_map_equations(image, map);
    bt_curve_drop_link(image, BT_START);
    bt_curve_drop_link(image, BT_END);
    return image;
}

/* A straight span that is square to the axis goes on into its image without a corner. */
static bool breaks_on_axis(const BtCurve *curve, BtEnd end)
{
    const BtPoint *span = &curve->points[bt_curve_end_span(curve, end)];
    const double along = bt_dot(span[1].position - span[0].position, bt_mirror_axis_at(curve, end).direction);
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
    const BtSeam seams[] = {breaks_on_axis(curve, BT_START) ? BT_SEAM_CORNER : BT_SEAM_SMOOTH,
                            breaks_on_axis(curve, BT_END) ? BT_SEAM_CORNER : BT_SEAM_SMOOTH};
    g_autoptr(BtCurve) whole = bt_curve_ref(half);
    for (int index = 1; index < 2 * curve->mirror.axes; index++) {
        g_autoptr(BtCurve) image = image_of(half, curve, index);
        g_autoptr(BtCurve) before = whole;
        whole = joins[BT_END] ? bt_edit_append(before, image, seams[index % 2 ? BT_END : BT_START])
                              : bt_edit_prepend(before, image, seams[BT_START]);
    }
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
