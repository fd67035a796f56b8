/* Curves for tests. The random ones come from a GRand with a fixed seed, so a failure can be repeated. */
#pragma once

#include "analysis/result.h"
#include "analysis/samples.h"

/* CURVE("g3", false, {0, 0}, {40, 25}, {100, 32}) */
#define CURVE(method, closed, ...) \
    curve_of(method, closed, (const double[][2]){__VA_ARGS__}, G_N_ELEMENTS(((const double[][2]){__VA_ARGS__})))
BtCurve *curve_of(const char *method, bool closed, const double (*pairs)[2], int count);

/* The pins of a curve that is not yet shared. */
#define TANGENT(curve, point) ((curve)->points[point].pin[BT_LEAVING][BT_PIN_TANGENT])
#define CURVATURE(curve, point) ((curve)->points[point].pin[BT_LEAVING][BT_PIN_CURVATURE])

/* An open polygon with sides from 10 to 10 × `ratio`, and turns within ±`turn` degrees. */
BtCurve *random_walk(GRand *random, const char *method, int count, double turn, double ratio);

/* A closed, counter-clockwise polygon near a circle of radius 50. */
BtCurve *random_ring(GRand *random, const char *method, int count);

/* Points of a circle about the origin, at these angles in degrees. */
BtCurve *curve_on_circle(const char *method, bool closed, double radius, const double *degrees, int count);

/* The points of a segment at these parameters, and with `pin_ends` its tangent and curvature at both ends. */
BtCurve *curve_on_segment(const char *method, const BtSegment *segment, const double *t, int count, bool pin_ends);

/* A finished open path of these segments. */
BtPath *path_of(const BtSegment *segments, int count);

/* Adds a test /NAME/METHOD for each method that finds its own shape, whose row it gets as its data. */
void add_for_each_method(const char *name, GTestDataFunc test);

/* The set-up that all tests share. */
void tests_init(int *argc, char ***argv);

/* Solves a curve, and returns a reference to its samples. */
static inline BtSamples *samples_of(const BtCurve *curve)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    return bt_samples_ref(bt_samples_of(result));
}

static inline int count_corners(const BtCurve *curve)
{
    int count = 0;
    for (int i = 0; i < curve->count; i++) {
        count += curve->points[i].corner;
    }
    return count;
}
