/* "Round this corner": a corner between two straights becomes a clothoid, an arc and a clothoid.
 * A straight is a `line` span, or a free span whose ends are both corners or open ends, without pins on its side. The
 * corner need not be marked as one. The rules are in docs/methods/conditions.md. */
#pragma once

#include "edit/bend.h"
#include "model/curve.h"

#define BT_ROUND_ERROR (bt_round_error_quark())
GQuark bt_round_error_quark(void);

typedef enum {
    BT_ROUND_ERROR_METHOD, /* it does not honour the span types */
    BT_ROUND_ERROR_POINT,  /* it is no corner between two straights */
    BT_ROUND_ERROR_VALUE,  /* the radius or a transition makes no sense */
    BT_ROUND_ERROR_FIT,    /* the text says what would fit */
} BtRoundError;

/* Whether the point can be rounded at all. If not, the error's text is the reason. */
bool bt_can_round(const BtCurve *curve, int point, GError **error);

/* For a point that can be rounded: its room, for the limits in bend.h. */
BtBendRoom bt_round_room(const BtCurve *curve, int point);

/* For a point that can be rounded: round numbers that fit, and leave over half of each straight for the next corner. */
BtBend bt_round_suggest(const BtCurve *curve, int point);

/* The curve with the bend's points in place of the corner, or NULL. They start at the index `point`, and are up to
 * four: none stands for a missing transition, or where the bend takes a whole straight. */
BtCurve *bt_round_corner(const BtCurve *curve, int point, BtBend bend, GError **error);
