/* A convex quadratic programme along a chain (riccati.h), solved in linear time by the primal–dual interior-point
 * method of S. Mehrotra, "On the implementation of a primal-dual interior point method" (1992):
 *
 *     minimise ½ Σ xᵀ hessian x + Σ gradient · x + slack_cost × slack
 *
 * under the transitions, rows that each see one node and the shared slack, and a few sums over all nodes. Each step is
 * regularised as in the proximal method of multipliers, so rows may depend on each other or leave no interior.
 * The caller scales each row so that 1 is a large violation, and the form so that it costs about 1 for each node. */
#pragma once

#include "numeric/riccati.h"

/* factors · x[node] ≤ bound + give × slack, or = bound */
typedef struct {
    int node;
    bool is_equation;
    BtNodeVector factors;
    double give, bound;

    double multiplier; /* once solved */

    /*< private >*/
    double room, residual, weight, force, room_step, multiplier_step;
} BtProgrammeRow;

typedef struct {
    int links; /* one less than the nodes */
    BtTransition *transitions;
    BtNodeMatrix *hessians;
    BtNodeVector *gradients;
    double slack_cost, least_slack;

    int row_count;
    BtProgrammeRow *rows;

    /* Σ factors · x = target. The factors of sum k start at k × (links + 1). */
    int sum_count;
    BtNodeVector *sum_factors;
    double *sum_targets, *sum_multipliers;

    /* The solution. */
    BtNodeVector *x;
    double slack;
    double violation; /* the largest, of a row or a sum */

    /*< private >*/
    int row_room;
} BtProgramme;

/* All is 0 at first. */
BtProgramme *bt_programme_new(int links, int sum_count);
void bt_programme_free(BtProgramme *programme);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtProgramme, bt_programme_free)

/* Adds a row, and returns its index. */
int bt_programme_add(BtProgramme *programme, const BtProgrammeRow *row);

/* Adds weight × (factors · x[node] + value)² to the cost. */
static inline void bt_programme_add_square(BtProgramme *programme, int node, double weight, const BtNodeVector *factors,
                                           double value)
{
    bt_node_add_square(&programme->hessians[node], 2 * weight, factors);
    bt_node_add(&programme->gradients[node], 2 * weight * value, factors);
}

/* Stops when a row's multiplier times its room is about `gap`. If the rows contradict each other, it leaves a
 * violation, which may be infinite. Unless it `is_patient` it also gives up where it makes slow progress. */
void bt_programme_solve(BtProgramme *programme, double gap, bool is_patient);

/* Finds a short x, by the measure of the hessians, that meets the transitions and the equations, and changes a row that
 * has no give by only a share of its room. It is one step of affine scaling, for the last digits of a solution. */
void bt_programme_project(BtProgramme *programme);
