/* The stages of method `fair`, from the points to a polished chain. */
#pragma once

#include "methods/fair/chain.h"

/* What a run's curve asks of it. */
BtAsks bt_fair_asks_of(const BtFairChain *chain);

/* Shapes a new chain under some of those demands. False if it finds no curve; `has_yielded` says whether the tolerance
 * gave way to one of them. */
bool bt_fair_shape(BtFairChain *chain, BtAsks asks, bool *has_yielded);
