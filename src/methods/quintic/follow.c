/* Shaping by a target, in three steps: fit an ideal curve, copy it as a spline, and correct that to the conditions.
 * Kuragano runs Gauss–Newton on the control points instead, but nothing there holds the curve in place. The ideal
 * curve does not know of `move`, so a tight one soon costs the target. Formulas: docs/methods/quintic.md. */
#include "methods/quintic/follow.h"

#include "methods/quintic/conditions.h"
#include "methods/quintic/correct.h"
#include "methods/quintic/course.h"
#include "methods/quintic/ideal.h"

/* An ideal curve whose length, as a share of the polygon's, is outside these has lost touch with the points. */
static const double LEAST_LENGTH = 0.5;
static const double MOST_LENGTH = 3;
/* Knot intervals along the whole curve, tried in turn. The first is one for each span. */
static const double DENSITIES[] = {1, 8, 16, 32, 64, 128, 256};
static const double TRACE_DENSITY = 256;
static const double COPY_MISFIT = 1e-3; /* that the spline may have against the ideal curve */

typedef struct {
    const BtQuinticProblem *problem;
    const BtIdeal *ideal;
    const BtAim *reached; /* its curvature: the target's, unless a drawn one had to be scaled to join the ends */
    bool is_steady;       /* so the copy must be monotone */
} Job;

static BtPath *path_of(const BtQuinticProblem *problem, const BtQuintic *spline)
{
    BtPath *path = bt_path_new(false);
    bt_quintic_append(problem, spline, path);
    return path;
}

/* Traces the ideal curve to each knot of a spline whose parameter is its arc length. */
static BtCourse *trace_to_knots(const BtIdeal *ideal, const BtQuintic *spline)
{
    g_autofree double *steps = g_new(double, spline->intervals);
    for (int j = 0; j < spline->intervals; j++) {
        steps[j] = bt_quintic_interval(spline, j) / cabs(ideal->factor);
    }
    BtCourse *course = bt_course_new(&ideal->profile, steps, spline->intervals, TRACE_DENSITY);
    bt_course_run(course, &ideal->profile, false);
    return course;
}

static BtQuintic *copy_ideal(const BtQuinticProblem *problem, const BtIdeal *ideal, double density)
{
    const int spans = problem->run->spans;
    const double length = cabs(ideal->factor);
    g_autofree double *steps = g_new(double, spans);
    for (int i = 0; i < spans; i++) {
        steps[i] = length * ideal->steps[i];
    }
    g_autoptr(BtQuintic) spline = bt_quintic_new(steps, spans, density / length, problem->pinned, false);
    g_autoptr(BtCourse) course = trace_to_knots(ideal, spline);

    g_autoptr(GArray) conditions = bt_quintic_conditions_new();
    for (int j = 0, point = 0; j <= spline->intervals; j++) {
        const bool is_point = j == spline->knot[point];
        const bool is_end = j == 0 || j == spline->intervals;
        const BtVec tangent = bt_direction(course->stops[j].angle) * ideal->factor / length;
        bt_quintic_require(conditions, j, 0, problem->points[0] + ideal->factor * course->stops[j].position);
        if (is_end || (is_point && problem->pinned[point])) {
            bt_quintic_require(conditions, j, 1, tangent);
        }
        if (is_end) {
            bt_quintic_require(conditions, j, 2, bt_left(tangent) * bt_profile_value(&ideal->profile, j > 0) / length);
        }
        point += is_point;
    }
    return bt_quintic_interpolate(spline, conditions) ? g_steal_pointer(&spline) : NULL;
}

static bool is_faithful(const Job *job, const BtQuintic *spline)
{
    g_autoptr(BtPath) path = path_of(job->problem, spline);
    if (bt_aim_misfit(job->reached, path, job->problem->size).share > COPY_MISFIT) {
        return false;
    }
    if (!job->is_steady) {
        return true;
    }
    bt_path_finish(path);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    return bt_proves_monotone(certificate);
}

/* The copy with the fewest knots that is faithful, or else the finest that is allowed. */
static BtQuintic *copy_sparingly(const Job *job, GCancellable *cancel)
{
    const bool keeps = job->problem->run->choice[BT_QUINTIC_OPTION_SEGMENTS] == BT_QUINTIC_ONE_PER_SPAN;
    const int finest = keeps ? 0 : G_N_ELEMENTS(DENSITIES) - 1;
    int tried = 0; /* intervals */
    for (int i = 0; i < finest && !g_cancellable_is_cancelled(cancel); i++) {
        g_autoptr(BtQuintic) spline = copy_ideal(job->problem, job->ideal, DENSITIES[i]);
        if (spline && spline->intervals > tried) {
            tried = spline->intervals;
            if (is_faithful(job, spline)) {
                return g_steal_pointer(&spline);
            }
        }
    }
    return copy_ideal(job->problem, job->ideal, DENSITIES[finest]);
}

static BtQuintic *shape(const Job *job, double move, GCancellable *cancel)
{
    const double length = cabs(job->ideal->factor);
    if (!(length > LEAST_LENGTH && length < MOST_LENGTH)) {
        return NULL;
    }
    g_autoptr(BtQuintic) spline = copy_sparingly(job, cancel);
    if (!spline || !bt_quintic_correct(job->problem, spline, move, cancel)) {
        return NULL;
    }
    g_autoptr(BtPath) path = path_of(job->problem, spline);
    return bt_quintic_find_cusp(path, 0) ? NULL : g_steal_pointer(&spline);
}

BtQuintic *bt_quintic_follow(const BtQuinticProblem *problem, const BtTarget *target, GCancellable *cancel, BtAim *aim)
{
    g_auto(BtIdeal) ideal = bt_ideal_fit(problem, target, cancel);
    const bool is_relative = target->of == BT_TARGET_OF_RADIUS && target->shape != BT_TARGET_MONOTONE;
    const BtAim reached = {ideal.profile, cabs(ideal.factor) * problem->size, is_relative};
    const bool is_drawn = target->shape == BT_TARGET_DRAWN;
    *aim = is_drawn ? (BtAim){bt_profile_drawn(target, problem->size), problem->size, is_relative} : reached;
    const Job job = {problem, &ideal, &reached, bt_aim_is_steady(aim)};
    return shape(&job, bt_target_move(target, problem->run->curve) / problem->size, cancel);
}
