/* Upright bounding boxes. */
#pragma once

#include "numeric/vec.h"

typedef struct {
    double left, bottom, right, top;
} BtBox;

static inline BtBox bt_box_empty(void)
{
    return (BtBox){INFINITY, INFINITY, -INFINITY, -INFINITY};
}

static inline bool bt_box_is_empty(BtBox box)
{
    return box.left > box.right;
}

static inline BtBox bt_box_union(BtBox a, BtBox b)
{
    return (BtBox){MIN(a.left, b.left), MIN(a.bottom, b.bottom), MAX(a.right, b.right), MAX(a.top, b.top)};
}

static inline BtBox bt_box_with(BtBox box, BtVec point)
{
    return bt_box_union(box, (BtBox){creal(point), cimag(point), creal(point), cimag(point)});
}

static inline BtBox bt_box_grown(BtBox box, double margin)
{
    return (BtBox){box.left - margin, box.bottom - margin, box.right + margin, box.top + margin};
}

/* About the origin, by a factor above 0. */
static inline BtBox bt_box_scaled(BtBox box, double factor)
{
    return (BtBox){factor * box.left, factor * box.bottom, factor * box.right, factor * box.top};
}

static inline bool bt_box_overlaps(BtBox a, BtBox b)
{
    return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}

static inline bool bt_box_holds(BtBox box, BtVec point)
{
    return bt_box_overlaps(box, bt_box_with(bt_box_empty(), point));
}

/* The longer side; 0 for an empty box. */
static inline double bt_box_size(BtBox box)
{
    return bt_box_is_empty(box) ? 0 : MAX(box.right - box.left, box.top - box.bottom);
}
