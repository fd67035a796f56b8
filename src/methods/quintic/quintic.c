/* Method `quintic`: Kuragano's B-spline of degree 5, through the points or shaped by a target radius of curvature.
 * It is a polynomial, so it is never a true arc, and it swings wide where a short span meets a long one.
 * Formulas and the paper: docs/methods/quintic.md. */
#include "methods/method.h"

#include "methods/quintic/follow.h"
#include "methods/quintic/judge.h"
#include "methods/quintic/through.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* A point counts as passed within this share of the polygon's length. */
static const double PASSED = 1e-9;
/* A segment whose control points reach this many times the polygon's length from its start is no answer. */
static const double MOST_SWING = 5;

/* The target that shapes this run, or NULL. What is wrong with it is said once, with the curve's first run. */
static BtTarget *usable_target(const BtRun *run, BtSolution *out)
{
    if (out->path->count > 0) {
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(BtTarget) target = bt_target_read(run->curve, &error);
    if (error) {
        bt_solution_say(out, BT_STATUS_FAILED, "bad-target", BT_NOWHERE, "%s", error->message);
    }
    g_autofree char *refusal = target ? bt_target_refusal(run->curve) : NULL;
    if (refusal) {
        bt_solution_say(out, BT_STATUS_OK, "ignored", BT_NOWHERE, _("%s It is kept, but has no effect."), refusal);
        return NULL;
    }
    return g_steal_pointer(&target);
}

static void tell_ignored_speeds(const BtRun *run, bool has_target, BtSolution *out)
{
    for (int i = 0; i < run->count; i++) {
        const BtRunPoint *point = &run->points[i];
        if (!isnan(point->speed) && (has_target || !bt_quintic_has_speed(point))) {
            bt_solution_say(out, BT_STATUS_OK, "ignored", bt_run_point(run, i), _("%s It is kept, but has no effect."),
                            has_target ? _("A target leaves no room for a speed.")
                                       : _("A speed must be above 0, and needs a pinned tangent."));
        }
    }
}

static void tell_unsolved(const BtQuinticProblem *problem, BtSolution *out)
{
    int shortest = 0;
    for (int i = 1; i < problem->run->spans; i++) {
        shortest = problem->chords[i] < problem->chords[shortest] ? i : shortest;
    }
    bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(problem->run, shortest),
                    _("The spacing of the points or a speed is too extreme for this method. Even it out."));
}

/* The point that the spline misses most. */
typedef struct {
    int point;
    double distance; /* in the document; 0 if all are passed */
} Residual;

static Residual largest_residual(const BtQuinticProblem *problem, const BtQuintic *spline)
{
    Residual residual = {0};
    for (int i = 0; i < problem->run->count; i++) {
        const double distance = cabs(bt_quintic_residual(problem, spline, i));
        if (distance > PASSED && distance * problem->size > residual.distance) {
            residual = (Residual){i, distance * problem->size};
        }
    }
    return residual;
}

/* The first segment from `first` on that swings far away from the points, or NULL. */
static const BtSegment *find_runaway(const BtPath *path, int first, double size)
{
    for (int i = first; i < path->count; i++) {
        const BtVec *control = path->segments[i].bezier.control;
        for (int j = 1; j < BT_QUINTIC_DEGREE; j++) {
            if (cabs(control[j] - control[0]) > MOST_SWING * size) {
                return &path->segments[i];
            }
        }
    }
    return NULL;
}

/* Hands over the spline, which may be NULL and may miss a point by `allowed`. False, with a message, if it is no
 * usable curve. */
static bool deliver(const BtQuinticProblem *problem, const BtQuintic *spline, double allowed, BtSolution *out)
{
    if (!spline || largest_residual(problem, spline).distance > allowed + PASSED * problem->size) {
        tell_unsolved(problem, out);
        return false;
    }
    const int first = out->path->count;
    bt_quintic_append(problem, spline, out->path);
    const BtSegment *cusp = bt_quintic_find_cusp(out->path, first);
    if (cusp) {
        bt_solution_say(out, BT_STATUS_FAILED, "cusp", bt_at_span(cusp->span),
                        _("The curve stops and turns back. Move a point aside, add one, or make a corner."));
        return false;
    }
    const BtSegment *runaway = find_runaway(out->path, first, problem->size);
    if (runaway) {
        bt_solution_say(out, BT_STATUS_FAILED, "runaway", bt_at_span(runaway->span),
                        _("The curve swings far away from its points. Space them more evenly, or lower a speed."));
        return false;
    }
    bt_solution_add_polygon(out, bt_quintic_polygon(problem, spline));
    return true;
}

static void solve_with_target(const BtQuinticProblem *problem, const BtTarget *target, GCancellable *cancel,
                              BtSolution *out)
{
    BtAim aim;
    g_autoptr(BtQuintic) spline = bt_quintic_follow(problem, target, cancel, &aim);
    const bool is_shaped = spline != NULL;
    if (!is_shaped) {
        g_autofree BtVec *own = g_new(BtVec, problem->run->count);
        spline = bt_quintic_through(problem, BT_QUINTIC_SMOOTHEST, BT_QUINTIC_CHORD, own);
    }
    if (!deliver(problem, spline, bt_target_move(target, problem->run->curve), out)) {
        return;
    }
    bt_target_judge(target, &aim, is_shaped, problem->size, out);
    const Residual residual = largest_residual(problem, spline);
    if (out->target) {
        out->target->moved = residual.distance;
    }
    if (residual.distance > 0) {
        bt_solution_say(out, BT_STATUS_OK, "moved", bt_run_point(problem->run, residual.point),
                        _("The curve passes %s from this point, and nearer to all others."),
                        bt_decimal_rounded(residual.distance, 3).text)
            ->size = residual.distance;
    }
}

