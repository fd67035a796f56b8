/* Square banded linear systems, solved by LU with row pivoting. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct BtBand BtBand;

/* A matrix of zeros whose entries may lie up to `below` under its diagonal and `above` over it. */
BtBand *bt_band_new(int size, int below, int above);
void bt_band_free(BtBand *band);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtBand, bt_band_free)

/* Sets all entries to 0, so that a factored matrix can be filled again. */
void bt_band_clear(BtBand *band);
void bt_band_add(BtBand *band, int row, int column, double value);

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
