/* The correction is the spline D with the least ∫|D″|² that makes up what is lacking. The inner points pull on it as
 * springs of one stiffness, the softest that brings them all within reach. Formulas: docs/methods/quintic.md. */
#include "methods/quintic/correct.h"

#include "methods/quintic/conditions.h"
#include "numeric/quadrature.h"

/* The springs' give is sought between these powers of 10: from as good as rigid to as good as absent. */
static const double LEAST_LOG_GIVE = -16;
static const double MOST_LOG_GIVE = 4;
static const int HALVINGS = 24;

typedef struct {
    const BtQuinticProblem *problem;
    const BtQuintic *spline;
    BtQuintic change; /* the same knots, with control points of its own */
    BtEnergyRow *energy;
    BtVec *residuals; /* of each point, before the change */
} Job;

static BtEnergyRow *bending_energy(const BtQuintic *spline)
{
    const BtGaussRule *rule = bt_gauss_rule(4); /* exact for the product of two cubics */
    BtEnergyRow *energy = g_new0(BtEnergyRow, spline->size);
    for (int i = 0; i < spline->intervals; i++) {
        for (int node = 0; node < rule->count; node++) {
            const BtQuinticRow row = bt_quintic_row(spline, i, rule->node[node], 2);
            const double width = rule->weight[node] * bt_quintic_interval(spline, i);
            for (int a = 0; a < BT_QUINTIC_ORDER; a++) {
                for (int b = a; b < BT_QUINTIC_ORDER; b++) {
                    energy[row.first + a].entry[b - a] += width * row.weight[a] * row.weight[b];
                }
            }
        }
    }
    return energy;
}

/* An infinite give leaves the inner points out. */
static bool find_change(Job *job, double give)
{
    const BtQuinticProblem *problem = job->problem;
    g_autoptr(GArray) conditions = bt_quintic_conditions_new();
    for (int i = 0; i < problem->run->count; i++) {
        const int knot = job->spline->knot[i];
        const bool is_end = i == 0 || i == problem->run->spans;
        if (is_end || isfinite(give)) {
            bt_quintic_require(conditions, knot, 0, job->residuals[i])->give = is_end ? 0 : give;
        }
        if (problem->pinned[i]) {
            bt_quintic_require(conditions, knot, 1, problem->pins[i] - bt_quintic_at(job->spline, knot, 1));
        }
    }
    return bt_quintic_minimise(&job->change, job->energy, conditions);
}

static bool reaches(Job *job, double give, double move)
{
    bool is_within = find_change(job, give);
    for (int i = 1; is_within && i < job->problem->run->spans; i++) {
        is_within = cabs(job->residuals[i] - bt_quintic_at(&job->change, job->spline->knot[i], 0)) <= move;
    }
    return is_within;
}

static double softest_give(Job *job, double move, GCancellable *cancel)
{
    if (reaches(job, INFINITY, move)) {
        return INFINITY;
    }
    double give = 0;
    double low = LEAST_LOG_GIVE;
    double high = MOST_LOG_GIVE;
    for (int i = 0; move > 0 && i < HALVINGS && !g_cancellable_is_cancelled(cancel); i++) {
        const double middle = (low + high) / 2;
        if (reaches(job, pow(10, middle), move)) {
            give = pow(10, middle);
            low = middle;
        } else {
            high = middle;
        }
    }
    return give;
}

bool bt_quintic_correct(const BtQuinticProblem *problem, BtQuintic *spline, double move, GCancellable *cancel)
{
    g_autofree BtEnergyRow *energy = bending_energy(spline);
    g_autofree BtVec *change = g_new0(BtVec, spline->size);
    g_autofree BtVec *residuals = g_new(BtVec, problem->run->count);
    for (int i = 0; i < problem->run->count; i++) {
        residuals[i] = bt_quintic_residual(problem, spline, i);
    }
    Job job = {problem, spline, *spline, energy, residuals};
    job.change.control = change;
    if (!find_change(&job, softest_give(&job, move, cancel))) {
        return false;
    }
    for (int j = 0; j < spline->size; j++) {
        spline->control[j] += change[j];
    }
    return true;
}
