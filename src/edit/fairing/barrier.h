/* Finds the moves, each within ±1, whose rises cost least: a linear programme, solved by a primal–dual barrier method
 * with the corrector of S. Mehrotra, "On the implementation of a primal-dual interior point method" (1992).
 * It stops on the central path and not at the optimum, so points keep off their bounds and rises stay smooth.
 * It assumes that a cost times a rise that matters is far above 1. Weak spot: it keeps too few digits to make a true
 * arc. Formulas: docs/methods/fairing.md. */
#pragma once

#include "edit/fairing/rises.h"

/* What a unit of rise, and of fall, costs in one row. Both are above 0. */
typedef struct {
    double up, down;
} BtCost;

typedef struct BtBarrier BtBarrier;

/* Borrows the model, and reads it as it then is at each call. */
BtBarrier *bt_barrier_new(const BtRises *rises);
void bt_barrier_free(BtBarrier *barrier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtBarrier, bt_barrier_free)

/* Starts afresh from no move, with a cost for each row. */
void bt_barrier_start(BtBarrier *barrier, const BtCost *costs);

/* Goes on from the present state, with that share of each point's reach, and writes the moves to `u`. If a step fails,
 * or it is cancelled, they are those reached so far. */
void bt_barrier_run(BtBarrier *barrier, double share, double *u);

/* The rise of a row after a run. */
double bt_barrier_rise(const BtBarrier *barrier, int row);
