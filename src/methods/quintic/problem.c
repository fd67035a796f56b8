#include "methods/quintic/problem.h"

/* A point that is missed by less than this share of the polygon is written with the document's own digits. */
static const double ROUNDING = 1e-15;
/* Steps along a segment at which its velocity is compared. */
static const int CUSP_STEPS = 256;
/* If each leg advances along the chord by this share of the longest, the velocity cannot turn by 90° in a step. */
static const double SAFE_ADVANCE = 0.05;

BtQuinticProblem bt_quintic_problem(const BtRun *run, bool with_speeds)
{
    BtQuinticProblem problem = {
        .run = run,
        .points = g_new(BtVec, run->count),
        .chords = g_new(double, run->spans),
        .pinned = g_new(bool, run->count),
        .pins = g_new0(BtVec, run->count),
    };
    for (int i = 0; i < run->spans; i++) {
        problem.size += cabs(bt_run_chord(run, i));
    }
    for (int i = 0; i < run->spans; i++) {
        problem.chords[i] = cabs(bt_run_chord(run, i)) / problem.size;
    }
    for (int i = 0; i < run->count; i++) {
        problem.origin += run->points[i].position / run->count;
    }
    for (int i = 0; i < run->count; i++) {
        const BtRunPoint *point = &run->points[i];
        problem.points[i] = (point->position - problem.origin) / problem.size;
        problem.pinned[i] = !isnan(point->tangent);
        if (problem.pinned[i]) {
            problem.pins[i] =
                (with_speeds && bt_quintic_has_speed(point) ? point->speed : 1) * bt_direction(point->tangent);
        }
    }
    return problem;
}

void bt_quintic_problem_clear(BtQuinticProblem *problem)
{
    g_free(problem->points);
    g_free(problem->chords);
    g_free(problem->pinned);
    g_free(problem->pins);
}

/* The spline at a knot: its place in the document, and two derivatives by the problem's parameter. */
typedef struct {
    BtVec position, velocity, acceleration;
} Joint;

/* `point` is the pass point that belongs there, or -1. */
static Joint joint_at(const BtQuinticProblem *problem, const BtQuintic *spline, int knot, int point)
{
    const BtVec position = bt_quintic_at(spline, knot, 0);
    const bool is_met = point >= 0 && cabs(position - problem->points[point]) <= ROUNDING;
    return (Joint){
        is_met ? problem->run->points[point].position : problem->origin + problem->size * position,
        problem->size * bt_quintic_at(spline, knot, 1),
        problem->size * bt_quintic_at(spline, knot, 2),
    };
}

/* Control point 0, 1 or 2 of the Bézier that runs from a joint for the interval h, which is negative backwards. */
static BtVec control_from(const Joint *joint, int index, double h)
{
    return joint->position + (index * h / 5 * joint->velocity + (index == 2) * h * h / 20 * joint->acceleration);
}

void bt_quintic_append(const BtQuinticProblem *problem, const BtQuintic *spline, BtPath *path)
{
    const BtRun *run = problem->run;
    const Joint first = joint_at(problem, spline, 0, 0);
    Joint start = first;
    for (int j = 0, span = 0; j < spline->intervals; j++) {
        const bool ends_span = j + 1 == spline->knot[span + 1];
        const bool ends_loop = ends_span && span + 1 == run->count;
        const Joint end = ends_loop ? first : joint_at(problem, spline, j + 1, ends_span ? span + 1 : -1);
        const double h = bt_quintic_interval(spline, j);
        BtVec control[BT_QUINTIC_ORDER];
        for (int k = 0; k < BT_QUINTIC_ORDER / 2; k++) {
            control[k] = control_from(&start, k, h);
            control[BT_QUINTIC_DEGREE - k] = control_from(&end, k, -h);
        }
        const BtBezier bezier = {control, BT_QUINTIC_DEGREE, h * problem->size};
        bt_path_append(path, bt_bezier_segment(run->points[span].index, bezier));
        start = end;
        span += ends_span;
    }
}

GArray *bt_quintic_polygon(const BtQuinticProblem *problem, const BtQuintic *spline)
{
    const int count = spline->size + spline->closed;
    GArray *polygon = g_array_sized_new(FALSE, FALSE, sizeof(BtVec), count);
    for (int j = 0; j < count; j++) {
        const BtVec point = problem->origin + problem->size * spline->control[j % spline->size];
        g_array_append_val(polygon, point);
    }
    return polygon;
}

/* A velocity that is not finite counts as a halt too. */
static bool halts(const BtSegment *segment)
{
    const BtVec *control = segment->bezier.control;
    const BtVec chord = control[BT_QUINTIC_DEGREE] - control[0];
    double longest = 0;
    double least_advance = INFINITY;
    for (int i = 0; i < BT_QUINTIC_DEGREE; i++) {
        longest = fmax(longest, cabs(control[i + 1] - control[i]));
        least_advance = fmin(least_advance, bt_dot(control[i + 1] - control[i], chord));
    }
    if (least_advance > SAFE_ADVANCE * longest * cabs(chord)) {
        return false;
    }
    BtVec heading = bt_segment_jet(segment, 0).tangent;
    for (int i = 0; i <= CUSP_STEPS; i++) {
        const BtJet jet = bt_segment_jet(segment, (double)i / CUSP_STEPS);
        if (!(jet.speed > BT_CUSP_SPEED * BT_QUINTIC_DEGREE * longest && bt_dot(heading, jet.tangent) > 0)) {
            return true;
        }
        heading = jet.tangent;
    }
    return false;
}

const BtSegment *bt_quintic_find_cusp(const BtPath *path, int first)
{
    for (int i = first; i < path->count; i++) {
        if (halts(&path->segments[i])) {
            return &path->segments[i];
        }
    }
    return NULL;
}
