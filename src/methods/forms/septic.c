/* The C4 spline of degree 7 that Shimizu proposes in §5 without a construction. Its parameter is the guide's arc length
 * at every node, so the derivatives there follow from the curvature, and nothing is searched for. With no freedom left,
 * it needs more pieces than the quintic where the curvature turns sharply.
 * Formulas: docs/methods/polynomial-forms.md. */
#include "methods/forms/septic.h"

enum {
    DEGREE = 7,
    OUTER = 5, /* control points that a node fixes: its position and four derivatives */
    INNER = 2 * DEGREE + 1 - 2 * OUTER,
    NEIGHBOURS = 6,
};

/* The inner control points that make the join C5, in sixteenths of the three outer ones on each side of them. */
static const double JOIN[INNER][NEIGHBOURS] = {
    {2, -12, 24, 8, -8, 2},   {3, -16, 24, 16, -14, 3}, {3, -15, 20, 20, -15, 3},
    {3, -14, 16, 24, -16, 3}, {2, -8, 8, 24, -12, 2},
};

/* The outer control points from a node inwards, relative to it. The interval `step` is negative at the far end. */
static void outer_points(BtJet jet, double step, BtVec *points)
{
    const double k = jet.curvature;
    BtVec differences[OUTER] = {
        0, 1, bt_vec(0, k), bt_vec(-k * k, jet.slope), bt_vec(-3 * k * jet.slope, jet.bend - k * k * k),
    };
    double factor = 1;
    for (int order = 1; order < OUTER; order++) {
        factor *= step / (DEGREE + 1 - order);
        differences[order] *= factor * jet.tangent;
    }
    for (int i = 0; i < OUTER; i++) {
        points[i] = differences[0];
        for (int order = 0; order + 1 < OUTER; order++) {
            differences[order] += differences[order + 1];
        }
    }
}

bool bt_septic_element(const BtGuide *guide, const BtNode *start, const BtNode *end, BtElement *element)
{
    const double step = (end->s - start->s) / 2;
    BtVec near[OUTER];
    BtVec far[OUTER];
    outer_points(start->jet, step, near);
    outer_points(end->jet, -step, far);
    *element = (BtElement){.degree = DEGREE, .count = 2};
    for (int i = 0; i < OUTER; i++) {
        element->control[i] = start->position + near[i];
        element->control[2 * DEGREE - i] = end->position + far[i];
    }

    /* Relative to the start, so that the large weights do not multiply the rounding of a far origin. */
    const BtVec chord = end->position - start->position;
    const BtVec neighbours[NEIGHBOURS] = {near[2], near[3], near[4], chord + far[4], chord + far[3], chord + far[2]};
    for (int i = 0; i < INNER; i++) {
        BtVec sum = 0;
        for (int j = 0; j < NEIGHBOURS; j++) {
            sum += JOIN[i][j] * neighbours[j];
        }
        element->control[OUTER + i] = start->position + sum / 16;
    }
    return bt_element_is_certified(element, guide, start, end, 0);
}
