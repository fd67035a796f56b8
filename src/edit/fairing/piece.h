/* A stretch of a curve that `fair` treats as one, and the way that each of its points may move. */
#pragma once

#include "analysis/result.h"

/* What all pieces of one curve share. */
typedef struct {
    const char *model; /* the method that stands in for the curve's own: `g3` or `clothoid` */
    double tolerance;
    const bool *held; /* for each point of the curve */
    GCancellable *cancel;
} BtFairTerms;

/* It has no corner. */
typedef struct {
    bool closed;
    int count;
    BtRunPoint *points;
} BtPiece;

void bt_piece_clear(BtPiece *piece);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtPiece, bt_piece_clear)

static inline int bt_piece_spans(const BtPiece *piece)
{
    return piece->count - !piece->closed;
}

static inline BtVec bt_piece_chord(const BtPiece *piece, int span)
{
    return piece->points[(span + 1) % piece->count].position - piece->points[span].position;
}

/* The model's curve through these places, one for each point, with the piece's conditions. NULL if there is none. */
BtResult *bt_piece_solve(const BtPiece *piece, const BtVec *places, const BtFairTerms *terms);

/* A piece's points on their rails: point i is at start[i] + u × reach[i], with u from -1 to 1. Beyond an open end
 * there are up to two ghosts, fixed points that stand for its pins. */
typedef struct {
    const BtPiece *piece;
    int count; /* with the ghosts */
    int first; /* the index of the piece's first point */
    BtVec *start, *reach;
    double length; /* of the piece's polygon */
} BtRails;

/* The piece must have no coincident points. It is borrowed. */
BtRails bt_rails_of(const BtPiece *piece, const BtFairTerms *terms);
void bt_rails_clear(BtRails *rails);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtRails, bt_rails_clear)

/* The places of all points for these u. */
BtVec *bt_rails_places(const BtRails *rails, const double *u);
