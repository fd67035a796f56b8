/* The fast path of `clothoid` and `g3`, for a gentle run with no pin, span type or length. It finds the same curve as
 * the general solver. Each span eliminates its own unknowns, which leaves a tridiagonal system in those of the points.
 * Formulas: docs/methods/splines.md. */
#pragma once

#include "methods/run.h"

/* Appends the run's segments, with the power 2 for `clothoid` and 3 for `g3`. False, with nothing appended, if the run
 * is not bare or not gentle; that says nothing on whether it has a curve. */
bool bt_bare_solve(const BtRun *run, int power, GCancellable *cancel, BtPath *path);
