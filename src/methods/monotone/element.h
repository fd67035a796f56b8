/* One span in the polish. Its slope of curvature is a polyline through nine nodes, and four equations make it meet
 * the tangent, the curvature and the position at its end. Within a Newton step, its length, its seven inner nodes and
 * its equations concern no other span, so they are eliminated here, and three unknowns at each point remain. */
#pragma once

#include "methods/monotone/moments.h"

enum {
    BT_MONO_PIECES = 8,
    BT_MONO_NODES = BT_MONO_PIECES + 1,
    BT_MONO_SAMPLES = 6 * BT_MONO_PIECES, /* of the quadrature */
    BT_MONO_OUTER = 6,                    /* unknowns that it shares: θ₀, k₀, g₀, θ₁, k₁ and g₈ */
    BT_MONO_OWN = BT_MONO_PIECES - 1 + 3, /* and not: the inner nodes, and all multipliers but one */
    BT_MONO_ROWS = BT_MONO_OWN + BT_MONO_OUTER,
};

/* The integrals of the nodes' hat functions, which are the same for all spans. */
typedef struct {
    double t[BT_MONO_SAMPLES], weight[BT_MONO_SAMPLES];
    double twice[BT_MONO_SAMPLES][BT_MONO_NODES];                 /* from 0 to t, twice over */
    double once_whole[BT_MONO_NODES], twice_whole[BT_MONO_NODES]; /* from 0 to 1 */
} BtMonoHats;

void bt_mono_hats_init(BtMonoHats *hats);

/* A span's values. The tangents are measured from its chord. */
typedef struct {
    double c, length;
    double alpha, k0, beta, k1;
    double g[BT_MONO_NODES];
} BtMonoElementState;

/* Its share of a Newton step's cost, as a function of the change δ of its nodes:
 * Σ diagonal[j] δⱼ²/2 + coupling δⱼ δⱼ₊₁ - descent[j] δⱼ. */
typedef struct {
    double diagonal[BT_MONO_NODES];
    double coupling;
    double descent[BT_MONO_NODES];
} BtMonoElementCost;

typedef struct {
    double residual; /* the largest error of an equation */
    /* The upper triangle of the step's equations, with the right side last. The rows from BT_MONO_OWN on hold what is
     * left for the outer unknowns. */
    double rows[BT_MONO_ROWS][BT_MONO_ROWS + 1];

    /*< private >*/
    double length_row[BT_MONO_ROWS + 1]; /* the equation that gives the length */
    double length_shares[3];             /* how much of it was taken from each other one */
} BtMonoElement;

void bt_mono_element_condense(BtMonoElement *element, const BtMonoHats *hats, const BtMonoElementState *state,
                              const BtMonoElementCost *cost);

typedef struct {
    double length;
    double g[BT_MONO_NODES];
    double load; /* the sum of the sizes of the multipliers */
} BtMonoElementStep;

/* The rest of the step, given that of the outer unknowns. */
BtMonoElementStep bt_mono_element_step(const BtMonoElement *element, const double outer[BT_MONO_OUTER]);
