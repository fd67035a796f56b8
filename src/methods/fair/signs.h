/* The pattern of signs that the knots are held to. Beside each change of sign one knot is left free, which cannot add a
 * change. It takes the sign that the solver gives it, so a change slides to where it suits the curve. */
#pragma once

#include "methods/fair/linear.h"

/* What has that sign at a knot, as a turn: the curvature; or the slope, or the jump of curvature that starts there. */
BtLinearised bt_fair_signed(const BtFairChain *chain, BtOrder order, int knot);

/* Whether a span's type, a pin or a mirror's axis decides that value, so that it is not to be held. */
bool bt_fair_is_fixed(const BtFairChain *chain, BtOrder order, int knot);

/* Whether the knot has a sign and is not the free one beside a change. */
bool bt_fair_is_held(const BtFairChain *chain, BtOrder order, int knot);

/* Holds all knots to the signs that they have. */
void bt_fair_read_signs(BtFairChain *chain, BtOrder order);

/* Holds all knots to one sign, or to none for 0. */
void bt_fair_set_signs(BtFairChain *chain, BtOrder order, int sign);

/* Whether the sign changes from the knot before to this one. */
static inline bool bt_fair_changes_at(const BtFairChain *chain, BtOrder order, int knot)
{
    const bool is_inside = chain->run->closed || (knot > 0 && knot < chain->count);
    return is_inside && bt_fair_knot(chain, knot - 1)->sign[order] != bt_fair_knot(chain, knot)->sign[order];
}

int bt_fair_count_changes(const BtFairChain *chain, BtOrder order);
