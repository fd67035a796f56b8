/* From a dense row of places, as a pencil or an edge in a picture gives it, to a curve. Formulas:
 * docs/methods/drawing.md. */
#pragma once

#include "model/curve.h"

#include <gio/gio.h>

typedef struct {
    double tolerance;
    bool closed;
    bool is_clean;    /* the places are far more exact than the tolerance, so small corners can be trusted */
    double roundness; /* a loop that is within this share of its radius from a circle is one, whatever the tolerance */
} BtFreehand;

/* A curve of method `fair` with few points and few extrema, and with the corners and straights of the BtVec `places`.
 * Where none is found it is their polygon, as an outline. NULL if they are all within the tolerance of the first, or
 * when cancelled. Any thread may call it. */
BtCurve *bt_curve_along(const GArray *places, BtFreehand terms, GCancellable *cancel);
