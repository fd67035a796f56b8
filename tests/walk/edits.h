/* What the walk can do to a document: each thing that the window can, through the same calls. */
#pragma once

#include "app/commands/items.h"
#include "app/commands/points.h"
#include "app/editors.h"

typedef struct {
    BtEditor *editor;
    const BtState *state;
    GRand *random;
} Walk;

typedef struct {
    const char *name;
    int weight;                           /* how often it is tried */
    bool (*is_possible)(const BtState *); /* given a curve that can be edited; NULL for always */
    /* One of the two is set. Each makes one undo step or none. */
    void (*command)(BtEditor *editor);
    void (*edit)(const Walk *walk);
} Edit;

/* Each has its rows, and then one without a name. */
extern const Edit curve_edits[];
extern const Edit document_edits[];

void draw_curve(const Walk *walk);

static const double STEP = 4; /* of a move; spans are some ten times as long */

static inline int pick(const Walk *walk, int count)
{
    return g_rand_int_range(walk->random, 0, count);
}

static inline double within(const Walk *walk, double size)
{
    return g_rand_double_range(walk->random, -size, size);
}

static inline BtVec random_step(const Walk *walk)
{
    const double size = STEP * within(walk, 1);
    return size * bt_direction(within(walk, G_PI));
}

static inline bool is_solved(const BtState *state)
{
    return bt_answer_holds(state->answer);
}

static inline const bool *chosen_or_all(const BtState *state)
{
    return state->chosen_count > 1 ? state->chosen : NULL;
}

/* Takes over the curve, which may be NULL. */
static inline void apply(const Walk *walk, BtCurve *curve)
{
    if (curve) {
        bt_editor_edit(walk->editor, curve, "Edit");
    }
}
