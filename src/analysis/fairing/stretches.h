/* The curve that `simplify` is given, span by span: its shape as polygons, and the corners and lines worth keeping. */
#pragma once

#include "analysis/fairing/polyline.h"

/* The polygons stay within this share of the tolerance of the curve. */
#define BT_TRACE_SHARE 0.01

typedef struct {
    int span;
    GArray *polyline;
    BtVec heading[2]; /* at its start and its end */
    bool is_kept;     /* one of its ends is not chosen */
    bool is_straight;
    bool is_corner;      /* at its start */
    bool continues_line; /* it is one line with the stretch before it */
} BtStretch;

/* A BtStretch for each span, but for chosen ones without a length. A result without a curve is read as its polygon.
 * `chosen` may be NULL. Returns NULL if the tolerance asks for too many vertices, or when cancelled. */
GArray *bt_stretches_new(const BtResult *result, double tolerance, const bool *chosen, GCancellable *cancel);
