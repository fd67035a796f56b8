#include "methods/solve.h"

#include "numeric/gsl.h"

#include <glib/gi18n-lib.h>

/* Two neighbours coincide when their chord is at most this share of the longest. */
static const double LEAST_CHORD_SHARE = 1e-9;
/* Or at most this in any unit, since the third power of its curvature would then leave the range of a double. */
static const double LEAST_CHORD = 1e-30;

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

static double chord_length(const BtCurve *curve, int span)
{
    return cabs(curve->points[(span + 1) % curve->count].position - curve->points[span].position);
}

static bool has_distinct_points(const BtCurve *curve, BtSolution *out)
{
    double longest = 0;
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        longest = fmax(longest, chord_length(curve, i));
    }
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        if (chord_length(curve, i) <= MAX(LEAST_CHORD_SHARE * longest, LEAST_CHORD)) {
            bt_solution_say(out, BT_STATUS_FAILED, "coincident-points", bt_at_span(i),
                            _("The two points coincide. Delete one, or move them apart."));
            return false;
        }
    }
    return true;
}

static void solve_runs(const BtCurve *curve, const BtMethod *method, GCancellable *cancel, BtSolution *out)
{
    g_autoptr(GArray) runs = bt_runs_new(curve, method);
    for (guint i = 0; i < runs->len && out->status != BT_STATUS_FAILED && !g_cancellable_is_cancelled(cancel); i++) {
        const BtRun *run = &g_array_index(runs, BtRun, i);
        const int first = out->path->count;
        method->solve(run, cancel, out);
        if (out->path->count > first) {
            out->path->segments[first].corner = bt_curve_breaks_at(curve, run->points[0].index);
        }
    }
}

BtSolution *bt_solve(const BtCurve *curve, GCancellable *cancel)
{
    bt_gsl_init();
    const BtMethod *method = bt_method_find(curve->method);
    g_autoptr(BtSolution) solution = bt_solution_new(curve->closed);
    /* Spans with control points have a shape without a chord; their method judges them. */
    if (has_enough_points(curve, method, solution) &&
        (method->honours & BT_HONOURS_CONTROLS || has_distinct_points(curve, solution))) {
        solve_runs(curve, method, cancel, solution);
    }
    if (g_cancellable_is_cancelled(cancel)) {
        return NULL;
    }
    bt_runs_tell_ignored(curve, method, solution);
    if (solution->status == BT_STATUS_FAILED) {
        g_clear_pointer(&solution->path, bt_path_free);
    } else {
        bt_path_finish(solution->path);
    }
    return g_steal_pointer(&solution);
}
