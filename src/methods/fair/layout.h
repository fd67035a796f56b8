/* Where the knots go. */
#pragma once

#include "methods/fair/chain.h"

/* Gives a chain its first knots, along a clothoid spline through the points that stand out from the noise, or
 * with `is_close` through nearly all. False if there is none. */
bool bt_fair_guess(BtFairChain *chain, bool is_close);

/* Lays the knots anew along the chain's own curve. False if it would need too many. */
bool bt_fair_lay_again(BtFairChain *chain);

/* The same along any finished path in the chain's units, given the rising arc length of each point's foot on it. A
 * segment starts at each point that needs a knot. */
bool bt_fair_lay(BtFairChain *chain, const BtPath *path, const double *stations);
