/* From a chain to segments. */
#pragma once

#include "methods/fair/chain.h"

/* The finished path in the chain's units, cut at the points' feet, with spans that count within the run. If the chain
 * `is_exact`, a span with a type is one segment. */
BtPath *bt_fair_path(BtFairChain *chain, bool is_exact);

/* Appends an exact chain's segments to a solution, and says where it has left a tolerance. That is no fault if it
 * `has_yielded` to a demand. */
void bt_fair_output(BtFairChain *chain, bool has_yielded, BtSolution *out);
