/* A bare run while it is solved, and what its two methods have in common. The symbols are those of spline/span.h. */
#pragma once

#include "methods/spline/span.h"
#include "numeric/fresnel.h"

enum {
    BT_BARE_BATCH = 32 /* spans that are integrated in one call, on the stack */
};

typedef struct {
    double chord, direction;
    double alpha, beta, arch; /* α, β and A */
    double share;             /* chord / arc length */
} BtBareSpan;

typedef struct {
    const BtRun *run;
    BtBareSpan *spans;
} BtBareChain;

/* One step of Newton's method. It returns the largest change of a tangent, or a bound on that; NAN if it broke down. */
typedef double (*BtBareStep)(void *solver, BtFresnelCare care);

/* Takes steps until they vanish. False if the way there, or the result, is not gentle. */
bool bt_bare_converge(const BtBareChain *chain, BtBareStep step, void *solver, GCancellable *cancel);

/* The larger of two sizes, or NAN if the first is. */
static inline double bt_bare_larger(double so_far, double size)
{
    return size <= so_far || isnan(so_far) ? so_far : size;
}

/* Whether a stretch with this ψ is sure not to loop. A cubic lies within its Bernstein coefficients. */
static inline bool bt_bare_is_open(BtCubicPolynomial psi)
{
    const double *a = psi.a;
    const double inner = MAX(fabs(a[0] + a[1] / 3), fabs(a[0] + (2 * a[1] + a[2]) / 3));
    return inner <= BT_SPAN_MOST_SWING && MAX(fabs(a[0]), fabs(a[0] + a[1] + a[2] + a[3])) <= G_PI;
}

/* Sets A so that the span, as one clothoid, reaches its end point. */
void bt_bare_close_span(BtBareSpan *span);

/* Each solves a chain from its start, and appends the segments if that succeeds. */
bool bt_bare_clothoid(const BtBareChain *chain, GCancellable *cancel, BtPath *path);
bool bt_bare_g3(const BtBareChain *chain, GCancellable *cancel, BtPath *path);

/* Takes one rough step towards the `clothoid`, and returns its size. */
double bt_bare_approach_clothoid(const BtBareChain *chain);
