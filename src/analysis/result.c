#include "analysis/result.h"

#include "analysis/forced.h"
#include "geom/crossing.h"
#include "model/links.h"
#include "model/mirror.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* An outline's span that is this many times as long as its chord may loop. */
static const double LOOPING_LENGTH = 2;

/* A link is met within these radians, and this curvature × length. */
static const double LINK_SLACK = 1e-6;

static bool starts_span(const BtResult *result, int segment)
{
    const BtSegment *segments = result->path->segments;
    return segment == result->route.first || segments[segment - 1].span != segments[segment].span;
}

/* The segment after the last of the curve's own. */
static int own_end(const BtResult *result)
{
    return result->route.first + result->route.count;
}

static void read_side(const BtResult *result, BtPlace place, double *values)
{
    values[BT_PIN_TANGENT] = bt_degrees(bt_turn(1, bt_path_jet(result->path, place).tangent));
    values[BT_PIN_CURVATURE] = bt_result_curvature(result, place);
}

static BtPointValues read_point(const BtResult *result, BtPlace place)
{
    const BtPath *path = result->path;
    BtPointValues point = {
        .s = bt_path_arc(path, place),
        .position = bt_path_position(path, place),
        .has_two_sides = place.t == 0 && result->certificate->joins[place.segment].is_corner &&
                         !bt_curve_is_end(result->interpolant.curve, path->segments[place.segment].span),
    };
    const BtPlace before = {(place.segment + path->count - 1) % path->count, 1};
    read_side(result, place, point.value[BT_LEAVING]);
    read_side(result, point.has_two_sides ? before : place, point.value[BT_ARRIVING]);
    return point;
}

/* A cusp at the end of a span leaves its point without a curvature. */
static void blank_cusp(BtResult *result, BtPlace cusp)
{
    const BtPath *path = result->path;
    const int span = path->segments[cusp.segment].span;
    const bool is_last = cusp.segment + 1 == own_end(result);
    if (!bt_route_owns(result->route, cusp.segment)) {
        return;
    }
    if (cusp.t == 0 && starts_span(result, cusp.segment)) {
        result->interpolant.points[span].value[BT_LEAVING][BT_PIN_CURVATURE] = NAN;
    } else if (cusp.t == 1 && (is_last || starts_span(result, cusp.segment + 1))) {
        const BtSide side = is_last && !result->interpolant.curve->closed ? BT_LEAVING : BT_ARRIVING;
        result->interpolant.points[(span + 1) % result->interpolant.count].value[side][BT_PIN_CURVATURE] = NAN;
    }
}

static void read_points(BtResult *result)
{
    const BtPath *path = result->path;
    result->interpolant.points = g_new0(BtPointValues, result->interpolant.count);
    for (int i = result->route.first; i < own_end(result); i++) {
        if (starts_span(result, i)) {
            result->interpolant.points[path->segments[i].span] = read_point(result, (BtPlace){i, 0});
        }
    }
    if (!result->interpolant.curve->closed) {
        result->interpolant.points[result->interpolant.count - 1] =
            read_point(result, (BtPlace){own_end(result) - 1, 1});
    }
    for (guint i = 0; i < result->certificate->cusps->len; i++) {
        blank_cusp(result, g_array_index(result->certificate->cusps, BtMark, i).place);
    }
}

