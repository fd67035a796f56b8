/* The ideal curve: of all curves that have the target's kind of curvature, the one nearest to the points. */
#pragma once

#include "methods/quintic/problem.h"
#include "methods/quintic/profile.h"

typedef struct {
    BtProfile profile;
    double *steps; /* of u, from each point's foot on the curve to the next */
    BtVec factor;  /* the curve is the first point plus this times the profile's course; its size is the length */
} BtIdeal;

/* The best curve found, which may be far from the points or not finite. It borrows a drawn target. */
BtIdeal bt_ideal_fit(const BtQuinticProblem *problem, const BtTarget *target, GCancellable *cancel);
void bt_ideal_clear(BtIdeal *ideal);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtIdeal, bt_ideal_clear)
