/* A smooth stretch of a path, and how far a cubic lies from it. */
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

/* A place of the stretch, and its foot on the cubic that was measured last. */
typedef struct {
    BtVec position; /* from the stretch's start */
    double share;   /* of the stretch's length */
    double t;
    BtVec normal;  /* of the cubic, at the foot */
    double offset; /* from the foot, along that normal */
} BtProbe;

typedef struct {
    BtNode start, end;
    int count;
    BtProbe *probes;
} BtStretch;

void bt_stretch_init(BtStretch *stretch, const BtPath *path, const BtNode *start, const BtNode *end);
void bt_stretch_clear(BtStretch *stretch);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtStretch, bt_stretch_clear)

/* The largest distance between the stretch and a cubic with its ends, both ways; infinite if the cubic does not
 * follow it in order. Updates the probes' feet. */
double bt_stretch_distance(const BtStretch *stretch, const BtCubic *cubic);

/* Whether the stretch and the cubic both lie within `tolerance` of their start, and so of each other. Across a cusp
 * nothing else can be shown. */
bool bt_stretch_is_speck(const BtStretch *stretch, const BtCubic *cubic, double tolerance);