static void tell_findings(const BtResult *result)
{
    const BtPath *path = result->path;
    const BtTells tells = result->interpolant.curve->method->tells;
    for (int i = result->route.first; i < own_end(result); i++) {
        const BtJoin *join = &result->certificate->joins[i];
        const int span = path->segments[i].span;
        const BtWhere where = starts_span(result, i) ? bt_at_point(span) : bt_at_span(span);
        if (tells & BT_TELLS_KINKS && join->kink != 0) {
            const double size = bt_degrees(join->kink);
            bt_solution_say(result->solution, BT_STATUS_OK, "kink", where, _("The tangent jumps by %s°."),
                            bt_decimal_rounded(fabs(size), 3).text)
                ->size = size;
        }
        if (tells & BT_TELLS_JUMPS && join->jump != 0) {
            bt_solution_say(result->solution, BT_STATUS_OK, "curvature-jump", where, _("The curvature jumps by %s."),
                            bt_decimal_rounded(fabs(join->jump), 3).text)
                ->size = join->jump;
        }
    }
    for (guint i = 0; tells & BT_TELLS_CUSPS && i < result->certificate->cusps->len; i++) {
        const BtMark *cusp = &g_array_index(result->certificate->cusps, BtMark, i);
        if (!bt_route_owns(result->route, cusp->place.segment)) {
            continue;
        }
        const bool at_end = cusp->place.t == 0 || cusp->place.t == 1;
        BtMessage *message = bt_solution_say(
            result->solution, BT_STATUS_OK, "cusp", bt_at_span(path->segments[cusp->place.segment].span), "%s",
            at_end ? _("A handle has no length, so the radius falls to 0.") : _("The curve halts in a cusp."));
        message->s = cusp->s;
        message->position = cusp->position;
    }
}

static bool meets_link(const BtResult *result, int point, BtPinKind kind)
{
    const double residual = result->interpolant.points[point].value[BT_LEAVING][kind] -
                            result->interpolant.curve->points[point].pin[BT_LEAVING][kind];
    const double size =
        kind == BT_PIN_TANGENT ? bt_wrap(bt_radians(residual)) : residual * bt_path_length(result->path);
    return !bt_curve_pin_is_linked(result->interpolant.curve, point, kind) || !(fabs(size) > LINK_SLACK);
}

static void tell_link(const BtResult *result, BtEnd end)
{
    const BtLink *link = &result->interpolant.curve->links[end];
    const int point = bt_curve_end_point(result->interpolant.curve, end);
    if (!meets_link(result, point, BT_PIN_TANGENT) || !meets_link(result, point, BT_PIN_CURVATURE)) {
        bt_solution_say(result->solution, BT_STATUS_APPROXIMATE, "link-unmet", bt_at_point(point),
                        _("%s cannot make this link %s. Choose another method, or ask less of the link."),
                        _(result->interpolant.curve->method->title), bt_continuity_name(link->continuity));
    }
}

static void break_around(BtCurve *curve, int span)
{
    curve->points[span].corner = curve->points[(span + 1) % curve->count].corner = true;
}

/* The curve with its points where the path has them, unless they have tolerances, and with corners wherever that is not
 * smooth or may loop. */
static BtCurve *curve_as_drawn(const BtResult *result)
{
    const BtPath *path = result->path;
    BtCurve *drawn = bt_curve_copy(result->interpolant.curve);
    for (int i = 0; i < drawn->count && !drawn->method->approximates; i++) {
        drawn->points[i].position = result->interpolant.points[i].position;
    }
    for (int i = result->route.first; i < own_end(result); i++) {
        const BtJoin *join = &result->certificate->joins[i];
        if (starts_span(result, i) && (join->is_break || join->kink != 0)) {
            drawn->points[path->segments[i].span].corner = true;
        }
    }
    for (guint i = 0; i < result->certificate->cusps->len; i++) {
        break_around(drawn, path->segments[g_array_index(result->certificate->cusps, BtMark, i).place.segment].span);
    }
    for (int i = 0; result->interpolant.curve->method->honours & BT_HONOURS_CONTROLS && i < bt_curve_span_count(drawn);
         i++) {
        const double chord = cabs(drawn->points[(i + 1) % drawn->count].position - drawn->points[i].position);
        if (bt_result_span_end(result, i) - result->interpolant.points[i].s > LOOPING_LENGTH * chord) {
            break_around(drawn, i);
        }
    }
    return drawn;
}

