/* Span types and fixed lengths. As in edit.h, each edit returns a new curve and leaves the old one as it was. */
#pragma once

#include "model/curve.h"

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
