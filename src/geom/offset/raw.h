/* The parallel before it is trimmed: all its pieces that run forwards, with an arc round each outer corner.
 * A place on it is one number, the index of a piece plus its t. On a loop that number may run on round it. */
#pragma once

#include "geom/offset/offset.h"

typedef struct {
    BtSegment segment;
    double from, to; /* on the path, as a segment's index plus its t; an arc round a corner has no extent there */
    /* It does not join the piece before it, because an inner corner or a part that ran backwards lies between. */
    bool follows_fold;
    BtTrimKind fold; /* which of the two */
} BtRawPiece;

/* The BtRawPieces in order. There is none if the whole parallel runs backwards. */
GArray *bt_raw_offset(const BtPath *path, double distance);
