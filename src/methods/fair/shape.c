#include "methods/fair/shape.h"

#include "methods/fair/layout.h"
#include "methods/fair/logarithm.h"
#include "methods/fair/search.h"
#include "methods/fair/settle.h"
#include "methods/fair/signs.h"
#include "model/demands.h"

/* In tolerances: the last step of a stage that others follow, and of the last. */
static const double ROUGH = 0.5;
static const double FINE = 0.03;

static const int MOST_LAYOUTS = 6;
static const int MOST_REFINEMENTS = 3;
static const double MOST_DRIFT = 1.6; /* the factor by which an interval may differ from its length as laid */

/* The stretch goes from firm to yielding as the excess under a firm one grows to this. */
static const double FULL_YIELD = 2;
static const double YIELD_ROOM = 1.1; /* of the stretch, for the search that follows */

/* Points within so many intervals of one that must give do so as much, and those far away this share. */
static const double GIVE_REACH = 10;
static const double LEAST_GIVE = 1e-3;

/* Radians from the first guess. Gates that contradict each other could be met by a slalom, which is no answer. */
static const double MOST_SWERVE = 1;

/* A curve with one trend becomes an arc, and an arc a line, within this share of the corridor, as that was before it
 * yielded. */
static const double FORM_SHARE = 0.1;

BtAsks bt_fair_asks_of(const BtFairChain *chain)
{
    const BtRun *run = chain->run;
    BtAsks asks = (chain->most_extrema < G_MAXINT ? BT_ASKS_EXTREMA : 0) |
                  (bt_curve_demand(run->curve, BT_DEMAND_CONVEX) == 1 ? BT_ASKS_CONVEX : 0) |
                  (chain->least_radius > 0 ? BT_ASKS_RADIUS : 0) | (chain->gate_count > 0 ? BT_ASKS_GATES : 0) |
                  (isnan(run->area) ? 0 : BT_ASKS_AREA) | (run->length_count > 0 ? BT_ASKS_LENGTHS : 0) |
                  (bt_curve_demand(run->curve, BT_DEMAND_LOG_CONVEX) == 1 ? BT_ASKS_LOG_CONVEX : 0) |
                  (isnan(chain->log_slope) ? 0 : BT_ASKS_LOG_SLOPE);
    for (int i = 0; i < run->spans; i++) {
        asks |= run->points[i].span != BT_SPAN_FREE ? BT_ASKS_TYPES : 0;
    }
    return asks;
}

static bool has_drifted(const BtFairChain *chain)
{
    for (const BtKnot *knot = chain->knots; knot < chain->knots + chain->intervals && !chain->is_g3; knot++) {
        if (!knot->jump && (knot->length > MOST_DRIFT * knot->width || MOST_DRIFT * knot->length < knot->width)) {
            return true;
        }
    }
    return false;
}

/* Halves the intervals beside each point that is beyond its tolerance. */
static void refine(BtFairChain *chain)
{
    const int count = chain->run->count;
    for (int j = 0; j < count; j++) {
        const BtFairPoint *point = &chain->points[j];
        const double width = chain->knots[MIN((int)point->foot, chain->intervals - 1)].width;
        for (int k = j - 1; k <= j && point->tolerance > 0 && fabs(point->offset) > point->tolerance; k++) {
            BtFairPoint *beside = &chain->points[(k + count) % count];
            beside->finest = fmin(beside->finest, width / 2);
        }
    }
}

/* The smoothest curve within the tolerances, on knots that suit it. */
static bool find_smoothest(BtFairChain *chain, bool is_close)
{
    for (int j = 0; j < chain->run->count; j++) {
        chain->points[j].finest = INFINITY;
    }
    if (!bt_fair_guess(chain, is_close)) {
        return false;
    }
    for (int round = 0, refinements = 0;; round++) {
        chain->stretch = 1;
        const bool is_met = bt_fair_settle(chain, BT_FAIR_FIRM, round == 0 ? 2 * ROUGH : ROUGH);
        const bool is_short = is_met && chain->stretch > BT_FAIR_NO_STRETCH;
        const bool is_done =
            is_short ? refinements++ == MOST_REFINEMENTS : round > 0 && !(is_met && has_drifted(chain));
        if (is_done || round + 1 == MOST_LAYOUTS) {
            return is_met;
        }
        if (is_short) {
            refine(chain);
        }
        if (g_cancellable_is_cancelled(chain->cancel) || !bt_fair_lay_again(chain)) {
            return false;
        }
    }
}

/* Noise beyond the tolerance needs a guess that follows it. */
static bool start(BtFairChain *chain)
{
    const bool is_met = find_smoothest(chain, false);
    const double stretch = is_met ? chain->stretch : INFINITY;
    if (stretch <= BT_FAIR_NO_STRETCH || (is_met && chain->asks & BT_ASKS_TYPES)) {
        return true;
    }
    return (find_smoothest(chain, true) && chain->stretch < stretch) || (is_met && find_smoothest(chain, false));
}

