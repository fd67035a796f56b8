/* The material that closed paths enclose: its union, difference and intersection, and its growth for a cutter.
 * Rules: docs/artwork.md. */
#pragma once

#include "geom/index.h"
#include "geom/region/overlay.h"

typedef enum {
    BT_FILL_NONZERO,
    BT_FILL_EVEN_ODD,
    /* A loop that lies wholly within another is a hole in it, or an island in a hole. Loops that cross are united. */
    BT_FILL_NESTED,
} BtFillRule;

typedef struct BtRegion BtRegion;

/* Borrows the paths, which are closed and finished. */
BtRegion *bt_region_new(const BtPath *const *paths, int count, BtFillRule rule);
void bt_region_free(BtRegion *region);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtRegion, bt_region_free)

bool bt_region_holds(const BtRegion *region, BtVec point);

/* Under BT_FILL_NESTED: the innermost loop that holds that one, or -1. */
int bt_region_outer_loop(const BtRegion *region, int loop);
const BtPathIndex *bt_region_loop(const BtRegion *region, int loop);

typedef enum {
    BT_UNION,
    BT_DIFFERENCE, /* the first, less all others */
    BT_INTERSECTION,
} BtBoolean;

/* Each returns BtLoops, which may be none. Their owners count through the paths of all the regions. NULL if the pieces
 * do not close, or when cancelled. */
GArray *bt_regions_combine(const BtRegion *const *regions, int count, BtBoolean operation, GCancellable *cancel);

/* The edge of all that is within `distance` of the material; or for a negative one, of the material that is that far
 * from its edge. */
GArray *bt_region_grown(const BtRegion *region, double distance, GCancellable *cancel);
