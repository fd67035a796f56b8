/* The outline of what a nib covers as it moves along a path. Formulas: docs/reference/drawing.md. */
#pragma once

#include "geom/path.h"
#include "geom/widths.h"

#include <gio/gio.h>

typedef struct {
    const BtPath *spine;
    const GArray *widths; /* finished BtWidthKnots */
    double shift;         /* from the spine's arc length to theirs */
    BtVec edge;           /* the direction of a broad nib; 0 for a round one */
} BtNibSweep;

/* One closed, finished path that runs counter-clockwise. Where the stroke surrounds a hole, it overlaps itself and
 * needs the nonzero rule. NULL if it has no area, or when cancelled. Sets `is_too_steep` if a round nib grows faster
 * than it moves, where the outline is then too narrow. */
BtPath *bt_sweep_outline(const BtNibSweep *sweep, bool *is_too_steep, GCancellable *cancel);
