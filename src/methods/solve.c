#include "methods/solve.h"

#include "methods/conditions/lengths.h"
#include "methods/symmetry.h"
#include "model/mirror.h"
#include "numeric/decimal.h"
#include "numeric/gsl.h"

#include <glib/gi18n-lib.h>

/* Two neighbours coincide when their chord is at most this share of the longest. */
static const double LEAST_CHORD_SHARE = 1e-9;
/* Or at most this in any unit, so that the sixth power of its curvature stays within the range of a double. */
static const double LEAST_CHORD = 1e-50;

static const double WIDE_SWING = 4; /* chords, in one span: an arc of 284° */

static bool has_enough_points(const BtCurve *curve, const BtMethod *method, BtSolution *out)
{
    const int least = curve->closed ? method->least_closed : 2;
    if (curve->count < least) {
        bt_solution_say(out, BT_STATUS_FAILED, "too-few-points", BT_NOWHERE,
                        curve->closed ? _("A closed curve needs at least %d points. Add one, or open the curve.")
                                      : _("A curve needs at least %d points. Add one."),
                        least);
    }
    return curve->count >= least;
}

static double squared_chord(const BtCurve *curve, int span)
{
    const BtVec chord = curve->points[span + 1 < curve->count ? span + 1 : 0].position - curve->points[span].position;
    return bt_dot(chord, chord);
}

static bool has_distinct_points(const BtCurve *curve, BtSolution *out)
{
    double longest = 0;
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        longest = MAX(longest, squared_chord(curve, i));
    }
    const double least = MAX(LEAST_CHORD_SHARE * sqrt(longest), LEAST_CHORD);
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        if (squared_chord(curve, i) <= bt_square(least)) {
            bt_solution_say(out, BT_STATUS_FAILED, "coincident-points", bt_at_span(i),
                            _("The two points coincide. Delete one, or move them apart."));
            return false;
        }
    }
    return true;
}

/* May replace the solution by one that explains its failure. */
static void solve_with_lengths(const BtCurve *curve, const BtMethod *method, GCancellable *cancel, BtSolution **out)
{
    if (curve->length_count > BT_MOST_LENGTHS) {
        bt_solution_say(*out, BT_STATUS_FAILED, "infeasible", bt_at_point(curve->lengths[BT_MOST_LENGTHS].from),
                        _("A curve can hold at most %d lengths. Free some, or split the curve."), BT_MOST_LENGTHS);
        return;
    }
    bt_lengths_solve(curve, method, cancel, *out);
    BtSolution *better = (*out)->status == BT_STATUS_FAILED ? bt_lengths_explain(curve, method, *out, cancel) : NULL;
    if (better) {
        bt_solution_free(*out);
        *out = better;
    }
}

/* The curve without those pins of its links that the method cannot take. The analysis says if a link is not met. */
static BtCurve *with_usable_links(const BtCurve *curve, const BtMethod *method)
{
    BtCurve *usable = bt_curve_copy(curve);
    for (BtEnd end = BT_START; end <= BT_END; end++) {
        const int point = bt_curve_end_point(curve, end);
        const bool starts_arc = end == BT_START && curve->points[point].span == BT_SPAN_ARC;
        for (BtPinKind kind = BT_PIN_TANGENT; kind <= BT_PIN_CURVATURE; kind++) {
            const bool is_taken = method->honours & bt_pin_condition(curve, point, kind) &&
                                  (!bt_curve_uses_controls(curve) || starts_arc);
            if (!is_taken && bt_curve_pin_is_linked(curve, point, kind)) {
                usable->points[point].pin[BT_LEAVING][kind] = NAN;
            }
        }
    }
    return usable;
}

/* Whether nothing but its points says how long a span is to be. */
static bool is_loose(const BtCurve *curve, int span)
{
    const int next = (span + 1) % curve->count;
    const BtSide side = bt_curve_breaks_at(curve, next) ? BT_ARRIVING : BT_LEAVING;
    return curve->length_count == 0 && curve->points[span].span == BT_SPAN_FREE &&
           (isnan(curve->points[span].pin[BT_LEAVING][BT_PIN_TANGENT]) ||
            isnan(curve->points[next].pin[side][BT_PIN_TANGENT]));
}

/* Names the span that swings widest. The curve is sound, so its status stays. */
static void tell_swing(const BtCurve *curve, BtSolution *out)
{
    const BtPath *path = out->path;
    int widest = -1;
    double most = bt_square(WIDE_SWING);
    for (int first = 0, next = 1; next <= path->count; next++) {
        const int span = path->segments[first].span;
        if (next == path->count || path->segments[next].span != span) {
            const double length = path->starts[next] - path->starts[first];
            const double squared_length = bt_square(MAX(length - 2 * WIDE_SWING * out->distance, 0));
            if (squared_length > most * squared_chord(curve, span) && is_loose(curve, span)) {
                most = squared_length / squared_chord(curve, span);
                widest = span;
            }
            first = next;
        }
    }
    if (widest >= 0) {
        bt_solution_say(out, BT_STATUS_OK, "swings", bt_at_span(widest),
                        _("The curve swings wide: it is %s times as long as the straight way. Add a point, pin a "
                          "tangent or make a corner."),
                        bt_decimal_rounded(sqrt(most), 2).text)
            ->size = sqrt(most);
    }
}

static BtSolution *solve_plainly(const BtCurve *curve, const BtMethod *method, GCancellable *cancel)
{
    g_autoptr(BtSolution) solution = bt_solution_new(curve->closed);
    /* Spans with control points have a shape without a chord; their method judges them. */
    if (has_enough_points(curve, method, solution) &&
        (method->honours & BT_HONOURS_CONTROLS || has_distinct_points(curve, solution))) {
        if (method->honours & BT_HONOURS_LENGTH && curve->length_count > 0) {
            solve_with_lengths(curve, method, cancel, &solution);
        } else {
            bt_runs_solve(curve, method, cancel, solution);
        }
    }
    if (g_cancellable_is_cancelled(cancel)) {
        return NULL;
    }
    bt_runs_tell_ignored(curve, method, solution);
    if (curve->mirror.is_on && curve->closed) {
        bt_solution_say(solution, BT_STATUS_OK, "ignored", BT_NOWHERE,
                        _("A closed curve is whole already. Its mirror is kept, but has no effect."));
    }
    if (solution->status == BT_STATUS_FAILED) {
        g_clear_pointer(&solution->path, bt_path_free);
    } else {
        bt_path_finish(solution->path);
    }
    if (solution->path && !(method->honours & BT_HONOURS_CONTROLS)) {
        tell_swing(curve, solution);
    }
    return g_steal_pointer(&solution);
}

BtSolution *bt_solve(const BtCurve *curve, GCancellable *cancel)
{
    bt_gsl_init();
    if (bt_curve_is_mirrored(curve)) {
        return bt_symmetry_solve(curve, cancel);
    }
    const BtMethod *method = curve->method;
    g_autoptr(BtCurve) usable = bt_curve_has_links(curve) ? with_usable_links(curve, method) : NULL;
    return solve_plainly(usable ? usable : curve, method, cancel);
}
