#include "methods/monotone/closing.h"

#include "geom/segment.h"

#include <gsl/gsl_linalg.h>

static const double CLOSED = 1e-13;        /* a gap that is only rounding */
static const double NEARLY_CLOSED = 1e-10; /* from here on, a full step that fails has met the rounding */
static const double LONGEST_STEP = 2;
static const int MOST_STEPS = 30;
static const int MOST_HALVINGS = 7;

static double square_sum(const BtMonoClosing *closing, const BtMonoTrial *trial)
{
    double sum = 0;
    for (int i = 0; i < closing->count; i++) {
        sum += bt_square(trial->residual[i]);
    }
    return sum;
}

static bool newton_step(const BtMonoClosing *closing, const double *x, const BtMonoTrial *now, double *step)
{
    const int n = closing->count;
    double jacobian[BT_MONO_MOST_UNKNOWNS * BT_MONO_MOST_UNKNOWNS];
    for (int j = 0; j < n; j++) {
        double beside[BT_MONO_MOST_UNKNOWNS];
        memcpy(beside, x, n * sizeof *x);
        beside[j] += closing->difference;
        BtMonoTrial trial;
        if (!closing->attempt(closing->data, beside, &trial)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            jacobian[i * n + j] = (trial.residual[i] - now->residual[i]) / closing->difference;
        }
        step[j] = -now->residual[j];
    }
    size_t order[BT_MONO_MOST_UNKNOWNS];
    gsl_permutation pivots = {n, order};
    gsl_matrix_view matrix = gsl_matrix_view_array(jacobian, n, n);
    gsl_vector_view right = gsl_vector_view_array(step, n);
    int sign;
    return gsl_linalg_LU_decomp(&matrix.matrix, &pivots, &sign) == GSL_SUCCESS &&
           gsl_linalg_LU_svx(&matrix.matrix, &pivots, &right.vector) == GSL_SUCCESS;
}

static bool take_step(const BtMonoClosing *closing, const double *step, double *x, BtMonoTrial *now)
{
    double share = 1;
    for (int i = 0; i < closing->count; i++) {
        share = fmin(share, LONGEST_STEP / fabs(step[i]));
    }
    for (int halving = 0; halving <= (now->gap < NEARLY_CLOSED ? 0 : MOST_HALVINGS); halving++) {
        double moved[BT_MONO_MOST_UNKNOWNS];
        for (int i = 0; i < closing->count; i++) {
            moved[i] = x[i] + share * step[i];
        }
        BtMonoTrial then;
        if (closing->attempt(closing->data, moved, &then) && square_sum(closing, &then) < square_sum(closing, now)) {
            memcpy(x, moved, closing->count * sizeof *x);
            *now = then;
            return true;
        }
        share /= 2;
    }
    return false;
}

bool bt_mono_close(const BtMonoClosing *closing, double *x)
{
    BtMonoTrial now;
    if (!closing->attempt(closing->data, x, &now)) {
        return false;
    }
    for (int round = 0; round < MOST_STEPS && now.gap >= CLOSED; round++) {
        double step[BT_MONO_MOST_UNKNOWNS] = {0};
        if (!newton_step(closing, x, &now, step) || !take_step(closing, step, x, &now)) {
            break;
        }
    }
    return now.gap < BT_SOLVER_RESIDUAL;
}
