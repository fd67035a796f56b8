#include "app/commands/strokes.h"

#include "app/commands/artwork.h"
#include "app/commands/points.h"
#include "app/commands/shapes.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double SUGGESTED_WIDTH = 0.04; /* of the size */

const BtItem *bt_state_stroke(const BtState *state)
{
    return !state->item || bt_item_stroke(state->item) ? state->item
                                                       : bt_document_stroke_of(state->document, state->item->id);
}

bool bt_can_set_widths(const BtState *state)
{
    const BtItem *stroke = bt_state_stroke(state);
    const BtItem *source = stroke ? bt_document_item(state->document, bt_item_source(stroke)) : NULL;
    return source && !source->locked;
}

static double width_of(const BtItem *item)
{
    return bt_item_stroke(item) ? bt_item_stroke(item)->width : 0;
}

void bt_add_stroke(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    bt_choose_tool(editor, BT_TOOL_SELECT);
    if (!bt_state_stroke(state)) {
        const BtResult *result = bt_editor_result(editor, state->item->id);
        const double size = result->path ? bt_box_size(bt_path_bounds(result->path)) : 1;
        BtStrokeItem *stroke =
            bt_stroke_copy(&(BtStrokeItem){.source = state->item->id,
                                           .width = bt_suggest_size(state->document, width_of, SUGGESTED_WIDTH * size),
                                           .nib = NAN});
        BtItem *item = bt_item_new(&bt_kind_stroke, stroke);
        g_atomic_rc_box_release(stroke); /* the item has it now */
        item->style = (BtStyle){.element = bt_unused_element(state), .stroke_width = NAN};
        BtDocument *document = bt_document_copy(state->document);
        bt_document_append(document, item);
        bt_editor_commit(editor, document, _("Add Stroke"));
    }
    bt_editor_select(editor, bt_state_stroke(state)->id);
}

/* The index of a stroke's source. */
static int spine_of(const BtDocument *document, guint stroke)
{
    return bt_document_find(document, bt_item_source(bt_document_item(document, stroke)));
}

double bt_largest_width(const BtDocument *document, guint stroke)
{
    const BtCurve *spine = bt_document_curve(document, spine_of(document, stroke));
    double largest = NAN;
    for (int i = 0; spine && i < spine->count; i++) {
        largest = fmax(largest, spine->points[i].width);
    }
    return isnan(largest) ? bt_item_stroke(bt_document_item(document, stroke))->width : largest;
}

BtDocument *bt_with_largest_width(const BtDocument *document, guint stroke, double width)
{
    const int index = spine_of(document, stroke);
    const double largest = bt_largest_width(document, stroke);
    BtStrokeItem *own = bt_stroke_copy(bt_item_stroke(bt_document_item(document, stroke)));
    own->width = width;
    BtDocument *changed = bt_with_definition(document, stroke, own);
    if (bt_curve_has_widths(bt_document_curve(document, index))) {
        BtCurve *spine = bt_curve_copy(bt_document_curve(document, index));
        for (BtPoint *point = spine->points; point < spine->points + spine->count; point++) {
            point->width = point->width == largest ? width : point->width / largest * width;
        }
        bt_document_put(changed, index, spine);
    }
    return changed;
}

BtDocument *bt_with_width(const BtDocument *document, guint stroke, int point, double width)
{
    const BtItem *source = document->items[spine_of(document, stroke)];
    const BtCurve *spine = bt_item_curve(source);
    const double usual = bt_item_stroke(bt_document_item(document, stroke))->width;
    return spine && point < spine->count
               ? bt_with_definition(document, source->id, bt_edit_width(spine, point, width, usual))
               : bt_with_largest_width(document, stroke, isnan(width) ? usual : width);
}
