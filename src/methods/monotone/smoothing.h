/* One attempt of the polish: the smoothest slope of curvature that keeps each node on its side of a bound, found by a
 * primal-dual barrier method. Formulas: docs/methods/monotone.md. */
#pragma once

#include "methods/monotone/element.h"
#include "methods/monotone/problem.h"

/* Node j of span i has the index BT_MONO_PIECES × i + j, so neighbours share the node at their point. */
typedef struct {
    double slope;
    int sign; /* sign × slope stays above `floor`; 0 if the node has no bound, or is in no span that is polished */
    double floor;
    double force; /* with which the bound pushes: the dual variable */
} BtMonoNode;

typedef struct {
    const BtMonoProblem *problem;
    const bool *is_held; /* for each span; it keeps its segments and the values at its ends */
    double unit;         /* of the cost, per node */
    int node_count;

    /* The start, and on success the result. */
    BtMonoNode *nodes;
    BtMonoValues *values;
    double *lengths;

    double *loads; /* on failure: how strongly each span resisted */
} BtMonoSmoothing;

/* Sets the forces itself. False if it fails or is cancelled. */
bool bt_mono_smooth(BtMonoSmoothing *smoothing);

static inline int bt_mono_node_index(const BtMonoSmoothing *smoothing, int span, int j)
{
    const int index = BT_MONO_PIECES * span + j;
    return index < smoothing->node_count ? index : 0;
}
