/* The circles through three successive points. The difference of two neighbours' curvatures is a positive average of
 * the slope of curvature on any curve through the points, so that curve has an extremum for each time they turn. */
#pragma once

#include "methods/run.h"

/* The curvature of the circle through three points, which is the same from whichever of them one starts. It is 0 if
 * two coincide. */
static inline double bt_circle_curvature(BtVec a, BtVec b, BtVec c)
{
    const double sides = sqrt(bt_dot(b - a, b - a) * bt_dot(c - b, c - b) * bt_dot(a - c, a - c));
    return sides > 0 ? 2 * bt_cross(b - a, c - b) / sides : 0;
}

/* The curvatures at the inner points of a run, in order. */
typedef struct {
    int count;
    int first; /* the point of the run that has the first: 0 on a loop, else 1 */
    double *k;
    double shortest; /* chord */
} BtCircles;

BtCircles bt_circles_of(const BtRun *run);
void bt_circles_clear(BtCircles *circles);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtCircles, bt_circles_clear)

/* How often the values change direction, counting only swings above `noise`. */
int bt_count_turns(const double *values, int count, bool cyclic, double noise);

/* The least swing of these curvatures that forces an extremum. It is well above what the analysis takes for none. */
double bt_forcing_swing(const double *k, int count, double shortest_chord);
