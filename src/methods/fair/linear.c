#include "methods/fair/linear.h"

#include "numeric/quadrature.h"

enum {
    BATCH = 4,      /* of phases, which bt_fresnel() takes at once */
    AREA_NODES = 6, /* enough for an interval that turns by a radian */
};

/* How the place at the share t of an interval moves with each unknown and with the interval's length, as seen from the
 * interval's start along its tangent. */
typedef struct {
    BtVec by[BT_NODE_SIZE];
    BtVec by_length;
} Motion;

static Motion motion_at(const BtFairChain *chain, int interval, double t, const BtFresnelMoments *moments)
{
    const double h = bt_fair_knot(chain, interval)->length;
    const BtCubicPolynomial whole = bt_fair_phase(chain, interval, 1);
    const BtVec m[] = {t * moments->of[0], t * t * moments->of[1], t * t * t * moments->of[2],
                       t * t * t * t * moments->of[3]};
    return (Motion){
        {bt_vec(0, 1), bt_left(h * m[0]), bt_left(h * h * m[1]), bt_left(h * h * h * (m[2] / 2 - m[3] / 6)),
         bt_left(h * h * h * m[3] / 6)},
        m[0] + bt_left(whole.a[1] * m[1] + 2 * (whole.a[2] * m[2] + whole.a[3] * m[3])),
    };
}

/* The part of a motion along a direction, without that of the length. */
static BtLinearised along(const Motion *motion, BtVec direction, double value)
{
    BtLinearised linear = {.value = value};
    for (int i = 0; i < BT_NODE_SIZE; i++) {
        linear.factors.at[i] = bt_dot(motion->by[i], direction);
    }
    return linear;
}

static void set_state(BtTransition *transition, int state, BtLinearised change)
{
    transition->state[state] = change.factors;
    transition->offset[state] = change.value;
}

static void cross_jump(const BtKnot *knot, const BtKnot *next, BtTransition *transition)
{
    const bool of_slope = knot->jump == BT_JUMP_SLOPE;
    const double gap = bt_cross(bt_direction(next->angle), knot->position - next->position);
    set_state(transition, BT_FAIR_MOVE, bt_linear_unknown(BT_FAIR_MOVE, gap));
    set_state(transition, BT_FAIR_ANGLE, bt_linear_unknown(BT_FAIR_ANGLE, bt_wrap(knot->angle - next->angle)));
    set_state(transition, BT_FAIR_CURVATURE,
              of_slope ? bt_linear_unknown(BT_FAIR_CURVATURE, knot->curvature - next->curvature)
                       : bt_linear_unknown(BT_FAIR_CONTROL, 0));
    set_state(transition, BT_FAIR_SLOPE,
              of_slope ? bt_linear_unknown(BT_FAIR_CONTROL, 0)
                       : bt_linear_unknown(BT_FAIR_SLOPE, knot->slope - next->slope));
}

static BtLinearised cross_interval(const BtFairChain *chain, int interval, const BtFresnelMoments *moments,
                                   BtTransition *transition)
{
    const BtKnot *knot = bt_fair_knot(chain, interval);
    const BtKnot *next = bt_fair_knot(chain, interval + 1);
    const double h = knot->length;
    const Motion motion = motion_at(chain, interval, 1, moments);
    const double turn = bt_wrap(next->angle - knot->angle);
    const BtVec tangent = bt_direction(turn);
    const BtVec gap = h * moments->of[0] - (next->position - knot->position) * bt_direction(-knot->angle);
    const BtLinearised overshoot = along(&motion, tangent, bt_dot(gap, tangent));
    /* An interval that points away from its next knot must not grow without bound. */
    const BtLinearised growth =
        bt_linear_sum(-1 / fmax(bt_dot(motion.by_length, tangent), 0.2), overshoot, 0, overshoot);
    const double bend = knot->slope / 3 + next->slope / 6;
    const double mean = (knot->slope + next->slope) / 2;
    const BtLinearised angle = {{{0, 1, h, h * h / 3, h * h / 6}}, h * (knot->curvature + h * bend) - turn};
    const BtLinearised curvature = {{{0, 0, 1, h / 2, h / 2}}, knot->curvature + h * mean - next->curvature};
    set_state(transition, BT_FAIR_MOVE,
              bt_linear_sum(1, along(&motion, bt_left(tangent), bt_cross(tangent, gap)),
                            bt_cross(tangent, motion.by_length), growth));
    set_state(transition, BT_FAIR_ANGLE, bt_linear_sum(1, angle, knot->curvature + 2 * h * bend, growth));
    set_state(transition, BT_FAIR_CURVATURE, bt_linear_sum(1, curvature, mean, growth));
    set_state(transition, BT_FAIR_SLOPE, bt_linear_unknown(BT_FAIR_CONTROL, 0));
    return growth;
}

