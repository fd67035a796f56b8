/* Newton's method. Least squares along a chain are in squares.h. Other large systems drive it themselves, with band.h
 * or cholesky.h, since each has its own way to damp a step. */
#pragma once

#include <stdbool.h>

/* The root of a rising function between `low` and `high`, from `x` on. A step that would leave the bracket is a
 * bisection. `function` writes its slope. Its last call is at the place that is returned, where it is within
 * `tolerance` of 0 unless the digits have run out. */
double bt_newton_bracketed(double (*function)(double x, double *slope, void *data), void *data, double low, double high,
                           double x, double tolerance);

enum {
    BT_NEWTON_MOST_UNKNOWNS = 3
};

typedef struct {
    double residual[BT_NEWTON_MOST_UNKNOWNS];
    double gap; /* the error that matters to the caller, without a unit */
} BtNewtonTrial;

/* A few equations in as many unknowns. Unlike in GSL's root finders, a trial may be out of bounds, and the gap which
 * ends the search is not the residual that it lowers. */
typedef struct {
    int count;                                                                /* of unknowns, whose sizes are about 1 */
    double difference;                                                        /* the step of the forward differences */
    bool (*attempt)(const void *data, const double *x, BtNewtonTrial *trial); /* false if x is out of bounds */
    const void *data;
} BtEquations;

/* Improves `x` by damped steps, and returns whether the gap is then below `tolerance`. */
bool bt_newton_solve(const BtEquations *equations, double tolerance, double *x);
