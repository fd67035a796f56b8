#include "io/export/selection.h"

#include "analysis/follow.h"

#include <glib/gi18n-lib.h>

static bool is_adrift(const BtDocument *document, int index, GError **error)
{
    const BtLink *links = document->curves[index]->links;
    if (!links[BT_START].is_lost && !links[BT_END].is_lost) {
        return false;
    }
    g_autofree char *title = bt_document_curve_title(document, index);
    g_autofree char *name = bt_quote_for_message(title);
    g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_NO_CURVE,
                _("%s is linked to a curve that has no shape; mend that one, or remove the link"), name);
    return true;
}

static void keep_title(BtDocument *document, int index)
{
    if (!document->curves[index]->name) {
        g_autoptr(BtCurve) named = bt_curve_copy(document->curves[index]);
        named->name = bt_document_curve_title(document, index);
        bt_document_set(document, index, named);
    }
}

BtDocument *bt_export_selection(const BtDocument *document, const bool *chosen, GCancellable *cancel, GError **error)
{
    if (document->count == 0 || !memchr(chosen, false, document->count)) {
        return bt_document_ref(document);
    }
    g_autoptr(BtDocument) followed = bt_document_followed(document, cancel);
    if (g_cancellable_set_error_if_cancelled(cancel, error)) {
        return NULL;
    }
    g_autofree bool *left_out = g_new(bool, document->count);
    for (int i = 0, kept = 0; i < document->count; kept += chosen[i++]) {
        left_out[i] = !chosen[i];
        if (chosen[i] && is_adrift(followed, i, error)) {
            return NULL;
        }
        if (chosen[i] && kept < i) {
            keep_title(followed, i);
        }
    }
    return bt_document_without_curves(followed, left_out);
}
