/* Polynomials on [0, 1] in Bernstein form, and the proof of where they are positive and negative.
 * A polynomial lies between its least and greatest coefficient, and halving it draws the coefficients towards its
 * values. That is Shimizu's test (§4.1). Here each coefficient is an interval, in midpoint-radius form, which every
 * operation widens by a bound on its own rounding. So a sign that is found is certain, and the search ends at a double
 * root. Formulas: docs/methods/certificate.md. */
#pragma once

#include "numeric/interval.h"

#include <glib.h>
#include <stdbool.h>

typedef struct {
    double middle, radius;
} BtCoefficient;

/* A view of `count` coefficients that the caller stores; the degree is count - 1. */
typedef struct {
    int count;
    BtCoefficient *a;
} BtPolynomial;

/* The polynomial 0, on the caller's stack. */
#define BT_POLYNOMIAL(count) \
    ((BtPolynomial){(count), memset(g_newa(BtCoefficient, (guint)(count)), 0, (guint)(count) * sizeof(BtCoefficient))})

/* The value of the polynomial of midpoints. */
double bt_polynomial_value(BtPolynomial p, double t);

/* Encloses the value at t. */
BtInterval bt_polynomial_enclose(BtPolynomial p, double t);

/* Encloses all values. */
BtInterval bt_polynomial_range(BtPolynomial p);

/* Writes the derivative of p, which has one coefficient less. */
void bt_polynomial_derive(BtPolynomial p, BtPolynomial out);

/* Adds factor × p × q to `sum`, which has p.count + q.count - 1 coefficients. */
void bt_polynomial_add_product(BtPolynomial sum, double factor, BtPolynomial p, BtPolynomial q);

/* Writes the parts of p before and after t, each stretched to [0, 1]. `after` may be p. */
void bt_polynomial_split(BtPolynomial p, double t, BtPolynomial before, BtPolynomial after);

/* A stretch of one sign. It starts where the one before it ends, or at 0. */
typedef struct {
    int sign;
    double end;
} BtSignRun;

enum {
    BT_POLYNOMIAL_MOST_HALVINGS = 50 /* beyond that, a double cannot tell the ends of a part apart */
};

/* Fills `runs` with the BtSignRuns of p. Each holds a place at which its sign is certain, so there is none if p may be
 * 0 throughout. False, and no runs, if halving does not decide. */
bool bt_polynomial_runs(BtPolynomial p, GArray *runs);

/* Whether halving decides, and finds no place at which p is certainly negative. */
bool bt_polynomial_never_negative(BtPolynomial p);
