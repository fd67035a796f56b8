/* The designer's equations as rows of the spline's problem. Each term is linear in the spans' values, so an equation
 * that is linear in its terms is one row. Any other is replaced by its tangent plane until it holds. */
#pragma once

#include "methods/kuroda/classic/span.h"
#include "model/equation.h"

typedef struct {
    const BtEquation *equation;
    int turns[BT_MOST_OPERANDS]; /* whole ones, that are added to each tangent */
} BtClassicEquation;

/* The equations that a problem holds. Their rows are its last. */
typedef struct {
    int count;
    BtClassicEquation at[BT_CLASSIC_CONDITIONS];
    int first_row; /* 0 until they are added */
} BtClassicEquations;

/* Evaluates the problem, and gives it their rows anew. Returns by how much the worst of them misses, in the unit of the
 * unknowns; NAN if one has no value there. */
double bt_classic_linearise(BtClassicEquations *equations, BtSquares *squares);

/* bt_squares_minimise(), for a problem that has such equations too. */
bool bt_classic_minimise(BtClassicEquations *equations, BtSquares *squares, GCancellable *cancel);
