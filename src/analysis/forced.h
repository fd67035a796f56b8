/* Lower bounds on the curvature extrema of any curve through given points, or within their tolerances, on which no span
 * loops, or curls round the point before or after it. They tell a designer whether to blame the method, the points or
 * the pins. Formulas: docs/methods/monotone.md. */
#pragma once

#include "methods/method.h"

typedef struct {
    int by_points;
    int with_pins; /* those that the method honours; never less than `by_points` */
} BtForced;

/* The sums over the stretches between the corners of a curve that has a span. Where two neighbours coincide the
 * curve must loop, so their stretch counts as 0. */
BtForced bt_forced_extrema(const BtCurve *curve, const BtMethod *method);
