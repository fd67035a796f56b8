/* Make Plain: any shape as a curve of ordinary points. Rules: docs/reference/shapes.md. */
#pragma once

#include "eval/evaluation.h"

/* How far a plain curve may lie from the shape that it was made of, as a share of that shape's size. */
#define BT_PLAIN_TOLERANCE 1e-5

/* A curve with the shape of a finished path, and no more extrema. Its lines, arcs and transitions are typed spans, and
 * the rest is held by pins. With `as_outline`, or if no other method can do it, it is of method `bezier`. NULL if even
 * that would have too many points. */
BtCurve *bt_curve_of_path(const BtPath *path, bool as_outline);

/* The same for a path of pieces that are to stay what they are. It is an outline, which holds lines, arcs and Béziers
 * exactly, unless it has only lines, arcs and spirals. */
BtCurve *bt_curve_of_pieces(const BtPath *path);

/* Whether an item is a curve without a mirror, roundings or a trim. */
bool bt_item_is_plain(const BtItem *item);

/* For a document that is not yet shared: puts such a curve in the place of the result's item. The links of its
 * ends and those to it keep their places. False, and nothing changes, if it has no shape or there is no room. */
bool bt_document_make_plain(BtDocument *document, const BtResult *result);
