/* Curves from parts of curves. As in edit.h, each function returns a new curve. */
#pragma once

#include "model/curve.h"

/* How two ends become one. */
typedef enum {
    BT_SEAM_SMOOTH, /* one point, with the pins of the end that leaves, or else those of the other */
    BT_SEAM_CORNER, /* one point, with the pins of each side */
    BT_SEAM_SPAN,   /* both points stay, and a free span joins them */
} BtSeam;

/* The open curve that runs for so many spans from one point, round the seam of a closed one if need be. It keeps the
 * links of the ends that it keeps, and the lengths and gates that lie within it. */
BtCurve *bt_edit_part(const BtCurve *curve, int from, int spans);

/* An open curve that goes on along another. It is the next state of `curve`, with the outer ends' links. */
BtCurve *bt_edit_append(const BtCurve *curve, const BtCurve *other, BtSeam seam);

/* The same with `other` coming first. */
BtCurve *bt_edit_prepend(const BtCurve *curve, const BtCurve *other, BtSeam seam);

/* Closes an open curve by making its two ends one. */
BtCurve *bt_edit_weld(const BtCurve *curve, BtSeam seam);
