/* The B-splines that are not 0 on one span, by the recurrence of Cox and de Boor. Each function writes degree + 1
 * weights, for the control points of that span in order. */
#pragma once

/* A derivative of that order, or 0 for the values, at a place. `behind` and `ahead` hold the distances from there to
 * the `degree` nearest knots on each side, so that a short span far along the curve loses no digits. */
void bt_bspline_basis(int degree, int order, const double *behind, const double *ahead, double *weights);

/* The following take `knots` from the span's start on, and look `degree` knots to each side. */

/* The same at the parameter u. */
void bt_bspline_at(int degree, int order, const double *knots, double u, double *weights);

/* One control point of the span as a Bézier: the blossom at its start and its end. At a knot of full multiplicity the
 * weights are exactly 0 and 1. */
void bt_bspline_bezier(int degree, const double *knots, int point, double *weights);
