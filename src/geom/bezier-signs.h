/* What the control points of a Bézier segment prove about its curvature: three rows of its BtSegmentKind. */
#pragma once

#include "geom/segment.h"

void bt_bezier_signs(const BtSegment *segment, BtSigns *signs);
double bt_bezier_curvature_error(const BtSegment *segment, const BtSigns *signs);
bool bt_bezier_log_convex(const BtSegment *segment, const BtSigns *signs);

static inline BtVec bt_bezier_leg(const BtBezier *bezier, int i)
{
    return bezier->control[i + 1] - bezier->control[i];
}

static inline BtVec bt_bezier_longest_leg(const BtBezier *bezier)
{
    BtVec longest = 0;
    for (int i = 0; i < bezier->degree; i++) {
        const BtVec leg = bt_bezier_leg(bezier, i);
        longest = bt_dot(leg, leg) > bt_dot(longest, longest) ? leg : longest;
    }
    return longest;
}
