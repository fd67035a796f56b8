/* Smooth figures whose extrema are known, and the points that a hand would click on them. */
#pragma once

#include "model/demands.h"
#include "support/files.h"
#include "support/laws.h"

typedef struct {
    BtVec (*place)(double share);
    bool closed;
    int extrema, inflections;
} Figure;

static inline BtVec on_spiral(double share, double first, double second, double third)
{
    const BtSegment spiral = bt_spiral_segment(0, (BtSpiral){.length = 600, .k = {first, second, third}});
    return bt_segment_position(&spiral, share);
}

static inline BtVec on_roof(double share)
{
    return bt_direction(0.7) * on_spiral(share, -0.004, 1e-5, -7e-9);
}

static inline BtVec on_ess(double share)
{
    return on_spiral(share, -0.005, 1.6e-5, 0);
}

static inline BtVec on_arch(double share)
{
    return bt_vec(600 * share, 800 * share * (1 - share));
}

static inline BtVec on_oval(double share)
{
    return bt_vec(300 * cos(2 * G_PI * share), 180 * sin(2 * G_PI * share));
}

static const Figure ROOF = {on_roof, false, 0, 0};
static const Figure ESS = {on_ess, false, 0, 1};
static const Figure ARCH = {on_arch, false, 1, 0};
static const Figure OVAL = {on_oval, true, 4, 0};

/* Unevenly spaced points within 1 of the figure, under method `fair` with the tolerance 1.5. Open ends are on it. */
static inline BtCurve *clicked(const Figure *figure, int count, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(BtCurve) curve = bt_curve_new(count);
    curve->method = bt_method_find(BT_FAIR_METHOD);
    curve->closed = figure->closed;
    for (int i = 0; i < count; i++) {
        const double looseness = bt_curve_is_end(curve, i) ? 0 : 1;
        const double share = (i + looseness * g_rand_double_range(random, -0.25, 0.25)) / (count - !figure->closed);
        const BtVec way = bt_direction(g_rand_double_range(random, 0, 2 * G_PI));
        curve->points[i].position = figure->place(share) + looseness * g_rand_double(random) * way;
    }
    return bt_edit_demand(curve, BT_DEMAND_TOLERANCE, 1.5);
}

/* The same with a demand. */
static inline BtCurve *clicked_with(const Figure *figure, int count, BtDemand demand, double value)
{
    g_autoptr(BtCurve) curve = clicked(figure, count, 1);
    return bt_edit_demand(curve, demand, value);
}

static inline int extrema_of(const BtResult *result)
{
    return (int)result->certificate->extrema->len;
}
