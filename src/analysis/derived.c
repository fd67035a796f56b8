#include "analysis/derived.h"

#include "geom/rounding.h"
#include "geom/splice.h"
#include "methods/conditions/advice.h"
#include "methods/symmetry.h"
#include "model/mirror.h"
#include "model/round.h"

#include <glib/gi18n-lib.h>

static const double MOST_GAP = 1e-7; /* of the length, between a rounded half and its image */

/* Takes the path over. */
static BtResult *derive(const BtResult *base, BtPath *path)
{
    const BtInterpolant *own = &base->interpolant;
    BtResult *result = bt_result_of_shape(bt_solution_with_path(base->solution, own->count, path));
    result->base = bt_result_ref(base);
    result->interpolant = (BtInterpolant){own->curve ? bt_curve_ref(own->curve) : NULL, own->count,
                                          g_memdup2(own->points, own->count * sizeof(BtPointValues)), 0, 0};
    return result;
}

static void tell_corner(BtSolution *solution, const BtCorner *corner, BtWhere where)
{
    const BtFillet *fillet = &corner->fillet;
    if (corner->state == BT_CORNER_STRAIGHT) {
        bt_solution_say(solution, BT_STATUS_OK, "ignored", where,
                        _("The two sides are in line, so there is nothing to round."));
    } else if (corner->state == BT_CORNER_NO_FILLET) {
        bt_solution_say(solution, BT_STATUS_APPROXIMATE, "no-room", where,
                        _("No rounding of this shape fits between the sides, so the corner stays sharp."));
    } else if (corner->state == BT_CORNER_SHRUNK) {
        bt_solution_say(solution, BT_STATUS_APPROXIMATE, "no-room", where,
                        _("The sides are too short for this rounding, so it is drawn smaller, with a radius of %s."),
                        bt_decimal_at_most(fillet->radius * (1 + 1e-8), BT_RADIUS_DIGITS).text)
            ->size = fillet->radius;
    }
    if (bt_corner_has_fillet(corner) && fillet->is_shortened) {
        bt_solution_say(solution, BT_STATUS_APPROXIMATE, "no-room", where,
                        _("The transitions alone would turn further than the corner, so they are shortened to %s."),
                        bt_decimal_at_most(fmax(fillet->transition[0], fillet->transition[1]), BT_RADIUS_DIGITS).text);
    }
}

static void mark_fillet(BtResult *result, const BtCorner *corner, int point, BtVec sharp, double s)
{
    const BtFillet *fillet = &corner->fillet;
    const double eased = (fillet->transition[0] + fillet->transition[1]) / 2;
    const BtFilletMark mark = {
        point,
        sharp,
        bt_path_position(result->path, bt_path_place(result->path, s, BT_LEAVING)),
        fillet->radius,
        {fillet->transition[0], fillet->transition[1]},
        corner->asked.smoothness > 0 ? corner->asked.smoothness : eased / (eased + fillet->arc),
    };
    if (bt_corner_has_fillet(corner)) {
        g_array_append_val(result->fillets, mark);
    }
}

static BtResult *derive_rounded(const BtResult *sharp, BtPath *path)
{
    BtResult *result = derive(sharp, path);
    result->is_rounded = true;
    result->fillets = g_array_new(FALSE, FALSE, sizeof(BtFilletMark));
    return result;
}

BtResult *bt_result_all_rounded(const BtResult *sharp, BtRounding rounding)
{
    const int count = sharp->path->segments[sharp->path->count - 1].span + 1;
    g_autofree BtCorner *corners = g_new0(BtCorner, count);
    for (int i = 0; i < count; i++) {
        corners[i].asked = rounding;
    }
    BtResult *result = derive_rounded(sharp, bt_path_rounded(sharp->path, corners, NULL));
    tell_corner(result->solution, &corners[0], BT_NOWHERE);
    for (int i = 0; i < count; i++) {
        mark_fillet(result, &corners[i], i,
                    bt_path_position(sharp->path, bt_route_place(sharp->route, (BtSpot){i, 0, 0})),
                    bt_route_span_start(result->route, i));
    }
    return result;
}

/* The whole path, with its spans counted up through all images. Appends a BtCorner for each. Every axis is marked as a
 * corner, since no fillet but its own may reach across it. */
static BtPath *count_spans(const BtResult *sharp, GArray *corners)
{
    const BtCurve *curve = sharp->interpolant.curve;
    const BtRoute route = sharp->route;
    BtPath *path = bt_path_new(sharp->path->closed);
    for (int i = 0; i < sharp->path->count; i++) {
        BtSegment segment = sharp->path->segments[i];
        if (i % route.count == 0 || segment.span != sharp->path->segments[i - 1].span) {
            const bool is_reflection = (i + route.first) / route.count % 2 == 1;
            const int point = segment.span + is_reflection;
            BtCorner corner = {0};
            if (bt_point_is_rounded(curve, point)) {
                const BtRounding *own = &curve->points[point].round.shape;
                const bool is_on_axis = bt_curve_is_end(curve, point);
                corner.asked = *own;
                corner.asked.transition[BT_LEAVING] = own->transition[is_on_axis || is_reflection];
                corner.asked.transition[BT_ARRIVING] = own->transition[is_on_axis || !is_reflection];
            }
            g_array_append_val(corners, corner);
        }
        segment.span = (int)corners->len - 1;
        segment.corner |= i % route.count == 0 && bt_route_has_reflection(route) && (i > 0 || path->closed);
        bt_path_append(path, segment);
    }
    bt_path_measure(path);
    return path;
}

