/* The search for few changes of sign. It is greedy, and may miss the very fewest. */
#pragma once

#include "methods/fair/chain.h"

/* Notes where a settled chain lies. The search keeps within a corridor about that, since the least distance alone would
 * curl a free end into a loop to save an extremum, and since the curve jumps by that much when an extremum comes back.
 */
void bt_fair_set_home(BtFairChain *chain);

/* How far a window has left the tolerances or the corridor, as a factor. */
double bt_fair_excess(const BtFairChain *chain, BtFairWindow window);

/* Presses stretches of one sign flat, the lowest first, as far as the tolerances and the corridor allow. */
void bt_fair_prune(BtFairChain *chain, BtOrder order);

/* Goes on until at most so many extrema are left, whatever the distance. False if no such curve is found. */
bool bt_fair_force(BtFairChain *chain, int most);

/* Makes the whole chain an arc or a line and polishes it, if that stays within a share of the corridor. */
bool bt_fair_try_form(BtFairChain *chain, BtSpanType form, double share);
