/* The quadratic programme of one Gauss–Newton step on a window: its cost, and a row for all that is asked. */
#pragma once

#include "methods/fair/signs.h"
#include "numeric/programme.h"

typedef struct {
    BtFairChain *chain;
    BtFairWindow window;
    double scale; /* the move that counts as 1 in a row */
    BtProgramme *programme;
    BtLinearised *growths;            /* of each interval's length */
    int (*sign_rows)[BT_ORDER_COUNT]; /* of each node: the row that holds it, or one of the following */
    double defect;                    /* see bt_fair_linearise() */
} BtFairModel;

enum {
    BT_SIGN_FREE = -1,  /* it takes the sign that it gets */
    BT_SIGN_STAYS = -2, /* it has no sign, or keeps it without a row */
};

/* Tracks the window's feet on the way. `memory` may be NULL. */
BtFairModel bt_fair_model_of(BtFairChain *chain, BtFairWindow window, const BtFairMemory *memory);
void bt_fair_model_clear(BtFairModel *model);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtFairModel, bt_fair_model_clear)

static inline const BtKnot *bt_fair_model_knot(const BtFairModel *model, int node)
{
    return bt_fair_knot(model->chain, model->window.first + node);
}

/* A turn at a node, as the move that it makes over an interval. */
static inline double bt_fair_turn_scale(const BtFairModel *model, int node)
{
    return bt_fair_model_knot(model, node)->width / model->scale;
}

/* Each adds a row: factor × linear = 0, or ≤ limit. The second returns its index. */
void bt_fair_require_zero(BtFairModel *model, int node, double factor, BtLinearised linear);
int bt_fair_require_at_most(BtFairModel *model, int node, double factor, BtLinearised linear, double limit);

/* The most that a row or a sum is violated before any step, as an angle. Tolerances do not count. */
double bt_fair_model_violation(const BtFairModel *model);

/* The roughness of the whole chain, up to a factor that stays the same until its knots are laid again. */
double bt_fair_roughness(const BtFairChain *chain);

/* roughness.c: adds the roughness to the cost. */
void bt_fair_model_smooth(BtFairModel *model, double damping);

/* The mean square distance, in tolerances, that is worth a factor e of roughness. */
#define BT_FAIR_SMOOTHING 0.5
