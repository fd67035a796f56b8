/* Between a place on a solved path and the BtSpot that a document holds for it. */
#pragma once

#include "model/curve.h"

/* A curve's finished path, and which of its segments belong to the curve's own spans. That is all of them unless the
 * curve is mirrored; then the image has as many, and they lie as far from the path's other end. */
typedef struct {
    const BtPath *path;
    int first, count;
} BtRoute;

/* The route of a curve, given the path that bt_solve() made of it. */
BtRoute bt_route_of(const BtCurve *curve, const BtPath *path);

static inline bool bt_route_has_reflection(BtRoute route)
{
    return route.count < route.path->count;
}

static inline bool bt_route_owns(BtRoute route, int segment)
{
    return segment >= route.first && segment < route.first + route.count;
}

/* The arc length at which a span starts; for the number of spans, that at which the last one ends. */
double bt_route_span_start(BtRoute route, int span);

/* Whether the arc length s lies outside the curve's own spans. */
bool bt_route_is_reflection(BtRoute route, double s);

/* The place of a spot. At either end of its span, it is on that span's side of the point. */
BtPlace bt_route_place(BtRoute route, BtSpot spot);

/* The spot at arc length s. */
BtSpot bt_route_spot(BtRoute route, double s);
