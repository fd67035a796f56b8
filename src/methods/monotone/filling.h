/* The ways to fill one span with segments, given the tangent and the curvature at both ends.
 * Formulas: docs/methods/monotone.md. */
#pragma once

#include "methods/monotone/chain.h"

typedef struct {
    int span; /* for the segments */
    BtVec from, to;
    BtMonoValues start, end;
} BtMonoGap;

static inline double bt_mono_half_chord(const BtMonoGap *gap)
{
    return cabs(gap->to - gap->from) / 2;
}

static inline BtMonoEnds bt_mono_gap_ends(const BtMonoGap *gap)
{
    return bt_mono_ends_over(carg(gap->to - gap->from), bt_mono_half_chord(gap), gap->start, gap->end);
}

typedef struct {
    int count; /* 0 if this way does not fill the span */
    BtSegment segments[2];
} BtMonoFilling;

/* An arc, or else a blend: the curvature is monotone. */
BtMonoFilling bt_mono_fill_spiral(const BtMonoGap *gap);

/* Two halves over which the slope of curvature is a polyline. The curvature may turn once in each. */
BtMonoFilling bt_mono_fill_smooth(const BtMonoGap *gap);

/* A short tail from one end to an extremum, and a blend for the rest. */
BtMonoFilling bt_mono_fill_start_tail(const BtMonoGap *gap);
BtMonoFilling bt_mono_fill_end_tail(const BtMonoGap *gap);

/* Writes `count` segments of equal length from the gap's start on. Their slope of curvature is the polyline through
 * the count + 1 `slopes`. */
void bt_mono_follow_slopes(const BtMonoGap *gap, double length, const double *slopes, int count, BtSegment *segments);
