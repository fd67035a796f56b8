/* The demands on the logarithm of the curvature: that it is convex, and that its graph is straight with a given slope.
 * Both bound κκ″ by a multiple of κ′². Formulas: docs/methods/fair.md. */
#pragma once

#include "methods/fair/model.h"

/* Whether they keep the curvature clear of 0. Only a clothoid may pass it. */
static inline bool bt_fair_is_logarithmic(const BtFairChain *chain)
{
    return chain->asks & BT_ASKS_LOG_CONVEX || (chain->asks & BT_ASKS_LOG_SLOPE && chain->log_slope != -1);
}

/* Whether they contradict each other, a straight span or a pin, wherever the points may lie. */
bool bt_fair_log_is_absurd(const BtFairChain *chain);

/* Whether they leave only an arc, since the curvature must come back to where it started or must start level. */
bool bt_fair_log_needs_arc(const BtFairChain *chain);

/* The longest interval that can follow them at a place, on a run of that length. Infinite if they are not asked. */
double bt_fair_log_width(const BtFairChain *chain, double curvature, double slope, double length);

/* Whether an interval is well above that. */
bool bt_fair_log_is_coarse(const BtFairChain *chain);

/* Gives all knots one curvature on that side, from which the steps can reach any slope of the graph. */
void bt_fair_log_level(BtFairChain *chain, int side);

/* Adds their rows. The knots must be held to one side if the chain is logarithmic. */
void bt_fair_model_add_log(BtFairModel *model);

/* Whether a polished chain meets them. Log-convexity is judged by the certificate. */
bool bt_fair_log_holds(BtFairChain *chain);
