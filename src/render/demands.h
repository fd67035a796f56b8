/* The gates, the least radius and the area of a curve on the canvas, each with a handle. */
#pragma once

#include "analysis/samples.h"
#include "render/paint.h"
#include "render/view.h"

typedef enum {
    BT_GRIP_OF_GATE,
    BT_GRIP_OF_RADIUS,
    BT_GRIP_OF_AREA,
} BtDemandGripKind;

typedef struct {
    BtDemandGripKind kind;
    int gate;
    BtVec position; /* on the screen */
    BtVec way;      /* on the screen: in which a radius or an area grows, or towards which a gate pushes the curve */
    BtVec foot;     /* of a radius: the tightest place, in the document */
} BtDemandGrip;

/* The BtDemandGrips. `samples` may be NULL, or of an earlier state of the curve. */
GArray *bt_demand_grips_new(const BtView *view, const BtCurve *curve, const BtSamples *samples);

void bt_draw_demands(const BtPainter *painter, const BtView *view, const BtCurve *curve, const BtSamples *samples,
                     const char *unit);
