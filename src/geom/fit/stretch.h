/* A smooth stretch of a path, and how far a Bézier lies from it. */
#pragma once

#include "geom/path.h"

typedef struct {
    double s;
    BtPlace place;
    BtVec position;
    BtJet jet;
} BtNode;

/* A join has the position of the segment that leaves it, so that pieces from both sides meet exactly. */
BtNode bt_node_at(const BtPath *path, BtPlace place);
BtNode bt_node_at_arc(const BtPath *path, double s, BtSide side);

typedef struct {
    BtVec control[4];
} BtCubic;

/* The cubic with the nodes' positions and tangents, and handles of these lengths. */
BtCubic bt_cubic_between(const BtNode *start, const BtNode *end, double start_handle, double end_handle);

/* A place of the stretch, and its foot on the Bézier that was measured last. */
typedef struct {
    BtVec position; /* from the stretch's start */
    double share;   /* of the stretch's length */
    double t;
    BtVec normal;  /* of the Bézier, at the foot */
    double offset; /* from the foot, along that normal */
} BtProbe;

typedef struct {
    BtNode start, end;
    int count;
    BtProbe *probes;
} BtStretch;

/* The distance has at most five humps, so its top lies less than this factor above the highest of the probes. */
#define BT_BETWEEN_PROBES 1.05

void bt_stretch_init(BtStretch *stretch, const BtPath *path, const BtNode *start, const BtNode *end);
void bt_stretch_clear(BtStretch *stretch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtStretch, bt_stretch_clear)

/* The largest distance between the stretch and a Bézier of degree 5 or less with its ends, both ways; infinite if the
 * Bézier does not follow it in order. Updates the probes' feet. */
double bt_stretch_distance(const BtStretch *stretch, const BtVec *control, int degree);

/* The same, but it also holds across a cusp: a stretch and a Bézier that both lie within some distance of their start
 * lie within that of each other. */
double bt_stretch_distance_bound(const BtStretch *stretch, const BtVec *control, int degree);
