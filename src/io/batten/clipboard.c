#include "io/batten/batten.h"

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
