/* The equations of a `clothoid` or `g3` spline, and their solver. Lengths are shares of the longest chord, and each
 * row is scaled to have no unit, so nothing depends on size or place. */
#pragma once

#include "methods/run.h"
#include "methods/spline/span.h"

#include <gio/gio.h>

typedef struct {
    const BtRun *run;
    int count; /* of spans */
    BtSpan *spans;
    double unit; /* the longest chord */
} BtSpline;

typedef struct {
    int span;
    BtSpanValue name;
    double weight;
} BtTerm;

/* The equation Σ weight × value = target. The first term's span is blamed if it cannot be met. */
typedef struct {
    BtTerm terms[2];
    int count;
    double target;
} BtRow;

/* The turn of the polygon at a point between two spans. */
double bt_spline_turn(const BtSpline *spline, int point);

/* The angle from a span's chord to the tangent that is pinned at its start (0) or end (1), or NAN. */
double bt_spline_pinned_angle(const BtSpline *spline, int span, int end);

/* Returns the BtRows for the spans' present power, and notes in each span which coefficients they use. */
GArray *bt_spline_equations(BtSpline *spline);

/* Solves the rows by Newton's method from the spans' present coefficients. On failure, `blamed` is the span at
 * fault. */
bool bt_spline_newton(BtSpline *spline, GArray *rows, GCancellable *cancel, int *blamed);