static void count_forced(BtResult *result)
{
    g_autoptr(BtCurve) drawn = curve_as_drawn(result);
    g_autoptr(BtCurve) whole = bt_curve_is_mirrored(drawn) ? bt_edit_unfold(drawn) : NULL;
    const BtForced forced = bt_forced_extrema(whole ? whole : drawn, result->interpolant.curve->method);
    /* The bounds assume that no span loops. A curve that does, and has fewer extrema by it, is a bound itself. */
    const int found = (int)result->certificate->extrema->len;
    result->interpolant.forced = MIN(forced.by_points, found);
    result->interpolant.forced_with_pins = MIN(forced.with_pins, found);
}

/* `monotone` blames the half's extrema on its pins, among them the tangents on the axis. Those are not the designer's,
 * so the whole is judged as any curve through its points would be. */
static void excuse_forced_extrema(const BtResult *result)
{
    const BtCurve *curve = result->interpolant.curve;
    BtSolution *solution = result->solution;
    if (!bt_curve_is_mirrored(curve) || !curve->method->has_ranges || !bt_solution_find(solution, "not-monotone")) {
        return;
    }
    g_autoptr(BtCurve) whole = bt_edit_unfold(curve);
    const BtForced forced = bt_forced_extrema(whole, curve->method);
    if (result->certificate->undecided || (int)result->certificate->extrema->len > forced.by_points) {
        return;
    }
    solution->status = BT_STATUS_OK;
    for (guint i = solution->messages->len; i-- > 0;) {
        const BtMessage *message = &g_array_index(solution->messages, BtMessage, i);
        if (g_str_equal(message->code, "not-monotone")) {
            g_array_remove_index(solution->messages, i);
        } else {
            solution->status = MAX(solution->status, message->status);
        }
    }
}

BtResult *bt_result_of_shape(BtSolution *solution)
{
    BtResult *result = g_atomic_rc_box_new0(BtResult);
    result->solution = solution;
    result->path = solution->path;
    if (result->path) {
        result->route = (BtRoute){result->path, 0, result->path->count, 0};
        result->certificate = bt_certificate_new(result->path);
    }
    return result;
}

BtResult *bt_result_new_take(const BtCurve *curve, BtSolution *solution)
{
    BtResult *result = bt_result_of_shape(solution);
    result->interpolant = (BtInterpolant){.curve = bt_curve_ref(curve), .count = curve->count};
    if (result->path) {
        result->route = bt_route_of(curve, result->path);
        excuse_forced_extrema(result);
        read_points(result);
        tell_findings(result);
        tell_link(result, BT_START);
        tell_link(result, BT_END);
        count_forced(result);
    }
    return result;
}

BtResult *bt_result_new(const BtCurve *curve, GCancellable *cancel)
{
    BtSolution *solution = bt_solve(curve, cancel);
    return solution ? bt_result_new_take(curve, solution) : NULL;
}

void bt_result_tell_crossing(const BtResult *result)
{
    const BtCurve *curve = result->interpolant.curve;
    const bool is_drawn_so = curve && bt_curve_uses_controls(curve) && result->path && !result->path->closed;
    BtPlace place;
    if (!result->path || is_drawn_so || bt_solution_find(result->solution, "self-crossing") ||
        !bt_path_crosses_itself(result->path, result->certificate, &place)) {
        return;
    }
    const BtWhere where =
        result->interpolant.curve ? bt_at_span(result->path->segments[place.segment].span) : BT_NOWHERE;
    BtMessage *message =
        bt_solution_say(result->solution, BT_STATUS_OK, "self-crossing", where, _("The curve crosses itself."));
    message->s = bt_path_arc(result->path, place);
    message->position = bt_path_position(result->path, place);
}

BtResult *bt_result_ref(const BtResult *result)
{
    return g_atomic_rc_box_acquire((BtResult *)result);
}

