#include "methods/monotone/element.h"

#include "numeric/quadrature.h"

/* The columns. The inner nodes come first, then the multipliers: in this order, elimination needs no pivoting. */
enum {
    MULTIPLIER = BT_MONO_PIECES - 1,
    ALPHA = BT_MONO_OWN,
    K0,
    FIRST_NODE,
    BETA,
    K1,
    LAST_NODE,
    RIGHT,
};

static int column_of(int node)
{
    return node == 0 ? FIRST_NODE : node == BT_MONO_PIECES ? LAST_NODE : node - 1;
}

/* The ramp that starts at a node and gains 1 over each piece, integrated once or twice from 0 to t. */
static double ramp(int node, double t, int times)
{
    const double run = fmax(t - (double)node / BT_MONO_PIECES, 0);
    return BT_MONO_PIECES * run * run / 2 * (times == 2 ? run / 3 : 1);
}

static double hat(int node, double t, int times)
{
    if (node == 0) {
        return (times == 2 ? t * t / 2 : t) - ramp(0, t, times) + ramp(1, t, times);
    }
    return ramp(node - 1, t, times) - 2 * ramp(node, t, times) + ramp(node + 1, t, times);
}

void bt_mono_hats_init(BtMonoHats *hats)
{
    const BtGaussRule *rule = bt_gauss_rule(BT_MONO_SAMPLES / BT_MONO_PIECES);
    for (int i = 0; i < BT_MONO_SAMPLES; i++) {
        const int piece = i / rule->count;
        hats->t[i] = (piece + rule->node[i % rule->count]) / BT_MONO_PIECES;
        hats->weight[i] = rule->weight[i % rule->count] / BT_MONO_PIECES;
        for (int j = 0; j < BT_MONO_NODES; j++) {
            hats->twice[i][j] = hat(j, hats->t[i], 2);
        }
    }
    for (int j = 0; j < BT_MONO_NODES; j++) {
        hats->once_whole[j] = hat(j, 1, 1);
        hats->twice_whole[j] = hat(j, 1, 2);
    }
}

static double over_nodes(const double *hats, const double *g)
{
    double sum = 0;
    for (int j = 0; j < BT_MONO_NODES; j++) {
        sum += hats[j] * g[j];
    }
    return sum;
}

/* An equation's derivatives, with its negated error as the right side. */
typedef struct {
    double row[BT_MONO_ROWS + 1];
    double by_length;
} Equation;

static Equation curvature_equation(const BtMonoHats *hats, const BtMonoElementState *at)
{
    const double mean = over_nodes(hats->once_whole, at->g);
    Equation equation = {{[K0] = at->c, [K1] = -at->c, [RIGHT] = at->c * (at->k1 - at->k0 - at->length * mean)},
                         at->c * mean};
    for (int j = 0; j < BT_MONO_NODES; j++) {
        equation.row[column_of(j)] = at->c * at->length * hats->once_whole[j];
    }
    return equation;
}

static Equation tangent_equation(const BtMonoHats *hats, const BtMonoElementState *at)
{
    const double gain = at->length * over_nodes(hats->twice_whole, at->g);
    Equation equation = {
        {[ALPHA] = 1, [K0] = at->length, [BETA] = -1, [RIGHT] = at->beta - at->alpha - at->length * (at->k0 + gain)},
        at->k0 + 2 * gain};
    for (int j = 0; j < BT_MONO_NODES; j++) {
        equation.row[column_of(j)] = bt_square(at->length) * hats->twice_whole[j];
    }
    return equation;
}

/* Along the chord and across it, in chords. */
static void position_equations(const BtMonoHats *hats, const BtMonoElementState *at, Equation equations[2])
{
    BtVec chord = 0;
    BtVec by_curvature = 0;
    BtVec by_turning = 0; /* what a longer span gains by turning further */
    BtVec by_node[BT_MONO_NODES] = {0};
    for (int i = 0; i < BT_MONO_SAMPLES; i++) {
        const double even = at->k0 * hats->t[i];
        const double gain = at->length * over_nodes(hats->twice[i], at->g);
        const BtVec step = hats->weight[i] * bt_direction(at->alpha + at->length * (even + gain));
        chord += step;
        by_curvature += hats->t[i] * step;
        by_turning += (even + 2 * gain) * step;
        for (int j = 0; j < BT_MONO_NODES; j++) {
            by_node[j] += hats->twice[i][j] * step;
        }
    }
    const double scale = at->length / (2 * at->c);
    for (int i = 0; i < 2; i++) {
        const BtVec axis = bt_vec(i == 0, i == 1);
        equations[i] = (Equation){
            {
                [ALPHA] = scale * bt_cross(chord, axis),
                [K0] = scale * at->length * bt_cross(by_curvature, axis),
                [RIGHT] = bt_dot(1 - scale * chord, axis),
            },
            scale * (bt_dot(chord, axis) / at->length + bt_cross(by_turning, axis)),
        };
        for (int j = 0; j < BT_MONO_NODES; j++) {
            equations[i].row[column_of(j)] = scale * bt_square(at->length) * bt_cross(by_node[j], axis);
        }
    }
}

