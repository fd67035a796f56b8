/* A quadratic form along a chain, minimised by Riccati's recursion in linear time. Each node has four states and one
 * control, and these give the states of the next node. The last node's control is unused.
 * Cholesky's method on the same problem in a B-spline basis would lose more digits, since a heavy weight on a high
 * derivative here meets only the pivot of the control that sets it. */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum {
    BT_STATES = 4,
    BT_NODE_SIZE = BT_STATES + 1, /* the states, and then the control */
};

/* For the short loops over a node, which take twice as long unless they are unrolled. */
#define BT_UNROLLED _Pragma("GCC unroll 5")

typedef struct {
    double at[BT_NODE_SIZE];
} BtNodeVector;

/* A symmetric matrix, of which only at[i].at[j] with j ≤ i is used. */
typedef struct {
    BtNodeVector at[BT_NODE_SIZE];
} BtNodeMatrix;

/* State i of the next node is state[i] · this node + offset[i]. */
typedef struct {
    BtNodeVector state[BT_STATES];
    double offset[BT_STATES];
} BtTransition;

static inline double bt_node_dot(const BtNodeVector *a, const BtNodeVector *b)
{
    return (a->at[0] * b->at[0] + a->at[1] * b->at[1]) + (a->at[2] * b->at[2] + a->at[3] * b->at[3]) +
           a->at[4] * b->at[4];
}

/* sum += factor × a */
static inline void bt_node_add(BtNodeVector *restrict sum, double factor, const BtNodeVector *restrict a)
{
    BT_UNROLLED
    for (int i = 0; i < BT_NODE_SIZE; i++) {
        sum->at[i] += factor * a->at[i];
    }
}

/* sum += weight × a aᵀ */
static inline void bt_node_add_square(BtNodeMatrix *restrict sum, double weight, const BtNodeVector *restrict a)
{
    BT_UNROLLED
    for (int i = 0; i < BT_NODE_SIZE; i++) {
        const double factor = weight * a->at[i];
        BT_UNROLLED
        for (int j = 0; j <= i; j++) {
            sum->at[i].at[j] += factor * a->at[j];
        }
    }
}

/* What the factorisation leaves at a node. */
typedef struct {
    double gain[BT_STATES]; /* the best control is -gain · states, but for the gradient's part */
    double compliance;      /* 1 / the control's pivot */
    double pull[BT_STATES]; /* the gradient that the transition's offset causes at the next node */
} BtRiccatiNode;

typedef struct {
    int links; /* one less than the nodes */
    const BtTransition *transitions;
    BtRiccatiNode *nodes;
    BtNodeMatrix start; /* the LDLᵀ factors of the form in the first node's states */
} BtRiccati;

/* Factors ½ Σ xᵀ hessians x, which is positive definite. The caller fills in the first three members. */
void bt_riccati_factor(BtRiccati *riccati, const BtNodeMatrix *hessians);

/* Replaces a gradient for each node by the minimiser of the form plus Σ gradient · x. Without `has_offsets`, those of
 * the transitions count as 0. */
void bt_riccati_solve(const BtRiccati *riccati, bool has_offsets, BtNodeVector *x);
