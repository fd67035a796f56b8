/* The shading of where a handle or a point may go without adding a curvature extremum. */
#pragma once

#include "methods/monotone/range.h"
#include "methods/monotone/region.h"
#include "render/plot.h"

/* A bar along a curvature handle's tooth, or the sector that a tangent's arm may sweep. */
void bt_draw_handle_range(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtHandle *handle,
                          const BtHandleRange *range);

/* A bar at the pin's place, in a plot that shows what the pin holds. */
void bt_draw_plot_range(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, BtPin pin,
                        const BtHandleRange *range);

/* A region's pixels in one view, kept from frame to frame. Starts as {0}. */
typedef struct {
    BtView view;
    cairo_surface_t *mask;
} BtRegionImage;

void bt_region_image_clear(BtRegionImage *image);

/* The image must be cleared when the region changes. */
void bt_draw_region(const BtPainter *painter, const BtView *view, const BtRegion *region, BtRegionImage *image);