/* After a step that has met the demands and kept the points near, lets each point give only as much as those about it
 * had to. Otherwise one hairpin would loosen a whole track. */
static void find_gives(BtFairChain *chain, double *gives)
{
    const int count = chain->run->count;
    double most = DBL_MIN;
    for (int j = 0; j < count; j++) {
        BtFairPoint *point = &chain->points[j];
        if (point->tolerance > 0) {
            bt_fair_track(chain, point, ROUGH);
            gives[j] = fmax(fabs(point->offset) / point->tolerance - 1, 0);
            most = fmax(most, gives[j]);
        }
    }
    const double decay = exp(-chain->intervals / (GIVE_REACH * count));
    for (int k = 1; k < (1 + chain->run->closed) * count; k++) {
        gives[k % count] = fmax(gives[k % count], decay * gives[(k - 1) % count]);
    }
    for (int k = (1 + chain->run->closed) * count - 1; k > 0; k--) {
        gives[(k - 1) % count] = fmax(gives[(k - 1) % count], decay * gives[k % count]);
    }
    for (int j = 0; j < count; j++) {
        gives[j] = CLAMP(G_E * gives[j] / most, LEAST_GIVE, 1);
    }
}

/* Settles a chain that may need more than its tolerances, and widens them to what it takes. The stretch lies between
 * that of a firm and that of a yielding cost, by how far the first falls short, so that the curve does not jump where
 * the tolerance starts to yield. A cost between the two could have two minima. */
static bool yield(BtFairChain *chain, bool minds_corridor, bool *has_yielded)
{
    g_auto(BtFairState) before = bt_fair_save(chain, bt_fair_whole(chain));
    g_autofree double *tensions = g_new0(double, chain->run->length_count);
    const BtFairStep first = bt_fair_step(chain, bt_fair_whole(chain), BT_FAIR_FIRM, &(BtFairMemory){tensions, 0});
    g_autofree double *gives = g_new0(double, chain->run->count);
    const bool is_local = !minds_corridor && !(chain->asks & BT_ASKS_LOG) && chain->intervals > 5 * GIVE_REACH &&
                          first.is_met && chain->stretch > BT_FAIR_NO_STRETCH;
    if (is_local) {
        find_gives(chain, gives);
    }
    const bool is_near = first.is_met && chain->stretch < 2 * FULL_YIELD && bt_fair_settle(chain, BT_FAIR_FIRM, 0.1);
    const double excess = !is_near         ? INFINITY
                          : minds_corridor ? bt_fair_excess(chain, bt_fair_whole(chain))
                                           : chain->stretch;
    if (excess <= BT_FAIR_NO_STRETCH) {
        return true;
    }
    const double stretch = chain->stretch;
    bt_fair_restore(chain, &before);
    chain->stretch = fmax(chain->stretch, stretch);
    for (int j = 0; j < chain->run->count && is_local; j++) {
        chain->points[j].give = gives[j];
    }
    if (!bt_fair_settle(chain, BT_FAIR_YIELDING, FINE)) {
        return false;
    }
    const double firmness = fmax(FULL_YIELD - excess, 0) / (FULL_YIELD - 1);
    const double more = YIELD_ROOM * (chain->stretch * pow(stretch / chain->stretch, firmness) - 1);
    for (BtFairPoint *point = chain->points; point < chain->points + chain->run->count; point++) {
        point->tolerance *= 1 + point->give * more;
        point->give = 1;
    }
    chain->tolerance *= is_local ? 1 : 1 + more;
    chain->stretch = 1;
    *has_yielded = true;
    return firmness == 0 || bt_fair_settle(chain, BT_FAIR_HARD, FINE);
}

/* The side of a curvature pin, or else that on which the curve encloses more with its chord. */
static int convex_side(const BtFairChain *chain)
{
    double area = 0;
    for (int i = 0; i < chain->intervals; i++) {
        const BtKnot *knot = &chain->knots[i];
        const double pin = knot->point >= 0 ? chain->run->points[knot->point].curvature : NAN;
        if (fabs(pin) > 0) {
            return bt_sign(pin, 0);
        }
        area += bt_cross(knot->position - chain->knots[0].position,
                         bt_fair_knot(chain, i + 1)->position - chain->knots[0].position);
    }
    const double pin = chain->run->points[chain->run->count - 1].curvature;
    return (fabs(pin) > 0 ? pin : chain->asks & BT_ASKS_AREA ? chain->run->area : area) < 0 ? -1 : 1;
}

static bool has_swerved(const BtFairChain *chain)
{
    for (const BtKnot *knot = chain->knots; knot < chain->knots + chain->intervals; knot++) {
        if (fabs(bt_wrap(knot->angle - knot->first_angle)) > MOST_SWERVE * knot->latitude) {
            return true;
        }
    }
    return false;
}

