#include "render/view.h"

/* The size of the whole drawing on the screen. The upper bound keeps the traced pieces within cairo's coordinates. */
static const double LEAST_PIXELS = 4;
static const double MOST_PIXELS = 1e7;
/* A pixel stays this far above the rounding of the coordinates, as a share of their size. */
static const double LEAST_PIXEL_SHARE = 1e-13;

BtBox bt_view_bounds(const BtView *view, double margin)
{
    const BtVec beyond = bt_vec(margin, margin);
    const BtBox corner = bt_box_with(bt_box_empty(), bt_view_to_document(view, -beyond));
    return bt_box_with(corner, bt_view_to_document(view, view->size + beyond));
}

static void set_scale(BtView *view, double scale, BtVec point, BtVec pixel)
{
    view->scale = fmin(scale, 1 / (LEAST_PIXEL_SHARE * cabs(point)));
    view->centre = point - bt_view_step_to_document(view, pixel - view->size / 2);
}

void bt_view_fit(BtView *view, BtBox box, BtBox room)
{
    const BtVec shares = bt_view_scales(view) / view->scale;
    const double scale = fmin(fmax(room.right - room.left, LEAST_PIXELS) / (box.right - box.left) / creal(shares),
                              fmax(room.top - room.bottom, LEAST_PIXELS) / (box.top - box.bottom) / cimag(shares));
    set_scale(view, isfinite(scale) ? scale : view->scale, bt_vec(box.left + box.right, box.bottom + box.top) / 2,
              bt_vec(room.left + room.right, room.bottom + room.top) / 2);
}

void bt_view_zoom(BtView *view, BtVec pixel, double factor, double extent)
{
    const double pixels = view->scale * extent;
    factor = CLAMP(factor, fmin(1, LEAST_PIXELS / pixels), fmax(1, MOST_PIXELS / pixels));
    set_scale(view, view->scale * factor, bt_view_to_document(view, pixel), pixel);
}

void bt_view_pan(BtView *view, BtVec pixels)
{
    view->centre -= bt_view_step_to_document(view, pixels);
}
