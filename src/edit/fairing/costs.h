/* The weights of an iteratively reweighted L1 minimisation. The rows fall into slopes, on which the curvature moves one
 * way. The lower a slope, the more it weighs, so the next round presses it flat and its two extrema go. Formulas:
 * docs/methods/fairing.md. */
#pragma once

#include "edit/fairing/barrier.h"

typedef struct {
    const BtRises *rises;
    BtCost *rows;
    GArray *slopes;      /* none if the piece is an arc */
    double usual_height; /* of a slope of the given curve */
} BtCosts;

/* The same cost for all rows, from the model at no move, which has that many three-point extrema. It is borrowed. */
BtCosts bt_costs_even(const BtRises *rises, int extrema);
void bt_costs_clear(BtCosts *costs);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtCosts, bt_costs_clear)

/* Finds the slopes in what the barrier made of the present costs, and sets those of the next round. */
void bt_costs_revise(BtCosts *costs, const BtBarrier *barrier);

/* Keeps the slopes, and draws the curvature on each towards half a cosine wave. */
void bt_costs_round_off(BtCosts *costs);

/* The extrema between the slopes. */
int bt_costs_extrema(const BtCosts *costs);
