/* The worker thread. Immutable curves go in and immutable traces come out, so only the two queues are shared. */
#pragma once

#include "analysis/samples.h"

typedef struct BtSolver BtSolver;

/* `wake` is called on the main thread when traces are waiting. */
BtSolver *bt_solver_new(GSourceFunc wake, gpointer data);

/* Cancels what is being solved, and joins the thread. */
void bt_solver_free(BtSolver *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSolver, bt_solver_free)

/* Replaces all that is waiting by these BtCurves, and takes the array over. A solve that is no longer wanted is
 * cancelled once it has proved slow; a quick one ends, so that the curve follows a drag. */
void bt_solver_want(BtSolver *solver, GPtrArray *curves);

/* Returns the BtSampless that are ready, oldest first. Waits at most `patience` microseconds for the rest, and not at
 * all if the last solve took twice as long. */
GPtrArray *bt_solver_collect(BtSolver *solver, gint64 patience);
