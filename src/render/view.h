/* Which part of the document the canvas shows. The document has y up, and the screen y down. */
#pragma once

#include "geom/box.h"

typedef struct {
    BtVec centre; /* in the document */
    double scale; /* pixels per unit */
    BtVec size;   /* of the canvas */
} BtView;

static inline BtVec bt_view_to_screen(const BtView *view, BtVec point)
{
    return view->size / 2 + view->scale * conj(point - view->centre);
}

static inline BtVec bt_view_to_document(const BtView *view, BtVec pixel)
{
    return view->centre + conj(pixel - view->size / 2) / view->scale;
}

/* The part of the document that is in sight, or within `margin` pixels of it. */
BtBox bt_view_bounds(const BtView *view, double margin);

/* Shows all of `box` within `room`, which is in pixels. A box without a size is only centred. */
void bt_view_fit(BtView *view, BtBox box, BtBox room);

/* Zooms about a pixel. `extent` is the size of the drawing, which bounds the zoom both ways. */
void bt_view_zoom(BtView *view, BtVec pixel, double factor, double extent);

void bt_view_pan(BtView *view, BtVec pixels);
