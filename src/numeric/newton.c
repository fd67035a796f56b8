#include "numeric/newton.h"

#include "numeric/vec.h"

#include <gsl/gsl_linalg.h>

static const double SOLVED = 1e-13;        /* a gap that is only rounding */
static const double NEARLY_SOLVED = 1e-10; /* from here on, a full step that fails has met the rounding */
static const double LONGEST_STEP = 2;
static const int MOST_STEPS = 30;
static const int MOST_HALVINGS = 7;
static const int MOST_BRACKETED_STEPS = 60; /* as many bisections use up the digits of a double */

double bt_newton_bracketed(double (*function)(double x, double *slope, void *data), void *data, double low, double high,
                           double x, double tolerance)
{
    for (int step = 1;; step++) {
        double slope = 0;
        const double value = function(x, &slope, data);
        if (fabs(value) <= tolerance || step == MOST_BRACKETED_STEPS) {
            return x;
        }
        low = value > 0 ? low : x;
        high = value > 0 ? x : high;
        x -= value / slope;
        x = x > low && x < high ? x : (low + high) / 2;
    }
}

static double square_sum(const BtEquations *equations, const BtNewtonTrial *trial)
{
    double sum = 0;
    for (int i = 0; i < equations->count; i++) {
        sum += bt_square(trial->residual[i]);
    }
    return sum;
}

static bool newton_step(const BtEquations *equations, const double *x, const BtNewtonTrial *now, double *step)
{
    const int n = equations->count;
    double jacobian[BT_NEWTON_MOST_UNKNOWNS * BT_NEWTON_MOST_UNKNOWNS];
    for (int j = 0; j < n; j++) {
        double beside[BT_NEWTON_MOST_UNKNOWNS];
        memcpy(beside, x, n * sizeof *x);
        beside[j] += equations->difference;
        BtNewtonTrial trial;
        if (!equations->attempt(equations->data, beside, &trial)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            jacobian[i * n + j] = (trial.residual[i] - now->residual[i]) / equations->difference;
        }
        step[j] = -now->residual[j];
    }
    size_t order[BT_NEWTON_MOST_UNKNOWNS];
    gsl_permutation pivots = {n, order};
    gsl_matrix_view matrix = gsl_matrix_view_array(jacobian, n, n);
    gsl_vector_view right = gsl_vector_view_array(step, n);
    int sign;
    return gsl_linalg_LU_decomp(&matrix.matrix, &pivots, &sign) == GSL_SUCCESS &&
           gsl_linalg_LU_svx(&matrix.matrix, &pivots, &right.vector) == GSL_SUCCESS;
}

static bool take_step(const BtEquations *equations, const double *step, double *x, BtNewtonTrial *now)
{
    double share = 1;
    for (int i = 0; i < equations->count; i++) {
        share = fmin(share, LONGEST_STEP / fabs(step[i]));
    }
    for (int halving = 0; halving <= (now->gap < NEARLY_SOLVED ? 0 : MOST_HALVINGS); halving++) {
        double moved[BT_NEWTON_MOST_UNKNOWNS];
        for (int i = 0; i < equations->count; i++) {
            moved[i] = x[i] + share * step[i];
        }
        BtNewtonTrial then;
        if (equations->attempt(equations->data, moved, &then) &&
            square_sum(equations, &then) < square_sum(equations, now)) {
            memcpy(x, moved, equations->count * sizeof *x);
            *now = then;
            return true;
        }
        share /= 2;
    }
    return false;
}

bool bt_newton_solve(const BtEquations *equations, double tolerance, double *x)
{
    BtNewtonTrial now;
    if (!equations->attempt(equations->data, x, &now)) {
        return false;
    }
    for (int round = 0; round < MOST_STEPS && now.gap >= SOLVED; round++) {
        double step[BT_NEWTON_MOST_UNKNOWNS] = {0};
        if (!newton_step(equations, x, &now, step) || !take_step(equations, step, x, &now)) {
            break;
        }
    }
    return now.gap < tolerance;
}
