/* The symmetries of a path that take its segments onto each other. */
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

typedef struct {
    bool has_any;
    int order;    /* of its turns; 1 if there is none */
    BtPlace axis; /* where it crosses one, at a join if it can; or its start */
} BtSymmetry;

/* Those that hold well within a tolerance. */
BtSymmetry bt_path_symmetry(const BtPath *path, double tolerance);

/* The slack for that. */
double bt_symmetry_slack(const BtPath *path, double tolerance);
