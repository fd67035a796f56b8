#pragma once

#include "io/import/outline.h"

enum {
    BT_NURBS_MOST_DEGREE = 25, /* more than CAD programs write; the cost of a span grows with its cube */
};

typedef struct {
    int degree, count;
    const BtVec *control;
    const double *weights; /* all above 0, or NULL */
    const double *knots;   /* count + degree + 1 of them, never falling */
} BtNurbs;

/* Draws a B-spline as a stroke. Polynomial spans and parabolas stay exact. Circles and ellipses, in any degree, are
 * drawn as such. Other rational spans become polynomial pieces within 1e-6 of their size. */
void bt_outline_nurbs(BtOutline *outline, const BtNurbs *nurbs);
