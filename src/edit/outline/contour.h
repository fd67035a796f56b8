/* An outline while it is being faired: nodes with two handles each, and the rules on what may move. */
#pragma once

#include "analysis/result.h"

/* Of a node or a handle. */
static inline BtSide bt_other_side(BtSide side)
{
    return side == BT_LEAVING ? BT_ARRIVING : BT_LEAVING;
}

/* What an attempt changes of a node. Its index is that of its point, and of the span that leaves it. */
typedef struct {
    BtVec position;
    BtVec handle[2];  /* [BtSide], from the node, and never 0. Of a held span, only the direction counts. */
    int neighbour[2]; /* [BtSide], or -1 at an end */
    bool is_gone;
    bool is_changed; /* its span is no longer the original's */
} BtContourNode;

typedef struct {
    BtVec along;        /* of length 1: its tangent, or at a corner that of the side that leaves */
    bool is_corner;     /* or an end */
    bool is_held;       /* in its place */
    bool is_named;      /* it has another program's data, and must not go */
    bool holds_span[2]; /* [BtSide]: a line, an arc, or no cubic */
    bool holds_aim[2];  /* [BtSide]: that, or a level or upright handle */

    /* The nodes that a symmetry takes to each other form a ring, and all move as the first of them does. */
    int first_image, next_image;
    bool is_reversed, is_mirrored; /* against that one */
    bool is_own_image;             /* under a reversal */
} BtNodeRules;

/* A place on the original, which the new span must pass within the tolerance. */
typedef struct {
    BtVec position;
    double s;
} BtContourProbe;

enum {
    BT_SPAN_PROBES = 10
};

typedef struct {
    const BtCurve *curve;
    const BtPath *path; /* of that, with one segment for each span */
    double tolerance;
    bool reversal_mirrors; /* as opposed to turning by half */
    BtContourNode *nodes;
    BtNodeRules *rules;
    BtContourProbe *probes; /* BT_SPAN_PROBES for each span of the original */

    /*< private >*/
    GArray *journal;
} BtContour;

/* Borrows the result of a plain outline. */
BtContour bt_contour_of(const BtResult *result, double tolerance);
void bt_contour_clear(BtContour *contour);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtContour, bt_contour_clear)

/* Returns a node to be changed. All changes since the last of the two calls that follow are kept, or taken back. */
BtContourNode *bt_contour_change(BtContour *contour, int node);
void bt_contour_keep(BtContour *contour);
void bt_contour_revert(BtContour *contour);

/* The side of an image that stands for that side of the first one, and the other way round. */
static inline BtSide bt_contour_image_side(const BtContour *contour, int node, BtSide side)
{
    return contour->rules[node].is_reversed ? bt_other_side(side) : side;
}

/* The turn of the tangent at a node. */
static inline double bt_contour_kink(const BtContour *contour, int node)
{
    return bt_turn(-contour->nodes[node].handle[BT_ARRIVING], contour->nodes[node].handle[BT_LEAVING]);
}

/* The span that leaves a node. A changed one refers to `control`. */
BtSegment bt_contour_segment(const BtContour *contour, int node, BtVec control[4]);

/* How long the original is from a node to the next, and how many spans it has there. */
double bt_contour_span_length(const BtContour *contour, int node);
int bt_contour_span_originals(const BtContour *contour, int node);

/* Takes out a node and its images, and lengthens the handles beside them to suit. */
void bt_contour_remove(BtContour *contour, int node);

/* So many spans from a node on, as a finished path. It is closed if it goes all round. */
BtPath *bt_contour_path(const BtContour *contour, int first, int spans);

BtCurve *bt_contour_curve(const BtContour *contour);
