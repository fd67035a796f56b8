#include "methods/monotone/slopes.h"

#include "numeric/quadrature.h"

static const int NODES = 8; /* for each half of a span */

/* Half of the arc's turn (radians) stays within these: the formulas are 0/0 on a line, and blow up on a full circle. */
static const double LEAST_HALF_TURN = 1e-4;
static const double MOST_HALF_TURN = 2;

BtMonoSlopeModel bt_mono_slope_model(BtMonoEnds ends, double c)
{
    const double gamma = CLAMP(fabs(ends.beta - ends.alpha) / 2, LEAST_HALF_TURN, MOST_HALF_TURN);
    const double length = c * bt_mono_arc_length(gamma);

    /* A span is its own mirror image, so five integrals give the matrix from the slopes to the moments:
     *     u = near g₀ + mid gₘ + far g₁,   w = side (g₀ + g₁) + centre gₘ,   v = far g₀ + mid gₘ + near g₁. */
    const BtGaussRule *rule = bt_gauss_rule(NODES);
    const double scale = length * c / (2 * bt_square(sin(gamma)));
    double near = 0, mid = 0, far = 0, side = 0, centre = 0;
    for (int i = 0; i < rule->count; i++) {
        const double inner = scale * rule->weight[i] * rule->node[i];
        const double outer = scale * rule->weight[i] - inner;
        const double e = sin(gamma * (1 - rule->node[i] / 2));
        const double f = sin(gamma * rule->node[i] / 2);
        near += outer * e * e;
        far += outer * f * f;
        side += outer * e * f;
        mid += inner * (e * e + f * f);
        centre += 2 * inner * e * f;
    }

    /* u - v gives g₀ - g₁, and u + v with w gives g₀ + g₁ and gₘ. */
    const double odd = 1 / (2 * (near - far));
    const double determinant = (near + far) * centre - 2 * mid * side;
    const double even = centre / (2 * determinant);
    return (BtMonoSlopeModel){
        .length = length,
        .from_moments = {{even + odd, -mid / determinant, even - odd},
                         {-side / determinant, (near + far) / determinant, -side / determinant},
                         {even - odd, -mid / determinant, even + odd}},
    };
}