static void set_entry(BtMonoElement *element, int a, int b, double value)
{
    element->rows[MIN(a, b)][MAX(a, b)] = value;
}

/* The length has no cost, so it cannot be a pivot. The equation of position that feels it most is used up on it. */
static void set_equations(BtMonoElement *element, const Equation equations[4])
{
    const int spent = fabs(equations[2].by_length) >= fabs(equations[3].by_length) ? 2 : 3;
    for (int column = 0; column <= RIGHT; column++) {
        element->length_row[column] = equations[spent].row[column] / equations[spent].by_length;
    }
    for (int i = 0; i < 3; i++) {
        const Equation *equation = &equations[i + (i == spent)];
        element->length_shares[i] = equation->by_length / equations[spent].by_length;
        for (int column = 0; column <= RIGHT; column++) {
            set_entry(element, MULTIPLIER + i, column,
                      equation->row[column] - equation->by_length * element->length_row[column]);
        }
    }
}

/* Symmetric Gaussian elimination, stopped half way. GSL has no partial factorisation, and its banded LU of the whole
 * step takes too long for a drag. */
static void eliminate_own(BtMonoElement *element)
{
#pragma GCC unroll BT_MONO_OWN
    for (int k = 0; k < BT_MONO_OWN; k++) {
        const double *pivot = element->rows[k];
#pragma GCC unroll BT_MONO_ROWS
        for (int i = k + 1; i < BT_MONO_ROWS; i++) {
            if (k < MULTIPLIER && i < MULTIPLIER && i > k + 1) { /* an inner node touches only the next */
                continue;
            }
            const double factor = pivot[i] / pivot[k];
#pragma GCC unroll BT_MONO_ROWS
            for (int j = i; j <= RIGHT; j++) {
                element->rows[i][j] -= factor * pivot[j];
            }
        }
    }
}

void bt_mono_element_condense(BtMonoElement *element, const BtMonoHats *hats, const BtMonoElementState *state,
                              const BtMonoElementCost *cost)
{
    Equation equations[4] = {curvature_equation(hats, state), tangent_equation(hats, state)};
    position_equations(hats, state, &equations[2]);
    *element = (BtMonoElement){0};
    for (int i = 0; i < 4; i++) {
        const double error = fabs(equations[i].row[RIGHT]);
        element->residual = isnan(error) ? INFINITY : fmax(element->residual, error);
    }
    set_equations(element, equations);
    for (int j = 0; j < BT_MONO_NODES; j++) {
        set_entry(element, column_of(j), column_of(j), cost->diagonal[j]);
        set_entry(element, column_of(j), RIGHT, cost->descent[j]);
        if (j > 0) {
            set_entry(element, column_of(j - 1), column_of(j), cost->coupling);
        }
    }
    eliminate_own(element);
}

/* The right side of a row, less what the columns from `first` on contribute. */
static double rest_of(const double *row, const double *x, int first)
{
    double rest = row[RIGHT];
    for (int j = first; j < RIGHT; j++) {
        rest -= row[j] * x[j];
    }
    return rest;
}

BtMonoElementStep bt_mono_element_step(const BtMonoElement *element, const double outer[BT_MONO_OUTER])
{
    double x[BT_MONO_ROWS] = {0};
    memcpy(x + BT_MONO_OWN, outer, BT_MONO_OUTER * sizeof *x);
    for (int k = BT_MONO_OWN - 1; k >= 0; k--) {
        x[k] = rest_of(element->rows[k], x, k + 1) / element->rows[k][k];
    }
    BtMonoElementStep step = {.length = rest_of(element->length_row, x, 0)};
    for (int j = 0; j < BT_MONO_NODES; j++) {
        step.g[j] = x[column_of(j)];
    }
    double spent_multiplier = 0;
    for (int i = 0; i < 3; i++) {
        step.load += fabs(x[MULTIPLIER + i]);
        spent_multiplier -= element->length_shares[i] * x[MULTIPLIER + i];
    }
    step.load += fabs(spent_multiplier);
    return step;
}
