/* The worker thread. Immutable evaluations go in and come out, so only two slots are shared. */
#pragma once

#include "eval/evaluation.h"

typedef struct BtSolver BtSolver;

/* `wake` is called on the main thread when there is news. */
BtSolver *bt_solver_new(GSourceFunc wake, gpointer data);

/* Cancels what is being solved, and joins the thread. */
void bt_solver_free(BtSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSolver, bt_solver_free)

/* Has it complete this evaluation in place of any other, with the item `first` before the rest. A solve that is no
 * longer wanted is cancelled once it has proved slow; a quick one ends, so that the curve follows a drag. */
void bt_solver_want(BtSolver *solver, const BtEvaluation *evaluation, guint first);

/* The newest evaluation, with samples for its results, or NULL if there is no news. It may be incomplete, or of an
 * earlier document. Waits for the whole until the present solve is `patience` microseconds old, and not at all if the
 * last one took longer. */
BtEvaluation *bt_solver_collect(BtSolver *solver, gint64 patience);
