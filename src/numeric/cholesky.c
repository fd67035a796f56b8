#include "numeric/cholesky.h"

#include "numeric/band.h"

#include <math.h>

/* The diagonal grows by this share, so that rounding cannot make a pivot negative. */
static const double DAMPING = 1e-13;

BtCholesky *bt_cholesky_new(int points, bool closed, int per_point, int reach, const bool *is_free)
{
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

/* Replaces each column by that of L, where the matrix is LLᵀ, and solves Ly = right on the way. */
static bool factor(BtCholesky *system)
{
    const int width = system->width;
    for (int i = 0; i < system->size; i++) {
        system->entries[i * width] *= 1 + DAMPING;
    }
    for (int j = 0; j < system->size; j++) {
        double *column = &system->entries[j * width];
        if (!(column[0] > 0)) {
            return false;
        }
        column[0] = sqrt(column[0]);
        system->right[j] /= column[0];
        const double over = 1 / column[0];
        const int count = MIN(width, system->size - j);
        for (int i = 1; i < count; i++) {
            column[i] *= over;
            system->right[j + i] -= column[i] * system->right[j];
            for (int k = 1; k <= i; k++) {
                column[k * width + i - k] -= column[i] * column[k];
            }
        }
    }
    return true;
}

static void substitute_back(BtCholesky *system)
{
    double *x = system->right;
    for (int j = system->size - 1; j >= 0; j--) {
        const double *column = &system->entries[j * system->width];
        double rest = x[j];
        for (int i = 1; i < MIN(system->width, system->size - j); i++) {
            rest -= column[i] * x[j + i];
        }
        x[j] = rest / column[0];
    }
}

bool bt_cholesky_solve(BtCholesky *system, double *x)
{
    for (int i = 0; i < system->unknowns; i++) {
        if (system->rank[i] >= 0) {
            system->right[system->rank[i]] = x[i];
        }
    }
    bool solved = factor(system);
    substitute_back(system);
    for (int i = 0; i < system->unknowns; i++) {
        x[i] = system->rank[i] >= 0 ? system->right[system->rank[i]] : 0;
        solved = solved && isfinite(x[i]);
    }
    return solved;
}
