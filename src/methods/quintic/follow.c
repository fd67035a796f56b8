/* Shaping by a target, in three steps: fit an ideal curve, copy it as a spline, and correct that to the conditions.
 * Kuragano runs Gauss–Newton on the control points instead, but nothing there holds the curve in place. The ideal
 * curve does not know of `move`, so a tight one soon costs the target. Formulas: docs/methods/quintic.md. */
#include "methods/quintic/follow.h"

#include "geom/certificate.h"
#include "methods/quintic/conditions.h"
#include "methods/quintic/correct.h"
#include "methods/quintic/ideal.h"
#include "methods/quintic/misfit.h"
#include "methods/quintic/through.h"
#include "methods/quintic/trace.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* An ideal curve whose length, as a share of the polygon's, is outside these has lost touch with the points. */
static const double LEAST_LENGTH = 0.5;
static const double MOST_LENGTH = 3;
/* Knot intervals along the whole curve, tried in turn. The first is one for each span. */
static const double DENSITIES[] = {1, 8, 16, 32, 64, 128, 256};
static const double TRACE_DENSITY = 256;
static const double COPY_MISFIT = 1e-3; /* that the spline may have against the ideal curve */
static const double MOST_MISFIT = 0.01; /* of a target that counts as met */

typedef struct {
    const BtQuinticTask *task;
    const BtTarget *target;
    BtIdeal ideal;
    BtAim reached; /* the ideal curve's curvature */
    BtAim wanted;  /* the target's; it differs if a drawn one had to be scaled to join the ends */
} Job;

static BtPath *path_of(const BtQuinticTask *task, const BtQuintic *spline)
{
    BtPath *path = bt_path_new(false);
    bt_quintic_append(task, spline, path);
    return path;
}

static BtCertificate *certify(BtPath *path)
{
    bt_path_finish(path);
    return bt_certificate_new(path);
}

static bool is_monotone(const BtCertificate *certificate)
{
    return certificate->monotony != BT_MONOTONY_NO && certificate->monotony != BT_MONOTONY_UNDECIDED;
}

/* Traces the ideal curve to each knot of a spline whose parameter is its arc length. */
static BtTrace *trace_to_knots(const BtIdeal *ideal, const BtQuintic *spline)
{
    g_autofree double *steps = g_new(double, spline->intervals);
    for (int j = 0; j < spline->intervals; j++) {
        steps[j] = bt_quintic_interval(spline, j) / cabs(ideal->factor);
    }
    BtTrace *trace = bt_trace_new(&ideal->profile, steps, spline->intervals, TRACE_DENSITY);
    bt_trace_run(trace, &ideal->profile, false);
    return trace;
}

static BtQuintic *copy_ideal(const BtQuinticTask *task, const BtIdeal *ideal, double density)
{
    const int spans = task->run->spans;
    const double length = cabs(ideal->factor);
    g_autofree double *steps = g_new(double, spans);
    for (int i = 0; i < spans; i++) {
        steps[i] = length * ideal->steps[i];
    }
    g_autoptr(BtQuintic) spline = bt_quintic_new(steps, spans, density / length, task->pinned, false);
    g_autoptr(BtTrace) trace = trace_to_knots(ideal, spline);

    g_autoptr(GArray) conditions = bt_quintic_conditions_new();
    for (int j = 0, point = 0; j <= spline->intervals; j++) {
        const bool is_point = j == spline->knot[point];
        const bool is_end = j == 0 || j == spline->intervals;
        const BtVec tangent = bt_direction(trace->stops[j].angle) * ideal->factor / length;
        bt_quintic_require(conditions, j, 0, task->points[0] + ideal->factor * trace->stops[j].position);
        if (is_end || (is_point && task->pinned[point])) {
            bt_quintic_require(conditions, j, 1, tangent);
        }
        if (is_end) {
            bt_quintic_require(conditions, j, 2, bt_left(tangent) * bt_profile_value(&ideal->profile, j > 0) / length);
        }
        point += is_point;
    }
    return bt_quintic_interpolate(spline, conditions) ? g_steal_pointer(&spline) : NULL;
}

static bool is_faithful(const Job *job, const BtQuintic *spline, bool must_be_monotone)
{
    g_autoptr(BtPath) path = path_of(job->task, spline);
    if (bt_aim_misfit(&job->reached, path, job->task->size).share > COPY_MISFIT) {
        return false;
    }
    g_autoptr(BtCertificate) certificate = must_be_monotone ? certify(path) : NULL;
    return !certificate || is_monotone(certificate);
}

/* The copy with the fewest knots that is faithful, or else the finest. */
static BtQuintic *copy_sparingly(const Job *job, GCancellable *cancel)
{
    const bool is_steady = bt_aim_is_steady(&job->wanted);
    const int finest = G_N_ELEMENTS(DENSITIES) - 1;
    int tried = 0; /* intervals */
    for (int i = 0; i < finest && !g_cancellable_is_cancelled(cancel); i++) {
        g_autoptr(BtQuintic) spline = copy_ideal(job->task, &job->ideal, DENSITIES[i]);
        if (spline && spline->intervals > tried) {
            tried = spline->intervals;
            if (is_faithful(job, spline, is_steady)) {
                return g_steal_pointer(&spline);
            }
        }
    }
    return copy_ideal(job->task, &job->ideal, DENSITIES[finest]);
}

