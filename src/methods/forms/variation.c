#include "methods/forms/variation.h"

#include "numeric/bspline.h"

/* Of the turn between two samples. Beyond it a loop could hide there, with all its curvature. */
static const double LEAST_COSINE = 0.8;

void bt_variation_rule_init(BtVariationRule *rule, int degree, int unknowns)
{
    rule->degree = degree;
    rule->unknowns = unknowns;
    for (int j = 0; j <= BT_VARIATION_STEPS; j++) {
        rule->t[j] = (1 - cos(G_PI * j / BT_VARIATION_STEPS)) / 2; /* dense at the ends, where a polynomial strays */
        double behind[BT_VARIATION_POINTS];
        double ahead[BT_VARIATION_POINTS];
        for (int k = 0; k < degree; k++) {
            behind[k] = rule->t[j];
            ahead[k] = 1 - rule->t[j];
        }
        bt_bspline_basis(degree, 1, behind, ahead, rule->weights[j][0]);
        bt_bspline_basis(degree, 2, behind, ahead, rule->weights[j][1]);
    }
}

typedef struct {
    BtVec tangent;
    double curvature;
    double by[BT_VARIATION_UNKNOWNS];
} Sample;

static Sample sample_at(const BtVariationRule *rule, const BtBezierFamily *family, int place, bool with_slopes)
{
    const double *first = rule->weights[place][0];
    const double *second = rule->weights[place][1];
    BtVec velocity = 0;
    BtVec acceleration = 0;
    for (int k = 0; k <= rule->degree; k++) {
        velocity += first[k] * family->control[k];
        acceleration += second[k] * family->control[k];
    }
    const double inverse = 1 / bt_size_of(velocity);
    const double cube = inverse * inverse * inverse;
    Sample sample = {.tangent = velocity * inverse, .curvature = bt_cross(velocity, acceleration) * cube};
    const BtVec by_velocity = -cube * bt_left(acceleration) - 3 * sample.curvature * inverse * sample.tangent;
    const BtVec by_acceleration = cube * bt_left(velocity);
    for (int k = 1; with_slopes && k < rule->degree; k++) { /* the ends stay */
        const BtVec by_point = first[k] * by_velocity + second[k] * by_acceleration;
        for (int u = 0; u < rule->unknowns; u++) {
            sample.by[u] += bt_dot(by_point, family->by[u][k]);
        }
    }
    return sample;
}

/* For a term of the cost with these two derivatives by the rise from one sample to the next. */
static void add_slopes(int unknowns, const Sample *from, double first, double second, BtVariationSlopes *slopes)
{
    double by[BT_VARIATION_UNKNOWNS];
    for (int u = 0; u < unknowns; u++) {
        by[u] = from[1].by[u] - from[0].by[u];
        slopes->gradient[u] += first * by[u];
    }
    for (int u = 0; u < unknowns; u++) {
        for (int v = 0; v < unknowns; v++) {
            slopes->hessian[u][v] += second * by[u] * by[v];
        }
    }
}

BtVariation bt_variation_of(const BtVariationRule *rule, const BtBezierFamily *family, double rounding,
                            BtVariationSlopes *slopes)
{
    Sample samples[BT_VARIATION_STEPS + 1];
    for (int j = 0; j <= BT_VARIATION_STEPS; j++) {
        samples[j] = sample_at(rule, family, j, slopes != NULL);
    }
    if (slopes) {
        *slopes = (BtVariationSlopes){0};
    }
    const double way = samples[BT_VARIATION_STEPS].curvature < samples[0].curvature ? -1 : 1;
    BtVariation variation = {.gentlest = INFINITY};
    for (int j = 0; j < BT_VARIATION_STEPS; j++) {
        const double step = rule->t[j + 1] - rule->t[j];
        const double rise = way * (samples[j + 1].curvature - samples[j].curvature);
        const double run = rounding * step;
        const double length = sqrt(rise * rise + run * run);
        const double excess = rise > 0 ? run * run / (length + rise) : length - rise; /* without a cancellation */
        variation.total += fabs(rise);
        variation.gentlest = MIN(variation.gentlest, rise / step);
        variation.cost += bt_dot(samples[j].tangent, samples[j + 1].tangent) > LEAST_COSINE ? excess : INFINITY;
        if (slopes) {
            add_slopes(rule->unknowns, &samples[j], -way * excess / length, bt_square(run / length) / length, slopes);
        }
    }
    return variation;
}
