/* Fills polygons straight into an image, with exact coverage at their edges. The work grows with the pixels that the
 * edges cross. Cairo's grows faster, and would hold back a drag on a long curve. */
#pragma once

#include "geom/box.h"

#include <cairo.h>

typedef struct BtRaster BtRaster;

/* For an opaque image surface, which it borrows. Places are in the units of its device scale. */
BtRaster *bt_raster_new(cairo_surface_t *image);
void bt_raster_free(BtRaster *raster);

/* Adds one edge of a closed outline. Where outlines overlap, they must run the same way round. */
void bt_raster_edge(BtRaster *raster, BtVec from, BtVec to);

/* Adds the outline of a straight stroke. */
void bt_raster_line(BtRaster *raster, BtVec from, BtVec to, double width);

/* Paints what the outlines enclose within `clip` in a colour, 0xRRGGBB, and forgets them. */
void bt_raster_fill(BtRaster *raster, guint32 colour, double opacity, BtBox clip);

/* Paints the whole pixels whose middles lie in a box, at once. */
void bt_raster_box(BtRaster *raster, BtBox box, guint32 colour, double opacity);
