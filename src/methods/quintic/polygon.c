#include "methods/quintic/polygon.h"

#include "methods/quintic/target.h"
#include "methods/quintic/through.h"
#include "model/mirror.h"

static const double DIFFERENCE = 1e-4; /* as a share of a chord */

bool bt_polygon_can_move(const BtCurve *curve)
{
    g_autoptr(BtTarget) target = bt_target_read(curve, NULL);
    return curve->method->takes_target && !target && !bt_curve_is_mirrored(curve);
}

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

/* Writes the share that each of the curve's points has in a corner, and returns the largest. A linked end has none. */
static double find_shares(const BtRun *run, const BtQuintic *spline, int corner, double *shares)
{
    double largest = 0;
    for (int i = 0; i < run->count; i++) {
        const BtQuinticRow row = bt_quintic_knot_row(spline, spline->knot[i], 0);
        const int point = run->points[i].index;
        for (int k = 0; k < BT_QUINTIC_ORDER && !bt_curve_link_at(run->curve, point); k++) {
            shares[point] += (row.first + k) % spline->size == corner ? row.weight[k] : 0;
        }
        largest = fmax(largest, shares[point]);
    }
    return largest;
}

/* Where the corner goes if each point moves by its share of `step`; NAN if there is no spline then. */
static BtVec corner_after(BtRun run, int corner, const double *shares, BtVec step)
{
    g_autofree BtRunPoint *points = g_memdup2(run.points, run.count * sizeof(BtRunPoint));
    for (int i = 0; i < run.count; i++) {
        points[i].position += shares[points[i].index] * step;
    }
    run.points = points;
    BtVec position = NAN;
    G_GNUC_UNUSED g_autoptr(BtQuintic) spline = solve(&run, corner, &position);
    return position;
}

BtCurve *bt_edit_polygon(const BtCurve *curve, int run, int corner, BtVec position)
{
    BtCurve *copy = bt_curve_copy(curve);
    g_autoptr(GArray) runs = bt_runs_new(curve, curve->method);
    const BtRun *own = &g_array_index(runs, BtRun, MIN(run, (int)runs->len - 1));
    BtVec start = 0;
    g_autoptr(BtQuintic) spline = solve(own, corner, &start);
    if (!spline) {
        return copy;
    }
    g_autofree double *shares = g_new0(double, curve->count);
    const double damping = bt_square(find_shares(own, spline, corner, shares));
    const double h = DIFFERENCE * cabs(bt_run_chord(own, MIN(corner, own->spans - 1)));
    const BtVec by_x = (corner_after(*own, corner, shares, h) - start) / h;
    const BtVec by_y = (corner_after(*own, corner, shares, h * I) - start) / h;

    /* The step x makes |Jx − δ|² + damping |x − δ|² least. */
    const BtVec wanted = position - start;
    const BtVec columns[] = {bt_vec(bt_dot(by_x, by_x) + damping, bt_dot(by_x, by_y)),
                             bt_vec(bt_dot(by_x, by_y), bt_dot(by_y, by_y) + damping)};
    const BtVec right = bt_vec(bt_dot(by_x, wanted), bt_dot(by_y, wanted)) + damping * wanted;
    const BtVec step =
        bt_vec(bt_cross(right, columns[1]), bt_cross(columns[0], right)) / bt_cross(columns[0], columns[1]);
    for (int i = 0; i < curve->count && isfinite(cabs(step)); i++) {
        copy->points[i].position = bt_within_limits(curve->points[i].position + shares[i] * step);
    }
    return copy;
}
