/* The stages in which a spline is solved. On failure, `blamed` is the span at fault. */
#pragma once

#include "methods/spline/rows.h"

/* Solves the rows, and the lengths in force, by Newton's method from the spans' present coefficients. All but the
 * soft rows of an overdetermined system must end within `tolerance`. */
bool bt_spline_newton(BtSpline *spline, GArray *rows, double tolerance, GCancellable *cancel, int *blamed);

/* Solves the whole spline from its start. For `g3` it narrows `reach` until that succeeds. */
bool bt_spline_solve(BtSpline *spline, int power, double *reach, GCancellable *cancel, int *blamed);

/* Checks the joints, and solves each rigid one into the start. False, with a message, if one cannot be made. */
bool bt_spline_settle_joints(BtSpline *spline, GCancellable *cancel, BtSolution *out);

/* The present arc length of a length's spans, as a share of what it asks for, less 1. */
double bt_spline_length_residual(const BtSpline *spline, const BtRunLength *length);

/* Bulges or flattens a solved spline until it has its run's lengths. False, with a message, if it cannot. */
bool bt_spline_meet_lengths(BtSpline *spline, double reach, GCancellable *cancel, BtSolution *out);

/* The general solver: all stages in turn, for any run. */
void bt_spline_solve_run(const BtRun *run, int power, GCancellable *cancel, BtSolution *out);
