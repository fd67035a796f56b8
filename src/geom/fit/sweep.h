/* Where a path reaches given values of x, or of the angle about the origin. */
#pragma once

#include "geom/path.h"

#include <gio/gio.h>

typedef enum {
    BT_SWEEP_X,
    BT_SWEEP_ANGLE, /* in degrees; it starts in (-180, 180], and runs on through whole turns */
} BtSweepKind;

/* A place with its value. */
typedef struct {
    BtPlace place;
    double value;
} BtSweepMark;

typedef struct {
    const BtPath *path; /* borrowed */
    BtSweepKind kind;
    GArray *marks;      /* BtSweepMark from the start to the end; the value is monotone from each to the next */
    double least, most; /* of the values */
    double slack;       /* within which two values are the same */
} BtSweep;

BtSweep bt_sweep_of(const BtPath *path, BtSweepKind kind);
void bt_sweep_clear(BtSweep *sweep);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtSweep, bt_sweep_clear)

/* A BtSweepMark for each place that has one of the rising `values`, in the path's order. Where the path stays at a
 * value, only the two ends of that stretch count. The search stops once it has found more than `most`. */
GArray *bt_sweep_find(const BtSweep *sweep, const double *values, int count, int most, GCancellable *cancel);
