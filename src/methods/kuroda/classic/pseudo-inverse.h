/* The paper's own solver (§4): Newton's method in the spans' lengths and the de Boor ordinates of the tangent angle,
 * from the cubic spline, with the Moore–Penrose inverse where conditions are spare. So each step is the shortest, and
 * the curve depends on the unit of length. Formulas: docs/methods/g3-classic.md. */
#pragma once

#include "methods/kuroda/classic/equations.h"

enum {
    BT_PSEUDO_INVERSE_POINTS = 100 /* at most, since the matrix is dense */
};

/* For the problem of an open run without its joins, which hold by the choice of unknowns. As bt_classic_minimise(). */
bool bt_classic_pseudo_inverse(BtClassicEquations *equations, BtSquares *squares, GCancellable *cancel);
