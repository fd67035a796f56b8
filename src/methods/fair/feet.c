#include "methods/fair/feet.h"

#include "methods/fair/layout.h"
#include "methods/fair/output.h"
#include "methods/fair/settle.h"
#include "methods/fair/shape.h"
#include "methods/fair/signs.h"

static const double SEARCH_SHARE = 0.98; /* of the tolerances; the rest is for the margins */
static const double FINAL_SHARE = 0.998; /* a foot may be a little beside the nearest place */
static const double ACCURACY = 0.1;      /* in tolerances */

/* The margins, as shares of the slope nearby. The first that the tolerances allow is taken. */
static const double MARGINS[] = {0.2, 0.07, 0.02, 0.005, 0.001};
static const double HOPEFUL_STRETCH = 1.1; /* after one step, which is far quicker than settling */
static const double NEARBY = 0.7;          /* what is left of a slope's claim at the next knot */
static const double FAR = 0.02;            /* and of that of the mean slope, anywhere */

static void scale_tolerances(BtFairChain *chain, double factor)
{
    for (int j = 0; j < chain->run->count; j++) {
        chain->points[j].tolerance *= factor;
    }
}

/* At each knot, the size of the slope about it, as a turn. */
static double *nearby_slopes(const BtFairChain *chain)
{
    const int count = chain->count;
    double *slopes = g_new0(double, count);
    double mean = 0;
    for (int i = 0; i < count; i++) {
        slopes[i] = fabs(bt_fair_signed(chain, BT_ORDER_SLOPE, i).value);
        mean += slopes[i] / count;
    }
    const int laps = (1 + chain->run->closed) * count;
    for (int k = 1; k < laps; k++) {
        slopes[k % count] = fmax(slopes[k % count], NEARBY * slopes[(k - 1) % count]);
    }
    for (int k = laps - 1; k > 0; k--) {
        slopes[(k - 1) % count] = fmax(fmax(slopes[(k - 1) % count], NEARBY * slopes[k % count]), FAR * mean);
    }
    return slopes;
}

static void keep_off_zero(BtFairChain *chain)
{
    g_autofree double *slopes = nearby_slopes(chain);
    g_auto(BtFairState) before = bt_fair_save(chain, bt_fair_whole(chain));
    for (guint k = 0; k < G_N_ELEMENTS(MARGINS); k++) {
        for (int i = 0; i < chain->count; i++) {
            const bool is_at_change =
                bt_fair_changes_at(chain, BT_ORDER_SLOPE, i) || bt_fair_changes_at(chain, BT_ORDER_SLOPE, i + 1);
            chain->knots[i].margin = is_at_change ? 0 : MARGINS[k] * slopes[i];
        }
        const BtFairStep trial = bt_fair_step(chain, bt_fair_whole(chain), BT_FAIR_HARD, NULL);
        if (trial.is_met && chain->stretch <= HOPEFUL_STRETCH && bt_fair_settle(chain, BT_FAIR_HARD, ACCURACY) &&
            chain->stretch <= BT_FAIR_NO_STRETCH && bt_fair_polish(chain)) {
            return;
        }
        bt_fair_restore(chain, &before);
    }
}

/* Gives a shaped chain the knots of `g3`. */
static bool move_to_g3(BtFairChain *chain)
{
    chain->is_g3 = true;
    if (chain->form != BT_SPAN_FREE || !bt_fair_lay_again(chain)) {
        return false;
    }
    bt_fair_read_signs(chain, BT_ORDER_SLOPE);
    return bt_fair_settle(chain, BT_FAIR_HARD, ACCURACY) && bt_fair_polish(chain);
}

bool bt_fair_feet(const BtRun *run, BtFeetSpace space, GCancellable *cancel, BtVec *feet, int *extrema)
{
    g_autoptr(BtFairChain) chain = bt_fair_chain_new(run, cancel);
    chain->is_for_feet = true;
    chain->is_g3 = space == BT_FEET_ON_G3;
    scale_tolerances(chain, SEARCH_SHARE);
    bool has_yielded = false;
    if (!bt_fair_shape(chain, bt_fair_asks_of(chain), &has_yielded)) {
        return false;
    }
    *extrema += chain->form == BT_SPAN_FREE ? bt_fair_count_changes(chain, BT_ORDER_SLOPE) : 0;
    scale_tolerances(chain, FINAL_SHARE / SEARCH_SHARE);
    if (space == BT_FEET_ON_G3_LIKE_ANY && !move_to_g3(chain)) {
        return false;
    }
    if (chain->form == BT_SPAN_FREE) {
        keep_off_zero(chain);
    }
    g_autoptr(BtPath) path = bt_fair_path(chain, false);
    bool is_within = true;
    for (int i = 0; i < path->count; i++) {
        const BtSegment *segment = &path->segments[i];
        const BtRunPoint *point = &run->points[segment->span];
        if ((i == 0 || segment[-1].span != segment->span) && chain->points[segment->span].tolerance > 0) {
            feet[point->index] = chain->origin + chain->unit * segment->spiral.start;
            is_within &= cabs(feet[point->index] - point->position) <= point->tolerance;
        }
    }
    return is_within;
}
