/* Which spans of an involute spline turn left, which turn right and which are bridges, and the units that follow. */
#pragma once

#include "methods/kuroda/chords.h"

typedef struct {
    int side;    /* +1 or -1 if it touches a span of involutes, else 0 */
    bool inner;  /* it lies between two such spans */
    double unit; /* radians: about its turn, by which its unknowns are scaled */
} BtSidedVertex;

typedef struct {
    const BtChords *polygon;
    int *spans;              /* +1 or -1 for involutes that turn left or right, 0 for a bridge */
    BtSidedVertex *vertices; /* like the polygon's */
    int bridges;
} BtSides;

/* A span is made of involutes if the turns and pins at its ends all name one side, unless it is `bridged`. */
void bt_sides_init(BtSides *sides, const BtChords *polygon, const bool *bridged);
void bt_sides_clear(BtSides *sides);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSides, bt_sides_clear)
