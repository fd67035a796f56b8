/* Gauss quadrature on four phases at a time, with no more nodes than they need, and with series for sine and cosine.
 * Each lane does the same operations in the same order whatever the width of the processor's registers. */
#include "numeric/fresnel.h"

#include "numeric/quadrature.h"

/* The loader picks the clone for this processor. It does so before a sanitizer is ready for it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx2", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

enum {
    LANES = 4,
    LEAST_NODES = 3,
    MOST_NODES = 16,
    MOST_HALVINGS = 16, /* a phase that needs more has run away, and its caller will see that */
};

typedef double Lanes __attribute__((vector_size(LANES * sizeof(double))));

static const double SERIES_REACH = 0.6; /* radians; within it the series below miss by less than 4e-16 */

/* The sizes of a phase's coefficients in x = 2u − 1. */
typedef struct {
    double middle, linear, square, cube;
} Swing;

/* A rule is enough while its Σ coefficient × cost is at most 1. Each cost is the inverse of the coefficient that brings
 * that rule's error to about 3e-14, rounded up so that mixtures hold too. */
static const struct {
    int nodes;
    double linear, square, cube;
} COSTS[] = {
    {3, 34, 5300, 7e5}, {4, 7.7, 340, 1e4},    {5, 3, 59, 840},      {6, 1.4, 17.3, 167},           {7, 0.91, 7.7, 42},
    {8, 0.61, 4, 17},   {10, 0.35, 1.55, 4.4}, {12, 0.2, 0.72, 1.9}, {MOST_NODES, 0.12, 0.28, 0.6},
};

static inline Swing swing_of(const BtCubicPolynomial *phase)
{
    const double *a = phase->a;
    return (Swing){
        .middle = fabs(a[0] + a[1] / 2 + a[2] / 4 + a[3] / 8),
        .linear = fabs(a[1] / 2 + a[2] / 2 + 0.375 * a[3]),
        .square = fabs(a[2] / 4 + 0.375 * a[3]),
        .cube = fabs(a[3] / 8),
    };
}

static inline int nodes_for(Swing swing)
{
    for (guint i = 0; i < G_N_ELEMENTS(COSTS); i++) {
        if (swing.linear * COSTS[i].linear + swing.square * COSTS[i].square + swing.cube * COSTS[i].cube <= 1) {
            return COSTS[i].nodes;
        }
    }
    return 0;
}

int bt_fresnel_nodes(const BtCubicPolynomial *phase)
{
    return nodes_for(swing_of(phase));
}

/* What suits all lanes: a rule, and how often the phases must be halved to bring them within the series' reach. */
typedef struct {
    const BtGaussRule *rule;
    int halvings;
    double scale; /* 1 / 2^halvings */
} Plan;

G_ALWAYS_INLINE static inline Plan plan_for(int count, const BtCubicPolynomial *phases, BtFresnelCare care)
{
    Swing most = {0};
    double farthest = 0;
    for (int lane = 0; lane < count; lane++) {
        const Swing swing = swing_of(&phases[lane]);
        most.linear = MAX(most.linear, swing.linear);
        most.square = MAX(most.square, swing.square);
        most.cube = MAX(most.cube, swing.cube);
        farthest = MAX(farthest, swing.middle + swing.linear + swing.square + swing.cube);
    }
    const int needed = nodes_for(most);
    const int nodes = needed > 0 ? needed : MOST_NODES;
    Plan plan = {bt_gauss_rule(care == BT_FRESNEL_ROUGH ? MAX(nodes / 2, LEAST_NODES) : nodes), 0, 1};
    for (; plan.scale * farthest > SERIES_REACH && plan.halvings < MOST_HALVINGS; plan.halvings++) {
        plan.scale /= 2;
    }
    return plan;
}

/* The cosine and sine of 2^halvings × x. The series are grouped in pairs, so that their terms need not wait for each
 * other. */
G_ALWAYS_INLINE static inline void turn_by(const Lanes *x, int halvings, Lanes *cosine, Lanes *sine)
{
    const Lanes x2 = *x * *x;
    const Lanes x4 = x2 * x2;
    const Lanes x8 = x4 * x4;
    *sine = *x + *x * x2 *
                     ((x2 * (1.0 / 120) - 1.0 / 6) + x4 * (x2 * (1.0 / 362880) - 1.0 / 5040) +
                      x8 * (x2 * (1.0 / 6227020800) - 1.0 / 39916800));
    *cosine = 1 + x2 * ((x2 * (1.0 / 24) - 0.5) + x4 * (x2 * (1.0 / 40320) - 1.0 / 720) +
                        x8 * ((x2 * (1.0 / 479001600) - 1.0 / 3628800) - x4 * (1.0 / 87178291200)));
    for (int i = 0; i < halvings; i++) {
        const Lanes twice = *sine + *sine;
        const Lanes doubled = twice * *cosine;
        *cosine = 1 - twice * *sine;
        *sine = doubled;
    }
}

/* Up to LANES phases. Spare lanes repeat the last. */
G_ALWAYS_INLINE static inline void integrate(int count, const BtCubicPolynomial *phases, BtFresnelCare care,
                                             BtFresnelMoments *moments)
{
    const Plan plan = plan_for(count, phases, care);
    Lanes a[BT_CUBIC_TERMS];
#pragma GCC unroll BT_CUBIC_TERMS
    for (int k = 0; k < BT_CUBIC_TERMS; k++) {
        a[k] = plan.scale * (Lanes){phases[0].a[k], phases[MIN(1, count - 1)].a[k], phases[MIN(2, count - 1)].a[k],
                                    phases[count - 1].a[k]};
    }
    Lanes x[BT_CUBIC_TERMS] = {0};
    Lanes y[BT_CUBIC_TERMS] = {0};
    for (int i = 0; i < plan.rule->count; i++) {
        const double u = plan.rule->node[i];
        const Lanes angle = (a[0] + u * a[1]) + u * u * (a[2] + u * a[3]);
        Lanes cosine;
        Lanes sine;
        turn_by(&angle, plan.halvings, &cosine, &sine);
        double weight = plan.rule->weight[i];
#pragma GCC unroll BT_CUBIC_TERMS
        for (int k = 0; k < BT_CUBIC_TERMS; k++) {
            x[k] += weight * cosine;
            y[k] += weight * sine;
            weight *= u;
        }
    }
#pragma GCC unroll LANES
    for (int lane = 0; lane < LANES; lane++) {
#pragma GCC unroll BT_CUBIC_TERMS
        for (int k = 0; k < BT_CUBIC_TERMS; k++) {
            moments[MIN(lane, count - 1)].of[k] = bt_vec(x[k][lane], y[k][lane]);
        }
    }
}

FOR_EACH_PROCESSOR void bt_fresnel(int count, const BtCubicPolynomial *phases, BtFresnelCare care,
                                   BtFresnelMoments *moments)
{
    int done = 0;
    for (; done + LANES <= count; done += LANES) {
        integrate(LANES, phases + done, care, moments + done);
    }
    if (done < count) {
        integrate(count - done, phases + done, care, moments + done);
    }
}
