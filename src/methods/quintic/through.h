/* The quintic through a run's points, without a target. */
#pragma once

#include "methods/quintic/problem.h"

/* What an open spline does with the four conditions that its points leave to spare. */
typedef enum {
    BT_QUINTIC_SMOOTHEST,
    BT_QUINTIC_NATURAL,
    BT_QUINTIC_MIN_NORM,
    BT_QUINTIC_GRADIENTS,
    BT_QUINTIC_ALL_GRADIENTS,
} BtQuinticEnds;

typedef enum {
    BT_QUINTIC_CHORD,
    BT_QUINTIC_UNIFORM,
} BtQuinticKnots;

/* Whether there are more conditions than control points, so that the spline misses points and pins alike. */
static inline bool bt_quintic_is_loose(const BtRun *run, BtQuinticEnds ends)
{
    return ends == BT_QUINTIC_ALL_GRADIENTS && !run->closed && run->count > 4;
}

/* The spline, or NULL if its equations are singular. Writes to `own`, for each point, the gradient that the method
 * chooses where nothing is pinned; its size is speed 1. */
BtQuintic *bt_quintic_through(const BtQuinticProblem *problem, BtQuinticEnds ends, BtQuinticKnots knots, BtVec *own);
