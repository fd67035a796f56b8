/* The material that closed paths enclose: its union, difference and intersection, and its growth for a cutter.
 * Rules: docs/reference/artwork.md. */
#pragma once

#include "geom/index.h"
#include "geom/region/overlay.h"

typedef enum {
    BT_FILL_NONZERO,
    BT_FILL_EVEN_ODD,
    /* A loop that lies wholly within another is a hole in it, or an island in a hole. Loops that cross are united. */
    BT_FILL_NESTED,
} BtFillRule;

typedef struct BtMaterial BtMaterial;

/* Borrows the paths, which are closed and finished. */
BtMaterial *bt_material_new(const BtPath *const *paths, int count, BtFillRule rule);
void bt_material_free(BtMaterial *material);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtMaterial, bt_material_free)

bool bt_material_holds(const BtMaterial *material, BtVec point);

/* Under BT_FILL_NESTED: the innermost loop that holds that one, or -1. */
int bt_material_outer_loop(const BtMaterial *material, int loop);
const BtPathIndex *bt_material_loop(const BtMaterial *material, int loop);

typedef enum {
    BT_UNION,
    BT_DIFFERENCE, /* the first, less all others */
    BT_INTERSECTION,
} BtBoolean;

/* Each returns BtLoops, which may be none. Their owners count through the paths of all the materials. NULL if the
 * pieces do not close, or when cancelled. */
GArray *bt_materials_combine(const BtMaterial *const *materials, int count, BtBoolean operation, GCancellable *cancel);

/* The edge of all that is within `distance` of the material; or for a negative one, of the material that is that far
 * from its edge. */
GArray *bt_material_grown(const BtMaterial *material, double distance, GCancellable *cancel);
