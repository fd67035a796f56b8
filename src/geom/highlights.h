/* Shimizu's highlight lines on an extruded curve. Formulas: docs/methods/bezier.md. */
#pragma once

#include "geom/segment.h"

/* The plane of the lamps that make highlight lines on the extruded curve: the places P with P · towards = height. */
typedef struct {
    BtVec towards; /* of length 1 */
    double height;
} BtLampPlane;

/* The cosine between a normal and the way to the light, below which the lines crowd too much to be drawn. */
#define BT_LEAST_FACING 0.1

/* Where the normal meets the lamps' plane, measured along it to the right of `towards`; NAN where it only grazes it. */
static inline double bt_highlight_place(BtVec position, BtJet jet, BtLampPlane light)
{
    const BtVec normal = bt_left(jet.tangent);
    const double facing = bt_dot(normal, light.towards);
    if (fabs(facing) < BT_LEAST_FACING) {
        return NAN;
    }
    const double distance = (light.height - bt_dot(position, light.towards)) / facing;
    return bt_cross(position + distance * normal, light.towards);
}
