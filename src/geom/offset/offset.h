/* The parallel of a path: the line that keeps one distance from it, on one side. Rules: docs/reference/export.md. */
#pragma once

#include "geom/path.h"

#include <gio/gio.h>

#define BT_OFFSET_ERROR (bt_offset_error_quark())
GQuark bt_offset_error_quark(void);

typedef enum {
    BT_OFFSET_ERROR_NOTHING_LEFT,
    BT_OFFSET_ERROR_BROKEN, /* another part of the path lies across a place that must be trimmed */
} BtOffsetError;

typedef enum {
    BT_TRIM_CORNER, /* an inner corner */
    BT_TRIM_LOOP,   /* a bend that is tighter than the distance */
    BT_TRIM_END,    /* an end of an open path that comes too near the rest */
    BT_TRIM_ISLAND, /* a part that the trimming has cut off from the rest, and that is left out */
    BT_TRIM_NEAR,   /* a place that comes too near a far part of the path, and is kept */
    BT_TRIM_KINDS,
} BtTrimKind;

typedef struct {
    BtTrimKind kind;
    BtVec position; /* on the parallel */
} BtTrim;

/* Returns the finished paths of the parallel, `distance` to the left of `path`, and appends a BtTrim to `trims` for
 * places where it is not plain. Outer corners are rounded. A loop may have several, of which the longest comes first.
 * None crosses `path`, unless that crosses itself. */
GPtrArray *bt_path_offset_parts(const BtPath *path, double distance, GCancellable *cancel, GArray *trims,
                                GError **error);

/* The first of those. The others are told as islands. */
BtPath *bt_path_offset(const BtPath *path, double distance, GCancellable *cancel, GArray *trims, GError **error);
