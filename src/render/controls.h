/* Control points as handles on the canvas. */
#pragma once

#include "analysis/result.h"
#include "render/paint.h"
#include "render/view.h"

typedef enum {
    BT_CONTROL_OF_OUTLINE, /* the document holds it */
    BT_CONTROL_OF_ELEMENT, /* of a quintic span; it sets a shape handle */
    BT_CONTROL_OF_POLYGON, /* of a B-spline */
} BtControlKind;

typedef struct {
    BtControlKind kind;
    int span;       /* or the run, of a polygon */
    int index;      /* among an outline's inner control points or a polygon's corners; or the BtShapeHandle */
    int point;      /* the pass point beside it */
    BtVec position; /* in the document */

    /* Of an element: the control point before it, and the step that adds 1 to its handle. */
    BtVec anchor, way;
} BtControl;

/* The BtControls of the spans beside a few chosen points, and of the selected span, which may be -1. `result` may be
 * NULL, or of an earlier state of the curve. */
GArray *bt_controls_new(const BtCurve *curve, const BtResult *result, const bool *chosen, int span);

/* Adds the corners of a solution's control polygons, unless they are too many to tell apart. */
void bt_controls_add_polygons(GArray *controls, const BtCurve *curve, const BtSolution *solution);

void bt_draw_controls(const BtPainter *painter, const BtView *view, const BtCurve *curve, const GArray *controls);

/* The control polygons of a spline, if its method has any. */
void bt_draw_polygons(const BtPainter *painter, const BtView *view, const BtSolution *solution);
