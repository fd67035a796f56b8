/* The smooth chain of segments that a fit has to follow, with the order in which its curvature rises, falls and
 * changes sign. Its parameter u counts segments: the index of one, plus its own t. */
#pragma once

#include "geom/fit/stretch.h"

/* A stretch of one sign, from one u to another. */
typedef struct {
    int sign;
    double from, to;
    double curvature; /* at `to` */
} BtGuideRun;

typedef struct {
    BtVec shift; /* from the segment's own places to those that are summed from the guide's start */
    double s;    /* at its start */
    double size, slack;
    bool has_side, has_move;
} BtGuidePart;

typedef struct {
    const BtSegment *segments; /* borrowed */
    int count;
    BtVec start, end;
    BtVec closure; /* the turn and scale about `start` that make the chain reach `end` */
    BtGuidePart *parts;
    GArray *moves, *sides; /* BtGuideRun */
} BtGuide;

/* A solver leaves a tiny gap between its last segment and `end`, which would show as a bump in a short last piece.
 * The guide spreads it over the whole chain. */
void bt_guide_init(BtGuide *guide, const BtSegment *segments, int count, BtVec start, BtVec end);
void bt_guide_clear(BtGuide *guide);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtGuide, bt_guide_clear)

/* Gives both sides of a join one slope and one bend, which push neither the wrong way. The steeper side has room to
 * catch up, while a mean would force a slope on the gentler one that it could only undo with a bump. */
void bt_jets_reconcile(BtJet *before, BtJet *after);

/* The node at u, from 0 to `count`. Its place and s count from the guide's start, and what is only noise in its
 * curvature, slope and bend is 0. At a join it suits both sides. */
BtNode bt_guide_node(const BtGuide *guide, double u);

static inline double bt_guide_parameter(const BtNode *node)
{
    return node->place.segment + node->place.t;
}

/* The node at which to halve the stretch between two: a join if one is near enough to the middle, since the slope
 * may jump there, and else the middle of a segment in its own parameter, which is dense where it is sharp. */
BtNode bt_guide_middle(const BtGuide *guide, const BtNode *start, const BtNode *end);

/* The greatest |curvature| between two nodes. */
double bt_guide_peak(const BtGuide *guide, const BtNode *start, const BtNode *end);

/* Whether part of a circular arc lies between two nodes. */
bool bt_guide_holds_arc(const BtGuide *guide, const BtNode *start, const BtNode *end);
