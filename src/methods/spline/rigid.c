/* Joints that ask too much. Their points, tangents, types and pins must all hold, and their curvature jumps as little
 * as it can: a line that meets an arc asks for a jump, and a surveyed bend comes out with none. */
#include "methods/conditions/advice.h"
#include "methods/spline/stages.h"

#include <float.h>
#include <glib/gi18n-lib.h>

/* Computed points, such as those of a fillet, agree with each other only to about this many roundings. */
static const double ROUNDINGS = 16;

/* What the rounding of a span's points can do to an angle, in radians. */
static double angle_blur(const BtRun *run, int span)
{
    return ROUNDINGS * DBL_EPSILON * (cabs(run->points[span].position) / cabs(bt_run_chord(run, span)) + 1);
}

static bool arc_reaches(const BtSpline *spline, int span, BtSolution *out)
{
    const int next = bt_spline_neighbour(spline, span, 1);
    const bool owns_end = next < 0 || spline->spans[next].type == BT_SPAN_FREE; /* else that pin is the next span's */
    const double chord = cabs(bt_run_chord(spline->run, span));
    for (int end = 0; end <= owns_end; end++) {
        if (fabs(bt_spline_point(spline, span, end)->curvature) * chord / 2 > 1 + angle_blur(spline->run, span)) {
            bt_solution_say(out, BT_STATUS_FAILED, "infeasible", bt_run_span(spline->run, span),
                            _("An arc between these points needs a radius of at least %s. Widen it, or move them "
                              "closer."),
                            bt_decimal_at_least(chord / 2, BT_RADIUS_DIGITS).text)
                ->size = chord / 2;
            return false;
        }
    }
    return true;
}

static bool line_carries_on(const BtSpline *spline, int span, BtSolution *out)
{
    const BtRun *run = spline->run;
    const int before = bt_spline_neighbour(spline, span, 0);
    if (before < 0 || spline->spans[before].type != BT_SPAN_LINE ||
        fabs(bt_turn(bt_run_chord(run, before), bt_run_chord(run, span))) <=
            BT_SOLVER_RESIDUAL + angle_blur(run, before) + angle_blur(run, span)) {
        return true;
    }
    bt_solution_say(out, BT_STATUS_FAILED, "infeasible", bt_run_span(run, span),
                    _("Two straights meet at an angle at point {%d}. Make it a corner, or round it."),
                    run->points[span].index);
    return false;
}

/* Makes the angles of a fitted span those of its type exactly. */
static BtEndAngles exact_angles(const BtSpan *span)
{
    const double alpha = span->value[BT_SPAN_ALPHA];
    const double beta = span->value[BT_SPAN_BETA];
    if (span->type == BT_SPAN_CLOTHOID) {
        return (BtEndAngles){{alpha, beta}};
    }
    const double half_turn = span->type == BT_SPAN_ARC ? (beta - alpha) / 2 : 0;
    return (BtEndAngles){{-half_turn, half_turn}};
}

/* Solves a joint as a spline of its own. `blamed` counts from its first span. */
static bool fit_alone(BtSpline *spline, const BtJoint *joint, GCancellable *cancel, int *blamed)
{
    BtRun run = {.closed = joint->is_ring, .count = joint->spans + !joint->is_ring, .spans = joint->spans};
    g_autofree BtRunPoint *points = g_new(BtRunPoint, run.count);
    for (int i = 0; i < run.count; i++) {
        points[i] = *bt_spline_point(spline, joint->first, i);
    }
    run.points = points;
    g_auto(BtSpline) alone;
    bt_spline_init(&alone, &run);
    bt_spline_reset(&alone, 2, 1);
    g_autoptr(GArray) rows = bt_rows_new(&alone);
    bt_rows_add_inside(rows, &alone, &g_array_index(alone.joints, BtJoint, 0));

    double blur = 0;
    for (int i = 0; i < run.spans; i++) {
        blur = fmax(blur, angle_blur(&run, i));
    }
    if (!bt_spline_newton(&alone, rows, BT_SOLVER_RESIDUAL + blur, cancel, blamed)) {
        return false;
    }
    for (int i = 0; i < run.spans; i++) {
        spline->start[(joint->first + i) % spline->count] = exact_angles(&alone.spans[i]);
    }
    return true;
}

/* The free spans beside a rigid joint start along its tangents. */
static void aim_neighbours(BtSpline *spline, const BtJoint *joint)
{
    const int last = (joint->first + joint->spans - 1) % spline->count;
    const int before = bt_spline_neighbour(spline, joint->first, 0);
    const int after = bt_spline_neighbour(spline, last, 1);
    if (before >= 0) {
        bt_spline_start_at(spline, before, 1, spline->start[joint->first].at[0] + bt_spline_turn(spline, joint->first));
    }
    if (after >= 0) {
        bt_spline_start_at(spline, after, 0, spline->start[last].at[1] - bt_spline_turn(spline, after));
    }
}

bool bt_spline_settle_joints(BtSpline *spline, GCancellable *cancel, BtSolution *out)
{
    for (int i = 0; i < spline->count; i++) {
        const BtSpanType type = spline->spans[i].type;
        if ((type == BT_SPAN_ARC && !arc_reaches(spline, i, out)) ||
            (type == BT_SPAN_LINE && !line_carries_on(spline, i, out))) {
            return false;
        }
    }
    for (guint i = 0; i < spline->joints->len; i++) {
        const BtJoint *joint = &g_array_index(spline->joints, BtJoint, i);
        if (!bt_joint_is_rigid(joint)) {
            continue;
        }
        int blamed = 0;
        if (!fit_alone(spline, joint, cancel, &blamed)) {
            bt_solution_say(out, BT_STATUS_FAILED, "infeasible",
                            bt_run_span(spline->run, (joint->first + blamed) % spline->count),
                            _("The straights, arcs and pins here contradict each other. Free a span, drop a pin or "
                              "make a corner."));
            return false;
        }
        if (!joint->is_ring) {
            aim_neighbours(spline, joint);
        }
    }
    return true;
}
