#include "io/export.h"

#include "geom/offset/offset.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double LEAST_TOLERANCE_SHARE = 1e-12; /* of the drawing's size */
static const int MOST_NAMED_PLACES = 4;            /* in one note */
static const int MOST_NAME_LENGTH = 200;           /* characters */

static void outline_clear(gpointer data)
{
    BtExported *outline = data;
    if (outline->parallel) {
        bt_certificate_free(outline->certificate);
        bt_path_free(outline->parallel);
    }
}

BtExport bt_export_of(const BtDocument *document)
{
    GArray *outlines = g_array_new(FALSE, FALSE, sizeof(BtExported));
    g_array_set_clear_func(outlines, outline_clear);
    return (BtExport){
        .document = document,
        .tolerance = BT_DEFAULT_TOLERANCE_MM / bt_unit_millimetres(document->unit),
        .paper = BT_PAPER_A4,
        .outlines = outlines,
        .results = g_ptr_array_new_with_free_func((GDestroyNotify)bt_result_unref),
        .notes = g_ptr_array_new_with_free_func(g_free),
    };
}

void bt_export_clear(BtExport *export)
{
    g_clear_pointer(&export->outlines, g_array_unref);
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

static char *describe_curve(const BtExport *export, int curve, BtWhere where, char *text)
{
    const BtMessage message = {.where = where, .text = text};
    return bt_describe_message(export->document, curve, &message, export->first_number);
}

/* "(10, 20), (80, 20) and 3 more", or NULL if there is no trim of that kind. */
static char *list_places(const GArray *trims, BtTrimKind kind, double offset)
{
    const int decimals = MAX(0, 2 - (int)floor(log10(fabs(offset))));
    g_autoptr(GString) places = g_string_new(NULL);
    int count = 0;
    for (guint i = 0; i < trims->len; i++) {
        const BtTrim *trim = &g_array_index(trims, BtTrim, i);
        if (trim->kind == kind && count++ < MOST_NAMED_PLACES) {
            g_string_append_printf(places, "%s(%s, %s)", count > 1 ? ", " : "",
                                   bt_decimal_fixed(creal(trim->position), decimals).text,
                                   bt_decimal_fixed(cimag(trim->position), decimals).text);
        }
    }
    if (count > MOST_NAMED_PLACES) {
        return g_strdup_printf(_("%s and %d more"), places->str, count - MOST_NAMED_PLACES);
    }
    return count > 0 ? g_strdup(places->str) : NULL;
}

static void note_trims(BtExport *export, int curve, const GArray *trims)
{
    static const char *const LEADS[BT_TRIM_KINDS] = {
        [BT_TRIM_CORNER] = N_("The parallel is trimmed inside a corner at"),
        [BT_TRIM_LOOP] = N_("The radius is less than the offset, so the parallel's loop is trimmed at"),
        [BT_TRIM_END] = N_("The parallel's end would come too near the curve, and is trimmed at"),
        [BT_TRIM_ISLAND] = N_("Trimming cuts the parallel in two, and leaves out the part at"),
        [BT_TRIM_NEAR] = N_("The parallel comes nearer than the offset to another part of the curve at"),
    };
    for (BtTrimKind kind = 0; kind < BT_TRIM_KINDS; kind++) {
        g_autofree char *places = list_places(trims, kind, export->offset);
        if (places) {
            g_autofree char *text = g_strdup_printf("%s %s.", _(LEADS[kind]), places);
            g_ptr_array_add(export->notes, describe_curve(export, curve, BT_NOWHERE, text));
        }
    }
}

static bool add_outline(BtExport *export, int curve, GError **error)
{
    const BtResult *result = g_ptr_array_index(export->results, curve);
    BtExported outline = {NULL, result->path, result->certificate};
    if (export->offset != 0) {
        g_autoptr(GArray) trims = g_array_new(FALSE, FALSE, sizeof(BtTrim));
        outline.path = outline.parallel = bt_path_offset(result->path, export->offset, export->cancel, trims, error);
        if (!outline.parallel) {
            g_autofree char *title = bt_document_curve_title(export->document, curve);
            g_autofree char *name = bt_quote_for_message(title);
            g_prefix_error(error, "%s: ", name);
            return false;
        }
        outline.certificate = bt_certificate_new(outline.parallel);
        note_trims(export, curve, trims);
    }
    g_array_append_val(export->outlines, outline);
    return true;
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
    export->tally = (BtExportTally){0};
    export->bounds = bt_box_empty();
    g_array_set_size(export->outlines, 0);
    g_ptr_array_set_size(export->notes, 0);
    for (int i = 0; i < export->document->count; i++) {
        if (!has_curve(export, i, error) || !add_outline(export, i, error)) {
            return false;
        }
        export->bounds = bt_box_union(export->bounds, bt_path_bounds(bt_export_outline(export, i)->path));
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
        g_dngettext(GETTEXT_PACKAGE, "%d piece meets the tolerance, but may add a bump to the curvature.",
                    "%d pieces, from here on, meet the tolerance but may add bumps to the curvature.", doubts.count),
        doubts.count);
    g_ptr_array_add(export->notes, describe_curve(export, curve, bt_at_span(doubts.first_span), text));
}

void bt_export_advance(const BtExport *export, int curve, double share)
{
    if (export->progress) {
        g_atomic_int_set(export->progress, (int)(BT_EXPORT_DONE * (curve + share) / export->document->count));
    }
}

typedef struct {
    const BtExport *export;
    int curve;
} Fitting;

static void follow_fit(void *data, double share)
{
    const Fitting *fitting = data;
    bt_export_advance(fitting->export, fitting->curve, share);
}

BtPath *bt_export_fit(BtExport *export, int curve, BtFitForm form, GError **error)
{
    const BtExported *outline = bt_export_outline(export, curve);
    BtFit fit = {
        .path = outline->path,
        .certificate = outline->certificate,
        .form = form,
        .options = {export->tolerance, export->fewest, BT_FIT_MOST_PIECES - export->pieces},
        .cancel = export->cancel,
        .progress = follow_fit,
        .data = &(Fitting){export, curve},
    };
    BtPath *pieces = bt_fit(&fit, error);
    if (!pieces) {
        return NULL;
    }
    if (fit.doubts.count > 0) {
        note_doubts(export, curve, fit.doubts);
    }
    export->pieces += pieces->count;
    export->tally.nodes += pieces->count + !pieces->closed;
    export->tally.distance = fmax(export->tally.distance, fit.distance);
    return pieces;
}

BtPath *bt_export_cubics(BtExport *export, int curve, GError **error)
{
    return bt_export_fit(export, curve, BT_FIT_CUBICS, error);
}

BtUnit bt_export_shop_unit(const BtExport *export, double *scale)
{
    const BtUnit own = export->document->unit;
    const BtUnit unit = own == BT_UNIT_PT || own == BT_UNIT_PX ? BT_UNIT_MM : own;
    *scale = bt_unit_millimetres(own) / bt_unit_millimetres(unit);
    return unit;
}

char *bt_export_curve_name(const BtExport *export, int curve)
{
    g_autofree char *title = bt_document_curve_title(export->document, curve);
    GString *name = g_string_new(NULL);
    const char *at = title;
    for (int length = 0; *at && length < MOST_NAME_LENGTH; length++, at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(name, g_unichar_iscntrl(character) ? ' ' : character);
    }
    return g_strstrip(g_string_free(name, FALSE));
}
