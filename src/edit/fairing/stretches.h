/* The curve that `simplify` is given, span by span: its shape as polygons, and the corners and lines worth keeping. */
#pragma once

#include "edit/fairing/polyline.h"

/* The polygons stay within this share of the tolerance of the curve. */
#define BT_FLATTENING_SHARE 0.01
/* What a new curve may measure. The rest is for the polygons' own error, and for what lies between two measured places.
 */
#define BT_PROMISE_SHARE (1 - 2 * BT_FLATTENING_SHARE)
/* A span is mended only if its error is at least this share of its neighbours', which may be what causes it. */
#define BT_LEAST_BLAME 0.7

typedef struct {
    int span;
    GArray *polyline;
    BtVec heading[2]; /* at its start and its end */
    bool is_kept;     /* one of its ends is not chosen */
    bool is_straight;
    bool is_arc;         /* of an outline; a true one, or the cubic that stands for one */
    bool is_corner;      /* at its start */
    bool continues_line; /* it is one line with the stretch before it */
} BtSourceSpan;

/* A BtSourceSpan for each span, but for chosen ones without a length. A result without a curve is read as its polygon.
 * `chosen` may be NULL. Returns NULL, with a reason for the designer, if there is no shape to follow or the tolerance
 * asks for too many vertices; also when cancelled. */
GArray *bt_stretches_new(const BtResult *result, double tolerance, const bool *chosen, GCancellable *cancel,
                         const char **reason);

/* The next state of `old`, with `count` bare points at the origin, the default method, and no options or lengths.
 * Its mirror and links stay. */
BtCurve *bt_curve_new_for(const BtCurve *old, int count);

/* Gives the successor of that point of `old` the pins that a link dictates, and its corner on a mirror's axis. */
void bt_point_keep_relations(BtPoint *point, const BtCurve *old, int index);
