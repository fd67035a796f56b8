#include "geom/fit/light-shape.h"

static const double MOST_SHIFT = 0.15; /* of a mean span, by which an extremum or an inflection may shift either way */

/* Over a length L, a curvature k bends a curve by k L²/8, and a slope m takes it m L³/192 from the nearest arc. */
static const double SIDE_MARGIN = 0.5;
static const double TREND_MARGIN = 40;

/* A step of the curvature stands for its slope, so that a jump has a trend too. */
static double value_at(const BtLightSpline *light, int index, BtLightConstraint constraint)
{
    const BtLightSample *sample = &light->samples[index];
    return sample->curvature - (constraint == BT_CONSTRAINT_TREND ? sample[-(index > 0)].curvature : 0);
}

static void fill(gint8 *signs, int count, int from, int to, int sign)
{
    for (int i = MAX(from, 0); i < MIN(to, count); i++) {
        signs[i] = (gint8)sign;
    }
}

/* A stretch without a sign takes that of its neighbours, and changes in its middle. Returns the number of changes. */
static guint find_signs(const BtLightSpline *light, BtLightConstraint constraint, gint8 *signs)
{
    const double noise = BT_SOLVER_RESIDUAL / bt_light_knot(light, light->spans);
    const int shift = (int)(MOST_SHIFT * light->count / light->spans);
    guint changes = 0;
    int from = light->is_loop ? shift : 0;
    int last = 0;
    int last_sign = 0;
    for (int i = 0; i < light->count; i++) {
        const int sign = bt_sign(value_at(light, i, constraint), noise);
        if (sign * last_sign < 0) {
            fill(signs, light->count, from, (last + i) / 2 - shift, last_sign);
            from = (last + i) / 2 + shift;
            changes++;
        }
        if (sign != 0) {
            last = i;
            last_sign = sign;
        }
    }
    fill(signs, light->count, from, light->count - (light->is_loop ? shift : 0), last_sign);
    return changes + (light->is_loop ? changes % 2 : 0);
}

BtLightShape bt_light_shape_of(const BtLightSpline *light, double tolerance)
{
    const double length = bt_light_knot(light, light->spans);
    BtLightShape shape = {
        .margins = {SIDE_MARGIN * tolerance / pow(length, 2), TREND_MARGIN * tolerance / pow(length, 3)}};
    for (BtLightConstraint constraint = 0; constraint < BT_CONSTRAINT_KINDS; constraint++) {
        shape.signs[constraint] = g_new0(gint8, light->count);
        shape.changes += find_signs(light, constraint, shape.signs[constraint]);
    }
    return shape;
}

void bt_light_shape_clear(BtLightShape *shape)
{
    for (BtLightConstraint constraint = 0; constraint < BT_CONSTRAINT_KINDS; constraint++) {
        g_clear_pointer(&shape->signs[constraint], g_free);
    }
}

enum {
    ORDERS = 4 /* the position and three derivatives */
};

/* With the derivatives a, b and c, and v = |a|: κ = a × b / v³, and κ′ = a × c / v⁴ − 3κ (a · b) / v³. */
static void set_gradient(const BtLightSpline *light, double u, BtLightConstraint constraint, double factor,
                         BtLightViolation *violation)
{
    double weights[ORDERS][BT_LIGHT_MOST_ORDER];
    BtVec d[ORDERS] = {0};
    for (int order = 1; order < ORDERS; order++) {
        bt_light_weigh(light, violation->span, u, order, weights[order]);
        for (int i = 0; i <= light->degree; i++) {
            d[order] += weights[order][i] * light->control[(violation->span + i) % light->size];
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
        violation->gradient[i] = factor * (constraint == BT_CONSTRAINT_SIDE ? of_curvature : of_slope);
    }
}

BtLightViolation bt_light_violation(const BtLightSpline *light, const BtLightShape *shape, const BtPath *pieces,
                                    int sample, BtLightConstraint constraint)
{
    const int sign = (int)shape->signs[constraint][sample];
    const double u = light->samples[sample].u;
    const BtPlace place = bt_light_place(light, u);
    const BtJet jet = bt_path_jet(pieces, place);
    const double missing =
        shape->margins[constraint] - sign * (constraint == BT_CONSTRAINT_SIDE ? jet.curvature : jet.slope);
    BtLightViolation violation = {.span = place.segment};
    if (sign != 0 && missing > 0) {
        /* At this scale, a control point's move changes the violation by about as much. */
        const double scale = pow(pieces->segments[place.segment].bezier.interval / light->degree,
                                 constraint == BT_CONSTRAINT_SIDE ? 2 : 3);
        violation.size = scale * missing;
        set_gradient(light, u, constraint, sign * scale, &violation);
    }
    return violation;
}
