/* The first curve through a chain: each span filled on its own, as the plan wants it or else with the fewest extrema.
 */
#pragma once

#include "methods/monotone/filling.h"
#include "methods/monotone/problem.h"

/* The gap of a span at the problem's present values. */
BtMonoGap bt_mono_gap(const BtMonoProblem *problem, int span);

/* An unfinished path whose segments count their spans within the chain. If nothing fills a span, or when cancelled,
 * returns NULL and that span in `unfilled`. */
BtPath *bt_mono_draft(const BtMonoProblem *problem, int *unfilled);

/* The span, as an int, of each curvature extremum of such a path. */
GArray *bt_mono_extrema(const BtPath *path);

/* More extrema than any curve has. */
#define BT_MONO_NO_CURVE G_MAXINT

/* How many extrema the first curve has, or BT_MONO_NO_CURVE. */
int bt_mono_draft_extrema(const BtMonoProblem *problem);

/* The same for a run, which it solves. */
int bt_mono_run_extrema(const BtRun *run, GCancellable *cancel);
