/* The handles of figures, offsets, strokes and rounded corners: where they are on the canvas, and how they look. */
#pragma once

#include "analysis/result.h"
#include "kinds/stroke.h"
#include "render/paint.h"
#include "render/view.h"

typedef enum {
    BT_SHAPE_GRIP_CENTRE,
    BT_SHAPE_GRIP_RADIUS,
    BT_SHAPE_GRIP_WIDTH,
    BT_SHAPE_GRIP_HEIGHT,
    BT_SHAPE_GRIP_START, /* of an arc */
    BT_SHAPE_GRIP_END,
    BT_SHAPE_GRIP_ROUNDING,
    BT_SHAPE_GRIP_DISTANCE,
    BT_SHAPE_GRIP_STROKE,
} BtShapeGripKind;

typedef struct {
    BtShapeGripKind kind;
    int point;   /* of a rounding or a stroke */
    BtVec place; /* in the document */
    BtVec way;   /* the move in the document that adds 1 to its number; 0 for the centre */
    double value;
    bool is_free; /* a width that follows from the others */
} BtShapeGrip;

/* The BtShapeGrips of an item. `result` may be NULL, or that of an earlier state. */
GArray *bt_shape_grips_new(const BtView *view, const BtItem *item, const BtResult *result);

/* Those of a stroke, given its source. That may be NULL, or of an earlier state. */
GArray *bt_width_grips_new(const BtView *view, const BtStrokeItem *stroke, const BtResult *source);

void bt_draw_shape_grips(const BtPainter *painter, const BtView *view, const GArray *grips);
