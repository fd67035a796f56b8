/* The small dense systems that lengths give. They are singular when some lengths follow from others. */
#pragma once

#include <stdbool.h>

/* Replaces the right side `x` by the shortest solution of least squares, and overwrites the square `matrix`, which is
 * stored by rows. False if that is not finite. */
bool bt_dense_solve(int size, double *matrix, double *x);
