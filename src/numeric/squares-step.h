/* The Gauss–Newton step of a BtSquares, in time and memory that grow in step with its spans. */
#pragma once

#include "numeric/squares.h"

typedef struct BtStepper BtStepper;

/* Borrows a problem that has all its equations. Only a few of them may tie spans that are not neighbours. */
BtStepper *bt_stepper_new(const BtSquares *squares);
void bt_stepper_free(BtStepper *stepper);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtStepper, bt_stepper_free)

/* Writes the change of each unknown that meets the linearised equations with the least residuals or, unless
 * `lower_residuals`, with the least change of them. Also writes the size of the largest Lagrange multiplier.
 * False if there is no finite step. */
bool bt_stepper_solve(BtStepper *stepper, bool lower_residuals, double *step, double *multiplier);
