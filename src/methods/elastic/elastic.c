/* Method `elastic`: Inoue and Shibata's pseudo-elastic spline. Each span is the cubic of least scale-free bending
 * energy between its two tangents, and each tangent is that of a rod through three points. Only the tangent is
 * continuous. Formulas: docs/methods/elastic.md.
 * Weak spot: the lowest minimum can pass from one family of shapes to another, and the curve then jumps in a drag. */
#include "methods/elastic/energy.h"
#include "methods/elastic/sizes.h"
#include "methods/elastic/tangents.h"
#include "methods/method.h"

#include <glib/gi18n-lib.h>

static const double HALF_TURN_BLUR = 1e-12; /* radians; what rounding does to the angle between opposite vectors */

/* A half turn counts as a left turn, however the curve is placed. */
static double turn_between(BtVec from, BtVec to)
{
    const double turn = bt_turn(from, to);
    return turn < HALF_TURN_BLUR - G_PI ? G_PI : turn;
}

/* The direction of the curve at a point, or 0 at a free end. */
static BtVec tangent_at(const BtRun *run, int point)
{
    if (!isnan(run->points[point].tangent)) {
        return bt_direction(run->points[point].tangent);
    }
    if (!run->closed && (point == 0 || point == run->spans)) {
        return 0;
    }
    const BtVec before = bt_run_chord(run, (point + run->spans - 1) % run->spans);
    const BtVec after = bt_run_chord(run, point);
    const double angle = bt_elastic_inner_angle(turn_between(before, after), cabs(before), cabs(after));
    return before / cabs(before) * bt_direction(angle);
}

static double pseudo_energy(const BtVec gradient[2])
{
    const bool is_straight = cimag(gradient[0]) == 0 && cimag(gradient[1]) == 0;
    return is_straight ? 0 : exp(bt_elastic_log_energy(gradient).value);
}

static bool append_span(const BtRun *run, int span, const BtVec tangent[2], BtSolution *out)
{
    const BtVec chord = bt_run_chord(run, span);
    double angle[2];
    for (int end = 0; end < 2; end++) {
        angle[end] = tangent[end] != 0 ? turn_between(chord, tangent[end]) : 0;
    }
    for (int end = 0; end < 2; end++) {
        angle[end] = tangent[end] != 0 ? angle[end] : bt_elastic_free_angle(angle[!end]);
    }
    BtVec gradient[2];
    if (!bt_elastic_gradients(angle, gradient)) {
        return false;
    }
    const BtVec start = run->points[span].position;
    const BtVec end = run->points[(span + 1) % run->count].position;
    const BtVec control[] = {start, start + chord * gradient[0] / 3, end - chord * gradient[1] / 3, end};
    out->pseudo_energy += cabs(chord) * pseudo_energy(gradient);
    bt_path_append(out->path, bt_bezier_segment(run->points[span].index, (BtBezier){control, 3, cabs(chord)}));
    return true;
}

static void elastic_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    BtVec tangent[2] = {0, tangent_at(run, 0)};
    for (int i = 0; i < run->spans && !g_cancellable_is_cancelled(cancel); i++) {
        tangent[0] = tangent[1];
        tangent[1] = tangent_at(run, (i + 1) % run->count);
        if (!append_span(run, i, tangent, out)) {
            bt_solution_say(out, BT_STATUS_FAILED, "cusp", bt_run_span(run, i),
                            _("The curve would fold back on itself. Turn a tangent, or add a point."));
            return;
        }
    }
}

const BtMethod bt_method_elastic = {
    .name = "elastic",
    .title = N_("Pseudo-elastic spline"),
    .summary = N_("Rod-like and local; curvature jumps at the points."),
    .honours = BT_HONOURS_TANGENTS,
    .least_closed = 3,
    .solve = elastic_solve,
};
