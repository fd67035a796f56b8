/* Two ways to choose the handles of one cubic. */
#pragma once

#include "geom/fit/stretch.h"

enum {
    BT_MOST_OSCULATING = 3
};

/* Writes the cubics that have the position, tangent and curvature of both nodes, the most even one first, and returns
 * how many there are. */
int bt_cubics_osculating(const BtNode *start, const BtNode *end, BtCubic *cubics);

/* Looks for the cubic with the stretch's end tangents that lies nearest to it, and stops at one within `tolerance`.
 * Unless it `may_inflect`, only cubics that bend one way count. Returns its distance, which is larger if it found none.
 */
double bt_cubic_nearest(const BtStretch *stretch, double tolerance, bool may_inflect, BtCubic *cubic);
