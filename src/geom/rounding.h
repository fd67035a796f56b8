/* A path with its corners rounded. Rules: docs/reference/shapes.md. */
#pragma once

#include "geom/fillet.h"

#include <gio/gio.h>

typedef enum {
    BT_CORNER_SHARP, /* as asked */
    BT_CORNER_ROUNDED,
    BT_CORNER_SHRUNK,   /* rounded, but smaller than was asked */
    BT_CORNER_STRAIGHT, /* its sides are in line */
    BT_CORNER_NO_FILLET,
} BtCornerState;

typedef struct {
    BtRounding asked;
    BtCornerState state;
    BtFillet fillet; /* if it is rounded or shrunk */
} BtCorner;

static inline bool bt_corner_has_fillet(const BtCorner *corner)
{
    return corner->state == BT_CORNER_ROUNDED || corner->state == BT_CORNER_SHRUNK;
}

/* The spans of the finished `path` count up from 0, and `corners` has one for the start of each. This fills in their
 * states. Each span keeps a stretch of the result, and a rounded one starts in the middle of its fillet. What it
 * returns when cancelled means nothing. */
BtPath *bt_path_rounded(const BtPath *path, BtCorner *corners, GCancellable *cancel);
