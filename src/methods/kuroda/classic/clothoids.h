/* Clothoids in place of a spiral, for machines and formats that know no other transition (the paper's §6). */
#pragma once

#include "geom/path.h"

/* Appends 2 or 4 clothoids that have the spiral's position, tangent and curvature at both ends, and a continuous
 * curvature between; more of them where there is no such chain. The spiral winds at most once. False if even many
 * will not do, and then some may have been appended. */
bool bt_append_clothoids(BtPath *path, const BtSegment *spiral, int count);
