/* A path cut into short, nearly straight facets under a tree of boxes, to find nearest places many times over.
 * For a single one, bt_path_nearest() is quicker. */
#pragma once

#include "geom/path.h"

typedef struct {
    double t, arc; /* within its segment */
    BtVec position, tangent;
} BtFacetEnd;

typedef struct {
    int segment;
    BtFacetEnd end[2];
    double sag; /* it stays within this of its chord */
} BtFacet;

/* The BtFacets of a finished path, in order. */
GArray *bt_facets_new(const BtPath *path);

typedef struct {
    const BtPath *path;
    double slack; /* distances that differ by less count as equal */
    GArray *facets;
    BtBox *boxes; /* node 1 holds all facets, and nodes 2n and 2n + 1 the halves of node n */
} BtFacetTree;

/* The path is borrowed. */
BtFacetTree bt_facet_tree_of(const BtPath *path, double slack);
void bt_facet_tree_clear(BtFacetTree *tree);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtFacetTree, bt_facet_tree_clear)

typedef struct {
    int facet;
    BtPlace place;
    BtVec position, tangent;
    double distance;
} BtFoot;

/* The place nearest to `point`. The search sets out from the facet `hint`, and of equally near places prefers those
 * that it can walk to from there. */
BtFoot bt_facet_tree_nearest(const BtFacetTree *tree, BtVec point, int hint);
