/* Cuts segments where they meet, and chains the pieces that are wanted into loops. */
#pragma once

#include "geom/path.h"

#include <gio/gio.h>

/* A closed, finished path with the material on its left. */
typedef struct {
    BtPath *path;
    int owner; /* that of its longest piece */
} BtLoop;

typedef struct {
    const BtPath *segments; /* finished; they need not join */
    const int *owners;      /* a number of the caller's for each */
    /* Given a piece's middle and its two ends, and its tangent at the middle: +1 to keep it, -1 to keep it reversed, 0
     * to drop it. */
    int (*judge)(const BtVec *places, BtVec tangent, double slack, gconstpointer data);
    gconstpointer data;
    double slack;        /* places that are nearer are one */
    double longest_spur; /* a shorter chain that leads nowhere is rounding, and is dropped */
    GCancellable *cancel;
} BtOverlay;

/* The BtLoops. Each is made of exact parts of the segments. Pieces that lie on each other count once, or not at all if
 * they are opposed. If the pieces do not close, it tries again with more slack; NULL if that fails, or it is cancelled.
 */
GArray *bt_overlay_loops(BtOverlay overlay);
