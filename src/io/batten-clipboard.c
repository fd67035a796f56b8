#include "io/batten.h"

#include "analysis/relations/transform.h"

#include <glib/gi18n-lib.h>

char *bt_curves_to_text(const BtDocument *document, const bool *chosen)
{
    g_autoptr(BtDocument) part = bt_document_new(document->unit);
    for (int i = 0; i < document->count; i++) {
        if (chosen[i]) {
            bt_document_append(part, document->curves[i]);
        }
    }
    g_auto(BtExport) export = bt_export_of(part);
    g_autoptr(GBytes) contents = bt_batten_write(&export, NULL);
    return contents ? g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents)) : NULL;
}

BtDocument *bt_document_with_pasted(const BtDocument *document, const char *text, GError **error)
{
    g_autoptr(GBytes) contents = g_bytes_new(text, strlen(text));
    g_auto(BtReading) reading = {.unit = document->unit};
    g_autoptr(BtDocument) read = bt_batten_read(contents, &reading, error);
    if (!read) {
        return NULL;
    }
    g_autoptr(BtDocument) converted = bt_document_converted(read, document->unit);
    if (!converted) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT, _("in %s, a coordinate would pass the limit of 1e9"),
                    bt_unit_name(document->unit));
        return NULL;
    }
    if (bt_document_point_count(document) + bt_document_point_count(converted) > BT_MOST_DOCUMENT_POINTS) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT, _("the document would pass the limit of %d points"),
                    BT_MOST_DOCUMENT_POINTS);
        return NULL;
    }
    BtDocument *pasted = bt_document_copy(document);
    bt_document_append_copies(pasted, converted);
    return pasted;
}
