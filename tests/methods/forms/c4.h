#pragma once

#include "support/laws.h"

#include <float.h>

/* A derivative by the spline's parameter at one end of a piece, and how much of it rounding may explain. */
static inline BtVec derivative(const BtBezier *piece, int order, int end, double *noise)
{
    BtVec points[8];
    memcpy(points, piece->control + end * (piece->degree - order), (order + 1) * sizeof(BtVec));
    double factor = 1;
    for (int level = 0; level < order; level++) {
        factor *= (piece->degree - level) / piece->interval;
        for (int i = 0; i < order - level; i++) {
            points[i] = points[i + 1] - points[i];
        }
    }
    *noise += factor * (ldexp(DBL_EPSILON, order) * cabs(piece->control[0]) + 1e-12 * piece->interval);
    return factor * points[0];
}

static inline void assert_c4(const BtPath *path)
{
    for (int i = !path->closed; i < path->count; i++) {
        const BtBezier *before = bt_segment_bezier(&path->segments[(i + path->count - 1) % path->count]);
        for (int order = 1; order <= 4 && !path->segments[i].corner; order++) {
            double noise = 0;
            const BtVec arriving = derivative(before, order, 1, &noise);
            const BtVec leaving = derivative(bt_segment_bezier(&path->segments[i]), order, 0, &noise);
            assert_near(cabs(arriving - leaving), 0, 1e-7 * cabs(leaving) + noise);
        }
    }
}
