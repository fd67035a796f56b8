/* Where a drag may go without adding a curvature extremum, and "Keep monotone", which stops it there. */
#pragma once

#include "render/allowed.h"

typedef struct {
    int point; /* that is dragged, or -1 if this drag is not watched */
    bool has_range;
    BtPin pin;
    BtHandleRange range;
    bool has_region;
    BtRegion region;

    /*< private >*/
    GCancellable *job;
    BtVec start; /* of the dragged point */
    GSourceFunc on_ready;
    gpointer data;
} BtDragLimits;

/* Each finds the limits if the curve's method has ranges. A handle's is found off the main thread, and `on_ready` is
 * called then. */
void bt_drag_limits_point(BtDragLimits *limits, const BtCurve *curve, int point);
void bt_drag_limits_handle(BtDragLimits *limits, const BtCurve *curve, BtPin pin, GSourceFunc on_ready, gpointer data);
void bt_drag_limits_clear(BtDragLimits *limits);

/* The dragged curve with its point or pin brought back within bounds. NULL while those are not yet known. */
BtCurve *bt_drag_limits_keep(const BtDragLimits *limits, const BtCurve *dragged);
