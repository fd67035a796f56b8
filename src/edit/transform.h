/* Moving, turning, scaling and flipping curves with all that is asked of them, and changing a document's unit. As in
 * model/edit.h, each edit returns a new curve or document. */
#pragma once

#include "model/document.h"

/* Transforms the chosen points, or all for NULL, with their pins and control points, and the lengths whose points are
 * all chosen. With all points go the mirror and the target. A scaling that differs along x and y can only estimate
 * lengths and radii. A transform that would flatten the curve changes nothing. */
BtCurve *bt_edit_transform(const BtCurve *curve, const bool *chosen, BtAffine transform);

/* Transforms the chosen curves, or all for NULL. */
BtDocument *bt_document_transformed(const BtDocument *document, const bool *chosen, BtAffine transform);

/* bt_edit_reverse(), with the curve's target. */
BtCurve *bt_edit_reverse_whole(const BtCurve *curve);

/* The same sizes in another unit: 25.4 mm becomes 1 in. NULL if a coordinate would pass BT_MOST_COORDINATE. */
BtDocument *bt_document_converted(const BtDocument *document, BtUnit unit);

/* The same numbers in another unit: 25.4 mm becomes 25.4 in. */
BtDocument *bt_document_relabelled(const BtDocument *document, BtUnit unit);
