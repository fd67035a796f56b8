/* Span types, fixed lengths and equations. As in edit.h, each edit returns a new curve and leaves the old one as it
 * was. */
#pragma once

#include "geom/affine.h"
#include "model/curve.h"

enum {
    BT_MOST_EQUATIONS = 100 /* of a curve */
};

/* The number of spans from one point forwards to another. On a closed curve, from == to is the whole loop; on an open
 * one there are none unless from < to. */
int bt_curve_spans_between(const BtCurve *curve, int from, int to);

/* The index in curve->lengths of the length from one point to another, or -1. The whole loop of a closed curve is one
 * stretch, whichever point names it. */
int bt_curve_find_length(const BtCurve *curve, int from, int to);

/* Pins and lengths stay, even if they contradict the new type; solving then says so. */
BtCurve *bt_edit_span_type(const BtCurve *curve, int span, BtSpanType type);

/* Sets or changes the length, above 0, from one point to another, or removes it for NAN. */
BtCurve *bt_edit_length(const BtCurve *curve, int from, int to, double length);

/* Removes every length. */
BtCurve *bt_edit_free_lengths(const BtCurve *curve);

/* Removes all that names points by their numbers: the lengths and the equations. */
BtCurve *bt_edit_untied(const BtCurve *curve);

static inline int bt_curve_equation_count(const BtCurve *curve)
{
    return curve->equations ? (int)curve->equations->len : 0;
}

/* Changes an equation, adds one for the index after the last, or removes it for NULL. */
BtCurve *bt_edit_equation(const BtCurve *curve, int index, const BtEquation *equation);

/* The rest is for a curve that is not yet shared. */

/* Gives its lengths and equations `numbers[i]` for each point i. One that gets a negative number is dropped. */
void bt_curve_renumber(BtCurve *curve, const int *numbers);

/* Drops the lengths that run backwards on an open curve. */
void bt_curve_drop_empty_lengths(BtCurve *curve);

/* Adds the equations of `other`, numbered in the same way. */
void bt_curve_take_equations(BtCurve *curve, const BtCurve *other, const int *numbers);

/* Its equations follow a change of the curve as a whole. An uneven stretch counts as its mean. */
void bt_curve_map_equations(BtCurve *curve, BtAffine transform);
void bt_curve_reverse_equations(BtCurve *curve);
