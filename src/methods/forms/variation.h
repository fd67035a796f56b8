/* The total variation of one Bézier's curvature, in a form that Newton's method can lower.
 * Formulas: docs/methods/polynomial-forms.md. */
#pragma once

#include "numeric/vec.h"

enum {
    BT_VARIATION_STEPS = 48,
    BT_VARIATION_POINTS = 8,   /* at most: a septic's */
    BT_VARIATION_UNKNOWNS = 8, /* likewise */
};

/* The weights of the control points in the first two derivatives, at the places where the curvature is taken. */
typedef struct {
    int degree, unknowns;
    double t[BT_VARIATION_STEPS + 1];
    double weights[BT_VARIATION_STEPS + 1][2][BT_VARIATION_POINTS];
} BtVariationRule;

void bt_variation_rule_init(BtVariationRule *rule, int degree, int unknowns);

/* A Bézier near the origin, and the derivatives of its control points by some unknowns. */
typedef struct {
    BtVec control[BT_VARIATION_POINTS];
    BtVec by[BT_VARIATION_UNKNOWNS][BT_VARIATION_POINTS];
} BtBezierFamily;

typedef struct {
    double total;    /* Σ |Δκ| */
    double gentlest; /* the least Δκ/Δt, counted positive in the direction in which κ goes from end to end */
    /* The length of the graph of κ over rounding × t, less |κ(1) − κ(0)|. As the rounding goes to 0 that is the
     * variation beyond what the ends force. Infinite if the Bézier turns too fast to be sampled. */
    double cost;
} BtVariation;

/* The gradient of the cost, and the part of its Hessian that Gauss–Newton takes. */
typedef struct {
    double gradient[BT_VARIATION_UNKNOWNS];
    double hessian[BT_VARIATION_UNKNOWNS][BT_VARIATION_UNKNOWNS];
} BtVariationSlopes;

/* `rounding` is a curvature above 0, and `slopes` may be NULL. */
BtVariation bt_variation_of(const BtVariationRule *rule, const BtBezierFamily *family, double rounding,
                            BtVariationSlopes *slopes);
