#include "numeric/riccati.h"

#include <math.h>

enum {
    CONTROL = BT_STATES
};

/* A pivot that cancellation leaves below this share of its terms is rounding, and is raised to it. */
static const double LEAST_PIVOT = 1e-15;

/* The form in a node's states and control: its own, and the least that all later nodes then cost. */
static inline BtNodeMatrix cost_to_go(const BtNodeMatrix *own, const BtTransition *transition,
                                      const BtNodeMatrix *later)
{
    BtNodeMatrix sum = *own;
    BT_UNROLLED
    for (int k = 0; k < BT_STATES; k++) {
        BtNodeVector product = {{0}};
        BT_UNROLLED
        for (int l = 0; l < BT_STATES; l++) {
            bt_node_add(&product, later->at[MAX(k, l)].at[MIN(k, l)], &transition->state[l]);
        }
        BT_UNROLLED
        for (int i = 0; i < BT_NODE_SIZE; i++) {
            BT_UNROLLED
            for (int j = 0; j <= i; j++) {
                sum.at[i].at[j] += transition->state[k].at[i] * product.at[j];
            }
        }
    }
    return sum;
}

/* Eliminates the last of the first `size` unknowns, and leaves its multipliers and 1 / its pivot in its row. */
static inline void eliminate(BtNodeMatrix *form, int size, double least)
{
    double *row = form->at[size - 1].at;
    const double compliance = 1 / MAX(fabs(row[size - 1]), least);
    BT_UNROLLED
    for (int i = size - 2; i >= 0; i--) {
        const double gain = row[i] * compliance;
        BT_UNROLLED
        for (int j = 0; j <= i; j++) {
            form->at[i].at[j] -= gain * row[j];
        }
        row[i] = gain;
    }
    row[size - 1] = compliance;
}

void bt_riccati_factor(BtRiccati *riccati, const BtNodeMatrix *hessians)
{
    BtNodeMatrix form = hessians[riccati->links];
    for (int n = riccati->links - 1; n >= 0; n--) {
        const BtTransition *transition = &riccati->transitions[n];
        BtRiccatiNode *node = &riccati->nodes[n];
        BT_UNROLLED
        for (int i = 0; i < BT_STATES; i++) {
            node->pull[i] = 0;
            BT_UNROLLED
            for (int j = 0; j < BT_STATES; j++) {
                node->pull[i] += form.at[MAX(i, j)].at[MIN(i, j)] * transition->offset[j];
            }
        }
        form = cost_to_go(&hessians[n], transition, &form);
        eliminate(&form, BT_NODE_SIZE, hessians[n].at[CONTROL].at[CONTROL]);
        memcpy(node->gain, form.at[CONTROL].at, sizeof node->gain);
        node->compliance = form.at[CONTROL].at[CONTROL];
    }
    riccati->start = form;
    for (int size = BT_STATES; size > 0; size--) {
        eliminate(&riccati->start, size, LEAST_PIVOT * fabs(form.at[size - 1].at[size - 1]));
    }
}

/* Turns the gradient of the first node's states into their values. */
static void solve_start(const BtNodeMatrix *factors, double *x)
{
    for (int i = BT_STATES - 1; i > 0; i--) {
        for (int j = 0; j < i; j++) {
            x[j] -= factors->at[i].at[j] * x[i];
        }
    }
    for (int i = 0; i < BT_STATES; i++) {
        x[i] *= -factors->at[i].at[i];
        for (int j = 0; j < i; j++) {
            x[i] -= factors->at[i].at[j] * x[j];
        }
    }
}

void bt_riccati_solve(const BtRiccati *riccati, bool has_offsets, BtNodeVector *x)
{
    BtNodeVector now = x[riccati->links];
    for (int n = riccati->links - 1; n >= 0; n--) {
        const BtRiccatiNode *node = &riccati->nodes[n];
        const BtNodeVector later = now;
        now = x[n];
        BT_UNROLLED
        for (int i = 0; i < BT_STATES; i++) {
            bt_node_add(&now, later.at[i] + (has_offsets ? node->pull[i] : 0), &riccati->transitions[n].state[i]);
        }
        BT_UNROLLED
        for (int i = 0; i < BT_STATES; i++) {
            now.at[i] -= node->gain[i] * now.at[CONTROL];
        }
        x[n].at[CONTROL] = now.at[CONTROL];
    }
    solve_start(&riccati->start, now.at);
    for (int n = 0; n < riccati->links; n++) {
        const BtRiccatiNode *node = &riccati->nodes[n];
        const double *gain = node->gain;
        now.at[CONTROL] = -(node->compliance * x[n].at[CONTROL] + (gain[0] * now.at[0] + gain[1] * now.at[1]) +
                            (gain[2] * now.at[2] + gain[3] * now.at[3]));
        const BtNodeVector own = x[n] = now;
        BT_UNROLLED
        for (int i = 0; i < BT_STATES; i++) {
            const BtTransition *transition = &riccati->transitions[n];
            now.at[i] = bt_node_dot(&transition->state[i], &own) + (has_offsets ? transition->offset[i] : 0);
        }
    }
    now.at[CONTROL] = 0;
    x[riccati->links] = now;
}
