/* Near a cusp the energy's integrand is a narrow spike, and a minimiser finds the gaps in any fixed rule. So the
 * nodes crowd round the places where the velocity comes nearest to 0. */
#include "methods/elastic/energy.h"

#include "numeric/quadrature.h"

enum {
    NODES = 32 /* round each of the two places; at a minimum of J its error is then below 1e-7 */
};

static const double LEAST_WIDTH = 1e-12; /* of a spike, in t; it keeps the substitution finite at a true cusp */
static const double FAR_AWAY = 1e6;      /* in t: stands for a zero at infinity, since no width is above 1 */

typedef struct {
    double centre, width;
} Spike;

static BtVec quotient_or_far(BtVec above, BtVec below)
{
    const double size = bt_dot(below, below);
    return bt_dot(above, above) < bt_square(FAR_AWAY) * size ? above * conj(below) / size : FAR_AWAY;
}

/* The two places of [0, 1] that are nearest to the complex zeros of the velocity, in rising order. */
static void find_spikes(const BtVec gradient[2], Spike spikes[2])
{
    const BtVec a = 3 * (gradient[0] + gradient[1] - 2);
    const BtVec b = 6 - 4 * gradient[0] - 2 * gradient[1];
    const BtVec root = csqrt(b * b - 4 * a * gradient[0]);
    const BtVec half_sum = -(bt_dot(b, root) < 0 ? b - root : b + root) / 2;
    const BtVec zeros[] = {quotient_or_far(half_sum, a), quotient_or_far(gradient[0], half_sum)};
    const bool is_swapped = creal(zeros[0]) > creal(zeros[1]);
    for (int i = 0; i < 2; i++) {
        const double centre = CLAMP(creal(zeros[i]), 0, 1);
        const BtVec to_first = zeros[0] - centre;
        const BtVec to_second = zeros[1] - centre;
        const double distance = sqrt(fmin(bt_dot(to_first, to_first), bt_dot(to_second, to_second)));
        spikes[i != is_swapped] = (Spike){centre, CLAMP(distance, LEAST_WIDTH, 1)};
    }
}

/* Adds the share of one node to ∫ κ² ds and to ∫ ds. The velocity is part[0] + part[1] + a real rest, and each part
 * is its own derivative by the logarithm of its gradient's size. */
static inline void add_node(const BtVec gradient[2], double t, double weight, BtExpansion *strain, BtExpansion *length)
{
    const BtVec part[] = {(1 - t) * (1 - 3 * t) * gradient[0], t * (3 * t - 2) * gradient[1]};
    const BtVec velocity = part[0] + part[1] + 6 * t * (1 - t);
    const double inverse_square = 1 / bt_dot(velocity, velocity);
    const double ds = weight * bt_size_of(velocity);
    const double stiffness = ds * inverse_square * inverse_square * inverse_square;

    /* velocity × acceleration has a term for each gradient, and one for both. */
    const double mixed = -2 * (1 - 3 * t * (1 - t)) * bt_cross(gradient[0], gradient[1]);
    const double sway_by[] = {mixed - 6 * bt_square(1 - t) * cimag(gradient[0]),
                              mixed + 6 * t * t * cimag(gradient[1])};
    const double sway = sway_by[0] + sway_by[1] - mixed;
    const double growth[] = {bt_dot(velocity, part[0]) * inverse_square, bt_dot(velocity, part[1]) * inverse_square};

    length->value += ds;
    strain->value += stiffness * sway * sway;
    for (int i = 0; i < 2; i++) {
        length->slope[i] += ds * growth[i];
        strain->slope[i] += stiffness * sway * (2 * sway_by[i] - 5 * sway * growth[i]);
    }
#pragma GCC unroll 3
    for (int k = 0; k < 3; k++) {
        const int i = k / 2;
        const int j = k - i;
        const double both = growth[i] * growth[j];
        const double own = bt_dot(part[i], part[j]) * inverse_square + (i == j ? growth[i] : 0);
        const double cross_terms =
            2 * (i == j ? sway_by[i] : mixed) - 10 * (sway_by[i] * growth[j] + sway_by[j] * growth[i]);
        length->bend[k] += ds * (own - both);
        strain->bend[k] +=
            stiffness * (2 * sway_by[i] * sway_by[j] + sway * (cross_terms + sway * (35 * both - 5 * own)));
    }
}

/* Adds power × ln(factor) to `sum`. */
static void add_logarithm(BtExpansion *sum, double power, const BtExpansion *factor)
{
    const double slope[] = {factor->slope[0] / factor->value, factor->slope[1] / factor->value};
    sum->value += power * log(factor->value);
    for (int i = 0; i < 2; i++) {
        sum->slope[i] += power * slope[i];
        for (int j = i; j < 2; j++) {
            sum->bend[i + j] += power * (factor->bend[i + j] / factor->value - slope[i] * slope[j]);
        }
    }
}

BtExpansion bt_elastic_log_energy(const BtVec gradient[2])
{
    const BtGaussRule *rule = bt_gauss_rule(NODES);
    Spike spikes[2];
    find_spikes(gradient, spikes);
    const double edges[] = {0, (spikes[0].centre + spikes[1].centre) / 2, 1};
    BtExpansion strain = {0};
    BtExpansion length = {0};
    for (int k = 0; k < 2; k++) { /* t = centre + width × sinh s */
        const Spike spike = spikes[k];
        const double low = asinh((edges[k] - spike.centre) / spike.width);
        const double range = asinh((edges[k + 1] - spike.centre) / spike.width) - low;
        for (int i = 0; i < NODES && range > 0; i++) {
            const double rising = exp(low + range * rule->node[i]) * spike.width / 2;
            const double falling = bt_square(spike.width / 2) / rising;
            add_node(gradient, spike.centre + rising - falling, (rising + falling) * range * rule->weight[i], &strain,
                     &length);
        }
    }
    BtExpansion energy = {0};
    add_logarithm(&energy, 1, &strain);
    add_logarithm(&energy, 2, &length);
    return energy;
}
