/* The control points of a Bézier outline, as handles on the canvas. */
#pragma once

#include "methods/solution.h"
#include "model/curve.h"
#include "render/paint.h"
#include "render/view.h"

typedef struct {
    int span, index; /* among that span's inner control points */
    int point;       /* the pass point beside it */
    BtVec position;  /* in the document */
} BtControl;

/* The BtControls of the spans beside a few chosen points, and of the selected span, which may be -1. */
GArray *bt_controls_new(const BtCurve *curve, const bool *chosen, int span);

void bt_draw_controls(const BtPainter *painter, const BtView *view, const BtCurve *curve, const GArray *controls);

/* The control polygons of a spline, if its method has any. */
void bt_draw_polygons(const BtPainter *painter, const BtView *view, const BtSolution *solution);