static BtQuintic *shape(const Job *job, GCancellable *cancel)
{
    const double length = cabs(job->ideal.factor);
    if (!(length > LEAST_LENGTH && length < MOST_LENGTH)) {
        return NULL;
    }
    const double move = bt_target_move(job->target, job->task->run->curve) / job->task->size;
    g_autoptr(BtQuintic) spline = copy_sparingly(job, cancel);
    if (!spline || !bt_quintic_correct(job->task, spline, move, cancel)) {
        return NULL;
    }
    g_autoptr(BtPath) path = path_of(job->task, spline);
    return bt_quintic_find_cusp(path, 0) ? NULL : g_steal_pointer(&spline);
}

/* Sets the solution's target, and returns the misfit. */
static BtMisfit record(const Job *job, const BtPath *path, BtSolution *out)
{
    const BtMisfit misfit = bt_aim_misfit(&job->wanted, path, job->task->size);
    out->target = g_new0(BtTargetFit, 1);
    out->target->misfit = misfit.share;
    for (int k = 0; k < BT_TARGET_SAMPLES; k++) {
        out->target->curvature[k] = bt_aim_curvature(&job->wanted, k / (BT_TARGET_SAMPLES - 1.0));
    }
    return misfit;
}

static void tell_misfit(BtMisfit misfit, const char *advice, BtSolution *out)
{
    /* Translators: the second %s is a sentence of advice. */
    bt_solution_say(out, BT_STATUS_APPROXIMATE, "target-missed", bt_at_span(misfit.span),
                    _("The curve is %s%% off its target. %s"), bt_decimal_rounded(100 * misfit.share, 2).text, advice)
        ->size = misfit.share;
}

static void tell_unless_monotone(BtPath *path, BtSolution *out)
{
    g_autoptr(BtCertificate) certificate = certify(path);
    const BtExtremum *highest = NULL;
    for (guint i = 0; i < certificate->extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, i);
        highest = highest && highest->height >= extremum->height ? highest : extremum;
    }
    if (highest) {
        const double share = highest->height / certificate->peak;
        BtMessage *message = bt_solution_say(
            out, BT_STATUS_APPROXIMATE, "not-monotone", bt_at_span(path->segments[highest->mark.place.segment].span),
            _("The curvature keeps a bump of %s%% of its peak. Let the points move further, or free a tangent."),
            bt_decimal_rounded(100 * share, 2).text);
        message->size = share;
        message->s = highest->mark.s;
        message->position = highest->mark.position;
    } else if (!is_monotone(certificate)) {
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "not-monotone", BT_NOWHERE,
                        _("The curvature cannot be proved monotone. Space the points more evenly, or bring the curve "
                          "nearer to the origin."));
    }
}

/* The way out of a misfit. */
static const char *advice(const Job *job)
{
    if (job->target->shape != BT_TARGET_DRAWN) {
        return job->wanted.is_relative ? _("Let the points move further, or fit the curvature instead of the radius.")
                                       : _("Let the points move further, or choose another shape.");
    }
    return _("Let the points move further, or draw the target nearer to the curve.");
}

static void judge(const Job *job, const BtQuintic *spline, BtSolution *out)
{
    g_autoptr(BtPath) path = path_of(job->task, spline);
    const BtMisfit misfit = record(job, path, out);
    if (job->target->shape == BT_TARGET_MONOTONE) {
        tell_unless_monotone(path, out);
    } else if (misfit.share > MOST_MISFIT) {
        tell_misfit(misfit, advice(job), out);
    }
}

static BtQuintic *give_up(const Job *job, BtSolution *out)
{
    g_autofree BtVec *own = g_new(BtVec, job->task->run->count);
    BtQuintic *spline = bt_quintic_through(job->task, BT_QUINTIC_SMOOTHEST, BT_QUINTIC_CHORD, own);
    if (spline && job->target->shape == BT_TARGET_DRAWN) {
        g_autoptr(BtPath) path = path_of(job->task, spline);
        tell_misfit(record(job, path, out),
                    _("Nothing like the target lies near the points, so it is not used. Draw it nearer to the curve."),
                    out);
    } else if (spline) {
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "target-missed", BT_NOWHERE,
                        _("No curve of the target's shape was found near the points, so it is not used. Choose "
                          "another shape, or fit the curvature."));
    }
    return spline;
}

BtQuintic *bt_quintic_follow(const BtQuinticTask *task, const BtTarget *target, GCancellable *cancel, BtSolution *out)
{
    g_auto(BtIdeal) ideal = bt_ideal_fit(task, target, cancel);
    const bool is_relative = target->of == BT_TARGET_OF_RADIUS && target->shape != BT_TARGET_MONOTONE;
    const BtAim reached = {ideal.profile, cabs(ideal.factor) * task->size, is_relative};
    Job job = {task, target, ideal, reached, reached};
    if (target->shape == BT_TARGET_DRAWN) {
        job.wanted = (BtAim){bt_profile_drawn(target, task->size), task->size, is_relative};
    }
    BtQuintic *spline = shape(&job, cancel);
    if (!spline) {
        return give_up(&job, out);
    }
    judge(&job, spline, out);
    return spline;
}
