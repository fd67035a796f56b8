/* A way out where the plan of a run has failed and its curve swings wide, as it can beside a tight pinned radius. */
#pragma once

#include "methods/run.h"

/* The fair curve through the run's exact points, if it has fewer extrema than `path` and one of its spans is much
 * shorter; else NULL. The spans of both paths count within the run. */
BtPath *bt_mono_tame(const BtRun *run, const BtPath *path, int extrema, GCancellable *cancel);
