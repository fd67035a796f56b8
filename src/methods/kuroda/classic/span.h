/* One span of the classic G3 spline: a spiral between two points' tangents and curvatures. */
#pragma once

#include "methods/kuroda/chords.h"
#include "numeric/squares.h"

enum {
    BT_CLASSIC_CONDITIONS = 3
};

/* Where there are two, the one of the span's end follows that of its start. */
typedef enum {
    BT_CLASSIC_TANGENT0, /* from the guess */
    BT_CLASSIC_BEND0,    /* curvature × the point's scale */
    BT_CLASSIC_STRETCH,  /* ln(length / chord) */
    BT_CLASSIC_TANGENT1,
    BT_CLASSIC_BEND1,

    BT_CLASSIC_RISE,  /* the residuals: length × the change of curvature, which is 0 on an arc, */
    BT_CLASSIC_BULGE, /* and √3 × the tangent's cubic coefficient, which is 0 on a clothoid too */

    BT_CLASSIC_ALONG, /* where it ends, in chords along and across its chord */
    BT_CLASSIC_ACROSS,
    BT_CLASSIC_LENGTH, /* in chords */
    BT_CLASSIC_SLOPE0, /* of the curvature, × the square of the point's scale */
    BT_CLASSIC_SLOPE1,
    BT_CLASSIC_VALUES,
} BtClassicValue;

/* The problem of a G3 spline through the polygon's points, at its first guess and without conditions. It borrows
 * `polygon`. A closed one with an even number of points leaves the slope at point 0 free. Without `joins`, the
 * slope is free at every point. */
BtSquares *bt_classic_problem(const BtChords *polygon, bool joins);

/* A span of that problem, as last evaluated. */
BtSpiral bt_classic_spiral(const BtSquares *squares, int span);
