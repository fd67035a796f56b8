#include "io/import/merge.h"

#include "edit/items.h"
#include "io/batten/formulas.h"
#include "io/font/font.h"
#include "io/svg/paint.h"
#include "io/svg/source.h"
#include "kinds/limits.h"

#include <glib/gi18n-lib.h>

static const char *const OF_THE_SOURCE[] = {BT_SVG_PAGE_KEY, BT_SVG_SOURCE_KEY, BT_FONT_KEY, BT_FONT_SOURCE_KEY};

BtDocument *bt_document_merge(const BtDocument *document, const BtDocument *other, GError **error)
{
    if (bt_document_point_count(document) + bt_document_point_count(other) > BT_MOST_DOCUMENT_POINTS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("the document would pass the limit of %d points; open it by itself"), BT_MOST_DOCUMENT_POINTS);
        return NULL;
    }
    g_autoptr(BtDocument) merged = bt_document_copy(document);
    const bool is_blank = document->count == 0 && !bt_keys_find(document->kept, BT_SVG_SOURCE_KEY) &&
                          !bt_keys_find(document->kept, BT_FONT_SOURCE_KEY);
    if (is_blank) {
        merged->unit = other->unit;
        for (guint i = 0; i < G_N_ELEMENTS(OF_THE_SOURCE); i++) {
            bt_document_keep(merged, OF_THE_SOURCE[i], bt_keys_find(other->kept, OF_THE_SOURCE[i]));
        }
    }
    g_autoptr(BtDocument) converted = bt_document_converted(other, merged->unit);
    if (!converted) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("in %s, a coordinate would pass the limit of 1e9 in size; open it by itself"),
                    bt_unit_name(merged->unit));
        return NULL;
    }
    bt_document_append_copies(merged, converted);
    const int paths = is_blank ? 0 : bt_svg_last_element(document);
    for (int i = document->count; i < merged->count; i++) {
        merged->items[i]->style.element += merged->items[i]->style.element > 0 ? paths : 0;
    }
    if (!bt_document_fits(merged, error)) {
        return NULL;
    }
    if (!other->values) {
        return g_steal_pointer(&merged);
    }
    bt_values_merge(&merged->values, other->values, merged->unit);
    return bt_document_reconciled(merged, other->unit);
}
