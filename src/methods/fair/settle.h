/* Gauss–Newton steps towards the smoothest curve that has the knots' signs and meets what is asked. */
#pragma once

#include "methods/fair/chain.h"

/* What a factor e of stretch costs, against 1 for points that all lie at their tolerance. */
#define BT_FAIR_HARD 3000.0
#define BT_FAIR_FIRM 30.0
#define BT_FAIR_YIELDING 2.0

/* A stretch up to this is what the interior-point method leaves of none. */
#define BT_FAIR_NO_STRETCH 1.0003

typedef struct {
    bool is_met;    /* the linearised demands did not contradict each other */
    bool is_sound;  /* if not, the chain is as it was */
    double turn;    /* the most that a knot was to turn, in radians; it was cut short if that is large */
    double move;    /* the most that one moved, in stretched tolerances */
    bool can_slide; /* a change of sign would rather be elsewhere */
} BtFairStep;

/* One step, with that cost of stretch. `memory` is NULL for a mere trial; else its tensions are updated. */
BtFairStep bt_fair_step(BtFairChain *chain, BtFairWindow window, double cost, const BtFairMemory *memory);

/* Steps on the whole chain until no knot moves by that many tolerances. False if the demands are not met. */
bool bt_fair_settle(BtFairChain *chain, double cost, double accuracy);

/* Closes the gaps of a settled chain, and meets its equations to the last digits. False if that fails. */
bool bt_fair_polish(BtFairChain *chain);

/* The cost that the steps make least, for comparing patterns of signs on the same knots. */
double bt_fair_cost(BtFairChain *chain, double cost);
