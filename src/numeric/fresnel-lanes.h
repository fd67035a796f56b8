/* The integrals of fresnel.h for kernels, which have their phases in lanes already. They come from Gauss quadrature,
 * with no more nodes than the phases need, and with series for sine and cosine. */
#pragma once

#include "numeric/fresnel.h"
#include "numeric/lanes.h"
#include "numeric/quadrature.h"

/* Radians, within which the series below miss by less than 4e-16. */
#define BT_SERIES_REACH 0.6

/* cos t and sin t, where t = 2^doublings × x. The series in x are grouped in pairs, so that their terms need not wait
 * for each other. */
BT_LANEWISE BtLaneVec bt_lanes_direction(BtLanes x, int doublings)
{
    const BtLanes z = -(x * x);
    const BtLanes z2 = z * z;
    const BtLanes z4 = z2 * z2;
    const BtLanes odd = (z * (1.0 / 120) + 1.0 / 6) + z2 * (z * (1.0 / 362880) + 1.0 / 5040) +
                        z4 * (z * (1.0 / 6227020800) + 1.0 / 39916800);
    const BtLanes even = (z * (1.0 / 24) + 0.5) + z2 * (z * (1.0 / 40320) + 1.0 / 720) +
                         z4 * ((z * (1.0 / 479001600) + 1.0 / 3628800) + z2 * (1.0 / 87178291200));
    BtLaneVec at = {1 + z * even, x + x * z * odd};
    for (int i = 0; i < doublings; i++) {
        const BtLanes twice = at.y + at.y;
        at = (BtLaneVec){1 - twice * at.y, twice * at.x};
    }
    return at;
}

typedef struct {
    BtLanes a[BT_CUBIC_TERMS];
} BtLaneCubic;

/* The real and the imaginary parts. */
typedef struct {
    BtLanes x[BT_CUBIC_TERMS], y[BT_CUBIC_TERMS];
} BtLaneMoments;

enum {
    BT_FRESNEL_MOST_HALVINGS = 16, /* a phase that needs more has run away, and its caller will see that */
};

/* The rule for a phase whose coefficients in x = 2u − 1 have at most these sizes. */
const BtGaussRule *bt_fresnel_rule(double linear, double square, double cube, BtFresnelCare care);

BT_LANEWISE BtLaneMoments bt_lanes_fresnel(BtLaneCubic phase, BtFresnelCare care)
{
    BtLanes *a = phase.a;
    const BtLanes middle = bt_lanes_abs(a[0] + a[1] / 2 + a[2] / 4 + a[3] / 8);
    const BtLanes linear = bt_lanes_abs(a[1] / 2 + a[2] / 2 + 0.375 * a[3]);
    const BtLanes square = bt_lanes_abs(a[2] / 4 + 0.375 * a[3]);
    const BtLanes cube = bt_lanes_abs(a[3] / 8);
    const BtGaussRule *rule =
        bt_fresnel_rule(bt_lanes_largest(linear), bt_lanes_largest(square), bt_lanes_largest(cube), care);

    const double farthest = bt_lanes_largest(middle + linear + square + cube);
    double scale = 1;
    int halvings = 0;
    for (; scale * farthest > BT_SERIES_REACH && halvings < BT_FRESNEL_MOST_HALVINGS; halvings++) {
        scale /= 2;
    }
    for (int k = 0; k < BT_CUBIC_TERMS; k++) {
        a[k] *= scale;
    }

    BtLaneMoments moments = {0};
    for (int i = 0; i < rule->count; i++) {
        const double u = rule->node[i];
        const BtLaneVec wave = bt_lanes_direction((a[0] + u * a[1]) + u * u * (a[2] + u * a[3]), halvings);
        double weight = rule->weight[i];
        for (int k = 0; k < BT_CUBIC_TERMS; k++) {
            moments.x[k] += weight * wave.x;
            moments.y[k] += weight * wave.y;
            weight *= u;
        }
    }
    return moments;
}
