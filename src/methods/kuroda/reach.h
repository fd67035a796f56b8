/* How far one arc advances, with derivatives. Angles are measured from the x axis of the result. */
#pragma once

#include "geom/segment.h"
#include "numeric/dual.h"

typedef struct {
    BtDual x, y;
} BtReach;

/* A spiral whose tangent is angle[0] + angle[1] t + angle[2] t² + angle[3] t³ at the share t of its length. */
typedef struct {
    BtDual length;
    BtDual angle[4];
} BtDualSpiral;

/* The clothoid with these values of curvature × length at its ends. */
BtDualSpiral bt_dual_clothoid(BtDual length, BtDual tangent, BtDual first_bend, BtDual last_bend);

/* The spiral as a segment's geometry, with its x axis along `direction` and its length in multiples of `unit`. */
BtSpiral bt_dual_spiral_place(const BtDualSpiral *spiral, BtVec start, double direction, double unit);

/* An involute arc, as in BtInvolute. */
typedef struct {
    BtDual tangent, turn;
    BtDual radius[2];
} BtDualInvolute;

/* These add the step from the arc's start to its end. That of a spiral comes from one Gauss rule, which is exact to a
 * double for a clothoid whose curvature × length is within BT_MOST_BEND, and for any spiral that winds at most once. */
void bt_reach_add_spiral(BtReach *reach, const BtDualSpiral *spiral);
void bt_reach_add_involute(BtReach *reach, const BtDualInvolute *involute);

#define BT_MOST_BEND (4 * G_PI)
