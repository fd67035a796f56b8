/* Cubics that stand for arcs, which is how most drawing programs save a circle or a rounded corner. */
#pragma once

#include "geom/segment.h"

/* Whether a segment is the usual cubic for a circular arc of up to a third of a turn, but for rounding. */
bool bt_cubic_is_arc(const BtSegment *segment);

/* Whether it is that for a quarter of an ellipse, from one vertex to the next. */
bool bt_cubic_is_quarter_ellipse(const BtSegment *segment);

/* Whether a segment is an arc that turns enough to be meant as one, or such a cubic within the tolerance of one. If so,
 * writes the arc that has its ends and its first tangent. */
bool bt_segment_as_arc(const BtSegment *segment, double tolerance, BtSpiral *arc);
