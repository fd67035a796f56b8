/* The outline of a stroke along another item, as a kind of item. Its one input is that item, whose points may have
 * widths. */
#pragma once

#include "model/curve.h"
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

/* The stroke at a point of its source. */
typedef struct {
    BtVec place;
    BtVec across; /* the direction in which the width is measured */
    double width;
    bool is_set; /* else it follows from the other points' */
} BtStrokeStation;

/* The BtStrokeStations for a source that has a shape: one for each point, or just one if it has no points. */
GArray *bt_stroke_stations(const BtStrokeItem *stroke, const BtResult *source);

/* False for NULL too. */
bool bt_curve_has_widths(const BtCurve *curve);

/* Sets a point's width, or frees it for NAN. One width alone would hold all along, so with the first one the ends, or
 * the far side of a loop, get the `usual` one that they had. */
BtCurve *bt_edit_width(const BtCurve *curve, int point, double width, double usual);

/* For a curve that is not yet shared, and takes the place of another with other points: gives each point without a
 * width the one that the old curve had there. */
void bt_curve_inherit_widths(BtCurve *curve, const BtResult *old);

/* The first stroke along the item with that id, or NULL. */
const BtItem *bt_document_stroke_of(const BtDocument *document, guint id);
