/* The curve through points as a kind of item. Its definition is a BtCurve, and its inputs are its links, by BtEnd. */
#pragma once

#include "model/document.h"

extern const BtKind bt_kind_curve;

/* NULL for NULL, and for an item of another kind. */
static inline BtCurve *bt_item_curve(const BtItem *item)
{
    return item && item->kind == &bt_kind_curve ? item->definition : NULL;
}

static inline BtCurve *bt_document_curve(const BtDocument *document, int index)
{
    return bt_item_curve(document->items[index]);
}

int bt_document_point_count(const BtDocument *document);

/* For a document that is not yet shared. Each takes the curve over. The second leaves the links to it as they are;
 * edit/links.h keeps them in their places. */
BtItem *bt_document_add(BtDocument *document, BtCurve *curve);
void bt_document_put(BtDocument *document, int index, BtCurve *curve);

/* curve-transform.c. As in model/edit.h, each edit returns a new curve. */

/* Transforms the chosen points, or all for NULL, with their pins and control points, and the lengths whose points are
 * all chosen. With all points go the mirror, the demands and the target. A scaling that differs along x and y can only
 * estimate lengths and radii. A transform that would flatten the curve changes nothing. */
BtCurve *bt_edit_transform(const BtCurve *curve, const bool *chosen, BtAffine transform);

/* bt_edit_reverse(), with the curve's target. */
BtCurve *bt_edit_reverse_whole(const BtCurve *curve);

/* curve-json.c: the row's keys. */
gpointer bt_curve_read(BtFields *fields, const BtKind *kind);
bool bt_curve_read_links(gpointer definition, BtFields *fields, const BtDocument *document);
int bt_curve_version(gconstpointer definition);
void bt_curve_write_heading(gconstpointer definition, BtJson *json);
void bt_curve_write(gconstpointer definition, const BtDocument *document, BtJson *json);
