/* A chain of Béziers as one clamped B-spline with the same shape. */
#pragma once

#include "geom/path.h"

typedef struct {
    int degree;
    GArray *knots;          /* double, rising, each once */
    GArray *multiplicities; /* int, one for each knot */
    GArray *control;        /* BtVec */
} BtBSpline;

/* The spline has the highest degree of the pieces, and knots that are their intervals apart. Each knot is repeated only
 * as often as the continuity there demands. */
BtBSpline bt_bspline_of(const BtPath *beziers);
void bt_bspline_clear(BtBSpline *spline);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtBSpline, bt_bspline_clear)
