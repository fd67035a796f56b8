/* One span of a `clothoid` or `g3` spline. Its tangent, measured from its chord, is a sum of fixed shapes:
 *
 *     ψ(t) = α(1−t) + βt + 4A t(t−1) + C₀ g(t, w₀) + C₁ g(1−t, w₁) + E₀ g(t, v₀) + E₁ g(1−t, v₁) + M load(t)
 *     g(t, w) = max(0, 1 − t/w)ᵖ − (1 − t)
 *
 * t is the share of its arc length. A line, an arc or a single clothoid has only the first three terms, and the load is
 * there only under a fixed length. Formulas: docs/methods/splines.md and conditions.md. */
#pragma once

#include "methods/run.h"

/* The coefficients, which are the unknowns, and then the values that follow from them. Where there are two, the one
 * of the span's end follows that of its start. */
typedef enum {
    BT_SPAN_ALPHA,
    BT_SPAN_BETA,
    BT_SPAN_A,
    BT_SPAN_C0,
    BT_SPAN_C1,
    BT_SPAN_E0,
    BT_SPAN_E1,
    BT_SPAN_M, /* a typed span has no load, and uses this to carry a tie between its joint's borders */
    BT_SPAN_UNKNOWNS,

    BT_SPAN_GAP = BT_SPAN_UNKNOWNS, /* ∫ sin ψ dt, which is 0 when the span reaches its end point */
    BT_SPAN_LENGTH,
    BT_SPAN_K0, /* the curvature, */
    BT_SPAN_K1,
    BT_SPAN_SLOPE0, /* its derivative by arc length, */
    BT_SPAN_SLOPE1,
    BT_SPAN_BEND0, /* and its second */
    BT_SPAN_BEND1,
    BT_SPAN_VALUES,
} BtSpanValue;

enum {
    BT_SPAN_LOAD_KNOTS = 3
};

/* ρ, unless `g3` has to narrow it: a knot lies this share of the shorter chord from its point. */
#define BT_SPAN_WIDEST_REACH 0.5

/* Radians between a chord and a tangent: the most for Newton's method to start from, since a span that starts at π has
 * no length, and the most anywhere in a span that is not a loop. */
#define BT_SPAN_MOST_START 3.0
#define BT_SPAN_MOST_SWING (1.25 * G_PI)

/* In t; two knots that are closer are one. */
#define BT_SPAN_LEAST_PIECE 1e-13

typedef struct {
    double chord;     /* its length, as a share of the run's longest */
    double direction; /* of the chord */
    int power;        /* p: 2 for `clothoid`, 3 for `g3` */
    double w[2], v[2];
    BtSpanType type;
    bool uses[BT_SPAN_UNKNOWNS]; /* those that have a column in the system; the others are 0, but for a load's M */
    bool is_loaded;
    double load[BT_SPAN_LOAD_KNOTS];
    double value[BT_SPAN_VALUES];
} BtSpan;

/* The derivative of each value by each coefficient. */
typedef double BtSpanSlopes[BT_SPAN_VALUES][BT_SPAN_UNKNOWNS];

/* Shapes the load so that it bulges the span the way that these end angles bend it. Its power must be set. */
void bt_span_load(BtSpan *span, double alpha, double beta);

/* Works out the values that follow from the coefficients, and their slopes. False if the span is over 50 chords long,
 * or not finite. */
bool bt_span_evaluate(BtSpan *span, BtSpanSlopes slopes);

/* The largest |ψ| that these coefficients give with the span's shapes, or `least` if that is more. */
double bt_span_swing(const BtSpan *span, const double *coefficients, double least);

/* Appends an evaluated span as spirals, from its point on. `unit` is the length of the run's longest chord. */
void bt_span_append(const BtSpan *span, const BtRunPoint *point, double unit, BtPath *path);
