/* Edits of a curve. Each returns a new curve and leaves the old one as it was. Where several points are meant,
 * `chosen` has a flag for each point. */
#pragma once

#include "model/curve.h"

/* Options stay, but for a tolerance that the new method has no need of. */
BtCurve *bt_edit_method(const BtCurve *curve, const char *method);

/* Sets an option to a JSON text, or removes it for NULL. */
BtCurve *bt_edit_option(const BtCurve *curve, const char *name, const char *json);

/* Pins a value, or frees it for NAN. */
BtCurve *bt_edit_pin(const BtCurve *curve, int point, BtSide side, BtPinKind kind, double value);
BtCurve *bt_edit_free_pins(const BtCurve *curve, const bool *chosen);

/* Sets a shape handle of a span, or frees it for NAN. */
BtCurve *bt_edit_handle(const BtCurve *curve, int span, BtShapeHandle handle, double share);

/* Positions stay within BT_MOST_COORDINATE. Control points follow the nearer end of their span. A mirror's axis and
 * gates go with a move of all points. In any other move, an end on the axis slides along it; a position takes it off
 * the axis only if the other end stays there. */
BtCurve *bt_edit_move(const BtCurve *curve, const bool *chosen, BtVec step);
BtCurve *bt_edit_position(const BtCurve *curve, int point, BtVec position);

/* Moves one of the inner control points of a span. With `keeps_smooth`, the one on the other side of its pass point
 * turns with it, unless that point is a corner. */
BtCurve *bt_edit_control(const BtCurve *curve, int span, int control, BtVec position, bool keeps_smooth);

/* An end can be a corner only on a mirror's axis. A new corner has the point's pins on both sides. A point that stops
 * being one keeps the pins that leave it, and takes those that arrive where it has none. */
BtCurve *bt_edit_corner(const BtCurve *curve, const bool *chosen, bool corner);

/* Adds a point before the first one (index 0) or after the last (index == count). That end loses its link. */
BtCurve *bt_edit_extend(const BtCurve *curve, int index, BtVec position);

/* Cuts a span in two at `position`, which has the parameter t if the span has control points. */
BtCurve *bt_edit_insert(const BtCurve *curve, int span, double t, BtVec position);

/* A span that loses an end becomes free, and a length that loses an end is dropped. */
BtCurve *bt_edit_delete(const BtCurve *curve, const bool *chosen);

/* Opening removes the span from the last point to the first, and the lengths that ran over it. */
BtCurve *bt_edit_closed(const BtCurve *curve, bool closed);

/* The same shape, run through the other way. A closed curve keeps its first point. */
BtCurve *bt_edit_reverse(const BtCurve *curve);

/* The index that a point has after bt_edit_reverse(). */
int bt_reversed_index(const BtCurve *curve, int point);
