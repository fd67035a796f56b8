/* Between a place on a solved path and the BtSpot that a document holds for it. */
#pragma once

#include "model/curve.h"
#include "text/fields.h"
#include "text/json-write.h"

/* A curve's finished path before it is trimmed, and which of its segments belong to the curve's own spans. That is all
 * of them unless the curve is mirrored; then each image has as many. */
typedef struct {
    const BtPath *path;
    int first, count;
    double shift; /* the arc length at which the trimmed shape starts. Below, s counts from there. */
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

/* From s to the arc length along the route's path, and back. */
double bt_route_unshifted(BtRoute route, double s);
double bt_route_shifted(BtRoute route, double arc);

/* The arc length along its path at which a span starts; for the number of spans, that at which the last one ends. */
double bt_route_span_start(BtRoute route, int span);

/* Whether the arc length s lies outside the curve's own spans. */
bool bt_route_is_reflection(BtRoute route, double s);

/* The place of a spot on the route's path. At either end of its span, it is on that span's side of the point. */
BtPlace bt_route_place(BtRoute route, BtSpot spot);

/* The spot at arc length s. */
BtSpot bt_route_spot(BtRoute route, double s);

/* Whether the path runs against the curve's own direction at that spot. */
bool bt_route_reflects(BtRoute route, BtSpot spot);

/* Its keys in a document: those of the span, the share and the image. There are `spans` to choose from. */
bool bt_spot_read(BtFields *fields, const char *const *keys, int spans, BtSpot *spot);
void bt_spot_write(BtJson *json, const char *const *keys, BtSpot spot);
