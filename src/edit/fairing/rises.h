/* The linear model of `fair`: A u + b = B r. It ties the moves u of the points to the rises r of the curvature over the
 * spans, whose changes of sign are the extrema. Each side is the difference of the three-point curvatures at a span's
 * ends, so there is a row for each span that has a point beyond both. Formulas: docs/methods/fairing.md. */
#pragma once

#include "edit/fairing/piece.h"

enum {
    BT_ROW_POINTS = 4,  /* that a row depends on */
    BT_SPREAD_ROWS = 5, /* that a rise shows in */
};

typedef struct {
    double a[BT_ROW_POINTS]; /* this row of A */
    int points[BT_ROW_POINTS];
    double spread[BT_SPREAD_ROWS]; /* this column of B; 0 for a row that does not exist */
    int rows[BT_SPREAD_ROWS];
    double b;
} BtRiseRow;

typedef struct {
    const BtRails *rails;
    const BtFairTerms *terms;
    bool closed;
    int count;
    BtRiseRow *rows;
    double noise; /* a wiggle of the curvature up to this does not count */
} BtRises;

/* Both arguments are borrowed. The rows mean nothing until the model is linearised. */
BtRises bt_rises_of(const BtRails *rails, const BtFairTerms *terms);
void bt_rises_clear(BtRises *rises);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtRises, bt_rises_clear)

typedef struct {
    int three_point;
    int solved; /* more than any curve could have, if there is none */
} BtExtremaCounts;

/* Makes the model exact at these moves, and counts the extrema there. */
BtExtremaCounts bt_rises_linearise(BtRises *rises, const double *u);

/* The curvature of the circle through three points, and its gradient by each of them. */
typedef struct {
    double curvature;
    BtVec gradient[3];
} BtThreePoint;

BtThreePoint bt_three_point(BtVec before, BtVec point, BtVec after);

/* The column of B for the middle one of five chords. `ramp` is the share of the shorter chord over which the model
 * rounds the curvature at a point. */
void bt_rise_spread(const double *chords, double ramp, double *spread);
