/* Where a raw parallel has to be cut, and where it goes on. */
#pragma once

#include "geom/index.h"
#include "geom/offset/raw.h"

/* A place on the raw parallel. On a loop the piece's index may run on past their count. */
typedef BtPlace BtRawPlace;

typedef struct {
    const BtPath *path;
    const GArray *pieces; /* BtRawPiece */
    BtPathIndex index;    /* of the path */
    double reach;         /* the distance, less what rounding and a solver's gaps may take from it */
    double blur;          /* how far along a glancing crossing that doubt reaches */
} BtTrimmer;

/* Borrows the path and its raw parallel. */
BtTrimmer bt_trimmer_of(const BtPath *path, const GArray *pieces, double distance);
void bt_trimmer_clear(BtTrimmer *trimmer);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtTrimmer, bt_trimmer_clear)

static inline const BtRawPiece *bt_trimmer_piece(const BtTrimmer *trimmer, int index)
{
    return &g_array_index(trimmer->pieces, BtRawPiece, index % trimmer->pieces->len);
}

static inline BtVec bt_trimmer_position(const BtTrimmer *trimmer, BtRawPlace place)
{
    return bt_segment_position(&bt_trimmer_piece(trimmer, place.segment)->segment, place.t);
}

/* Whether that place keeps its distance from all of the path. */
bool bt_trimmer_is_clear(const BtTrimmer *trimmer, BtRawPlace place);

/* The first place that is not clear, on the way from t = `clear` to `near` on one piece; `near` if all are. */
BtRawPlace bt_trimmer_edge(const BtTrimmer *trimmer, int piece, double clear, double near);

/* Finds where the parallel crosses itself at the edge `cut`, on the piece `fold` or a later one. Writes that place,
 * and moves `cut` exactly onto it. False if what comes too near there is no later part of this side of the path. */
bool bt_trimmer_cross(const BtTrimmer *trimmer, int fold, BtRawPlace *cut, BtRawPlace *resume);
