/* Where a dragged point may go without forcing another curvature extremum. Like `forced_extrema`, it ignores pins and
 * is the same for every method. Formulas: docs/methods/monotone.md. */
#pragma once

#include "methods/monotone/circles.h"

/* A circle, or a line if its curvature is 0. The centre is point + bt_left(tangent) / curvature. */
typedef struct {
    BtVec point;
    BtVec tangent; /* of length 1 */
    double curvature;
} BtRegionBorder;

enum {
    BT_REGION_MOST_BORDERS = 4,
    BT_REGION_MOST_TERMS = 7,
};

/* The level of a circle, as BtCircles has it, when the drag began. */
typedef struct {
    double level;
    int dragged; /* which of the circle's points is, or -1 */
    BtVec points[3];
    BtUnfolded was;
} BtRegionTerm;

/* The levels that the drag changes, and as many around them as tell which way the others go. */
typedef struct {
    int count;
    BtRegionTerm terms[BT_REGION_MOST_TERMS];
    double noise;
} BtRegionPassage;

/* A plain value that refers to nothing else. */
typedef struct {
    /* Near the curve, the count changes only where the point crosses one of these. Two may be the same. */
    int border_count;
    BtRegionBorder borders[BT_REGION_MOST_BORDERS];

    /*< private >*/
    int passage_count;
    BtRegionPassage passages[2]; /* a corner has one on each side */
    bool is_loop;
    int turns; /* in the passages, when the drag began */
} BtRegion;

/* Made once, when the drag begins, from the curve as it is then. It costs less than a solve. */
BtRegion bt_region_of(const BtCurve *curve, int point);

/* Whether, with the point there, no more extrema are forced than when the drag began. It looks at three
 * circles. On a border the curvature is a bare step, so a drag that is kept within should stop a little short of it. */
bool bt_region_allows(const BtRegion *region, BtVec position);