static double defect_of(const BtKnot *knot, const BtTransition *transition, BtLinearised growth)
{
    const double *offset = transition->offset;
    const double gap = fabs(offset[BT_FAIR_MOVE]) + fabs(growth.value);
    const double rounding = 8 * DBL_EPSILON * (fabs(creal(knot->position)) + fabs(cimag(knot->position)));
    return (gap > rounding ? gap / knot->width : 0 * gap) + fabs(offset[BT_FAIR_ANGLE]) +
           fabs(offset[BT_FAIR_CURVATURE]) * knot->width;
}

double bt_fair_linearise(const BtFairChain *chain, BtFairWindow window, BtTransition *transitions,
                         BtLinearised *growths)
{
    double worst = 0;
    for (int first = 0; first < window.count; first += BATCH) {
        const int count = MIN(BATCH, window.count - first);
        BtCubicPolynomial phases[BATCH];
        BtFresnelMoments moments[BATCH];
        for (int k = 0; k < count; k++) {
            phases[k] = bt_fair_phase(chain, window.first + first + k, 1);
        }
        bt_fresnel(count, phases, BT_FRESNEL_EXACT, moments);
        for (int n = first; n < first + count; n++) {
            const BtKnot *knot = bt_fair_knot(chain, window.first + n);
            if (knot->jump) {
                cross_jump(knot, bt_fair_knot(chain, window.first + n + 1), &transitions[n]);
                growths[n] = (BtLinearised){.value = 0};
            } else {
                growths[n] = cross_interval(chain, window.first + n, &moments[n - first], &transitions[n]);
            }
            const double defect = defect_of(knot, &transitions[n], growths[n]);
            worst = isfinite(defect) ? MAX(worst, defect) : INFINITY;
        }
    }
    return worst;
}

BtLinearised bt_fair_offset(const BtFairChain *chain, const BtFairPoint *point, const BtFairFoot *foot,
                            BtLinearised growth)
{
    const Motion motion = motion_at(chain, foot->interval, foot->t, &foot->moments);
    const BtVec right = -bt_left(foot->turn);
    return bt_linear_sum(1, along(&motion, right, point->offset), bt_dot(motion.by_length, right), growth);
}

/* The area between an interval and its chord. */
static double lens_area(const BtFairChain *chain, int interval)
{
    const BtGaussRule *rule = bt_gauss_rule(AREA_NODES);
    const BtCubicPolynomial phase = bt_fair_phase(chain, interval, 1);
    BtVec tangents[AREA_NODES];
    for (int i = 0; i < AREA_NODES; i++) {
        const double t = rule->node[i];
        tangents[i] = bt_direction(t * (phase.a[1] + t * (phase.a[2] + t * phase.a[3])));
    }
    double sum = 0;
    for (int i = 0; i < AREA_NODES; i++) {
        for (int j = 0; j < AREA_NODES; j++) {
            sum += rule->weight[i] * rule->partial[i][j] * bt_cross(tangents[j], tangents[i]);
        }
    }
    return bt_square(bt_fair_knot(chain, interval)->length) * sum / 2;
}

/* The lens is differentiated as if it were flat, which is near enough for the iteration to converge fast. */
BtLinearised bt_fair_area(const BtFairChain *chain, int interval, const BtTransition *transition, BtLinearised growth)
{
    const BtKnot *knot = bt_fair_knot(chain, interval);
    const BtKnot *next = bt_fair_knot(chain, interval + 1);
    const double h = knot->length;
    if (knot->jump) {
        return (BtLinearised){.value = 0};
    }
    const double lens = lens_area(chain, interval);
    BtLinearised area = {{{-bt_dot(bt_direction(knot->angle), next->position) / 2, 0, h * h * h / 12,
                           7 * h * h * h * h / 240, h * h * h * h / 80}},
                         bt_cross(knot->position, next->position) / 2 + lens};
    const BtLinearised next_move = {transition->state[BT_FAIR_MOVE], transition->offset[BT_FAIR_MOVE]};
    area = bt_linear_sum(1, area, bt_dot(bt_direction(next->angle), knot->position) / 2, next_move);
    return bt_linear_sum(1, area, 3 * lens / h, growth);
}
