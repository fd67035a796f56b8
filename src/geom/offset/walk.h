/* The parallel as one unbroken line, which may come too near a far part of the path. */
#pragma once

#include "geom/offset/offset.h"

#include <glib/gi18n-lib.h>

BtPath *bt_walk_parallel(const BtPath *path, double distance, GCancellable *cancel, GArray *trims, GError **error);

/* Sets that error, and returns NULL. */
static inline gpointer bt_offset_leaves_nothing(GError **error)
{
    g_set_error_literal(error, BT_OFFSET_ERROR, BT_OFFSET_ERROR_NOTHING_LEFT,
                        _("nothing is left of the parallel; choose a smaller offset, or the other side"));
    return NULL;
}

/* A fold that is too slight to come measurably near, or a very sharp tip, leaves a gap as wide as the search's blur.
 * This copy has a line across each. */
BtPath *bt_parallel_bridged(const BtPath *path);
