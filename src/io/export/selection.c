#include "io/export/selection.h"

#include "edit/items.h"
#include "io/svg/source.h"

#include <glib/gi18n-lib.h>

BtDocument *bt_export_selection(const BtDocument *document, BtEvaluation **known, const BtIdSet *selection,
                                GCancellable *cancel, GError **error)
{
    g_autoptr(BtEvaluation) previous = *known;
    *known = bt_evaluate_some(document, previous, selection, cancel);
    if (g_cancellable_set_error_if_cancelled(cancel, error)) {
        return NULL;
    }
    g_autoptr(BtDocument) titled = bt_document_copy(document);
    g_autoptr(BtIdSet) left_out = bt_id_set_new(0);
    int adrift = -1;
    for (int i = 0; i < document->count; i++) {
        if (!bt_id_set_has(selection, document->items[i]->id)) {
            bt_id_set_add(left_out, document->items[i]->id);
            if (!document->items[i]->hidden) { /* a part of the drawing is wanted, and so none of its text or images */
                bt_document_keep(titled, BT_SVG_SOURCE_KEY, NULL);
            }
            continue;
        }
        adrift = adrift < 0 && bt_solution_find((*known)->results[i]->solution, "link-lost") ? i : adrift;
        if (g_hash_table_size(left_out) > 0 && document->items[i]->style.element == 0) {
            bt_item_name(bt_document_change(titled, i), bt_document_title(document, i));
        }
    }
    if (adrift >= 0 && g_hash_table_size(left_out) > 0) {
        g_autofree char *name = bt_document_quoted_title(document, adrift);
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_NO_CURVE,
                    _("%s is linked to a curve that has no shape; mend that one, or remove the link"), name);
        return NULL;
    }
    BtDocument *part = bt_document_without(titled, *known, left_out);
    if (part->count < document->count - (int)g_hash_table_size(left_out)) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_NO_CURVE, _("an offset among these curves has no shape"));
        bt_document_unref(part);
        return NULL;
    }
    g_autoptr(BtEvaluation) whole = *known;
    *known = bt_evaluation_of_part(whole, part);
    return part;
}
