/* A polygon by arc length, and how far a solved curve strays from it. */
#pragma once

#include "edit/fairing/outcome.h"

typedef struct {
    BtVec position;
    double s;
} BtPolylineVertex;

/* An empty array of BtPolylineVertex. A closed polygon ends with its first vertex again. */
GArray *bt_polyline_new(void);

/* Adds a vertex, unless it repeats the last one. */
void bt_polyline_add(GArray *polyline, BtVec position);

static inline BtPolylineVertex bt_polyline_vertex(const GArray *polyline, int index)
{
    return g_array_index(polyline, BtPolylineVertex, index);
}

static inline BtPolylineVertex bt_polyline_end(const GArray *polyline)
{
    return bt_polyline_vertex(polyline, (int)polyline->len - 1);
}

/* The following need two vertices. */

/* The place at arc length s, which is clamped to the polygon. */
BtVec bt_polyline_at(const GArray *polyline, double s);

/* A stretch of a polygon, and the stretch of a path that stands for it. Each has a start and an end, in arc length. */
typedef struct {
    const GArray *polyline;
    double station[2];
    const BtPath *path;
    double knot[2];
} BtPairing;

/* The place on the path that is beside the polygon's at that station. */
BtVec bt_pairing_foot(const BtPairing *pairing, double station);

typedef struct {
    double distance; /* the largest, from either to the other */
    BtMove farthest;
    /* ∫ offset × hat ds, for the hat that is 1 at the start and for that which is 1 at the end. The offset is the
     * polygon's, to the left of the path. */
    double moment[2];
} BtPairingMisfit;

BtPairingMisfit bt_pairing_misfit(const BtPairing *pairing);

/* The arc length on a curve's path at the start of each of its spans, and then at the end of the last. */
double *bt_path_knots(const BtCurve *curve, const BtPath *path);
