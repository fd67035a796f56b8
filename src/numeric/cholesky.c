#include "numeric/cholesky.h"

#include "numeric/band.h"
#include "numeric/gsl.h"

#include <gsl/gsl_linalg.h>
#include <math.h>

/* The diagonal grows by this share, so that rounding cannot make a pivot negative. */
static const double DAMPING = 1e-13;

struct BtCholesky {
    int unknowns;
    int size;  /* how many of them are free */
    int width; /* the diagonal and those below it */
    int *rank; /* of each unknown in the matrix, or -1 if it is held */
    double *entries, *right;
};

BtCholesky *bt_cholesky_new(int points, bool closed, int per_point, int reach, const bool *is_free)
{
    bt_gsl_init();
    BtCholesky *system = g_new0(BtCholesky, 1);
    system->unknowns = points * per_point;
    system->rank = g_new(int, system->unknowns);
    g_autofree int *order = g_new0(int, points);
    for (int i = 0; i < points; i++) {
        order[closed ? bt_ring_rank(i, points) : i] = i;
    }
    for (int i = 0; i < system->unknowns; i++) {
        const int unknown = order[i / per_point] * per_point + i % per_point;
        system->rank[unknown] = is_free[unknown] ? system->size++ : -1;
    }
    system->width = MIN(per_point * ((closed ? 2 : 1) * reach + 1), system->size);
    system->entries = g_new0(double, system->size * system->width + 1);
    system->right = g_new(double, system->size + 1);
    return system;
}

void bt_cholesky_free(BtCholesky *system)
{
    g_free(system->rank);
    g_free(system->entries);
    g_free(system->right);
    g_free(system);
}

void bt_cholesky_clear(BtCholesky *system)
{
    memset(system->entries, 0, sizeof(double) * system->size * system->width);
}

void bt_cholesky_add(BtCholesky *system, int row, int column, double value)
{
    const int first = MIN(system->rank[row], system->rank[column]);
    const int second = MAX(system->rank[row], system->rank[column]);
    if (first >= 0) {
        system->entries[first * system->width + second - first] += value;
    }
}

static bool factor_and_solve(BtCholesky *system)
{
    for (int i = 0; i < system->size; i++) {
        system->entries[i * system->width] *= 1 + DAMPING;
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(system->entries, system->size, system->width);
    gsl_vector_view right = gsl_vector_view_array(system->right, system->size);
    return gsl_linalg_cholesky_band_decomp(&matrix.matrix) == GSL_SUCCESS &&
           gsl_linalg_cholesky_band_svx(&matrix.matrix, &right.vector) == GSL_SUCCESS;
}

bool bt_cholesky_solve(BtCholesky *system, double *x)
{
    for (int i = 0; i < system->unknowns; i++) {
        if (system->rank[i] >= 0) {
            system->right[system->rank[i]] = x[i];
        }
    }
    bool solved = system->size == 0 || factor_and_solve(system);
    for (int i = 0; i < system->unknowns; i++) {
        x[i] = system->rank[i] >= 0 ? system->right[system->rank[i]] : 0;
        solved = solved && isfinite(x[i]);
    }
    return solved;
}
