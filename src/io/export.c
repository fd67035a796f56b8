#include "io/export.h"

#include "geom/offset/offset.h"
#include "model/quantity.h"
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
        .degree = BT_DEFAULT_LIGHT_DEGREE,
        .at_x = g_array_new(FALSE, FALSE, sizeof(double)),
        .paper = BT_PAPER_A4,
        .outlines = outlines,
        .results = g_ptr_array_new_with_free_func((GDestroyNotify)bt_result_unref),
        .nodes = g_array_new(FALSE, FALSE, sizeof(BtVec)),
        .trims = g_array_new(FALSE, FALSE, sizeof(BtTrim)),
        .notes = g_ptr_array_new_with_free_func(g_free),
        .reports = g_ptr_array_new_with_free_func(g_free),
    };
}

void bt_export_clear(BtExport *export)
{
    g_clear_pointer(&export->outlines, g_array_unref);
    g_clear_pointer(&export->results, g_ptr_array_unref);
    g_clear_pointer(&export->at_x, g_array_unref);
    g_clear_pointer(&export->nodes, g_array_unref);
    g_clear_pointer(&export->trims, g_array_unref);
    g_clear_pointer(&export->notes, g_ptr_array_unref);
    g_clear_pointer(&export->reports, g_ptr_array_unref);
}

static int by_size(gconstpointer a, gconstpointer b)
{
    return bt_sign(*(const double *)a - *(const double *)b, 0);
}

bool bt_export_parse_at_x(BtExport *export, const char *text, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) items = g_strsplit(valid, strchr(valid, ';') ? ";" : ",", 0);
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(double));
    for (char **item = items; *item; item++) {
        double x = 0;
        if (!*g_strstrip(*item)) {
            continue;
        }
        if (!bt_parse_length(*item, export->document->unit, &x, error)) {
            return false;
        }
        g_array_append_val(values, x);
    }
    if (values->len == 0) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_VALUE, _("List the values of x, such as 12, 24, 36."));
        return false;
    }
    g_array_sort(values, by_size);
    g_array_set_size(export->at_x, 0);
    for (guint i = 0; i < values->len; i++) {
        const double *x = &g_array_index(values, double, i);
        if (i == 0 || x[-1] != *x) {
            g_array_append_vals(export->at_x, x, 1);
        }
    }
    return true;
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

static G_GNUC_PRINTF(4, 0) void add_sentence(GPtrArray *list, const BtExport *export, int curve, const char *format, va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    g_ptr_array_add(list, describe_curve(export, curve, BT_NOWHERE, text));
}

void bt_export_note(BtExport *export, int curve, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_sentence(export->notes, export, curve, format, arguments);
    va_end(arguments);
}

void bt_export_report(BtExport *export, int curve, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_sentence(export->reports, export, curve, format, arguments);
    va_end(arguments);
}

GPtrArray *bt_export_shortfalls(const BtExport *export)
{
    GPtrArray *sentences = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < export->results->len; i++) {
        const GArray *messages = ((const BtResult *)g_ptr_array_index(export->results, i))->solution->messages;
        for (guint k = 0; k < messages->len; k++) {
            const BtMessage *message = &g_array_index(messages, BtMessage, k);
            if (message->status != BT_STATUS_OK) {
                g_ptr_array_add(sentences, bt_describe_message(export->document, (int)i, message, export->first_number));
            }
        }
    }
    for (guint i = 0; i < export->notes->len; i++) {
        g_ptr_array_add(sentences, g_strdup(g_ptr_array_index(export->notes, i)));
    }
    return sentences;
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
            bt_export_note(export, curve, "%s %s.", _(LEADS[kind]), places);
        }
    }
}

static void blame(const BtExport *export, int curve, GError **error)
{
    g_autofree char *title = bt_document_curve_title(export->document, curve);
    g_autofree char *name = bt_quote_for_message(title);
    g_prefix_error(error, "%s: ", name);
}

