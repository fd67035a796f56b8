/* A picture to trace, on the canvas. */
#pragma once

#include "model/document.h"
#include "render/paint.h"
#include "render/view.h"

/* The pixels at full size, and halved again and again, so that a photograph is drawn as fast as a sketch. Takes over an
 * image surface. The array holds cairo_surface_t, and frees them. Any thread may make it. */
GPtrArray *bt_levels_new(cairo_surface_t *image);

/* The width and the height in pixels. */
BtVec bt_levels_size(const GPtrArray *levels);

void bt_draw_picture(const BtPainter *painter, const BtView *view, const BtPicture *picture, const GPtrArray *levels);
