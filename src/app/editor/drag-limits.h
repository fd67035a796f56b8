/* Where a drag may go without adding a curvature extremum, and "Keep This Shape", which stops it there. */
#pragma once

#include "analysis/result.h"
#include "render/allowed.h"

typedef struct {
    int point; /* that is dragged, or -1 if this drag is not watched */
    bool has_range;
    BtPin pin;
    BtHandleRange range;
    bool has_region;
    BtRegion region;

    /*< private >*/
    BtResult *kept; /* the last curve that has kept the shape, or NULL if the drag is free */
    int extrema;    /* that it had at the start */
    BtStatus status;
    GCancellable *job;
    BtVec start; /* of the dragged point */
    GSourceFunc on_ready;
    gpointer data;
} BtDragLimits;

/* `kept` is the curve whose number of extrema the drag is to keep, or NULL. */
void bt_drag_limits_begin(BtDragLimits *limits, const BtResult *kept);

/* Then each of these finds the limits if the curve's method has ranges. A handle's is found off the main thread, and
 * `on_ready` is called then. */
void bt_drag_limits_point(BtDragLimits *limits, const BtCurve *curve, int point);
void bt_drag_limits_handle(BtDragLimits *limits, const BtCurve *curve, BtPin pin, GSourceFunc on_ready, gpointer data);
void bt_drag_limits_clear(BtDragLimits *limits);

/* The dragged curve, brought back to where its own method still gives no more extrema. That takes a few solves, so a
 * long curve is held only by its range or region. NULL while those are not yet known. */
BtCurve *bt_drag_limits_keep(BtDragLimits *limits, const BtCurve *dragged);
