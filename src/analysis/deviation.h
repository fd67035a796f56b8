/* How far a curve strays from a reference curve. Method: docs/methods/fairing.md. */
#pragma once

#include "geom/certificate.h"

#include <gio/gio.h>

typedef struct {
    double distance;
    BtMark on_curve;     /* the place that is farthest from the reference */
    BtMark on_reference; /* and the place there that is nearest to it */
    bool is_beyond_end;  /* the curve runs on past an open end of the reference, and is farthest there */
} BtDeviation;

/* The largest distance from a place on `path` to the nearest place on `reference`, to about 1e-9 of their lengths.
 * It looks one way only, so the reference may be the longer. Both paths are finished and have a segment. Any thread may
 * call it. `cancel` may be NULL; once that is cancelled, the answer means nothing. */
BtDeviation bt_deviation(const BtPath *path, const BtPath *reference, GCancellable *cancel);
