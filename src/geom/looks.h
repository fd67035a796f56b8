/* Shimizu's other ways to look at a curve, each from one place's position and jet. Where a view has no finite value
 * the result is not finite either, so test it with isfinite() and leave a gap. Formulas: docs/methods/bezier.md. */
#pragma once

#include "geom/segment.h"

/* The centre of the osculating circle. These centres make the evolute, which has a cusp at each extremum and leaves
 * for infinity at each inflection. */
static inline BtVec bt_centre_of_curvature(BtVec position, BtJet jet)
{
    return position + bt_left(jet.tangent) / jet.curvature;
}

/* A place on the log-curvature graph. It has none at an inflection, at an extremum, or on an arc or a line. */
typedef struct {
    double x;     /* ln |radius| */
    double y;     /* ln |ds / d ln radius| */
    double slope; /* dy/dx: -1 on a clothoid, 1 on a logarithmic spiral, 2 on a circle's involute */
} BtLogGraphPoint;

static inline BtLogGraphPoint bt_log_graph_point(BtJet jet)
{
    return (BtLogGraphPoint){
        .x = -log(fabs(jet.curvature)),
        .y = log(fabs(jet.curvature / jet.slope)),
        .slope = (jet.curvature / jet.slope) * (jet.bend / jet.slope) - 1,
    };
}

/* The plane of the lamps that make highlight lines on the extruded curve: the places P with P · towards = height. */
typedef struct {
    BtVec towards; /* of length 1 */
    double height;
} BtLight;

/* The cosine between a normal and the way to the light, below which the lines crowd too much to be drawn. */
#define BT_LEAST_FACING 0.1

/* Where the normal meets the lamps' plane, measured along it to the right of `towards`; NAN where it only grazes it. */
static inline double bt_highlight_place(BtVec position, BtJet jet, BtLight light)
{
    const BtVec normal = bt_left(jet.tangent);
    const double facing = bt_dot(normal, light.towards);
    if (fabs(facing) < BT_LEAST_FACING) {
        return NAN;
    }
    const double distance = (light.height - bt_dot(position, light.towards)) / facing;
    return bt_cross(position + distance * normal, light.towards);
}
