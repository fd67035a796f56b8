#include "methods/kuroda/reach.h"

#include "geom/involute.h"
#include "numeric/quadrature.h"

static const int NODES = 24;

BtDualSpiral bt_dual_clothoid(BtDual length, BtDual tangent, BtDual first_bend, BtDual last_bend)
{
    return (BtDualSpiral){length, {tangent, first_bend, bt_dual_mix(0.5, last_bend, -0.5, first_bend)}};
}

BtSpiral bt_dual_spiral_place(const BtDualSpiral *spiral, BtVec start, double direction, double unit)
{
    const double length = unit * spiral->length.value;
    const BtDual *angle = spiral->angle;
    return (BtSpiral){
        .start = start,
        .tangent = direction + angle[0].value,
        .length = length,
        .k = {angle[1].value / length, 2 * angle[2].value / bt_square(length),
              3 * angle[3].value / (length * length * length)},
    };
}

static void add_step(BtReach *reach, BtVec step)
{
    reach->x.value += creal(step);
    reach->y.value += cimag(step);
}

/* Adds what a step's derivatives owe to one of its arguments, by which it has the derivative `partial`. */
static void add_change(BtReach *reach, BtVec partial, BtDual argument)
{
    reach->x = bt_dual_chain(reach->x.value, 1, reach->x, creal(partial), argument);
    reach->y = bt_dual_chain(reach->y.value, 1, reach->y, cimag(partial), argument);
}

void bt_reach_add_spiral(BtReach *reach, const BtDualSpiral *spiral)
{
    const BtGaussRule *rule = bt_gauss_rule(NODES);
    const BtDual *angle = spiral->angle;
    BtVec moments[4] = {0}; /* ∫ tᵏ exp(i tangent) dt */
    for (int i = 0; i < NODES; i++) {
        const double t = rule->node[i];
        const double tangent = angle[0].value + t * (angle[1].value + t * (angle[2].value + t * angle[3].value));
        BtVec wave = rule->weight[i] * bt_direction(tangent);
        for (int k = 0; k < 4; k++) {
            moments[k] += wave;
            wave *= t;
        }
    }
    add_step(reach, spiral->length.value * moments[0]);
    add_change(reach, moments[0], spiral->length);
    for (int k = 0; k < 4; k++) {
        add_change(reach, spiral->length.value * bt_left(moments[k]), angle[k]);
    }
}

void bt_reach_add_involute(BtReach *reach, const BtDualInvolute *involute)
{
    const double h = involute->turn.value / 2;
    const double first = involute->radius[0].value;
    const double last = involute->radius[1].value;
    const BtVec middle = bt_direction(involute->tangent.value + h);
    const BtVec weight = bt_involute_weight(2 * h);
    const BtVec weight_by_h = bt_vec(cos(h), h == 0 ? 0 : creal(weight) - cimag(weight) / h);
    const BtVec step = middle * (first * conj(weight) + last * weight);
    add_step(reach, step);
    add_change(reach, bt_left(step), involute->tangent);
    add_change(reach, (bt_left(step) + middle * (first * conj(weight_by_h) + last * weight_by_h)) / 2, involute->turn);
    add_change(reach, middle * conj(weight), involute->radius[0]);
    add_change(reach, middle * weight, involute->radius[1]);
}
