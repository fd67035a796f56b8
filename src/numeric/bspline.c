#include "numeric/bspline.h"

#include <glib.h>
#include <stdbool.h>

/* The first `shifted` levels are taken one unit further on, and the last `order` are differentiated. */
static void recur(int degree, int order, int shifted, const double *behind, const double *ahead, double *weights)
{
    weights[0] = 1;
    for (int level = 1; level <= degree; level++) {
        const bool derives = level > degree - order;
        const double shift = level <= shifted;
        double carried = 0;
        for (int j = 0; j < level; j++) {
            const double share = weights[j] / (ahead[j] + behind[level - 1 - j]);
            weights[j] = carried + share * (derives ? -level : ahead[j] - shift);
            carried = share * (derives ? level : behind[level - 1 - j] + shift);
        }
        weights[level] = carried;
    }
}

void bt_bspline_basis(int degree, int order, const double *behind, const double *ahead, double *weights)
{
    recur(degree, order, 0, behind, ahead, weights);
}

static void recur_from(int degree, int order, int shifted, const double *knots, double u, double unit, double *weights)
{
    double *behind = g_newa0(double, degree);
    double *ahead = g_newa0(double, degree);
    for (int j = 0; j < degree; j++) {
        behind[j] = (u - knots[-j]) / unit;
        ahead[j] = (knots[j + 1] - u) / unit;
    }
    recur(degree, order, shifted, behind, ahead, weights);
}

void bt_bspline_at(int degree, int order, const double *knots, double u, double *weights)
{
    recur_from(degree, order, 0, knots, u, 1, weights);
}

void bt_bspline_bezier(int degree, const double *knots, int point, double *weights)
{
    recur_from(degree, 0, point, knots, knots[0], knots[1] - knots[0], weights);
}
