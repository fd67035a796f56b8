/* Places for the points of an interpolating spline, so that it has few extrema: their feet on a fair curve.
 * Where that curve is an arc the spline would ripple about it, so its slope is held a little off 0. */
#pragma once

#include "methods/run.h"

/* The curves among which the fair one is sought. Through dense points any spline follows the smoothest of all; through
 * sparse ones only a curve of its own kind. */
typedef enum {
    BT_FEET_ON_ANY,
    BT_FEET_ON_G3_LIKE_ANY, /* with the rises and falls of the first, which a search on fewer knots finds better */
    BT_FEET_ON_G3,
    BT_FEET_COUNT,
} BtFeetSpace;

/* Writes a foot for each point of a run of method `fair`, by the index in its curve, and adds the fair curve's extrema
 * to `extrema`. False if there is no such curve within the tolerances. */
bool bt_fair_feet(const BtRun *run, BtFeetSpace space, GCancellable *cancel, BtVec *feet, int *extrema);
