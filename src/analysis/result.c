#include "analysis/result.h"

#include "methods/monotone/forced.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* An outline's span that is this many times as long as its chord may loop. */
static const double LOOPING_LENGTH = 2;

static bool starts_span(const BtPath *path, int segment)
{
    return segment == 0 || path->segments[segment - 1].span != path->segments[segment].span;
}

static void read_side(const BtResult *result, BtPlace place, double *values)
{
    const BtJet jet = bt_path_jet(result->path, place);
    values[BT_PIN_TANGENT] = bt_degrees(bt_turn(1, jet.tangent));
    values[BT_PIN_CURVATURE] =
        result->certificate->joins[place.segment].is_straight ? 0 : bt_result_tidy_curvature(result, jet.curvature);
}

static BtPointValues read_point(const BtResult *result, BtPlace place)
{
    const BtPath *path = result->path;
    BtPointValues point = {
        .s = bt_path_arc(path, place),
        .position = bt_path_position(path, place),
        .has_two_sides = place.t == 0 && result->certificate->joins[place.segment].is_corner,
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
    const bool is_last = cusp.segment + 1 == path->count;
    if (cusp.t == 0 && starts_span(path, cusp.segment)) {
        result->points[span].value[BT_LEAVING][BT_PIN_CURVATURE] = NAN;
    } else if (cusp.t == 1 && (is_last || starts_span(path, cusp.segment + 1))) {
        const BtSide side = is_last && !path->closed ? BT_LEAVING : BT_ARRIVING;
        result->points[(span + 1) % result->curve->count].value[side][BT_PIN_CURVATURE] = NAN;
    }
}

static void read_points(BtResult *result)
{
    const BtPath *path = result->path;
    result->points = g_new0(BtPointValues, result->curve->count);
    for (int i = 0; i < path->count; i++) {
        if (starts_span(path, i)) {
            result->points[path->segments[i].span] = read_point(result, (BtPlace){i, 0});
        }
    }
    if (!path->closed) {
        result->points[result->curve->count - 1] = read_point(result, (BtPlace){path->count - 1, 1});
    }
    for (guint i = 0; i < result->certificate->cusps->len; i++) {
        blank_cusp(result, g_array_index(result->certificate->cusps, BtMark, i).place);
    }
}

static void tell_findings(const BtResult *result)
{
    const BtPath *path = result->path;
    const BtTells tells = result->method->tells;
    for (int i = 0; i < path->count; i++) {
        const BtJoin *join = &result->certificate->joins[i];
        const int span = path->segments[i].span;
        const BtWhere where = starts_span(path, i) ? bt_at_point(span) : bt_at_span(span);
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
        const bool at_end = cusp->place.t == 0 || cusp->place.t == 1;
        BtMessage *message = bt_solution_say(
            result->solution, BT_STATUS_OK, "cusp", bt_at_span(path->segments[cusp->place.segment].span), "%s",
            at_end ? _("A handle has no length, so the radius falls to 0.") : _("The curve halts in a cusp."));
        message->s = cusp->s;
        message->position = cusp->position;
    }
}

static void break_around(BtCurve *curve, int span)
{
    curve->points[span].corner = curve->points[(span + 1) % curve->count].corner = true;
}

/* The curve with its points where the path has them, and with corners wherever that is not smooth or may loop. */
static BtCurve *curve_as_drawn(const BtResult *result)
{
    const BtPath *path = result->path;
    BtCurve *drawn = bt_curve_copy(result->curve);
    for (int i = 0; i < drawn->count; i++) {
        drawn->points[i].position = result->points[i].position;
    }
    for (int i = 0; i < path->count; i++) {
        const BtJoin *join = &result->certificate->joins[i];
        if (starts_span(path, i) && (join->is_break || join->kink != 0)) {
            drawn->points[path->segments[i].span].corner = true;
        }
    }
    for (guint i = 0; i < result->certificate->cusps->len; i++) {
        break_around(drawn, path->segments[g_array_index(result->certificate->cusps, BtMark, i).place.segment].span);
    }
    for (int i = 0; result->method->honours & BT_HONOURS_CONTROLS && i < bt_curve_span_count(drawn); i++) {
        const double chord = cabs(drawn->points[(i + 1) % drawn->count].position - drawn->points[i].position);
        if (bt_result_span_end(result, i) - result->points[i].s > LOOPING_LENGTH * chord) {
            break_around(drawn, i);
        }
    }
    return drawn;
}

static void count_forced(BtResult *result)
{
    g_autoptr(BtCurve) drawn = curve_as_drawn(result);
    const BtForced forced = bt_forced_extrema(drawn, result->method);
    /* The bounds assume that no span loops. A curve that does, and has fewer extrema by it, is a bound itself. */
    const int found = (int)result->certificate->extrema->len;
    result->forced = MIN(forced.by_points, found);
    result->forced_with_pins = MIN(forced.with_pins, found);
}

BtResult *bt_result_new_take(const BtCurve *curve, BtSolution *solution)
{
    BtResult *result = g_atomic_rc_box_new0(BtResult);
    result->curve = bt_curve_ref(curve);
    result->method = bt_method_find(curve->method);
    result->solution = solution;
    result->path = solution->path;
    if (result->path) {
        result->certificate = bt_certificate_new(result->path);
        read_points(result);
        tell_findings(result);
        count_forced(result);
    }
    return result;
}

BtResult *bt_result_new(const BtCurve *curve, GCancellable *cancel)
{
    BtSolution *solution = bt_solve(curve, cancel);
    return solution ? bt_result_new_take(curve, solution) : NULL;
}

BtResult *bt_result_ref(const BtResult *result)
{
    return g_atomic_rc_box_acquire((BtResult *)result);
}

static void result_clear(gpointer data)
{
    BtResult *result = data;
    g_free(result->points);
    g_clear_pointer(&result->certificate, bt_certificate_free);
    bt_solution_free(result->solution);
    bt_curve_unref(result->curve);
}

void bt_result_unref(BtResult *result)
{
    g_atomic_rc_box_release_full(result, result_clear);
}

double bt_result_least_radius(const BtResult *result)
{
    return result->certificate->cusps->len > 0 ? 0 : 1 / result->certificate->peak;
}

double bt_result_tidy_curvature(const BtResult *result, double curvature)
{
    return fabs(curvature) * bt_path_length(result->path) <= BT_SOLVER_RESIDUAL ? 0 : curvature;
}

int bt_result_main_side(const BtResult *result)
{
    /* An S that turns as far one way as the other must not flip with the rounding. */
    return result->certificate->measures.turn < -BT_SOLVER_RESIDUAL ? -1 : 1;
}

double bt_result_span_end(const BtResult *result, int span)
{
    return span + 1 < result->curve->count ? result->points[span + 1].s : bt_path_length(result->path);
}

double bt_result_length_between(const BtResult *result, int from, int to)
{
    return result->points[to].s - result->points[from].s + (to <= from ? bt_path_length(result->path) : 0);
}
