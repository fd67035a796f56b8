#include "io/export.h"

#include "geom/fit/fit.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double LEAST_TOLERANCE_SHARE = 1e-12; /* of the drawing's size */

BtExport bt_export_of(const BtDocument *document)
{
    return (BtExport){
        .document = document,
        .tolerance = BT_DEFAULT_TOLERANCE_MM / bt_unit_millimetres(document->unit),
        .results = g_ptr_array_new_with_free_func((GDestroyNotify)bt_result_unref),
        .notes = g_ptr_array_new_with_free_func(g_free),
    };
}

void bt_export_clear(BtExport *export)
{
    g_clear_pointer(&export->results, g_ptr_array_unref);
    g_clear_pointer(&export->notes, g_ptr_array_unref);
}

bool bt_export_solve(BtExport *export, GError **error)
{
    for (int i = (int)export->results->len; i < export->document->count; i++) {
        BtResult *result = bt_result_new(export->document->curves[i], export->cancel);
        if (!result) {
            return !g_cancellable_set_error_if_cancelled(export->cancel, error);
        }
        g_ptr_array_add(export->results, result);
    }
    return true;
}

char *bt_describe_message(const BtDocument *document, int curve, const BtMessage *message, int first_number)
{
    g_autofree char *title = bt_document_curve_title(document, curve);
    g_autofree char *name = bt_quote_for_message(title);
    g_autofree char *place = bt_message_place(message, document->curves[curve]->count, first_number);
    g_autofree char *text = bt_message_text(message, first_number);
    return place ? g_strjoin(": ", name, place, text, NULL) : g_strjoin(": ", name, text, NULL);
}

static bool has_curve(const BtExport *export, int index, GError **error)
{
    const BtResult *result = g_ptr_array_index(export->results, index);
    for (guint i = 0; !result->path && i < result->solution->messages->len; i++) {
        const BtMessage *message = &g_array_index(result->solution->messages, BtMessage, i);
        if (message->status == BT_STATUS_FAILED) {
            g_autofree char *text = bt_describe_message(export->document, index, message, export->first_number);
            g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_NO_CURVE, text);
            break;
        }
    }
    return result->path != NULL;
}

bool bt_export_prepare(BtExport *export, GError **error)
{
    if (export->document->count == 0) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE, _("the document has no curve to export"));
        return false;
    }
    if (!bt_export_solve(export, error)) {
        return false;
    }
    export->pieces = 0;
    export->bounds = bt_box_empty();
    for (int i = 0; i < export->document->count; i++) {
        if (!has_curve(export, i, error)) {
            return false;
        }
        const BtResult *result = g_ptr_array_index(export->results, i);
        export->bounds = bt_box_union(export->bounds, bt_path_bounds(result->path));
    }
    const double least = LEAST_TOLERANCE_SHARE * bt_box_size(export->bounds);
    if (!(export->tolerance >= least)) {
        g_set_error(error, BT_IO_ERROR, BT_IO_ERROR_LIMIT,
                    _("the tolerance must be at least 1e-12 of the drawing's size, which is %s %s"),
                    bt_decimal_rounded(least, 3).text, bt_unit_name(export->document->unit));
        return false;
    }
    return true;
}

static void note_doubts(BtExport *export, int curve, BtFitDoubts doubts)
{
    g_autofree char *text = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%d cubic meets the tolerance, but may add a bump to the curvature.",
                    "%d cubics, from here on, meet the tolerance but may add bumps to the curvature.", doubts.count),
        doubts.count);
    const BtMessage message = {.where = bt_at_span(doubts.first_span), .text = text};
    g_ptr_array_add(export->notes, bt_describe_message(export->document, curve, &message, export->first_number));
}

BtPath *bt_export_cubics(BtExport *export, int curve, GError **error)
{
    const BtResult *result = g_ptr_array_index(export->results, curve);
    const BtFitOptions options = {export->tolerance, export->fewest, BT_FIT_MOST_PIECES - export->pieces};
    BtFitDoubts doubts;
    BtPath *cubics = bt_fit_cubics(result->path, result->certificate, options, export->cancel, &doubts, error);
    if (cubics && doubts.count > 0) {
        note_doubts(export, curve, doubts);
    }
    export->pieces += cubics ? cubics->count : 0;
    return cubics;
}
