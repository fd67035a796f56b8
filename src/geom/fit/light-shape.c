#include "geom/fit/light-shape.h"

static const double LEEWAY = 0.15; /* of a mean span, by which an extremum or an inflection may shift either way */

/* Over a length L, a curvature k bends a curve by k L²/8, and a slope m takes it m L³/192 from the nearest arc. */
static const double SIDE_MARGIN = 0.5;
static const double TREND_MARGIN = 40;

/* A step of the curvature stands for its slope, so that a jump has a trend too. */
static double value_at(const BtLight *light, int index, BtLightWish wish)
{
    const BtLightSample *sample = &light->samples[index];
    return sample->curvature - (wish == BT_WISH_TREND ? sample[-(index > 0)].curvature : 0);
}

static void fill(gint8 *signs, int count, int from, int to, int sign)
{
    for (int i = MAX(from, 0); i < MIN(to, count); i++) {
        signs[i] = (gint8)sign;
    }
}

/* A stretch without a sign takes that of its neighbours, and changes in its middle. Returns the number of changes. */
static guint find_signs(const BtLight *light, BtLightWish wish, gint8 *signs)
{
    const double noise = BT_SOLVER_RESIDUAL / bt_light_knot(light, light->spans);
    const int leeway = (int)(LEEWAY * light->count / light->spans);
    guint changes = 0;
    int from = light->is_loop ? leeway : 0;
    int last = 0;
    int last_sign = 0;
    for (int i = 0; i < light->count; i++) {
        const int sign = bt_sign(value_at(light, i, wish), noise);
        if (sign * last_sign < 0) {
            fill(signs, light->count, from, (last + i) / 2 - leeway, last_sign);
            from = (last + i) / 2 + leeway;
            changes++;
        }
        if (sign != 0) {
            last = i;
            last_sign = sign;
        }
    }
    fill(signs, light->count, from, light->count - (light->is_loop ? leeway : 0), last_sign);
    return changes + (light->is_loop ? changes % 2 : 0);
}

BtLightShape bt_light_shape_of(const BtLight *light, double tolerance)
{
    const double length = bt_light_knot(light, light->spans);
    BtLightShape shape = {
        .margins = {SIDE_MARGIN * tolerance / pow(length, 2), TREND_MARGIN * tolerance / pow(length, 3)}};
    for (BtLightWish wish = 0; wish < BT_WISH_KINDS; wish++) {
        shape.signs[wish] = g_new0(gint8, light->count);
        shape.changes += find_signs(light, wish, shape.signs[wish]);
    }
    return shape;
}

void bt_light_shape_clear(BtLightShape *shape)
{
    for (BtLightWish wish = 0; wish < BT_WISH_KINDS; wish++) {
        g_clear_pointer(&shape->signs[wish], g_free);
    }
}

enum {
    ORDERS = 4 /* the position and three derivatives */
};

/* A derivative is a forward difference of blossoms. */
static void weigh_derivatives(const BtLight *light, int span, double u, double weights[ORDERS][BT_LIGHT_MOST_ORDER])
{
    const double step = bt_light_knot(light, span + 1) - bt_light_knot(light, span);
    for (int order = 0; order < ORDERS; order++) {
        bt_light_weigh(light, span, u, u + step, order, weights[order]);
    }
    for (int level = 1; level < ORDERS; level++) {
        for (int order = ORDERS - 1; order >= level; order--) {
            for (int i = 0; i <= light->degree; i++) {
                weights[order][i] = (weights[order][i] - weights[order - 1][i]) * (light->degree + 1 - level) / step;
            }
        }
    }
}

/* With the derivatives a, b and c, and v = |a|: κ = a × b / v³, and κ′ = a × c / v⁴ − 3κ (a · b) / v³. */
static void set_gradient(const BtLight *light, double u, BtLightWish wish, double factor, BtLightLack *lack)
{
    double weights[ORDERS][BT_LIGHT_MOST_ORDER];
    weigh_derivatives(light, lack->span, u, weights);
    BtVec d[ORDERS] = {0};
    for (int order = 1; order < ORDERS; order++) {
        for (int i = 0; i <= light->degree; i++) {
            d[order] += weights[order][i] * light->control[(lack->span + i) % light->size];
        }
    }
    const BtVec a = d[1];
    const BtVec b = d[2];
    const BtVec c = d[3];
    const double v2 = bt_dot(a, a);
    const double v3 = v2 * sqrt(v2);
    const double curvature = bt_cross(a, b) / v3;
    for (int i = 0; i <= light->degree; i++) {
        const double da = weights[1][i];
        const double db = weights[2][i];
        const BtVec of_curvature = bt_left(db * a - da * b) / v3 - 3 * curvature * da * a / v2;
        const BtVec of_cross = (bt_left(weights[3][i] * a - da * c) - 4 * bt_cross(a, c) * da * a / v2) / (v2 * v2);
        const BtVec of_dot = (da * b + db * a - 3 * bt_dot(a, b) * da * a / v2) / v3;
        const BtVec of_slope = of_cross - 3 * (of_curvature * bt_dot(a, b) / v3 + curvature * of_dot);
        lack->gradient[i] = factor * (wish == BT_WISH_SIDE ? of_curvature : of_slope);
    }
}

BtLightLack bt_light_lack(const BtLight *light, const BtLightShape *shape, const BtPath *pieces, int sample,
                          BtLightWish wish)
{
    const int sign = (int)shape->signs[wish][sample];
    const double u = light->samples[sample].u;
    const BtPlace place = bt_light_place(light, u);
    const BtJet jet = bt_path_jet(pieces, place);
    const double missing = shape->margins[wish] - sign * (wish == BT_WISH_SIDE ? jet.curvature : jet.slope);
    BtLightLack lack = {.span = place.segment};
    if (sign != 0 && missing > 0) {
        /* At this scale, a control point's move changes the lack by about as much. */
        const double scale =
            pow(pieces->segments[place.segment].bezier.interval / light->degree, wish == BT_WISH_SIDE ? 2 : 3);
        lack.size = scale * missing;
        set_gradient(light, u, wish, sign * scale, &lack);
    }
    return lack;
}
