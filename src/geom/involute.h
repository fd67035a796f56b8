/* The closed forms of a circle's involute that its segment kind does not cover. An involute segment's radii have the
 * sign of its turn; one of them may be 0, which is a cusp. Formulas: docs/methods/involute.md. */
#pragma once

#include "geom/segment.h"

/* W, such that an arc with this turn advances by radius[0] conj(W) + radius[1] W, measured along and across the
 * direction that it has halfway through the turn. */
BtVec bt_involute_weight(double turn);

/* Writes the exact parallel of an involute, `distance` to its left. False if the segment is of another kind, or if
 * the parallel would touch the base circle, where it has a cusp and turns back. */
bool bt_involute_offset(const BtSegment *segment, double distance, BtSegment *offset);