static bool keeps_side(const BtFairChain *chain)
{
    return chain->asks & BT_ASKS_CONVEX || bt_fair_is_logarithmic(chain);
}

/* Finds knots that suit the demands on the logarithm, before any tolerance is widened for want of them. */
static bool rough_out(BtFairChain *chain, int side)
{
    chain->form = bt_fair_log_needs_arc(chain) ? BT_SPAN_ARC : BT_SPAN_FREE;
    if (!bt_fair_is_logarithmic(chain)) {
        return true;
    }
    if (chain->asks & BT_ASKS_LOG_SLOPE) {
        bt_fair_log_level(chain, side);
    }
    chain->is_roughing = true;
    for (int round = 0; round < MOST_LAYOUTS; round++) {
        bt_fair_set_signs(chain, BT_ORDER_CURVATURE, side);
        const bool is_met = bt_fair_settle(chain, BT_FAIR_YIELDING, ROUGH);
        if (is_met && !has_drifted(chain) && !bt_fair_log_is_coarse(chain)) {
            break;
        }
        if (!is_met || !bt_fair_lay_again(chain)) {
            return false;
        }
    }
    chain->is_roughing = false;
    return true;
}

static bool meet_demands(BtFairChain *chain, bool *has_yielded)
{
    const int side = keeps_side(chain) ? convex_side(chain) : 0;
    if (!rough_out(chain, side)) {
        return false;
    }
    /* By its logarithm, a scallop in each span would be a cheap way to an area, and a spike one round a gate. */
    chain->keeps_weights = chain->asks & (BT_ASKS_AREA | BT_ASKS_LENGTHS | BT_ASKS_GATES);
    for (int round = 0; round < MOST_LAYOUTS; round++) {
        bt_fair_set_signs(chain, BT_ORDER_CURVATURE, side);
        if (!yield(chain, false, has_yielded)) {
            return false;
        }
        if (round + 1 == MOST_LAYOUTS || !has_drifted(chain)) {
            break;
        }
        if (!bt_fair_lay_again(chain)) {
            return false;
        }
    }
    chain->keeps_weights = false;
    return !(chain->asks & BT_ASKS_GATES && has_swerved(chain));
}

static bool remove_extrema(BtFairChain *chain, bool *has_yielded)
{
    const int most = chain->asks & BT_ASKS_EXTREMA ? chain->most_extrema : G_MAXINT;
    bt_fair_set_home(chain);
    bt_fair_read_signs(chain, BT_ORDER_SLOPE);
    bt_fair_prune(chain, BT_ORDER_SLOPE);
    if (bt_fair_count_changes(chain, BT_ORDER_SLOPE) <= most) {
        return true;
    }
    if (!bt_fair_force(chain, most) || !yield(chain, true, has_yielded)) {
        return false;
    }
    bt_fair_set_home(chain);
    return true;
}

/* `share` is how far the curve may go to take a simpler form. */
static bool finish(BtFairChain *chain, double share)
{
    if (!keeps_side(chain)) {
        bt_fair_read_signs(chain, BT_ORDER_CURVATURE);
        bt_fair_prune(chain, BT_ORDER_CURVATURE);
    }
    if (!bt_fair_settle(chain, BT_FAIR_HARD, FINE)) {
        return false;
    }
    const bool is_monotone = bt_fair_count_changes(chain, BT_ORDER_SLOPE) == 0;
    if (chain->asks & BT_ASKS_TYPES || !bt_fair_try_form(chain, BT_SPAN_ARC, is_monotone ? share : 1)) {
        return bt_fair_polish(chain);
    }
    if (!chain->run->closed && !chain->is_for_feet && !bt_fair_is_logarithmic(chain)) {
        bt_fair_try_form(chain, BT_SPAN_LINE, share);
    }
    return true;
}

bool bt_fair_shape(BtFairChain *chain, BtAsks asks, bool *has_yielded)
{
    const double tolerance = chain->tolerance;
    chain->asks = asks;
    if (bt_fair_log_is_absurd(chain)) {
        return false;
    }
    chain->asks = asks & BT_ASKS_TYPES;
    if (!start(chain)) {
        return false;
    }
    chain->asks = asks;
    const bool has_demands = asks & ~(BT_ASKS_EXTREMA | BT_ASKS_TYPES);
    if ((has_demands || chain->stretch > BT_FAIR_NO_STRETCH) && !meet_demands(chain, has_yielded)) {
        return false;
    }
    *has_yielded &= (asks & ~BT_ASKS_EXTREMA) != 0;
    const bool is_met = remove_extrema(chain, has_yielded) && finish(chain, FORM_SHARE * tolerance / chain->tolerance);
    *has_yielded |= has_demands && chain->stretch > 1;
    return is_met && bt_fair_log_holds(chain);
}
