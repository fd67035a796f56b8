/* The outline of a stroke along another item, as a kind of item. Its one input is that item, whose points may have
 * widths. */
#pragma once

#include "model/item.h"

extern const BtKind bt_kind_stroke;

typedef struct {
    guint source; /* its id */
    double width; /* where none of its points has one */
    double nib;   /* the angle of a broad nib's edge, in degrees; NAN for a round one */
    BtKeys *kept;
} BtStrokeItem;

/* A copy, to be changed before it is shared. */
BtStrokeItem *bt_stroke_copy(const BtStrokeItem *stroke);

/* NULL for NULL, and for an item of another kind. */
static inline const BtStrokeItem *bt_item_stroke(const BtItem *item)
{
    return item && item->kind == &bt_kind_stroke ? item->definition : NULL;
}

/* The finished BtWidthKnots along the route of its source, which has a shape. */
GArray *bt_stroke_widths(const BtStrokeItem *stroke, const BtResult *source);

/* The first stroke along the item with that id, or NULL. */
const BtItem *bt_document_stroke_of(const BtDocument *document, guint id);
