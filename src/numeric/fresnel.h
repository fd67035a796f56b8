/* Generalised Fresnel integrals: ∫₀¹ uᵏ exp(iφ(u)) du for a cubic φ. If φ is a spiral's tangent, the first is its chord
 * over its length, and the others say how that changes with φ. Solving a spline is mostly this. */
#pragma once

#include "numeric/vec.h"

enum {
    BT_CUBIC_TERMS = 4
};

/* Σ a[k] uᵏ */
typedef struct {
    double a[BT_CUBIC_TERMS];
} BtCubicPolynomial;

/* The integrals for k from 0 to 3. */
typedef struct {
    BtVec of[BT_CUBIC_TERMS];
} BtFresnelMoments;

typedef enum {
    BT_FRESNEL_EXACT, /* the first integral is within 1e-13 wherever bt_fresnel_nodes() is not 0 */
    BT_FRESNEL_ROUGH, /* half the nodes, for a step of Newton's method that others will correct */
} BtFresnelCare;

/* How many Gauss nodes integrate exp(iφ) to 1e-13; 0 if φ swings too far for one rule, which takes several turns. */
int bt_fresnel_nodes(const BtCubicPolynomial *phase);

/* Writes the integrals of `count` phases. Four take about as long as one. All processors give the same digits. */
void bt_fresnel(int count, const BtCubicPolynomial *phases, BtFresnelCare care, BtFresnelMoments *moments);

/* ∫₀¹ factor(u) exp(iφ(u)) du */
static inline BtVec bt_fresnel_integral(const BtFresnelMoments *moments, const BtCubicPolynomial *factor)
{
    const double *a = factor->a;
    return a[0] * moments->of[0] + a[1] * moments->of[1] + a[2] * moments->of[2] + a[3] * moments->of[3];
}
