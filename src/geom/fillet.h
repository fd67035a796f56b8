/* The rounding of one corner of a path: a transition, an arc and a transition, which meet the sides in their position,
 * tangent and curvature. The sides may be straight or curved. Formulas: docs/reference/shapes.md. */
#pragma once

#include "geom/path.h"

typedef struct {
    double radius;        /* of the arc, without a sign; 0 leaves the corner sharp */
    double transition[2]; /* [BtSide]: the lengths after and before the arc; 0 for none */
    double smoothness;    /* above 0, it overrules those: the share of the turn that two equal transitions take */
    bool is_g3;           /* the transitions also keep the slope of the curvature continuous */
} BtRounding;

enum {
    BT_MOST_FILLET_PIECES = 5
};

typedef struct {
    double cut[2]; /* [BtSide]: how much it takes of the side after the corner, and of that before */
    double transition[2];
    double radius, arc;
    bool is_shortened; /* the transitions that were asked for would turn further than the corner */
    int count;
    BtSpiral pieces[BT_MOST_FILLET_PIECES];
} BtFillet;

/* The radians by which a finished path turns where that segment starts. */
double bt_corner_turn(const BtPath *path, int segment);

/* Rounds that corner, and takes at most `room` of each side. False if no such fillet is found. */
bool bt_fillet_solve(const BtPath *path, int segment, BtRounding rounding, const double *room, BtFillet *fillet);
