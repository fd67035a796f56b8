#include "methods/quintic/polygon.h"

#include "methods/quintic/target.h"
#include "methods/quintic/through.h"
#include "model/mirror.h"
#include "numeric/newton.h"

static const double MET = 1e-10; /* as a share of a mean chord */

bool bt_polygon_can_move(const BtCurve *curve)
{
    g_autoptr(BtTarget) target = bt_target_read(curve, NULL);
    return curve->method->takes_target && !target && !bt_curve_is_mirrored(curve);
}

typedef struct {
    const BtRun *run;
    int corner;
    BtVec position;
    double unit;
    double *shares; /* of each of the curve's points */
} Pull;

/* Writes the corner's position. NULL if there is no spline, or it lacks that corner. */
static BtQuintic *solve(const BtRun *run, int corner, BtVec *position)
{
    g_auto(BtQuinticProblem) problem = bt_quintic_problem(run, true);
    g_autofree BtVec *own = g_new(BtVec, run->count);
    g_autoptr(BtQuintic) spline =
        bt_quintic_through(&problem, run->choice[BT_QUINTIC_OPTION_ENDS], run->choice[BT_QUINTIC_OPTION_KNOTS], own);
    if (!spline || corner >= spline->size) {
        return NULL;
    }
    *position = problem.origin + problem.size * spline->control[corner];
    return g_steal_pointer(&spline);
}

static void find_shares(Pull *pull, const BtQuintic *spline)
{
    const BtRun *run = pull->run;
    for (int i = 0; i < run->count; i++) {
        const BtQuinticRow row = bt_quintic_knot_row(spline, spline->knot[i], 0);
        const int point = run->points[i].index;
        for (int k = 0; k < BT_QUINTIC_ORDER && !bt_curve_link_at(run->curve, point); k++) {
            pull->shares[point] += (row.first + k) % spline->size == pull->corner ? row.weight[k] : 0;
        }
    }
}

static bool attempt(const void *data, const double *x, BtNewtonTrial *trial)
{
    const Pull *pull = data;
    BtRun run = *pull->run;
    g_autofree BtRunPoint *points = g_memdup2(run.points, run.count * sizeof(BtRunPoint));
    for (int i = 0; i < run.count; i++) {
        points[i].position += pull->shares[points[i].index] * pull->unit * bt_vec(x[0], x[1]);
    }
    run.points = points;
    BtVec position = 0;
    g_autoptr(BtQuintic) spline = solve(&run, pull->corner, &position);
    const BtVec miss = (position - pull->position) / pull->unit;
    *trial = (BtNewtonTrial){{creal(miss), cimag(miss)}, cabs(miss)};
    return spline && isfinite(trial->gap);
}

BtCurve *bt_edit_polygon(const BtCurve *curve, int run, int corner, BtVec position)
{
    BtCurve *copy = bt_curve_copy(curve);
    g_autoptr(GArray) runs = bt_runs_new(curve, curve->method);
    g_autofree double *shares = g_new0(double, curve->count);
    Pull pull = {&g_array_index(runs, BtRun, MIN(run, (int)runs->len - 1)), corner, position, 0, shares};
    g_autoptr(BtQuintic) spline = solve(pull.run, corner, &(BtVec){0});
    if (!spline) {
        return copy;
    }
    find_shares(&pull, spline);
    for (int i = 0; i < pull.run->spans; i++) {
        pull.unit += cabs(bt_run_chord(pull.run, i)) / pull.run->spans;
    }
    double x[2] = {0};
    bt_newton_solve(&(BtEquations){2, 1e-5, attempt, &pull}, MET, x);
    for (int i = 0; i < curve->count; i++) {
        copy->points[i].position =
            bt_within_limits(curve->points[i].position + shares[i] * pull.unit * bt_vec(x[0], x[1]));
    }
    return copy;
}
