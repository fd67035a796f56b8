/* The roundings that corners carry. The point stays where the sides meet. Rules: docs/reference/shapes.md. */
#pragma once

#include "model/curve.h"
#include "text/fields.h"
#include "text/json-write.h"

/* The least radius of a rounding or a shape, and the least side: the powers of its curvature must stay in range. */
#define BT_LEAST_SIZE 1e-9

static inline bool bt_round_is_on(const BtRound *round)
{
    return round->shape.radius > 0;
}

/* For what is not yet shared. The first takes references of its own, and NULL makes the corner sharp. */
void bt_round_set(BtRound *round, const BtRound *other);
void bt_round_scale(BtRound *round, double factor);
void bt_round_reverse(BtRound *round);

/* Takes the transitions away, since a rounding has only one of the two. */
void bt_round_set_smoothness(BtRound *round, BtFormula smoothness);

/* Whether a point has two sides: it is no end, or one on a mirror's axis. */
bool bt_point_can_be_corner(const BtCurve *curve, int point);

/* Whether it is a corner with a rounding. */
bool bt_point_is_rounded(const BtCurve *curve, int point);
bool bt_curve_is_rounded(const BtCurve *curve);

/* For a curve that is not yet shared, and was made from `old`: gives each corner the rounding of the nearest old one.
 */
void bt_curve_inherit_roundings(BtCurve *curve, const BtCurve *old);

/* The key "round" of a point or a rectangle. */
bool bt_round_read(BtFields *parent, BtRound *round);
void bt_round_write(const BtRound *round, BtJson *json);
