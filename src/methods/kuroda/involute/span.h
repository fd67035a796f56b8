/* One span of an involute spline: two involute arcs, or a bridge of three clothoids. The unknowns of an involute's
 * radii are logarithms, so no step of the solver can take one through a cusp. */
#pragma once

#include "methods/kuroda/involute/sides.h"
#include "numeric/squares.h"

/* Where there are two, the one of the span's end follows that of its start. */
typedef enum {
    BT_INVOLUTE_TANGENT0, /* from the guess, in the point's unit */
    BT_INVOLUTE_BEND0,    /* see bt_involute_bend_unknown() */
    BT_INVOLUTE_U,        /* how unevenly two arcs share the turn; of a bridge, ln(length / chord) */
    BT_INVOLUTE_V,        /* ln(the radius at their joint / the mean of the ends'); of a bridge, its middle rise */
    BT_INVOLUTE_TANGENT1,
    BT_INVOLUTE_BEND1,

    /* The residuals. Of two arcs: the growth of ln(radius) along each, and U. Of a bridge: each clothoid's rise. */
    BT_INVOLUTE_STRAIN0,
    BT_INVOLUTE_STRAIN1,
    BT_INVOLUTE_STRAIN2,
    BT_INVOLUTE_ANCHOR, /* keeps a free end from swelling into a loop */

    BT_INVOLUTE_ALONG,  /* where it ends, in chords along its chord, */
    BT_INVOLUTE_ACROSS, /* and across it, over the span's unit */

    /* Of two arcs only. */
    BT_INVOLUTE_JOINT, /* 0 where the paper's equation 8 holds */
    BT_INVOLUTE_BASE0, /* the signed radius of the base circle, × the point's curvature and unit */
    BT_INVOLUTE_BASE1,
    BT_INVOLUTE_VALUES,
} BtInvoluteValue;

/* The unknown that gives a point that curvature × scale. */
double bt_involute_bend_unknown(const BtSidedVertex *vertex, double bend);

/* The problem of a G2 curve through the points, at its first guess and without conditions. It borrows `sides`. */
BtSquares *bt_involute_problem(const BtSides *sides);

/* These take a span of that problem, as last evaluated. */

/* Whether it is fit to draw: finite, of a modest length, and with no radius that is all but 0. */
bool bt_involute_span_is_tame(const BtSquares *squares, int span);

/* The sum of its squared strains; infinite if that is no number. */
double bt_involute_span_strain(const BtSquares *squares, int span);

/* Appends its segments. With `as_one`, U and V are 0, and two arcs are appended as the one that they form. */
void bt_involute_span_append(const BtSquares *squares, int span, bool as_one, BtPath *path);
