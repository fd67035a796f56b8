/* Polynomials on [0, 1] in Bernstein form, and the proof of where they are positive and negative.
 * A polynomial lies between its least and greatest coefficient, and halving it draws the coefficients towards its
 * values. That is Shimizu's test (§4.1), with a slack that makes it end. Formulas: docs/analysis.md. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* A view of `count` coefficients that the caller stores; the degree is count - 1. */
typedef struct {
    int count;
    double *a;
} BtPolynomial;

/* Room for a polynomial on the caller's stack. */
#define BT_POLYNOMIAL(count) ((BtPolynomial){(count), memset(g_newa(double, (count)), 0, (count) * sizeof(double))})

double bt_polynomial_value(BtPolynomial p, double t);

/* The largest size of a coefficient. */
double bt_polynomial_bound(BtPolynomial p);

/* Writes the derivative of p, which has one coefficient less. */
void bt_polynomial_derive(BtPolynomial p, BtPolynomial out);

/* Adds factor × p × q to `sum`, which has p.count + q.count - 1 coefficients. */
void bt_polynomial_add_product(BtPolynomial sum, double factor, BtPolynomial p, BtPolynomial q);

/* A stretch of one sign. It starts where the one before it ends, or at 0. */
typedef struct {
    int sign;
    double end;
} BtSignRun;

/* How large a value must be to have a sign. The ends may be judged more finely than the inside. */
typedef struct {
    double inside, start, end;
} BtSlack;

static inline BtSlack bt_even_slack(double slack)
{
    return (BtSlack){slack, slack, slack};
}

/* Fills `runs` with the BtSignRuns of p; there is none if p is 0 within the slack.
 * False, and no runs, if 40 halvings do not decide. */
bool bt_polynomial_runs(BtPolynomial p, BtSlack slack, GArray *runs);

/* Whether p is proved to have no negative stretch. */
bool bt_polynomial_never_negative(BtPolynomial p, BtSlack slack);