/* The curve's own spans, which start at `first`, and exact images of those. */
static BtPath *symmetric(const BtResult *sharp, const BtPath *rounded, int first)
{
    const BtCurve *curve = sharp->interpolant.curve;
    g_autoptr(BtPath) half = bt_path_new(false);
    int beyond = 0;
    for (; beyond < rounded->count && rounded->segments[beyond].span < first + curve->count - 1; beyond++) {
        BtSegment segment = rounded->segments[beyond];
        segment.span -= first;
        if (segment.span >= 0) {
            bt_path_append(half, segment);
        }
    }
    const BtSegment *own = sharp->path->segments + sharp->route.first;
    const bool is_corner[] = {half->segments[0].corner && own->corner, beyond < rounded->count &&
                                                                           rounded->segments[beyond].corner &&
                                                                           own[sharp->route.count].corner};
    half->segments[0].corner = is_corner[BT_START];
    return bt_symmetry_whole(curve, half, is_corner);
}

BtResult *bt_result_rounded(const BtResult *sharp, GCancellable *cancel)
{
    const BtCurve *curve = sharp->interpolant.curve;
    if (!sharp->path || !bt_curve_is_rounded(curve)) {
        return bt_result_ref(sharp);
    }
    g_autoptr(GArray) corners = g_array_new(FALSE, FALSE, sizeof(BtCorner));
    g_autoptr(BtPath) counted = count_spans(sharp, corners);
    g_autoptr(BtPath) rounded = bt_path_rounded(counted, (BtCorner *)corners->data, cancel);
    const int first = counted->segments[sharp->route.first].span;
    g_autoptr(BtPath) path = bt_curve_is_mirrored(curve) ? symmetric(sharp, rounded, first) : g_steal_pointer(&rounded);
    if (bt_curve_is_mirrored(curve) && bt_path_largest_gap(path) > MOST_GAP * bt_path_length(sharp->path)) {
        return bt_result_new_take(
            curve,
            bt_solution_failure("no-room", BT_NOWHERE,
                                _("No symmetric rounding fits the corner on the axis. Make its radius smaller.")));
    }
    BtResult *result = derive_rounded(sharp, g_steal_pointer(&path));
    result->route = bt_route_of(curve, result->path);
    for (int i = 0; i < curve->count; i++) {
        BtPointValues *point = &result->interpolant.points[i];
        point->s = bt_route_span_start(result->route, i);
        if (bt_point_is_rounded(curve, i)) {
            const BtCorner *corner = &g_array_index(corners, BtCorner, first + i);
            tell_corner(result->solution, corner, bt_at_point(i));
            mark_fillet(result, corner, i, point->position, point->s);
        }
    }
    return result;
}

/* The arc lengths along an untrimmed result between which a trim leaves it. On a loop, `to` may run on round it. */
static void trim_interval(const BtResult *whole, const BtTrimming *trim, double *from, double *to)
{
    const BtPath *path = whole->path;
    const double length = bt_path_length(path);
    *from = trim->cuts[BT_START] ? bt_path_arc(path, bt_route_place(whole->route, trim->spots[BT_START])) : 0;
    *to = trim->cuts[BT_END] ? bt_path_arc(path, bt_route_place(whole->route, trim->spots[BT_END])) : length;
    *from -= path->closed && *from >= length ? length : 0;
    *to += path->closed && *to <= *from ? length : 0;
}

BtResult *bt_result_trimmed(const BtResult *whole, const BtTrimming *trim)
{
    if (!whole->path || !bt_trim_is_on(trim)) {
        return bt_result_ref(whole);
    }
    double from = 0;
    double to = 0;
    trim_interval(whole, trim, &from, &to);
    BtPath *part = from < to ? bt_path_between(whole->path, from, to) : NULL;
    BtResult *result = derive(whole, part ? part : bt_path_between(whole->path, 0, bt_path_length(whole->path)));
    result->is_trimmed = true;
    result->is_rounded = whole->is_rounded;
    result->fillets = whole->fillets ? g_array_ref(whole->fillets) : NULL;
    result->route = whole->route;
    result->route.shift = part ? from : 0;
    if (!part) {
        bt_solution_say(result->solution, BT_STATUS_APPROXIMATE, "trimmed", BT_NOWHERE,
                        _("The trim would leave nothing, so it has no effect."));
    }
    for (BtPointValues *point = result->interpolant.points;
         point && point < result->interpolant.points + result->interpolant.count; point++) {
        point->s = CLAMP(bt_route_shifted(result->route, point->s), 0, bt_path_length(result->path));
    }
    return result;
}
