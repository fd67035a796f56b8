/* How far a handle can go without adding a curvature extremum. */
#pragma once

#include "model/curve.h"

#include <gio/gio.h>

/* In the units of BtPoint.pin, with low ≤ home ≤ high. Those of a tangent are not wrapped, and lie within 180° of
 * `home`. Where there is no limit they are infinite; for a tangent that is both or neither. */
typedef struct {
    BtPinKind kind;
    double low, high;
    double home; /* what method `monotone` chooses when the handle is free */
} BtHandleRange;

/* The values around `home` with which method `monotone` gives no more extrema than with the handle free. The handle's
 * own value does not matter, so once for a drag is enough. `side` counts only at a corner. Takes some thirty solves of
 * the stretch between the corners. False if the free handle gives no curve, and when cancelled. */
bool bt_handle_range(const BtCurve *curve, int point, BtSide side, BtPinKind kind, GCancellable *cancel,
                     BtHandleRange *range);

/* The value, or the nearest one that stays a little short of the borders, where the curvature would be a bare step. */
double bt_handle_range_keep(const BtHandleRange *range, double value);
