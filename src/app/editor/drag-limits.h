/* Where a drag may go without adding a curvature extremum, and "Keep This Shape", which stops it there. */
#pragma once

#include "analysis/result.h"
#include "render/allowed.h"

/* Takes over the curve that the drag has come to. That is NULL if only the limits are new. */
typedef void (*BtDragAnswer)(BtCurve *curve, gpointer data);

typedef struct {
    int point; /* that is dragged, or -1 if this drag is not watched */
    bool has_range;
    BtPin pin;
    BtHandleRange range;
    bool has_region;
    BtRegion region;
    BtCurve *wanted; /* what the pointer asks for, until that has its answer; else NULL */

    /*< private >*/
    BtResult *kept; /* the last curve that has kept the shape, or NULL if the drag is free */
    int extrema;    /* that it had at the start */
    BtStatus status;
    GCancellable *job; /* finds the range, or makes trials */
    gint64 took;       /* the last trials, in microseconds */
    BtVec start;       /* of the dragged point */
    BtDragAnswer answer;
    gpointer data;
} BtDragLimits;

/* `kept` is the curve whose number of extrema the drag is to keep, or NULL. */
void bt_drag_limits_begin(BtDragLimits *limits, const BtResult *kept, BtDragAnswer answer, gpointer data);

/* Then each of these finds the limits if the curve's method has ranges; a handle's off the main thread. */
void bt_drag_limits_point(BtDragLimits *limits, const BtCurve *curve, int point);
void bt_drag_limits_handle(BtDragLimits *limits, const BtCurve *curve, BtPin pin);
void bt_drag_limits_clear(BtDragLimits *limits);

/* Takes the dragged curve over, and answers with it, brought back to where its own method still gives no more extrema.
 * That takes a few solves on another thread, so a long curve is held only by its range or region. It waits at most
 * `patience` microseconds for them, if the last were as quick; a later answer comes from the main loop. NULL withdraws
 * the question. */
void bt_drag_limits_want(BtDragLimits *limits, BtCurve *dragged, gint64 patience);

/* Waits for the last answer. */
void bt_drag_limits_finish(BtDragLimits *limits);
