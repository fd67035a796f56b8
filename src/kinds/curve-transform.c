/* Moving, turning, scaling and flipping a curve with all that is asked of it. */
#include "kinds/curve.h"

#include "methods/quintic/target.h"
#include "model/conditions.h"
#include "model/demands.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "model/round.h"

static double map_curvature(BtAffine transform, double curvature, BtVec heading)
{
    const double along = bt_affine_stretch(transform, heading);
    return curvature == 0 ? 0 : curvature / along * (bt_affine_determinant(transform) / (along * along));
}

/* The direction of the curve on one side of a point, as far as the document tells. */
static BtVec heading_at(const BtCurve *curve, int point, BtSide side)
{
    const double pin = curve->points[point].pin[side][BT_PIN_TANGENT];
    if (!isnan(pin)) {
        return bt_direction_of_degrees(pin);
    }
    const bool breaks = bt_curve_breaks_at(curve, point);
    const bool looks_back = (curve->closed || point > 0) && !(breaks && side == BT_LEAVING);
    const bool looks_ahead = (curve->closed || point + 1 < curve->count) && !(breaks && side == BT_ARRIVING);
    return curve->points[(point + looks_ahead) % curve->count].position -
           curve->points[(point + curve->count - looks_back) % curve->count].position;
}

static void map_point(BtPoint *point, const BtCurve *curve, int index, BtAffine transform)
{
    point->position = bt_within_limits(bt_affine_position(transform, point->position));
    point->tolerance = MIN(BT_MOST_COORDINATE, point->tolerance * bt_affine_stretch(transform, 0));
    point->width = MIN(BT_MOST_COORDINATE, point->width * bt_affine_stretch(transform, 0));
    bt_round_scale(&point->round, bt_affine_stretch(transform, 0));
    for (BtSide side = BT_LEAVING; side <= BT_ARRIVING; side++) {
        double *pins = point->pin[side];
        if (!isnan(pins[BT_PIN_CURVATURE])) {
            pins[BT_PIN_CURVATURE] = map_curvature(transform, pins[BT_PIN_CURVATURE], heading_at(curve, index, side));
        }
        if (!isnan(pins[BT_PIN_TANGENT])) {
            pins[BT_PIN_TANGENT] = bt_affine_angle(transform, pins[BT_PIN_TANGENT]);
        }
    }
}

/* Control points follow the nearer end of their span, and one in the very middle follows each by half. */
static void map_controls(BtPoint *point, bool with_start, bool with_end, BtAffine transform)
{
    int count = 0;
    const BtVec *controls = bt_point_controls(point, &count);
    g_autofree BtVec *mapped = g_new(BtVec, count);
    for (int i = 0; i < count; i++) {
        const double nearer_end = (1 + bt_sign(2 * i + 1 - count, 0)) / 2.0;
        const double share = (1 - nearer_end) * with_start + nearer_end * with_end;
        mapped[i] = bt_within_limits((1 - share) * controls[i] + share * bt_affine_position(transform, controls[i]));
    }
    bt_point_set_controls(point, mapped, count);
}

static bool is_chosen(const bool *chosen, int index)
{
    return !chosen || chosen[index];
}

/* The factor of the chords from one point on, or 1 unless all their points are chosen. */
static double stretch_over(const BtCurve *curve, int from, int spans, const bool *chosen, BtAffine transform)
{
    double before = 0;
    double after = 0;
    for (int i = from; i < from + spans; i++) {
        if (!is_chosen(chosen, i % curve->count) || !is_chosen(chosen, (i + 1) % curve->count)) {
            return 1;
        }
        const BtVec chord = curve->points[(i + 1) % curve->count].position - curve->points[i % curve->count].position;
        before += cabs(chord);
        after += cabs(bt_affine_vector(transform, chord));
    }
    return bt_affine_is_similarity(transform) || before == 0 ? bt_affine_stretch(transform, 0) : after / before;
}

