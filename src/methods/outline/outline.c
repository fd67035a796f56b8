/* Method `bezier`: an outline that was drawn elsewhere, kept to the last bit so that the certificate judges the very
 * curve that another program would. It solves nothing; kinks, jumps and cusps are found by the analysis afterwards.
 * Formulas: docs/methods/bezier.md. */
#include "methods/method.h"

#include <glib/gi18n-lib.h>

/* In any unit. The powers of a smaller span's size would leave the range of a double. */
static const double LEAST_SIZE = 1e-30;
/* Radians. As an arc's tangent comes to point away from its end, its length grows without bound. */
static const double LEAST_ANGLE_FROM_BEHIND = 1e-6;

static bool is_arc(const BtRunPoint *point)
{
    return point->span == BT_SPAN_ARC && !isnan(point->tangent);
}

static bool has_size(const BtVec *control, int degree, int span, BtSolution *out)
{
    for (int i = 1; i <= degree; i++) {
        if (cabs(control[i] - control[0]) > LEAST_SIZE) {
            return true;
        }
    }
    bt_solution_say(out, BT_STATUS_FAILED, "coincident-points", bt_at_span(span),
                    _("The span has no length. Delete one of its points, or move them apart."));
    return false;
}

static void append_arc(const BtRunPoint *point, BtVec end, BtSolution *out)
{
    if (!has_size((BtVec[]){point->position, end}, 1, point->index, out)) {
        return;
    }
    const BtVec chord = end - point->position;
    const double half_turn = bt_turn(bt_direction(point->tangent), chord);
    if (G_PI - fabs(half_turn) <= LEAST_ANGLE_FROM_BEHIND) {
        bt_solution_say(out, BT_STATUS_FAILED, "infeasible", bt_at_span(point->index),
                        _("The arc starts straight away from its end. Turn the tangent at point {%d}."), point->index);
        return;
    }
    const double length = cabs(chord) * (half_turn == 0 ? 1 : half_turn / sin(half_turn));
    const BtSpiral arc = {point->position, point->tangent, length, {2 * sin(half_turn) / cabs(chord)}};
    bt_path_append(out->path, bt_spiral_segment(point->index, arc));
}

static void append_bezier(const BtRunPoint *point, const BtVec *inner, int count, BtVec end, BtSolution *out)
{
    const int degree = count + 1;
    if (degree > BT_BEZIER_MOST_DEGREE) {
        bt_solution_say(out, BT_STATUS_FAILED, "too-many-controls", bt_at_span(point->index),
                        _("The span has %d control points between its ends, and at most %d are allowed. Split it."),
                        count, BT_BEZIER_MOST_DEGREE - 1);
        return;
    }
    BtVec *control = g_newa(BtVec, degree + 1);
    control[0] = point->position;
    for (int i = 0; i < count; i++) {
        control[i + 1] = inner[i];
    }
    control[degree] = end;
    if (has_size(control, degree, point->index, out)) {
        bt_path_append(out->path, bt_bezier_segment(point->index, (BtBezier){control, degree, 1}));
    }
}

static void append_span(const BtRun *run, int span, BtSolution *out)
{
    const BtRunPoint *point = &run->points[span];
    const BtVec end = run->points[(span + 1) % run->count].position;
    int count = 0;
    const BtVec *inner = bt_point_controls(&run->curve->points[point->index], &count);
    if (point->span == BT_SPAN_ARC && !is_arc(point)) {
        bt_solution_say(out, BT_STATUS_OK, "ignored", bt_run_span(run, span),
                        _("An arc of an outline needs a tangent. Pin one at point {%d}."), point->index);
    }
    if (count > 0 && (is_arc(point) || point->span == BT_SPAN_LINE)) {
        bt_solution_say(out, BT_STATUS_OK, "ignored", bt_run_span(run, span),
                        _("A line or an arc has no control points. They are kept, but have no effect."));
        count = 0;
    }
    if (is_arc(point)) {
        append_arc(point, end, out);
    } else {
        append_bezier(point, inner, count, end, out);
    }
}

static void outline_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    for (int i = 0; i < run->count && out->status != BT_STATUS_FAILED && !g_cancellable_is_cancelled(cancel); i++) {
        if (!isnan(run->points[i].tangent) && !is_arc(&run->points[i])) {
            bt_solution_say(out, BT_STATUS_OK, "ignored", bt_run_point(run, i),
                            _("An outline holds a tangent only where an arc starts. It is kept, but has no effect."));
        }
        if (i < run->spans) {
            append_span(run, i, out);
        }
    }
}

const BtMethod bt_method_bezier = {
    .name = "bezier",
    .title = N_("Bézier outline"),
    .summary = N_("Nodes and handles, as in SVG and fonts."),
    .honours = BT_HONOURS_CONTROLS | BT_HONOURS_LINE | BT_HONOURS_ARC | BT_HONOURS_TANGENTS,
    .tells = BT_TELLS_JUMPS | BT_TELLS_KINKS | BT_TELLS_CUSPS,
    .least_closed = 1,
    .solve = outline_solve,
};
