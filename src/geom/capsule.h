/* A cheap bound for a piece of a curve. */
#pragma once

#include "numeric/vec.h"

/* What lies within some radius of a chord. */
typedef struct {
    BtVec start, end;
    double radius;
} BtCapsule;

/* From its chord. */
static inline double bt_capsule_distance(BtCapsule capsule, BtVec point)
{
    const BtVec chord = capsule.end - capsule.start;
    return bt_size_of(point - capsule.start - bt_share_along(chord, point - capsule.start) * chord);
}

/* The ends of the first lie on both sides of the second's chord. */
static inline bool bt_capsule_straddles(BtCapsule a, BtCapsule b)
{
    const BtVec chord = b.end - b.start;
    return bt_cross(chord, a.start - b.start) * bt_cross(chord, a.end - b.start) < 0;
}

static inline bool bt_capsule_chords_cross(BtCapsule a, BtCapsule b)
{
    return bt_capsule_straddles(a, b) && bt_capsule_straddles(b, a);
}

static inline bool bt_capsules_may_meet(BtCapsule a, BtCapsule b, double slack)
{
    const double reach = a.radius + b.radius + slack;
    return bt_capsule_distance(a, b.start) <= reach || bt_capsule_distance(a, b.end) <= reach ||
           bt_capsule_distance(b, a.start) <= reach || bt_capsule_distance(b, a.end) <= reach ||
           bt_capsule_chords_cross(a, b);
}