/* A loose spline misses its gradients, so its handles show what was asked for, and not what the curve does. */
static void record_gradients(const BtQuinticProblem *problem, const BtQuintic *spline, const BtVec *own, bool is_loose,
                             BtSolution *out)
{
    const BtRun *run = problem->run;
    for (int i = 0; i < run->count; i++) {
        const int index = run->points[i].index;
        const bool is_corner = bt_curve_breaks_at(run->curve, index);
        const bool arrives = is_corner && i == run->spans;
        const BtVec asked = problem->pinned[i] ? problem->pins[i] * cabs(own[i]) : own[i];
        const double speed = cabs(is_loose ? asked : bt_quintic_at(spline, i, 1)) / cabs(own[i]);
        const double tangent = is_loose ? bt_degrees(bt_turn(1, asked)) : NAN;
        BtGradient *gradient = bt_solution_gradient(out, index, run->curve->count);
        if (!arrives) {
            gradient->speed = isfinite(speed) ? speed : NAN;
            gradient->tangent[BT_LEAVING] = tangent;
        }
        if (arrives || !is_corner) {
            gradient->tangent[BT_ARRIVING] = tangent;
        }
    }
}

static void solve_through(const BtQuinticProblem *problem, BtSolution *out)
{
    const BtRun *run = problem->run;
    const BtQuinticEnds ends = (BtQuinticEnds)run->choice[BT_QUINTIC_OPTION_ENDS];
    const bool is_loose = bt_quintic_is_loose(run, ends);
    g_autofree BtVec *own = g_new(BtVec, run->count);
    g_autoptr(BtQuintic) spline =
        bt_quintic_through(problem, ends, (BtQuinticKnots)run->choice[BT_QUINTIC_OPTION_KNOTS], own);
    if (!deliver(problem, spline, is_loose ? problem->size : 0, out)) {
        return;
    }
    record_gradients(problem, spline, own, is_loose, out);
    if (is_loose) {
        const Residual residual = largest_residual(problem, spline);
        bt_solution_say(out, BT_STATUS_APPROXIMATE, "moved", bt_run_point(run, residual.point),
                        _("With all gradients the curve only comes near the points, here within %s. Choose other ends "
                          "to pass through them."),
                        bt_decimal_rounded(residual.distance, 3).text)
            ->size = residual.distance;
    }
}

static void quintic_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    g_autoptr(BtTarget) target = usable_target(run, out);
    if (out->status == BT_STATUS_FAILED) {
        return;
    }
    g_auto(BtQuinticProblem) problem = bt_quintic_problem(run, !target);
    if (target) {
        solve_with_target(&problem, target, cancel, out);
    } else {
        solve_through(&problem, out);
    }
    tell_ignored_speeds(run, target != NULL, out);
}

static const BtChoice ENDS[] = {
    [BT_QUINTIC_SMOOTHEST] = {"\"smoothest\"", .title = N_("Smoothest")},
    [BT_QUINTIC_NATURAL] = {"\"natural\"", .title = N_("Natural")},
    [BT_QUINTIC_MIN_NORM] = {"\"min-norm\"", .title = N_("Least norm")},
    [BT_QUINTIC_GRADIENTS] = {"\"gradients\"", .title = N_("Four gradients")},
    [BT_QUINTIC_ALL_GRADIENTS] = {"\"all-gradients\"", .title = N_("All gradients")},
    {0},
};

static const BtChoice KNOTS[] = {
    [BT_QUINTIC_CHORD] = {"\"chord\"", .title = N_("Chord length")},
    [BT_QUINTIC_UNIFORM] = {"\"uniform\"", .title = N_("Uniform")},
    {0},
};

static const BtChoice SEGMENTS[] = {
    [BT_QUINTIC_AS_NEEDED] = {"\"as-needed\"", .title = N_("As the target needs")},
    [BT_QUINTIC_ONE_PER_SPAN] = {"\"keep\"", .title = N_("One per span")},
    {0},
};

const BtMethod bt_method_quintic = {
    .name = "quintic",
    .title = N_("Quintic B-spline"),
    .summary = N_("Exact in CAD, and can follow a target radius."),
    .options =
        {
            [BT_QUINTIC_OPTION_ENDS] = {"ends", N_("Ends"), .choices = ENDS},
            [BT_QUINTIC_OPTION_KNOTS] = {"knots", N_("Knots"), .choices = KNOTS},
            [BT_QUINTIC_OPTION_TARGET] = {BT_TARGET_OPTION, N_("Target"), .choices = NULL},
            [BT_QUINTIC_OPTION_SEGMENTS] = {"segments", N_("Segments"), SEGMENTS, 2},
        },
    .honours = BT_HONOURS_TANGENTS | BT_HONOURS_SPEED,
    .takes_target = true,
    .mirrors_whole = true,
    .least_closed = 3,
    .solve = quintic_solve,
};
