/* Which of many noisy points tell a direction, by the method of Douglas and Peucker. */
#pragma once

#include "numeric/vec.h"

typedef struct {
    BtVec centre;
    double radius;
} BtDisc;

/* Sets more flags in `is_kept`, until each other point lies within about two tolerances of the polygon through those.
 * Open ends are kept, a loop's first point and at least two more, and any point that is far from both its neighbours.
 */
void bt_keep_sparse(const BtDisc *points, int count, bool closed, bool *is_kept);
