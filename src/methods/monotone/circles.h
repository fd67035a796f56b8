/* The circles through three successive points. Two neighbours share a chord. Along a spiral, the angle at which they
 * meet it grows as the curvature does (Vogt's theorem), so a curve through the points has an extremum for each time
 * that angle turns. Formulas: docs/methods/monotone.md. */
#pragma once

#include "methods/run.h"

/* The curvature of the circle through three points, which is the same from whichever of them one starts. It is 0 if
 * two coincide. */
static inline double bt_circle_curvature(BtVec a, BtVec b, BtVec c)
{
    const double sides = sqrt(bt_dot(b - a, b - a) * bt_dot(c - b, c - b) * bt_dot(a - c, a - c));
    return sides > 0 ? 2 * bt_cross(b - a, c - b) / sides : 0;
}

/* A circle's curvature is 2 sin φ / chord, where φ is its angle with the chord, and so falls again once φ is obtuse.
 * These two go on rising: with 2 − sin φ for sin φ there. They are for the chord before the middle point, and after. */
typedef struct {
    double behind, ahead;
} BtUnfolded;

BtUnfolded bt_circle_unfolded(BtVec a, BtVec b, BtVec c);

/* The curvatures at the inner points of a run, in order. */
typedef struct {
    int count;
    int first; /* the point of the run that has the first: 0 on a loop, else 1 */
    double *k;
    /* The step from each level to the next is from one circle's `ahead` to the next one's `behind`. Without an obtuse
     * angle the levels are the curvatures. */
    double *level;
    double drift;    /* what they gain on a lap of a loop */
    double shortest; /* chord */
} BtCircles;

BtCircles bt_circles_of(const BtRun *run);
void bt_circles_clear(BtCircles *circles);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtCircles, bt_circles_clear)

/* The level of a circle whose index goes on round a loop. */
static inline double bt_circles_level(const BtCircles *circles, int index)
{
    const int laps = index / circles->count;
    return circles->level[index % circles->count] + laps * circles->drift;
}

/* How often the values change direction, counting only swings above `noise`. Cyclic ones gain `drift` on each lap. */
int bt_count_turns(const double *values, int count, bool cyclic, double drift, double noise);

/* The least swing of these curvatures that forces an extremum. It is well above what the analysis takes for none. */
double bt_forcing_swing(const double *k, int count, double shortest_chord);
