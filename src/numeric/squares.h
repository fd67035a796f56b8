/* Least squares under equations, along a chain of spans, by Gauss–Newton.
 *
 * Each point has two unknowns, such as its tangent and its curvature, and each span has some of its own. They lie in
 * one list, point by point, so a span sees a window of it. From that window a method works out the span's values. Some
 * of them are residuals, whose squares are to be least; and an equation sets a weighted sum of values, of any spans, to
 * a number. Unknowns and values have no unit, and a size of about 1. A closed run has its first point again as the
 * last, and equations that tie the two together. */
#pragma once

#include "numeric/dual.h"

#include <gio/gio.h>
#include <stdbool.h>

/* A span's values are its window (its first point's unknowns, its own, its second point's), then its residuals, and
 * then whatever else the equations need. */
typedef struct {
    int window; /* at most BT_DUAL_UNKNOWNS */
    int residuals;
    int count; /* of all values */
    /* Fills in the values that follow the window. */
    void (*evaluate)(const void *model, int span, BtDual *values);
} BtSquaresLayout;

typedef struct {
    int span, value;
    double factor;
} BtSquaresTerm;

typedef struct {
    int first, count; /* of its terms */
    double target;
} BtSquaresEquation;

typedef struct {
    BtSquaresLayout layout;
    const void *model;
    int spans;
    int stride; /* from one point's unknowns to the next one's */
    int size;   /* the number of unknowns */
    double *unknowns;
    BtDual *values; /* as of the last bt_squares_evaluate() */
    GArray *terms;
    GArray *equations;
} BtSquares;

/* A problem without equations whose unknowns are 0. It borrows `model` for `layout.evaluate`. */
BtSquares *bt_squares_new(BtSquaresLayout layout, const void *model, int spans);
void bt_squares_free(BtSquares *squares);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSquares, bt_squares_free)

/* The unknowns from those of a point on, which are the window of the span that starts there. */
static inline double *bt_squares_window(const BtSquares *squares, int point)
{
    return &squares->unknowns[point * squares->stride];
}

static inline BtDual *bt_squares_values(const BtSquares *squares, int span)
{
    return &squares->values[span * squares->layout.count];
}

/* Starts an equation: the sum of the terms that are added next is `target`. */
void bt_squares_begin(BtSquares *squares, double target);
void bt_squares_add_term(BtSquares *squares, int span, int value, double factor);

/* Whole equations: one value is `target`; one unknown of a point is; the span that arrives at a point (the last, at
 * point 0) and the span that leaves it agree in two values; the last point has the unknowns of the first. */
void bt_squares_require(BtSquares *squares, int span, int value, double target);
void bt_squares_pin(BtSquares *squares, int point, int unknown, double target);
void bt_squares_join(BtSquares *squares, int point, int arriving, int leaving);
void bt_squares_close(BtSquares *squares);

/* Keeps the first `count` equations. */
void bt_squares_truncate(BtSquares *squares, int count);

/* Works out all values from the unknowns. */
void bt_squares_evaluate(BtSquares *squares);

/* By how much those values miss an equation. */
double bt_squares_residual(const BtSquares *squares, int equation);

/* Moves the unknowns from their start to a local minimum, and says whether the equations hold there. Either way the
 * values belong to the unknowns that it leaves, but after a failure they need not be finite. */
bool bt_squares_minimise(BtSquares *squares, GCancellable *cancel);
