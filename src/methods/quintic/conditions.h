/* Finds a quintic's control points from conditions at its knots. Every system is banded. */
#pragma once

#include "methods/quintic/spline.h"

/* The derivative of that order is to have this value at a knot. */
typedef struct {
    int knot, order;
    BtVec value;
    double give; /* 0 if it must hold exactly; else missing it by d costs d² / give */
} BtQuinticCondition;

/* An empty list of BtQuinticConditions. They must be added in the order of their knots. */
GArray *bt_quintic_conditions_new(void);

/* Adds one that must hold exactly. The result is there to set its `give`, and is valid until the next is added. */
BtQuinticCondition *bt_quintic_require(GArray *conditions, int knot, int order, BtVec value);

/* Meets as many conditions as there are control points. False if they do not determine the spline. */
bool bt_quintic_interpolate(BtQuintic *spline, const GArray *conditions);

/* One row of a symmetric matrix G over the control points: its entries from the diagonal on. */
typedef struct {
    double entry[BT_QUINTIC_ORDER];
} BtEnergyRow;

/* Finds the open spline with the least sum of the conditions' costs and qᵀGq, q being its control points. `energy`
 * has a row of G for each of them, or is NULL for none. False if there is not just one such spline. */
bool bt_quintic_minimise(BtQuintic *spline, const BtEnergyRow *energy, const GArray *conditions);
