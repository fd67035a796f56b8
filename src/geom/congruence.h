/* The symmetries of a chain of Béziers, found from its nodes and handles. */
#pragma once

#include "geom/path.h"

/* A motion that takes a path onto itself, and node i to node `shift` + i, or if it is reversed to `shift` - i. */
typedef struct {
    BtAffine map;
    int shift;
    bool is_reversed;
} BtSelfMap;

/* Node `count` of an open path is its end. */
static inline int bt_self_map_node(const BtPath *path, BtSelfMap self, int node)
{
    const int image = self.is_reversed ? self.shift - node : self.shift + node;
    return path->closed ? (image + path->count) % path->count : image;
}

/* The least turn, and one reversal, that take each segment of a finished path to within `slack` of another. Together
 * they make all its symmetries. Each returns false if there is none. */
bool bt_path_find_turn(const BtPath *path, double slack, BtSelfMap *turn);
bool bt_path_find_reversal(const BtPath *path, double slack, BtSelfMap *reversal);
