#pragma once

#include "geom/segment.h"

/* The exact parallel of a segment from one t to a later one, `distance` to its left. The radius must not fall below
 * that distance on the way. Lines, arcs and involutes give their own kind. Any other result refers to `base`, or to
 * its base if it is a parallel itself. */
BtSegment bt_parallel_segment(const BtSegment *base, double from, double to, double distance);

/* The length of the parallel for each unit of the base's length. Where it is negative, the parallel runs backwards. */
double bt_parallel_stretch(const BtSegment *base, double t, double distance);

/* This near to a cusp, in t, a segment's tangent and curvature can be trusted again. */
#define BT_BESIDE_CUSP 1e-5
