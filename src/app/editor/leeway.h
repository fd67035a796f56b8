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
    GCancellable *errand;
    BtVec start; /* of the dragged point */
    GSourceFunc on_ready;
    gpointer data;
} BtLeeway;

/* Each finds the leeway if the curve's method has ranges. A handle's is found off the main thread, and `on_ready` is
 * called then. */
void bt_leeway_point(BtLeeway *leeway, const BtCurve *curve, int point);
void bt_leeway_handle(BtLeeway *leeway, const BtCurve *curve, BtPin pin, GSourceFunc on_ready, gpointer data);
void bt_leeway_clear(BtLeeway *leeway);

/* The dragged curve with its point or pin brought back within bounds. NULL while those are not yet known. */
BtCurve *bt_leeway_keep(const BtLeeway *leeway, const BtCurve *dragged);
