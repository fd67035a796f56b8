#include "io/export/remarks.h"

#include "geom/offset/offset.h"

#include <glib/gi18n-lib.h>

static const int MOST_NAMED_PLACES = 4; /* in one note */

BtDecimal bt_export_distance_text(double distance)
{
    static const int DIGITS = 3;
    const double step = distance > 0 ? pow(10, floor(log10(distance)) + 1 - DIGITS) : 1;
    return bt_decimal_rounded(ceil(distance / step) * step, DIGITS);
}

char *bt_export_describe(const BtExport *export, int item, const BtMessage *message)
{
    g_autofree char *name = bt_document_quoted_title(export->document, item);
    g_autofree char *place =
        bt_message_place(message, export->evaluation->results[item]->interpolant.count, export->first_number);
    g_autofree char *text = bt_message_text(message, export->first_number);
    return place ? g_strjoin(": ", name, place, text, NULL) : g_strjoin(": ", name, text, NULL);
}

static G_GNUC_PRINTF(4, 0) void add_sentence(GPtrArray *list, const BtExport *export, int curve, const char *format,
                                             va_list arguments)
{
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    g_ptr_array_add(list, bt_export_describe(export, bt_export_outline(export, curve)->item,
                                             &(BtMessage){.where = BT_NOWHERE, .text = text}));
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
    for (int i = 0; i < export->document->count; i++) {
        const GArray *messages = export->evaluation->results[i]->solution->messages;
        for (guint k = 0; k < messages->len; k++) {
            const BtMessage *message = &g_array_index(messages, BtMessage, k);
            if (message->status != BT_STATUS_OK) {
                g_ptr_array_add(sentences, bt_export_describe(export, i, message));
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

static char *describe_trims(BtTrimKind kind, const char *places)
{
    switch (kind) {
    case BT_TRIM_CORNER:
        return g_strdup_printf(_("The parallel is trimmed inside a corner at %s."), places);
    case BT_TRIM_LOOP:
        return g_strdup_printf(_("The radius is less than the offset, so the parallel's loop is trimmed at %s."),
                               places);
    case BT_TRIM_END:
        return g_strdup_printf(_("The parallel's end would come too near the curve, and is trimmed at %s."), places);
    case BT_TRIM_ISLAND:
        return g_strdup_printf(_("Trimming cuts the parallel in two, and leaves out the part at %s."), places);
    default:
        return g_strdup_printf(_("The parallel comes nearer than the offset to another part of the curve at %s."),
                               places);
    }
}

void bt_remark_on_trims(BtExport *export, int curve, const GArray *trims)
{
    for (BtTrimKind kind = 0; kind < BT_TRIM_KINDS; kind++) {
        g_autofree char *places = list_places(trims, kind, export->offset);
        if (places) {
            g_autofree char *text = describe_trims(kind, places);
            bt_export_note(export, curve, "%s", text);
        }
    }
}

void bt_remark_on_doubts(BtExport *export, int curve, BtFitDoubts doubts)
{
    g_autofree char *text = g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%d piece meets the tolerance, but may add a bump to the curvature.",
                    "%d pieces, from here on, meet the tolerance but may add bumps to the curvature.", doubts.count),
        doubts.count);
    g_ptr_array_add(export->notes, bt_export_describe(export, bt_export_outline(export, curve)->item,
                                                      &(BtMessage){.where = bt_export_is_figure(export, curve)
                                                                                ? BT_NOWHERE
                                                                                : bt_at_span(doubts.first_span),
                                                                   .text = text}));
}

static void append_extrema(GString *text, const BtCertificate *written, const BtCertificate *own)
{
    const guint count = written->extrema->len;
    if (count == 0) {
        g_string_append(text, written->kinks > 0       ? _("No curvature extremum between kinks")
                              : written->undecided     ? _("Undecided")
                              : written->variation > 0 ? _("Monotone")
                                                       : _("Constant curvature"));
    } else {
        g_string_append_printf(
            text, g_dngettext(GETTEXT_PACKAGE, "%u curvature extremum", "%u curvature extrema", count), count);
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
        g_string_append_printf(g_string_append_c(text, ' '), _("The smallest is %s%% of the peak curvature."),
                               bt_decimal_rounded(100 * least / written->peak, 2).text);
    }
}

void bt_remark_on_light(BtExport *export, int curve, const BtPath *pieces, double distance)
{
    const BtCertificate *own = bt_export_outline(export, curve)->certificate;
    g_autoptr(BtCertificate) written = bt_certificate_new(pieces);
    const char *unit = bt_unit_name(export->document->unit);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text,
                    g_dngettext(GETTEXT_PACKAGE, "%d span of degree %d, within %s %s.",
                                "%d spans of degree %d, within %s %s.", pieces->count),
                    pieces->count, export->degree, bt_export_distance_text(distance).text, unit);
    append_extrema(g_string_append_c(text, ' '), written, own);
    if (written->inflections->len != own->inflections->len) {
        g_string_append_printf(g_string_append_c(text, ' '), _("Inflections: %u, where the curve has %u."),
                               written->inflections->len, own->inflections->len);
    }
    if (written->cusps->len > own->cusps->len) {
        g_string_append(g_string_append_c(text, ' '), _("It has a cusp."));
    }
    bt_export_report(export, curve, "%s", text->str);
    if (distance > export->tolerance) {
        bt_export_note(export, curve,
                       _("The spline misses the tolerance of %s %s; allow more spans or a higher degree."),
                       bt_decimal_rounded(export->tolerance, 6).text, unit);
    }
}
