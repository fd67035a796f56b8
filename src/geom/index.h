/* The index of a path: short, nearly straight facets under a tree of bounds. It finds nearest places and crossings in
 * logarithmic time. */
#pragma once

#include "geom/path.h"

typedef struct {
    double t;
    BtVec position, tangent;
} BtFacetEnd;

typedef struct {
    int segment;
    BtFacetEnd end[2];
} BtFacet;

/* The BtFacets of a path, in order. Its segments share `whole` of them, but each has a few at least. */
GArray *bt_facets_new(const BtPath *path, int whole);

enum {
    BT_USUAL_FACETS = 512
};

typedef struct {
    const BtPath *path;
    double slack; /* distances that differ by less count as equal */
    GArray *facets;
    double *radii; /* of each range of facets about its chord, at the index where it is halved */
} BtPathIndex;

/* The path is borrowed, and its segments need not join. `whole` is as above. A slack of 0 stands for the rounding of
 * its coordinates. */
BtPathIndex bt_path_index_of(const BtPath *path, int whole, double slack);
void bt_path_index_clear(BtPathIndex *index);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtPathIndex, bt_path_index_clear)

typedef struct {
    int facet;
    BtPlace place;
    BtVec position, tangent;
    double distance;
} BtFoot;

/* The place nearest to `point`. The search sets out from the facet `hint`, and of equally near places prefers those
 * that it can walk to from there. */
BtFoot bt_path_index_nearest(const BtPathIndex *index, BtVec point, int hint);

/* Whether the path comes nearer to `point` than `reach`. If so, writes the foot on the first facet that does. */
bool bt_path_index_within(const BtPathIndex *index, BtVec point, double reach, BtFoot *foot);

/* Appends the BtPlace of the foot on each facet that does. */
void bt_path_index_all_within(const BtPathIndex *index, BtVec point, double reach, GArray *places);

/* The nearest place, for a single search. */
BtPlace bt_path_nearest(const BtPath *path, BtVec point);

/* How often an unbroken path runs counter-clockwise round a point. An open one is closed by its chord. */
int bt_path_index_winding(const BtPathIndex *index, BtVec point);

typedef struct {
    BtPlace places[2];
} BtCrossing;

/* The BtCrossings of two paths, by their places on the first; or, given one index twice, those of a path with itself.
 * Where the paths only touch, or run together, there may be none. */
GArray *bt_path_index_crossings(const BtPathIndex *first, const BtPathIndex *second);

/* Moves a t on each of two segments towards their crossing by Newton's method, for as long as that brings them nearer.
 * Returns the gap that is left. */
double bt_segments_meet(const BtSegment *first, double *first_t, const BtSegment *second, double *second_t);
