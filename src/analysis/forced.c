#include "analysis/forced.h"

#include "methods/fair/bound.h"
#include "methods/monotone/witness.h"

static bool has_pins(const BtRun *run)
{
    for (int i = 0; i < run->count; i++) {
        const BtRunPoint *point = &run->points[i];
        if (!isnan(point->tangent) || !isnan(point->curvature) || point->span == BT_SPAN_LINE) {
            return true;
        }
    }
    return false;
}

/* Whether a witness's circle meets a chord at an obtuse angle. Their curvatures then tell nothing. */
static bool swings_wide(const BtMonoChain *chain)
{
    const BtCircles *circles = &chain->circles;
    bool is_wide = circles->drift != 0;
    for (int j = 0; j < circles->count; j++) {
        is_wide |= circles->level[j] != circles->k[j];
    }
    for (int i = 0; i < chain->spans; i++) {
        const BtMonoEnds ends = bt_mono_ends(chain, chain->pins, i);
        is_wide |= cos(ends.alpha) < 0 || cos(ends.beta) < 0;
    }
    return is_wide;
}

static int forced_by_witnesses(const BtMonoChain *chain)
{
    g_autoptr(GArray) witnesses = bt_mono_witnesses(chain);
    g_autofree double *k = g_new(double, witnesses->len);
    int count = 0;
    for (guint j = 0; j < witnesses->len; j++) {
        const BtMonoWitness *witness = &g_array_index(witnesses, BtMonoWitness, j);
        /* Nothing proves on which side of a curvature pin its point's circle belongs. */
        if (witness->high - witness->low < 2 || isnan(chain->pins[witness->low + 1].curvature)) {
            k[count++] = witness->curvature;
        }
    }
    return bt_count_turns(k, count, chain->closed, 0, bt_forcing_swing(k, count, chain->circles.shortest));
}

static int forced_by_pins(const BtRun *run)
{
    g_autoptr(BtMonoChain) chain = has_pins(run) ? bt_mono_chain_new(run, NULL) : NULL;
    if (!chain) {
        return 0;
    }
    int lacking = 0;
    for (int i = 0; i < chain->spans; i++) {
        lacking += bt_mono_lacks_spiral(chain, i);
    }
    const int turns = swings_wide(chain) ? 0 : forced_by_witnesses(chain);
    return MAX(turns, lacking);
}

static BtForced forced_through(const BtRun *run, const BtMethod *method)
{
    g_auto(BtCircles) circles = bt_circles_of(run);
    const double swing = bt_forcing_swing(circles.k, circles.count, circles.shortest);
    const int by_points = bt_count_turns(circles.level, circles.count, run->closed, circles.drift, swing);
    /* An outline's shape is in its control points, and a tangent there holds on one side only. */
    const int by_pins = method->honours & BT_HONOURS_CONTROLS ? 0 : forced_by_pins(run);
    return (BtForced){by_points, MAX(by_points, by_pins)};
}

/* Pins count only on a run whose points are all exact. */
static BtForced forced_in(const BtRun *run, const BtMethod *method)
{
    g_autofree BtDisc *discs = method->approximates ? g_new(BtDisc, run->count) : NULL;
    bool is_exact = true;
    for (int i = 0; discs && i < run->count; i++) {
        discs[i] = (BtDisc){run->points[i].position, run->points[i].tolerance};
        is_exact &= discs[i].radius == 0;
    }
    if (is_exact) {
        return forced_through(run, method);
    }
    const int forced = bt_extrema_forced_by_discs(discs, run->count, run->closed);
    return (BtForced){forced, forced};
}

BtForced bt_forced_extrema(const BtCurve *curve, const BtMethod *method)
{
    g_autoptr(GArray) runs = bt_runs_new(curve, method);
    BtForced forced = {0, 0};
    for (guint i = 0; i < runs->len; i++) {
        const BtForced own = forced_in(&g_array_index(runs, BtRun, i), method);
        forced.by_points += own.by_points;
        forced.with_pins += own.with_pins;
    }
    return forced;
}
