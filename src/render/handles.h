/* The handles of tangents and curvatures: where they are on the canvas, and how they look. */
#pragma once

#include "render/comb.h"

/* One value of a point that can be pinned. */
typedef struct {
    int point;
    BtSide side;
    BtPinKind kind;
} BtPin;

static inline bool bt_pin_equal(BtPin a, BtPin b)
{
    return a.point == b.point && a.side == b.side && a.kind == b.kind;
}

static inline bool bt_pin_is_set(const BtCurve *curve, BtPin pin)
{
    return !isnan(curve->points[pin.point].pin[pin.side][pin.kind]);
}

bool bt_pin_is_honoured(const BtCurve *curve, BtPin pin);

/* Why it is not, or NULL. */
char *bt_pin_refusal(const BtCurve *curve, BtPin pin);

/* The arc length of a pin's place on a solved curve. */
double bt_pin_arc(const BtSamples *samples, BtPin pin);

/* The value that is pinned and honoured, else what the method chose in `samples`, else NAN. `samples` may be NULL, or
 * that of an earlier state of the curve. */
double bt_pin_value(const BtCurve *curve, const BtSamples *samples, BtPin pin);

/* The speed at a tangent, likewise; NAN if it has no effect there. */
double bt_pin_speed(const BtCurve *curve, const BtSamples *samples, BtPin pin);

typedef struct {
    BtPin pin;
    bool is_set;
    double value;
    BtVec anchor, position; /* its point and itself, on the screen */
    BtVec tangent;          /* of the curve, in the document */
    BtVec along;            /* the same on the screen; a tooth of positive curvature stands at bt_left() of it */
    int arm;                /* of a tangent: +1 ahead of the point, -1 behind it */
    double speed;           /* which its length shows, or NAN if the method has none there */
    double unit_arm;        /* its pixels at speed 1 */
} BtHandle;

/* The BtHandles that show: all of a few chosen points, and the pinned ones of the others. */
GArray *bt_handles_new(const BtView *view, const BtComb *comb, const BtCurve *curve, const BtSamples *samples,
                       const bool *chosen);

void bt_draw_handle(const BtPainter *painter, const BtHandle *handle);

/* What shows while a handle is dragged: its value, and for a curvature the osculating circle. */
void bt_draw_handle_reading(const BtPainter *painter, const BtView *view, const BtHandle *handle, const char *unit);

/* "R 1622 mm", or "16.2°". */
char *bt_describe_pin(BtPinKind kind, double value, const char *unit);
