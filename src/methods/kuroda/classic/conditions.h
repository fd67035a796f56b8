/* The three conditions of the classic G3 spline, and who gets them. */
#pragma once

#include "methods/kuroda/classic/equations.h"

typedef struct {
    int length_count;
    const BtRunLength *lengths[BT_CLASSIC_CONDITIONS];
    BtClassicEquations equations; /* which have no rows yet */
} BtClassicHeld;

/* Adds the run's conditions to its problem for as long as they fit: those of the ends, then the inner ones, the lengths
 * and the equations. Tells `out` which are ignored and how many are spare, and fails it if a length is too short for
 * its points. */
BtClassicHeld bt_classic_add_conditions(BtSquares *squares, const BtChords *polygon, BtSolution *out);
