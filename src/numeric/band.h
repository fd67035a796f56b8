/* Square banded linear systems, solved by LU with row pivoting. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct BtBand {
    /*< private >*/
    int size, below, above;
    int stride;      /* a row holds the columns from `below` before the diagonal to `below + above` after it */
    double *entries; /* once factored: the multipliers before the diagonal, the inverse of each pivot on it, then U */
    int *last;       /* of each row: the last column that may not be 0 */
    int *pivots;     /* of each column: the row that was swapped into its place */
} BtBand;

/* A matrix of zeros whose entries may lie up to `below` under its diagonal and `above` over it. */
BtBand *bt_band_new(int size, int below, int above);
void bt_band_free(BtBand *band);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtBand, bt_band_free)

/* Sets all entries to 0, so that a factored matrix can be filled again. */
void bt_band_clear(BtBand *band);

/* A row, to be indexed by the column. */
static inline double *bt_band_row(const BtBand *band, int row)
{
    return band->entries + (gsize)row * (band->stride - 1) + band->below;
}

static inline void bt_band_add(BtBand *band, int row, int column, double value)
{
    g_assert(row - column <= band->below && column - row <= band->above);
    bt_band_row(band, row)[column] += value;
    band->last[row] = MAX(band->last[row], column);
}

/* Replaces the matrix by its factors. False if it is singular. */
bool bt_band_factor(BtBand *band);

/* Replaces the right side `x` by the solution. False if that is not finite. */
bool bt_band_solve(const BtBand *band, double *x);

/* The rank of i in the order 0, n-1, 1, n-2, …, in which neighbours on a ring are at most 2 apart. It turns a cyclic
 * band into a plain one of twice the width. */
static inline int bt_ring_rank(int i, int n)
{
    return 2 * i < n ? 2 * i : 2 * (n - i) - 1;
}
