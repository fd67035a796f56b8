#include "methods/fair/signs.h"

static const double NO_TURN = 1e-12; /* radians: what rounding leaves on a line or an arc */

BtLinearised bt_fair_signed(const BtFairChain *chain, BtOrder order, int knot)
{
    const BtKnot *at = bt_fair_knot(chain, knot);
    const double h = at->width;
    if (order == BT_ORDER_CURVATURE) {
        return (BtLinearised){{{0, 0, h, 0, 0}}, h * at->curvature};
    }
    if (at->jump == BT_JUMP_CURVATURE) {
        return (BtLinearised){{{0, 0, -h, 0, h}}, h * (bt_fair_knot(chain, knot + 1)->curvature - at->curvature)};
    }
    return (BtLinearised){{{0, 0, 0, h * h, 0}}, h * h * at->slope};
}

bool bt_fair_is_fixed(const BtFairChain *chain, BtOrder order, int knot)
{
    const BtKnot *at = bt_fair_knot(chain, knot);
    const BtSpanType before = chain->run->closed || knot > 0 ? bt_fair_knot(chain, knot - 1)->type : BT_SPAN_FREE;
    if (chain->form == BT_SPAN_LINE || (chain->form == BT_SPAN_ARC && order == BT_ORDER_SLOPE)) {
        return true;
    }
    if (order == BT_ORDER_CURVATURE) {
        return at->type == BT_SPAN_LINE || before == BT_SPAN_LINE ||
               (at->point >= 0 && chain->run->points[at->point].curvature == 0);
    }
    const bool *crosses = chain->run->curve->crosses_axis;
    const int index = at->point >= 0 ? chain->run->points[at->point].index : -1;
    const bool is_on_axis =
        (crosses[BT_START] && index == 0) || (crosses[BT_END] && index == chain->run->curve->count - 1);
    return at->jump != BT_JUMP_CURVATURE &&
           (at->type == BT_SPAN_LINE || at->type == BT_SPAN_ARC || before == BT_SPAN_LINE || before == BT_SPAN_ARC ||
            (is_on_axis && at->type == BT_SPAN_FREE && before == BT_SPAN_FREE));
}

/* How gladly a knot has its sign. One with a margin never gives it up. */
static double ease_of(const BtFairChain *chain, BtOrder order, int knot)
{
    const BtKnot *at = bt_fair_knot(chain, knot);
    return order == BT_ORDER_SLOPE && at->margin > 0
               ? INFINITY
               : at->sign[order] * bt_fair_signed(chain, order, knot).value - at->pull[order];
}

bool bt_fair_is_held(const BtFairChain *chain, BtOrder order, int knot)
{
    knot = bt_fair_index(chain, knot);
    return chain->knots[knot].sign[order] != 0 &&
           !(bt_fair_changes_at(chain, order, knot) && ease_of(chain, order, knot) < ease_of(chain, order, knot - 1)) &&
           !(bt_fair_changes_at(chain, order, knot + 1) &&
             ease_of(chain, order, knot) <= ease_of(chain, order, knot + 1));
}

/* A knot without a sign takes that of the one before it, and those at the start that of the first which has one. */
void bt_fair_read_signs(BtFairChain *chain, BtOrder order)
{
    int first = 0;
    int sign = 0;
    for (int i = 0; i < chain->count; i++) {
        const int own = bt_fair_is_fixed(chain, order, i) ? 0 : bt_sign(bt_fair_signed(chain, order, i).value, NO_TURN);
        sign = own ? own : sign;
        first = first ? first : sign;
        chain->knots[i].sign[order] = sign;
        chain->knots[i].pull[order] = 0;
    }
    for (int i = 0; i < chain->count && chain->knots[i].sign[order] == 0; i++) {
        chain->knots[i].sign[order] = first ? first : 1;
    }
}

void bt_fair_set_signs(BtFairChain *chain, BtOrder order, int sign)
{
    for (int i = 0; i < chain->count; i++) {
        chain->knots[i].sign[order] = sign;
        chain->knots[i].pull[order] = 0;
    }
}

int bt_fair_count_changes(const BtFairChain *chain, BtOrder order)
{
    int count = 0;
    for (int i = 0; i < chain->count; i++) {
        count += bt_fair_changes_at(chain, order, i);
    }
    return count;
}
