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
    bool takes_any_item;                  /* and not only a curve through points */
    bool (*is_possible)(const BtState *); /* given an item that can be changed; NULL for always */
    /* One of the two is set. Each makes one undo step or none. */
    void (*command)(BtEditor *editor);
    void (*edit)(const Walk *walk);
} Edit;

/* Each has its rows, and then one without a name. */
extern const Edit artwork_edits[];
extern const Edit curve_edits[];
extern const Edit document_edits[];
extern const Edit shape_edits[];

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

/* Takes over the document, which may be NULL. */
static inline void commit(const Walk *walk, BtDocument *document)
{
    if (document) {
        bt_editor_commit(walk->editor, document, "Edit");
    }
}

static inline const BtResult *own_result(const Walk *walk)
{
    return walk->state->answer.good;
}

/* An end, a pass point, or anywhere. */
static inline double any_place(const Walk *walk, const BtResult *result)
{
    switch (pick(walk, 4)) {
    case 0:
        return pick(walk, 2) * bt_path_length(result->path);
    case 1:
        return result->interpolant.points ? result->interpolant.points[pick(walk, result->interpolant.count)].s : 0;
    default:
        return g_rand_double(walk->random) * bt_path_length(result->path);
    }
}
