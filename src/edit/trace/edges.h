/* The loops between ink and paper, by marching squares. */
#pragma once

#include "edit/trace/ink.h"
#include "geom/box.h"

typedef struct {
    GArray *places; /* BtVec, in pixels from the top left corner, with y up. The ink is on their left. */
    double area;    /* below 0 for a hole */
    BtBox box;
    int outer; /* the loop round the ink that it bounds, which is itself unless it is a hole */
} BtEdgeLoop;

/* The BtEdgeLoops that enclose at least that area. It stops once it has more than `most`. */
GArray *bt_edge_loops(const BtInkMap *ink, double least_area, guint most, GCancellable *cancel);
