#include "analysis/verdict.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int RADIUS_DIGITS = 4;

char *bt_describe_radius(double curvature)
{
    if (curvature == 0) {
        return g_strdup(_("straight"));
    }
    /* Translators: a radius, with a no-break space. */
    return g_strdup_printf(_("R\u00a0%s"), bt_decimal_rounded(1 / fabs(curvature), RADIUS_DIGITS).text);
}

char *bt_describe_extremum(const BtResult *result, const BtExtremum *extremum, int side)
{
    const double curvature = bt_result_tidy_curvature(result, extremum->curvature);
    g_autofree char *radius = bt_describe_radius(curvature);
    const BtDecimal share = bt_decimal_rounded(100 * extremum->height / result->certificate->peak, 2);
    /* Translators: a radius, and a share of the curve's greatest curvature. */
    return g_strdup_printf(extremum->sign == side ? _("Peak: %s, %s%% high") : _("Dip: %s, %s%% deep"), radius,
                           share.text);
}

static G_GNUC_PRINTF(2, 3) void add_sentence(GString *text, const char *format, ...)
{
    if (text->len > 0) {
        g_string_append_c(text, ' ');
    }
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(text, format, arguments);
    va_end(arguments);
}

static bool has_corner(const BtResult *result)
{
    for (int i = 0; i < result->curve->count; i++) {
        if (result->points[i].has_two_sides) {
            return true;
        }
    }
    return false;
}

static void describe_monotone(const BtResult *result, GString *detail)
{
    const double start = result->points[0].value[BT_LEAVING][BT_PIN_CURVATURE];
    const double end = result->points[result->curve->count - 1].value[BT_LEAVING][BT_PIN_CURVATURE];
    g_autofree char *from = bt_describe_radius(start);
    g_autofree char *to = bt_describe_radius(end);
    if (result->certificate->inflections->len > 0) {
        add_sentence(detail, _("Flattens from %s, then tightens the other way to %s."), from, to);
    } else if (fabs(end) < fabs(start)) {
        add_sentence(detail, _("Flattens all the way, from %s to %s."), from, to);
    } else {
        add_sentence(detail, _("Tightens all the way, from %s to %s."), from, to);
    }
}

/* The verdict on a curve without an extremum or a cusp. */
static char *describe_fair(const BtResult *result, GString *detail)
{
    const BtCertificate *certificate = result->certificate;
    const bool is_constant = certificate->monotony == BT_MONOTONY_CONSTANT;
    if (has_corner(result)) {
        add_sentence(detail, "%s", is_constant ? _("Only lines and arcs.") : _("No stretch has a curvature extremum."));
        return g_strdup(is_constant ? _("Constant between its corners") : _("Monotone between its corners"));
    }
    if (!is_constant) {
        describe_monotone(result, detail);
        return g_strdup(_("Monotone"));
    }
    g_autofree char *radius = bt_describe_radius(certificate->peak);
    if (certificate->peak == 0) {
        add_sentence(detail, "%s", _("A straight line."));
    } else {
        add_sentence(detail, result->curve->closed ? _("A circle of %s.") : _("A circular arc of %s."), radius);
    }
    return g_strdup(_("Constant curvature"));
}

static char *describe_extrema(const BtResult *result, GString *detail)
{
    const GArray *extrema = result->certificate->extrema;
    double least = INFINITY;
    for (guint i = 0; i < extrema->len; i++) {
        least = fmin(least, g_array_index(extrema, BtExtremum, i).height);
    }
    add_sentence(detail,
                 extrema->len == 1 ? _("It is %s%% of the peak curvature.")
                                   : _("The smallest is %s%% of the peak curvature."),
                 bt_decimal_rounded(100 * least / result->certificate->peak, 2).text);
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u curvature extremum", "%u curvature extrema", extrema->len),
                           extrema->len);
}

static void describe_inflections(const BtResult *result, int first, GString *detail)
{
    const GArray *inflections = result->certificate->inflections;
    if (inflections->len == 1) {
        const int span = result->path->segments[g_array_index(inflections, BtMark, 0).place.segment].span;
        add_sentence(detail, _("It has an inflection between points %d and %d."), span + first,
                     (span + 1) % result->curve->count + first);
    } else if (inflections->len > 1) {
        add_sentence(detail,
                     g_dngettext(GETTEXT_PACKAGE, "It has %u inflection.", "It has %u inflections.", inflections->len),
                     inflections->len);
    }
}

BtVerdict bt_verdict(const BtResult *result, int first)
{
    if (!result->path) {
        return (BtVerdict){BT_VERDICT_FAILED, g_strdup(_("No curve")), g_strdup("")};
    }
    const BtCertificate *certificate = result->certificate;
    GString *detail = g_string_new(NULL);
    BtVerdict verdict = {.level = BT_VERDICT_WARNING};
    if (certificate->cusps->len > 0) {
        const guint cusps = certificate->cusps->len;
        verdict.title = g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u cusp", "%u cusps", cusps), cusps);
        add_sentence(detail, "%s", _("The radius falls to 0 there."));
    } else if (certificate->extrema->len > 0) {
        verdict.title = describe_extrema(result, detail);
    } else if (certificate->undecided) {
        verdict.title = g_strdup(_("Undecided"));
        add_sentence(detail, "%s",
                     _("A span is too small for its coordinates to prove anything. Move it nearer the origin."));
    } else {
        verdict.level = BT_VERDICT_GOOD;
        verdict.title = describe_fair(result, detail);
    }
    describe_inflections(result, first, detail);
    verdict.detail = g_string_free(detail, FALSE);
    return verdict;
}

void bt_verdict_clear(BtVerdict *verdict)
{
    g_clear_pointer(&verdict->title, g_free);
    g_clear_pointer(&verdict->detail, g_free);
}