static bool add_outline(BtExport *export, int curve, GError **error)
{
    const BtResult *result = g_ptr_array_index(export->results, curve);
    BtExported outline = {NULL, result->path, result->certificate};
    if (export->offset != 0) {
        g_autoptr(GArray) trims = g_array_new(FALSE, FALSE, sizeof(BtTrim));
        outline.path = outline.parallel = bt_path_offset(result->path, export->offset, export->cancel, trims, error);
        if (!outline.parallel) {
            blame(export, curve, error);
            return false;
        }
        outline.certificate = bt_certificate_new(outline.parallel);
        note_trims(export, curve, trims);
        g_array_append_vals(export->trims, trims->data, trims->len);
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
    g_array_set_size(export->nodes, 0);
    g_array_set_size(export->trims, 0);
    g_ptr_array_set_size(export->notes, 0);
    g_ptr_array_set_size(export->reports, 0);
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

static void append_extrema(GString *text, const BtCertificate *written, const BtCertificate *own)
{
    const guint count = written->extrema->len;
    if (count == 0) {
        g_string_append(text, written->undecided ? _("Undecided") : written->variation > 0 ? _("Monotone") : _("Constant curvature"));
    } else {
        g_string_append_printf(text, g_dngettext(GETTEXT_PACKAGE, "%u curvature extremum", "%u curvature extrema", count), count);
    }
    if (count == own->extrema->len) {
        g_string_append(text, _(", like the curve."));
        return;
    }
    g_string_append_printf(text, _(", where the curve has %u."), own->extrema->len);
    double least = INFINITY;
    for (guint i = 0; i < count; i++) {
        least = fmin(least, g_array_index(written->extrema, BtExtremum, i).height);
    }
    if (count > own->extrema->len) {
        g_string_append_printf(g_string_append_c(text, ' '), _("The smallest is %s%% of the peak curvature."), bt_decimal_rounded(100 * least / written->peak, 2).text);
    }
}

/* A light B-spline promises nothing, so its distance and its own certificate are told. */
static void report_light(BtExport *export, int curve, const BtPath *pieces, double distance)
{
    const BtCertificate *own = bt_export_outline(export, curve)->certificate;
    g_autoptr(BtCertificate) written = bt_certificate_new(pieces);
    const char *unit = bt_unit_name(export->document->unit);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, g_dngettext(GETTEXT_PACKAGE, "%d span of degree %d, within %s %s.", "%d spans of degree %d, within %s %s.", pieces->count),
                    pieces->count, export->degree, bt_decimal_rounded(distance, 3).text, unit);
    append_extrema(g_string_append_c(text, ' '), written, own);
    if (written->inflections->len != own->inflections->len) {
        g_string_append_printf(g_string_append_c(text, ' '), _("Inflections: %u, where the curve has %u."), written->inflections->len, own->inflections->len);
    }
    if (written->cusps->len > own->cusps->len) {
        g_string_append(g_string_append_c(text, ' '), _("It has a cusp."));
    }
    bt_export_report(export, curve, "%s", text->str);
    if (distance > export->tolerance) {
        bt_export_note(export, curve, _("The spline misses the tolerance of %s %s; allow more spans or a higher degree."), bt_decimal_rounded(export->tolerance, 6).text, unit);
    }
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
        .options = {export->tolerance, export->fewest, BT_FIT_MOST_PIECES - export->pieces, export->extremes, export->spans, export->degree},
        .cancel = export->cancel,
        .progress = follow_fit,
        .data = &(Fitting){export, curve},
    };
    BtPath *pieces = bt_fit(&fit, error);
    if (!pieces) {
        blame(export, curve, error);
        return NULL;
    }
    if (fit.doubts.count > 0) {
        note_doubts(export, curve, fit.doubts);
    }
    if (form == BT_FIT_LIGHT) {
        report_light(export, curve, pieces, fit.distance);
    }
    for (int i = 0; i < pieces->count + !pieces->closed; i++) {
        const BtPlace place = i < pieces->count ? (BtPlace){i, 0} : (BtPlace){i - 1, 1};
        g_array_append_val(export->nodes, (BtVec){bt_path_position(pieces, place)});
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
