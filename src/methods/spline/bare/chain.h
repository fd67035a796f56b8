/* A bare run while it is solved, and what its two methods have in common. The symbols are those of spline/span.h. */
#pragma once

#include "methods/spline/span.h"
#include "numeric/fresnel-lanes.h"

/* A group of successive spans, one in each lane. */
typedef struct {
    BtLanes chord, direction;
    BtLanes alpha, beta, arch; /* α, β and A */
    BtLanes share;             /* chord / arc length */
} BtBareSpans;

typedef struct {
    const BtRun *run;
    int groups;
    BtBareSpans *spans;
} BtBareChain;

/* One step of Newton's method. It writes the largest change of a tangent, or a bound on that; NAN if it broke down. */
typedef void (*BtBareStep)(void *solver, BtFresnelCare care, double *size);

/* Takes steps until they vanish. False if the way there, or the result, is not gentle. */
bool bt_bare_converge(const BtBareChain *chain, BtBareStep step, void *solver, GCancellable *cancel);

/* The larger of two sizes, or NAN if either is. */
BT_LANEWISE BtLanes bt_bare_larger(BtLanes so_far, BtLanes size)
{
    return bt_lanes_choose((size > so_far) | bt_lanes_are_nan(size), size, so_far);
}

BT_LANEWISE double bt_bare_largest(BtLanes sizes)
{
    return bt_lanes_any(bt_lanes_are_nan(sizes)) ? NAN : bt_lanes_largest(sizes);
}

/* Where a stretch with this ψ is not sure to be without a loop. A cubic lies within its Bernstein coefficients. */
BT_LANEWISE BtLaneMask bt_bare_may_loop(BtLaneCubic psi)
{
    const BtLanes *a = psi.a;
    const BtLanes inner = bt_lanes_max(bt_lanes_abs(a[0] + a[1] / 3), bt_lanes_abs(a[0] + (2 * a[1] + a[2]) / 3));
    const BtLanes outer = bt_lanes_max(bt_lanes_abs(a[0]), bt_lanes_abs(a[0] + a[1] + a[2] + a[3]));
    return ~((inner <= BT_SPAN_MOST_SWING) & (outer <= G_PI));
}

/* The A with which a span, as one clothoid, about reaches its end point; `arch` is a guess at it. */
double bt_bare_closing_arch(double alpha, double beta, double arch);

/* Each solves a chain from its start, and appends the segments if that succeeds. */
bool bt_bare_clothoid(const BtBareChain *chain, GCancellable *cancel, BtPath *path);
bool bt_bare_g3(const BtBareChain *chain, GCancellable *cancel, BtPath *path);

/* Takes one rough step towards the `clothoid`, and returns its size. */
double bt_bare_approach_clothoid(const BtBareChain *chain);
