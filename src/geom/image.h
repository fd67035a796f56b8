/* Mirror images. */
#pragma once

#include "geom/segment.h"

/* An endless line. */
typedef struct {
    BtVec origin;
    BtVec direction; /* of length 1 */
} BtAxis;

/* Exact for whole quarter turns, so that what was level or upright stays so. */
BtVec bt_direction_of_degrees(double degrees);

/* How far a position lies to the left of the axis. */
static inline double bt_axis_distance(BtAxis axis, BtVec position)
{
    return bt_cross(axis.direction, position - axis.origin);
}

static inline BtVec bt_axis_foot(BtAxis axis, BtVec position)
{
    return position - bt_axis_distance(axis, position) * bt_left(axis.direction);
}

static inline BtVec bt_axis_reflect(BtAxis axis, BtVec position)
{
    return position - 2 * bt_axis_distance(axis, position) * bt_left(axis.direction);
}

/* The image of a segment that a method made, run through backwards, so that it turns to the same side. That of a
 * Bézier has its points in `control`, which has room for BT_BEZIER_MOST_DEGREE + 1. */
BtSegment bt_segment_image(const BtSegment *segment, BtAxis axis, BtVec *control);
