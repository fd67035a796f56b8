/* A symmetric, positive definite system in a few unknowns at each point of a chain, solved as a band.
 * Unknown j of point i has the index i × per_point + j. Cholesky's result does not depend on the unknowns' units. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
    /*< private >*/
    int unknowns;
    int size;        /* how many of them are free */
    int width;       /* the diagonal and those below it */
    int *rank;       /* of each unknown in the matrix, or -1 if it is held */
    double *entries; /* column by column, each from the diagonal down */
    double *right;
} BtCholesky;

/* Entries join points that are at most `reach` apart. Only the unknowns with a flag in `is_free` move. */
BtCholesky *bt_cholesky_new(int points, bool closed, int per_point, int reach, const bool *is_free);
void bt_cholesky_free(BtCholesky *system);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCholesky, bt_cholesky_free)

void bt_cholesky_clear(BtCholesky *system);

/* Adds to the entry, and to its mirror image. */
static inline void bt_cholesky_add(BtCholesky *system, int row, int column, double value)
{
    const int first = MIN(system->rank[row], system->rank[column]);
    const int second = MAX(system->rank[row], system->rank[column]);
    if (first >= 0) {
        system->entries[first * system->width + second - first] += value;
    }
}

/* Replaces the right side `x` by the solution, which is 0 for a held unknown. False if there is no finite one. The
 * entries are used up. */
bool bt_cholesky_solve(BtCholesky *system, double *x);
