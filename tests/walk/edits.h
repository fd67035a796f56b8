/* What the walk can do to a document: each thing that the window can, through the same calls. */
#pragma once

#include "app/commands.h"

typedef struct {
    BtEditor *editor;
    const BtState *state;
    GRand *random;
} Walk;

typedef struct {
    const char *name;
    int weight;                           /* how often it is tried */
    bool (*is_possible)(const BtState *); /* given that there is a curve; NULL for always */
    /* One of the two is set. Each makes one undo step or none. */
    void (*command)(BtEditor *editor);
    void (*edit)(const Walk *walk);
} Edit;

/* The rows, and then one without a name. */
extern const Edit edits[];

static inline int pick(const Walk *walk, int count)
{
    return g_rand_int_range(walk->random, 0, count);
}

void draw_curve(const Walk *walk);
