#include "io/import/merge.h"

#include "edit/items.h"
#include "io/batten/formulas.h"
#include "io/svg/page.h"
#include "io/svg/paint.h"

#include <glib/gi18n-lib.h>

BtDocument *bt_document_merge(const BtDocument *document, const BtDocument *other, GError **error)
{
    if (bt_document_point_count(document) + bt_document_point_count(other) > BT_MOST_DOCUMENT_POINTS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("the document would pass the limit of %d points; open it by itself"), BT_MOST_DOCUMENT_POINTS);
        return NULL;
    }
    g_autoptr(BtDocument) merged = bt_document_copy(document);
    if (document->count == 0) {
        merged->unit = other->unit;
        bt_svg_page_take_over(merged, other);
    }
    g_autoptr(BtDocument) converted = bt_document_converted(other, merged->unit);
    if (!converted) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("in %s, a coordinate would pass the limit of 1e9 in size; open it by itself"),
                    bt_unit_name(merged->unit));
        return NULL;
    }
    bt_document_append_copies(merged, converted);
    const int paths = bt_svg_last_element(document);
    for (int i = document->count; i < merged->count; i++) {
        merged->items[i]->style.element += merged->items[i]->style.element > 0 ? paths : 0;
    }
    if (!other->values) {
        return g_steal_pointer(&merged);
    }
    bt_values_merge(&merged->values, other->values, merged->unit);
    return bt_document_reconciled(merged, other->unit);
}
