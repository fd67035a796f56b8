/* The solver's picture of a span: the slope of curvature is a polyline with the values g₀, gₘ and g₁ at the start,
 * middle and end, and the span is so near to an arc that its moments are linear in them. */
#pragma once

#include "methods/monotone/moments.h"

typedef struct {
    double length;
    double from_moments[3][3];
} BtMonoSlopeModel;

/* The model about the arc with the turn of these ends, over a chord of 2c. */
BtMonoSlopeModel bt_mono_slope_model(BtMonoEnds ends, double c);

static inline void bt_mono_slopes(const BtMonoSlopeModel *model, BtMonoMoments m, double g[3])
{
    for (int i = 0; i < 3; i++) {
        const double *row = model->from_moments[i];
        g[i] = row[0] * m.u + row[1] * m.w + row[2] * m.v;
    }
}

/* The polyline through three values at t = 0, ½ and 1. */
static inline double bt_mono_polyline(const double g[3], double t)
{
    return g[1] + fabs(2 * t - 1) * (g[t < 0.5 ? 0 : 2] - g[1]);
}
