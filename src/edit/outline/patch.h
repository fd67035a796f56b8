/* A few neighbouring spans of a contour, with their images, as a function of a few unknowns. The unknowns are steps
 * from where the nodes and handles stand, and each is shared by all that a symmetry or a smooth node ties together. */
#pragma once

#include "edit/outline/contour.h"

enum {
    BT_PATCH_MOST_SPANS = 5,
    BT_NODE_UNKNOWNS = 6, /* a move along and across, and each handle's turn and the logarithm of its stretch */
    BT_PATCH_MOST_UNKNOWNS = BT_NODE_UNKNOWNS * (BT_PATCH_MOST_SPANS + 1),
    BT_CUBIC_UNKNOWNS = 8,
};

typedef struct {
    BtContour *contour;
    int first, spans;
    int count; /* of the unknowns */

    /*< private >*/
    int owner_count;
    struct {
        int node;        /* the first of its images */
        bool is_open[2]; /* [BtSide]: that span may change */
        int unknowns[BT_NODE_UNKNOWNS];
    } owners[BT_PATCH_MOST_SPANS + 1];
} BtPatch;

/* Opens so many free spans from a node on, and marks them as changed. With `closes_kinks` it lines up the handles of
 * their smooth nodes, and without it only those that are all but in line. */
BtPatch bt_patch_open(BtContour *contour, int first, int spans, bool closes_kinks);

/* Whether the span on that side of a node may change. */
bool bt_patch_is_open(const BtPatch *patch, int node, BtSide side);

/* An open span, and how its control points move with each of its unknowns. The first half of those are its start's. */
typedef struct {
    BtVec control[4];
    int unknowns[BT_CUBIC_UNKNOWNS]; /* -1 for what is held */
    BtVec rates[BT_CUBIC_UNKNOWNS];  /* of the handle's tip; the first two of each half move its node as well */
} BtPatchSpan;

BtPatchSpan bt_patch_span(const BtPatch *patch, int node, const double *x);

/* Writes the unknowns into the contour. */
void bt_patch_apply(const BtPatch *patch, const double *x);

/* Calls `visit` for each node beside an open span. */
void bt_patch_each_node(const BtPatch *patch, void (*visit)(const BtPatch *patch, int node, gconstpointer data),
                        gconstpointer data);
