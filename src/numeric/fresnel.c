#include "numeric/fresnel-lanes.h"

enum {
    LEAST_NODES = 3,
    MOST_NODES = 16,
};

/* A rule is enough while its Σ coefficient × cost is at most 1. Each cost is the inverse of the coefficient that brings
 * that rule's error to about 3e-14, rounded up so that mixtures hold too. */
static const struct {
    int nodes;
    double linear, square, cube;
} COSTS[] = {
    {3, 34, 5300, 7e5}, {4, 7.7, 340, 1e4},    {5, 3, 59, 840},      {6, 1.4, 17.3, 167},           {7, 0.91, 7.7, 42},
    {8, 0.61, 4, 17},   {10, 0.35, 1.55, 4.4}, {12, 0.2, 0.72, 1.9}, {MOST_NODES, 0.12, 0.28, 0.6},
};

static int nodes_for(double linear, double square, double cube)
{
    for (guint i = 0; i < G_N_ELEMENTS(COSTS); i++) {
        if (linear * COSTS[i].linear + square * COSTS[i].square + cube * COSTS[i].cube <= 1) {
            return COSTS[i].nodes;
        }
    }
    return 0;
}

int bt_fresnel_nodes(const BtCubicPolynomial *phase)
{
    const double *a = phase->a;
    return nodes_for(fabs(a[1] / 2 + a[2] / 2 + 0.375 * a[3]), fabs(a[2] / 4 + 0.375 * a[3]), fabs(a[3] / 8));
}

const BtGaussRule *bt_fresnel_rule(double linear, double square, double cube, BtFresnelCare care)
{
    const int needed = nodes_for(linear, square, cube);
    const int nodes = needed > 0 ? needed : MOST_NODES;
    return bt_gauss_rule(care == BT_FRESNEL_ROUGH ? MAX(nodes / 2, LEAST_NODES) : nodes);
}

BT_LANEWISE void integrate(int count, const BtCubicPolynomial *phases, BtFresnelCare care, BtFresnelMoments *moments)
{
    for (int group = 0; group < bt_lane_groups(count); group++) {
        BtLaneCubic phase = {0};
        for (int lane = 0; lane < BT_LANES; lane++) {
            for (int k = 0; k < BT_CUBIC_TERMS; k++) {
                phase.a[k][lane] = phases[bt_lane_item(group, lane, count)].a[k];
            }
        }
        const BtLaneMoments found = bt_lanes_fresnel(phase, care);
        for (int lane = 0; lane < BT_LANES; lane++) {
            for (int k = 0; k < BT_CUBIC_TERMS; k++) {
                moments[bt_lane_item(group, lane, count)].of[k] = bt_vec(found.x[k][lane], found.y[k][lane]);
            }
        }
    }
}

BT_KERNEL(extern, bt_fresnel,
          (int count, const BtCubicPolynomial *phases, BtFresnelCare care, BtFresnelMoments *moments), integrate,
          (count, phases, care, moments))
