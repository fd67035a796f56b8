/* Whether one span has a spiral, which is a curve of monotone curvature without a loop: Roulier's theorem, which
 * Shimizu quotes, in Kurnosenko's form for any angles. Formulas: docs/methods/monotone.md. */
#pragma once

#include "numeric/vec.h"

/* The ends of a span whose chord runs from -1 to 1: both tangents, in (-π, π], and both curvatures. */
typedef struct {
    double alpha, beta;
    double a, b;
} BtMonoEnds;

/* For small angles, the integrals of (1 - t)², t (1 - t) and t² against the change of curvature. */
typedef union {
    struct {
        double u, w, v;
    };
    double of[3];
} BtMonoMoments;

/* The AB = uv/w² that a span is given where there is a choice. At 1 its curvature is a bare step; a clothoid has 4. */
#define BT_MONO_MARGIN 1.25

static inline BtMonoEnds bt_mono_reversed(BtMonoEnds ends)
{
    return (BtMonoEnds){ends.beta, ends.alpha, -ends.b, -ends.a};
}

static inline BtMonoMoments bt_mono_moments(BtMonoEnds ends)
{
    return (BtMonoMoments){{-ends.a - sin(ends.alpha), sin((ends.alpha + ends.beta) / 2), ends.b - sin(ends.beta)}};
}

static inline double bt_mono_largest(BtMonoMoments m)
{
    return fmax(fabs(m.w), fmax(fabs(m.u), fabs(m.v)));
}

/* The length of the arc over a chord of 2 that turns by twice `half_turn`. */
static inline double bt_mono_arc_length(double half_turn)
{
    return half_turn == 0 ? 2 : 2 * half_turn / sin(half_turn);
}

/* Whether the span is an arc or a line, within what rounding leaves. */
bool bt_mono_is_arc(BtMonoMoments m);

/* +1 if the span has a spiral whose curvature rises, -1 if one whose curvature falls, else 0. */
int bt_mono_direction(BtMonoMoments m);

/* With the other three values held, a spiral exists for each `a` above `bound` if the result is +1, for each below it
 * if -1, and for none if 0. Reverse the span to ask about `b`. */
int bt_mono_curvature_bound(BtMonoEnds ends, double *bound);

/* With the other three values held, the open interval of `alpha` with a spiral that is nearest to its present value.
 * False if there is none. Reverse the span to ask about `beta`. */
bool bt_mono_tangent_interval(BtMonoEnds ends, double interval[2]);
