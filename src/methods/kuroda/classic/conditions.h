/* The three conditions of the classic G3 spline, and who gets them. */
#pragma once

#include "methods/kuroda/classic/span.h"

enum {
    BT_CLASSIC_CONDITIONS = 3
};

typedef struct {
    int count;
    const BtRunLength *lengths[BT_CLASSIC_CONDITIONS];
} BtClassicLengths;

/* Adds the run's conditions to its problem for as long as they fit: those of the ends, then the inner ones, then the
 * lengths. Tells `out` which are ignored and how many are spare, and fails it if a length is too short for its points.
 * Returns the lengths that are held. */
BtClassicLengths bt_classic_add_conditions(BtSquares *squares, const BtChords *polygon, BtSolution *out);
