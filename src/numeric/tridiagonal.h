/* Tridiagonal systems, in numbers and in 2 × 2 blocks, solved in place by one sweep each way and without pivoting.
 * They are for the steps of Newton's method, which corrects what they miss: a small pivot gives a wild answer, and on
 * a ring the sweeps only take a run-up to the seam, which leaves there what has not faded within 24 rows. */
#pragma once

#include <stdbool.h>

/* before × x[i−1] + own × x[i] + after × x[i+1] = right */
typedef struct {
    double before, own, after, right;
} BtTriRow;

typedef struct {
    double at[2];
} BtPair;

typedef struct {
    BtPair row[2];
} BtBlock;

typedef struct {
    BtBlock before, own, after;
    BtPair right;
} BtTriBlockRow;

/* Each leaves x[i] in the `right` of row i. Unless it is a ring, the first `before` and the last `after` must be 0. */
void bt_tridiagonal_solve(BtTriRow *rows, int count, bool is_ring);
void bt_tridiagonal_solve_blocks(BtTriBlockRow *rows, int count, bool is_ring);
