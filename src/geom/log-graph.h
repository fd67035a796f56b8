/* The log-curvature graph, from one jet. Where it has no finite value the result is not finite either.
 * Formulas: docs/methods/bezier.md. */
#pragma once

#include "geom/segment.h"

/* A place on the log-curvature graph. It has none at an inflection, at an extremum, or on an arc or a line. */
typedef struct {
    double x;     /* ln |radius| */
    double y;     /* ln |ds / d ln radius| */
    double slope; /* dy/dx: -1 on a clothoid, 1 on a logarithmic spiral, 2 on a circle's involute */
} BtLogGraphPoint;

static inline BtLogGraphPoint bt_log_graph_point(BtJet jet)
{
    return (BtLogGraphPoint){
        .x = -log(fabs(jet.curvature)),
        .y = log(fabs(jet.curvature / jet.slope)),
        .slope = (jet.curvature / jet.slope) * (jet.bend / jet.slope) - 1,
    };
}