/* `curve` with the target of `original`, transformed. A faulty target stays as it is. */
static BtCurve *with_mapped_target(const BtCurve *curve, const BtCurve *original, BtAffine transform)
{
    g_autoptr(BtTarget) target = bt_target_read(original, NULL);
    const double factor = stretch_over(original, 0, bt_curve_span_count(original), NULL, transform);
    const double of_curvature = bt_affine_determinant(transform) / (factor * factor) / factor;
    if (!target || (factor == 1 && of_curvature == 1)) {
        return bt_curve_ref(curve);
    }
    target->move *= factor;
    if (target->shape != BT_TARGET_DRAWN) {
        return bt_edit_target(curve, target);
    }
    g_autofree double *values = g_new(double, target->count);
    for (int i = 0; i < target->count; i++) {
        values[i] = target->values[i] * (target->of == BT_TARGET_OF_RADIUS ? 1 / of_curvature : of_curvature);
    }
    g_autoptr(BtTarget) drawn = bt_target_new_drawn(target->of, target->u, values, target->count, NULL);
    if (drawn) {
        drawn->move = target->move;
    }
    return bt_edit_target(curve, drawn ? drawn : target);
}

static void set_demand(BtCurve **curve, BtDemand demand, double value)
{
    if (!isnan(value)) {
        g_autoptr(BtCurve) old = *curve;
        *curve = bt_edit_demand(old, demand, value);
    }
}

/* The default tolerance follows the points' box, which a turn changes; it is then written down. */
static void map_demands(BtCurve **mapped, const BtCurve *curve, BtAffine transform)
{
    const double factor = bt_affine_stretch(transform, 0);
    const double determinant = bt_affine_determinant(transform);
    (*mapped)->area = isfinite(curve->area * determinant) ? curve->area * determinant : curve->area;
    for (BtGate *gate = (*mapped)->gates; gate < (*mapped)->gates + curve->gate_count; gate++) {
        gate->position = bt_within_limits(bt_affine_position(transform, gate->position));
        gate->side *= bt_sign(determinant, 0);
    }
    const double tolerance = factor * bt_curve_tolerance(curve);
    if (fabs(bt_curve_tolerance(*mapped) - tolerance) > BT_SOLVER_RESIDUAL * tolerance) {
        set_demand(mapped, BT_DEMAND_TOLERANCE, tolerance);
    }
    set_demand(mapped, BT_DEMAND_RADIUS, factor * bt_curve_demand(curve, BT_DEMAND_RADIUS));
}

BtCurve *bt_edit_transform(const BtCurve *curve, const bool *chosen, BtAffine transform)
{
    g_autoptr(BtCurve) copy = bt_curve_copy(curve);
    if (!isnormal(bt_affine_determinant(transform)) || curve->count == 0) {
        return g_steal_pointer(&copy);
    }
    for (int i = 0; i < curve->count; i++) {
        if (is_chosen(chosen, i)) {
            map_point(&copy->points[i], curve, i, transform);
        }
        map_controls(&copy->points[i], is_chosen(chosen, i), is_chosen(chosen, (i + 1) % curve->count), transform);
    }
    for (BtLength *length = copy->lengths; length < copy->lengths + copy->length_count; length++) {
        const int spans = bt_curve_spans_between(curve, length->from, length->to);
        length->length *= stretch_over(curve, length->from, spans, chosen, transform);
    }
    const bool is_whole = !chosen || !memchr(chosen, false, curve->count);
    if (is_whole && curve->mirror.is_on) {
        copy->mirror.origin = bt_within_limits(bt_affine_position(transform, curve->mirror.origin));
        copy->mirror.angle = bt_affine_angle(transform, curve->mirror.angle);
    }
    bt_mirror_hold(copy, curve);
    if (is_whole) {
        bt_curve_map_equations(copy, transform);
        map_demands(&copy, curve, transform);
    }
    return is_whole ? with_mapped_target(copy, curve, transform) : g_steal_pointer(&copy);
}

BtCurve *bt_edit_reverse_whole(const BtCurve *curve)
{
    g_autoptr(BtCurve) reversed = bt_edit_reverse(curve);
    g_autoptr(BtTarget) target = bt_target_read(curve, NULL);
    if (!target || target->shape != BT_TARGET_DRAWN) {
        return g_steal_pointer(&reversed);
    }
    bt_target_reverse(target);
    return bt_edit_target(reversed, target);
}
