/* Which part of the document the canvas shows. The document has y up, and the screen y down. */
#pragma once

#include "geom/box.h"

enum {
    BT_MOST_SQUEEZE = 5
};

typedef struct {
    BtVec centre; /* in the document */
    double scale; /* pixels per unit, along the axis that is not squeezed */
    BtVec size;   /* of the canvas */
    int squeeze;  /* how often the widths are halved; or the heights, if it is negative */
} BtView;

/* Pixels per unit along x and along y. */
static inline BtVec bt_view_scales(const BtView *view)
{
    return bt_vec(view->scale / (1 << MAX(view->squeeze, 0)), view->scale / (1 << MAX(-view->squeeze, 0)));
}

static inline double bt_view_least_scale(const BtView *view)
{
    return view->scale / (1 << ABS(view->squeeze));
}

/* A step in the document as one on the screen, and back. */
static inline BtVec bt_view_step_to_screen(const BtView *view, BtVec step)
{
    const BtVec scales = bt_view_scales(view);
    return bt_vec(creal(step) * creal(scales), -cimag(step) * cimag(scales));
}

static inline BtVec bt_view_step_to_document(const BtView *view, BtVec pixels)
{
    const BtVec scales = bt_view_scales(view);
    return bt_vec(creal(pixels) / creal(scales), -cimag(pixels) / cimag(scales));
}

/* The unit vector on the screen that shows a unit vector of the document. */
static inline BtVec bt_view_direction(const BtView *view, BtVec direction)
{
    const BtVec step = bt_view_step_to_screen(view, direction);
    return view->squeeze ? step / cabs(step) : conj(direction);
}

static inline BtVec bt_view_to_screen(const BtView *view, BtVec point)
{
    return view->size / 2 + bt_view_step_to_screen(view, point - view->centre);
}

static inline BtVec bt_view_to_document(const BtView *view, BtVec pixel)
{
    return view->centre + bt_view_step_to_document(view, pixel - view->size / 2);
}

static inline bool bt_view_equal(const BtView *a, const BtView *b)
{
    return a->centre == b->centre && a->scale == b->scale && a->size == b->size && a->squeeze == b->squeeze;
}

/* The part of the document that is in sight, or within `margin` pixels of it. */
BtBox bt_view_bounds(const BtView *view, double margin);

/* Shows all of `box` within `room`, which is in pixels. A box without a size is only centred. */
void bt_view_fit(BtView *view, BtBox box, BtBox room);

/* Zooms about a pixel. `extent` is the size of the drawing, which bounds the zoom both ways. */
void bt_view_zoom(BtView *view, BtVec pixel, double factor, double extent);

void bt_view_pan(BtView *view, BtVec pixels);
