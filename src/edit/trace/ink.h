/* How dark a picture is at each pixel, once its noise and its uneven light are taken out. Formulas:
 * docs/methods/drawing.md. */
#pragma once

#include "numeric/vec.h"

#include <cairo.h>
#include <gio/gio.h>

typedef struct {
    int width, height;
    float *depth; /* by rows from the top: above 0 in the ink, and below on the paper */
} BtInkMap;

/* `threshold` is the edge's share of the way from the ink's level to the paper's. With `is_light`, the ink is lighter
 * than the paper. `depth` is NULL if nothing stands out from the paper, or when cancelled. */
BtInkMap bt_ink_of(cairo_surface_t *image, double threshold, bool is_light, GCancellable *cancel);
void bt_ink_clear(BtInkMap *ink);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtInkMap, bt_ink_clear)

/* Finds the strongest edge within `reach` of a place, to a part of a pixel. Places count in pixels, rightwards and
 * downwards from the top left corner. */
bool bt_edge_near(cairo_surface_t *image, BtVec place, double reach, BtVec *edge);
