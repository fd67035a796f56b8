/* An index of a path that tells, in logarithmic time, whether it comes near a point. */
#pragma once

#include "geom/path.h"

typedef struct BtClearance BtClearance;

/* Borrows the path. */
BtClearance *bt_clearance_new(const BtPath *path);
void bt_clearance_free(BtClearance *clearance);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtClearance, bt_clearance_free)

/* Whether the path comes nearer to `point` than `reach`. If so, writes one such place. */
bool bt_clearance_is_broken(const BtClearance *clearance, BtVec point, double reach, BtPlace *place);
