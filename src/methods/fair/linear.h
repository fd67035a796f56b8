/* A window of the chain, linearised. A knot moves along its normal only, so its unknowns are that move and the changes
 * of its angle, curvature and slope; and an interval takes the length that lets it reach the next knot's normal. The
 * control is the change of the next knot's slope, or of its curvature across a jump of that. */
#pragma once

#include "methods/fair/chain.h"
#include "numeric/riccati.h"

/* The unknowns of a node. */
enum {
    BT_FAIR_MOVE,
    BT_FAIR_ANGLE,
    BT_FAIR_CURVATURE,
    BT_FAIR_SLOPE,
    BT_FAIR_CONTROL,
};

/* A quantity as it will be after a step: value + factors · the unknowns of one node. */
typedef struct {
    BtNodeVector factors;
    double value;
} BtLinearised;

static inline BtLinearised bt_linear_unknown(int unknown, double value)
{
    BtLinearised linear = {.value = value};
    linear.factors.at[unknown] = 1;
    return linear;
}

/* a × first + b × second */
static inline BtLinearised bt_linear_sum(double a, BtLinearised first, double b, BtLinearised second)
{
    BtLinearised sum = {.value = a * first.value + b * second.value};
    bt_node_add(&sum.factors, a, &first.factors);
    bt_node_add(&sum.factors, b, &second.factors);
    return sum;
}

/* Writes a transition and the growth of its length for each interval of the window. Returns by how much they fail to
 * meet, as the greatest angle that would explain it. */
double bt_fair_linearise(const BtFairChain *chain, BtFairWindow window, BtTransition *transitions,
                         BtLinearised *growths);

/* A point's offset, from its foot and the growth of that interval. */
BtLinearised bt_fair_offset(const BtFairChain *chain, const BtFairPoint *point, const BtFairFoot *foot,
                            BtLinearised growth);

/* An interval's part of the area that the chain encloses with its chord from the origin. */
BtLinearised bt_fair_area(const BtFairChain *chain, int interval, const BtTransition *transition, BtLinearised growth);
