/* A method that solves as `g3` does, but only while the test lets it. The main thread may never call it meanwhile. */
#pragma once

#include "methods/method.h"

typedef struct {
    GMutex lock;
    GCond opened;
    bool is_held;
    int waiting; /* threads */
} Gate;

static Gate gate;

static inline void hold_solves(bool is_held)
{
    g_mutex_lock(&gate.lock);
    gate.is_held = is_held;
    g_cond_broadcast(&gate.opened);
    g_mutex_unlock(&gate.lock);
}

static inline int held_solves(void)
{
    g_mutex_lock(&gate.lock);
    const int count = gate.waiting;
    g_mutex_unlock(&gate.lock);
    return count;
}

static inline void solve_when_let(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    g_mutex_lock(&gate.lock);
    g_assert_false(gate.is_held && g_main_context_is_owner(NULL));
    gate.waiting++;
    while (gate.is_held) {
        g_cond_wait(&gate.opened, &gate.lock);
    }
    gate.waiting--;
    g_mutex_unlock(&gate.lock);
    bt_method_find("g3")->solve(run, cancel, out);
}

/* Gives it to a curve that is not yet shared. */
static inline BtCurve *with_held_method(BtCurve *curve)
{
    static BtMethod method;
    if (!method.solve) {
        method = *bt_method_find("g3");
        method.solve = solve_when_let;
    }
    curve->method = &method;
    return curve;
}
