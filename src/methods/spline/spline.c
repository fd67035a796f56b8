/* Methods `clothoid` and `g3`: curves whose curvature is a simple function of arc length.
 * In `clothoid` it is a polyline with its vertices at the points. `g3` rounds each vertex with a parabola, which
 * reaches the share ρ of the shorter chord to each side. Formulas: docs/methods/splines.md, and conditions.md for
 * span types and lengths.
 * Weak spot: on sharp zigzags the curve for ρ = ½ ceases to exist, and the fallback makes it jump during a drag. */
#include "methods/method.h"
#include "methods/spline/bare/bare.h"
#include "methods/spline/stages.h"

#include <glib/gi18n-lib.h>

/* `g3` sets out from `clothoid` if that has a curve. */
static bool solve_without_lengths(BtSpline *spline, int power, double *reach, GCancellable *cancel, BtSolution *out)
{
    int blamed = 0;
    bool solved = bt_spline_solve(spline, 2, reach, cancel, &blamed);
    if (power == 3) {
        if (solved) {
            bt_spline_keep_angles(spline);
        }
        solved = bt_spline_solve(spline, 3, reach, cancel, &blamed);
    }
    if (!solved) {
        bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(spline->run, blamed),
                        spline->spans[blamed].type == BT_SPAN_FREE
                            ? _("No smooth curve was found here. Add a point, ease a pin or make a corner.")
                            : _("No smooth curve was found here. Free the span, ease a pin or make a corner."));
    }
    return solved;
}

void bt_spline_solve_run(const BtRun *run, int power, GCancellable *cancel, BtSolution *out)
{
    g_auto(BtSpline) spline;
    bt_spline_init(&spline, run);
    double reach = BT_SPAN_WIDEST_REACH;
    if (bt_spline_settle_joints(&spline, cancel, out) && solve_without_lengths(&spline, power, &reach, cancel, out) &&
        bt_spline_meet_lengths(&spline, reach, cancel, out)) {
        for (int i = 0; i < spline.count; i++) {
            bt_span_append(&spline.spans[i], &run->points[i], spline.unit, out->path);
        }
    }
}

static void solve_spline(const BtRun *run, int power, GCancellable *cancel, BtSolution *out)
{
    if (!bt_bare_solve(run, power, cancel, out->path)) {
        bt_spline_solve_run(run, power, cancel, out);
    }
}

static void g3_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    solve_spline(run, 3, cancel, out);
}

static void clothoid_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    solve_spline(run, 2, cancel, out);
}

#define HONOURS (BT_HONOURS_PINS | BT_HONOURS_LINE | BT_HONOURS_ARC | BT_HONOURS_CLOTHOID | BT_HONOURS_LENGTH)

const BtMethod bt_method_g3 = {
    .name = "g3",
    .title = N_("G3 spline"),
    .summary = N_("Smooth comb; an edit stays local."),
    .honours = HONOURS,
    .tells = BT_TELLS_JUMPS,
    .mirrors_whole = true,
    .least_closed = 2,
    .solve = g3_solve,
};

const BtMethod bt_method_clothoid = {
    .name = "clothoid",
    .title = N_("Clothoid spline"),
    .summary = N_("Curvature changes steadily; for track and type."),
    .honours = HONOURS,
    .tells = BT_TELLS_JUMPS,
    .bends_as_clothoids = true,
    .least_closed = 2,
    .solve = clothoid_solve,
};
