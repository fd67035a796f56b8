/* One attempt of the polish: the smoothest slope of curvature that keeps each node on its side of a bound, found by a
 * primal-dual barrier method. Formulas: docs/methods/monotone.md. */
#pragma once

#include "methods/monotone/element.h"
#include "methods/monotone/problem.h"

typedef struct {
    double slope;
    int sign; /* sign × slope stays above `floor`; 0 if the node has no bound */
    double floor;
    double force; /* with which the bound pushes: the dual variable */
} BtMonoNode;

/* Successive spans of a chain. Where they meet other spans, the tangent and the curvature stay as they are. */
typedef struct {
    const BtMonoProblem *problem;
    int first, spans;
    bool closed; /* they are a whole loop */
    int points, node_count;
    double unit; /* of the cost, per node */

    /* The start, and on success the result, all counted from `first`. Neighbours share the node at their point. */
    BtMonoNode *nodes;
    BtMonoValues *values;
    double *lengths;

    double *loads; /* on failure: how strongly each span resisted */
} BtMonoSmoothing;

/* Takes the values from the problem, and leaves the unit, the nodes and the lengths to the caller. */
BtMonoSmoothing bt_mono_smoothing_of(const BtMonoProblem *problem, int first, int spans);
void bt_mono_smoothing_clear(BtMonoSmoothing *smoothing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtMonoSmoothing, bt_mono_smoothing_clear)

/* Sets the forces itself. False if it fails or is cancelled. */
bool bt_mono_smooth(BtMonoSmoothing *smoothing);

/* The chain's index of a span or a point. */
static inline int bt_mono_in_chain(const BtMonoSmoothing *smoothing, int index)
{
    return bt_mono_wrap(smoothing->problem->chain, smoothing->first + index);
}

static inline int bt_mono_node_index(const BtMonoSmoothing *smoothing, int span, int j)
{
    const int index = BT_MONO_PIECES * span + j;
    return index < smoothing->node_count ? index : 0;
}