static void result_clear(gpointer data)
{
    BtResult *result = data;
    g_free(result->interpolant.points);
    g_clear_pointer(&result->certificate, bt_certificate_free);
    bt_solution_free(result->solution);
    g_clear_pointer(&result->interpolant.curve, bt_curve_unref);
    g_clear_pointer(&result->base, bt_result_unref);
    g_clear_pointer(&result->fillets, g_array_unref);
    g_clear_pointer(&result->members, g_ptr_array_unref);
    g_free(result->samples);
    g_free(result->findings);
    g_free(result->bounds);
}

void bt_result_unref(BtResult *result)
{
    g_atomic_rc_box_release_full(result, result_clear);
}

gpointer bt_result_keep(gpointer *slot, gpointer block)
{
    if (!g_atomic_pointer_compare_and_exchange(slot, NULL, block)) {
        g_free(block);
    }
    return g_atomic_pointer_get(slot);
}

BtBox bt_result_bounds(const BtResult *result)
{
    gpointer *slot = &((BtResult *)result)->bounds;
    if (!g_atomic_pointer_get(slot)) {
        BtBox *box = g_new(BtBox, 1);
        *box = result->path ? bt_path_bounds(result->path) : bt_box_empty();
        bt_result_keep(slot, box);
    }
    return *(const BtBox *)g_atomic_pointer_get(slot);
}

double bt_result_least_radius(const BtResult *result)
{
    const BtCertificate *certificate = result->certificate;
    return certificate->cusps->len > 0 || certificate->kinks > 0 ? 0 : 1 / certificate->peak;
}

double bt_result_tidy_curvature(const BtResult *result, double curvature)
{
    return fabs(curvature) * bt_path_length(result->path) <= BT_SOLVER_RESIDUAL ? 0 : curvature;
}

double bt_result_curvature(const BtResult *result, BtPlace place)
{
    /* A sliver of a bent curve also counts as straight, since it hardly turns. A Bézier's curvature is then rounding.
     */
    const bool is_bezier = bt_segment_bezier(&result->path->segments[place.segment]) != NULL;
    return is_bezier && result->certificate->joins[place.segment].is_straight
               ? 0
               : bt_result_tidy_curvature(result, bt_path_jet(result->path, place).curvature);
}

int bt_result_main_side(const BtResult *result)
{
    /* An S that turns as far one way as the other must not flip with the rounding. */
    return result->certificate->measures.turn < -BT_SOLVER_RESIDUAL ? -1 : 1;
}

int bt_result_most_extrema(const BtResult *result)
{
    const GArray *extrema = result->certificate->extrema;
    int most = 0;
    int count = 0;
    int first = -1; /* before the first corner, which a loop adds to those after the last */
    guint next = 0;
    for (int i = 0; i < result->path->count; i++) {
        if (result->certificate->joins[i].is_corner) {
            first = first < 0 ? count : first;
            count = 0;
        }
        for (; next < extrema->len && g_array_index(extrema, BtExtremum, next).mark.place.segment <= i; next++) {
            count++;
        }
        most = MAX(most, count);
    }
    return result->path->closed ? MAX(most, count + MAX(first, 0)) : most;
}

double bt_result_span_end(const BtResult *result, int span)
{
    if (result->is_trimmed) { /* a span through which a loop is opened ends at the end */
        const double end = bt_route_shifted(result->route, bt_result_span_end(result->base, span));
        const double length = bt_path_length(result->path);
        return result->route.path->closed && end < result->interpolant.points[span].s ? length : CLAMP(end, 0, length);
    }
    return span + 1 < result->interpolant.count ? result->interpolant.points[span + 1].s
                                                : result->path->starts[own_end(result)];
}

double bt_result_length_between(const BtResult *result, int from, int to)
{
    result = bt_result_base(result);
    return result->interpolant.points[to].s - result->interpolant.points[from].s +
           (to <= from ? bt_path_length(result->path) : 0);
}
