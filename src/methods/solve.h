#pragma once

#include "methods/method.h"

/* Solves a curve, whose method is in the table. The result depends on the curve alone. Its path is finished, or NULL
 * if the status is BT_STATUS_FAILED. Returns NULL only when cancelled.
 * The path of a mirrored curve is the whole (model/spot.h). Linked ends are taken as they stand; see
 * analysis/anchor.h. */
BtSolution *bt_solve(const BtCurve *curve, GCancellable *cancel);
