#include "analysis/verdict.h"

#include "numeric/decimal.h"

#include "model/demands.h"
#include <glib/gi18n-lib.h>

static const int RADIUS_DIGITS = 4;
static const int MOST_RADIUS_DIGITS = 12; /* to tell two radii apart */
static const int MOST_LISTED_CHANGES = 4;

static char *radius_text(double curvature, int digits)
{
    if (curvature == 0) {
        return g_strdup(_("straight"));
    }
    /* Translators: a radius, with a no-break space. */
    return g_strdup_printf(_("R\u00a0%s"), bt_decimal_rounded(1 / fabs(curvature), digits).text);
}

char *bt_describe_radius(double curvature)
{
    return radius_text(curvature, RADIUS_DIGITS);
}

/* With as many digits as show the change. */
static char *describe_change(double before, double after)
{
    for (int digits = RADIUS_DIGITS;; digits++) {
        g_autofree char *from = radius_text(before, digits);
        g_autofree char *to = radius_text(after, digits);
        if (before * after < 0) {
            return g_strdup_printf(_("%s → %s to the other side"), from, to);
        }
        if (!g_str_equal(from, to) || digits == MOST_RADIUS_DIGITS) {
            return g_strdup_printf(_("%s → %s"), from, to);
        }
    }
}

char *bt_describe_repair(const BtCurve *before, const BtCurve *after, int first)
{
    GString *text = g_string_new(NULL);
    int count = 0;
    for (int i = 0; i < 2 * before->count; i++) {
        const BtSide side = i % 2 ? BT_LEAVING : BT_ARRIVING;
        const double from = before->points[i / 2].pin[side][BT_PIN_CURVATURE];
        const double to = after->points[i / 2].pin[side][BT_PIN_CURVATURE];
        if (islessgreater(from, to) && ++count <= MOST_LISTED_CHANGES) {
            g_autofree char *change = describe_change(from, to);
            g_string_append(text, count > 1 ? ", " : "");
            /* Translators: %s is a change such as “R 3000 → R 2650”. */
            g_string_append_printf(text, side == BT_ARRIVING ? _("%s arriving at point %d") : _("%s at point %d"),
                                   change, i / 2 + first);
        }
    }
    if (count > MOST_LISTED_CHANGES) {
        g_string_append_printf(text, _(", and %d more"), count - MOST_LISTED_CHANGES);
    }
    return g_string_free(text, FALSE);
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
    for (int i = 0; i < result->path->count; i++) {
        if (result->certificate->joins[i].is_corner) {
            return true;
        }
    }
    return false;
}

static void describe_monotone(const BtResult *result, GString *detail)
{
    const BtPointValues *points = result->base ? NULL : result->interpolant.points;
    const double start =
        points ? points[0].value[BT_LEAVING][BT_PIN_CURVATURE] : bt_result_curvature(result, (BtPlace){0, 0});
    const double end = points ? points[result->interpolant.count - 1].value[BT_LEAVING][BT_PIN_CURVATURE]
                              : bt_result_curvature(result, (BtPlace){result->path->count - 1, 1});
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

/* The verdict on a curve without an extremum, a cusp or a kink. */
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
        add_sentence(detail, result->path->closed ? _("A circle of %s.") : _("A circular arc of %s."), radius);
    }
    return g_strdup(_("Constant curvature"));
}

/* The least tolerance of any point that has one; NAN if all are exact. */
static double least_tolerance(const BtResult *result)
{
    const BtCurve *curve = result->interpolant.curve;
    const double usual = curve ? bt_curve_tolerance(curve) : 0;
    double least = NAN;
    for (int i = 0; curve && i < curve->count; i++) {
        const double own = bt_point_tolerance(curve, i, usual);
        least = own > 0 ? fmin(least, own) : least;
    }
    return least;
}

/* Rounded down, so that what is proved of the tolerance holds of the text. */
static char *describe_tolerance(double tolerance, BtUnit unit)
{
    const double digit = pow(10, floor(log10(tolerance)) - 2);
    return g_strdup_printf("%s\u00a0%s", bt_decimal_rounded(digit * floor(tolerance / digit + 1e-9), 3).text,
                           bt_unit_name(unit));
}

/* The verdict on a curve near its points that has an extremum. */
static char *describe_near(const BtResult *result, BtUnit unit, GString *detail)
{
    const int count = (int)result->certificate->extrema->len;
    const int forced = result->interpolant.forced;
    g_autofree char *tolerance = describe_tolerance(least_tolerance(result), unit);
    if (forced == count) {
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d extremum, and no curve within %s has fewer",
                                           "%d extrema, and no curve within %s has fewer", count),
                               count, tolerance);
    }
    if (forced > 0) {
        add_sentence(detail, _("Every curve within %s has at least %d."), tolerance, forced);
    }
    add_sentence(detail, _("A curve with fewer was not found, but may exist."));
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u curvature extremum", "%u curvature extrema", count),
                           (guint)count);
}

/* The verdict on a curve whose extrema are all forced. */
static char *describe_forced(const BtResult *result, GString *detail)
{
    const int count = result->interpolant.forced_with_pins;
    if (result->interpolant.forced == count) {
        add_sentence(detail, "%s",
                     g_dngettext(GETTEXT_PACKAGE, "The points force it, if all are exact.",
                                 "The points force them, if all are exact.", count));
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d extremum, the fewest that these points allow",
                                           "%d extrema, the fewest that these points allow", count),
                               count);
    }
    if (result->interpolant.forced == 0) {
        add_sentence(detail, "%s",
                     g_dngettext(GETTEXT_PACKAGE, "The pins force it; the points alone force none.",
                                 "The pins force them; the points alone force none.", count));
    } else {
        add_sentence(detail, _("The points force %d, and the pins %d more."), result->interpolant.forced,
                     count - result->interpolant.forced);
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d extremum, the fewest that these points and pins allow",
                                       "%d extrema, the fewest that these points and pins allow", count),
                           count);
}

/* The verdict on a curve with an extremum that nothing is known to force. */
static char *describe_extrema(const BtResult *result, GString *detail)
{
    if (result->interpolant.forced_with_pins == 0) {
        add_sentence(detail, "%s", _("These points force none."));
    } else if (result->interpolant.forced == result->interpolant.forced_with_pins) {
        add_sentence(detail, _("These points force %d."), result->interpolant.forced);
    } else if (result->interpolant.forced == 0) {
        add_sentence(detail, _("The pins force %d; the points alone force none."),
                     result->interpolant.forced_with_pins);
    } else {
        add_sentence(detail, _("These points force %d, and the pins %d more."), result->interpolant.forced,
                     result->interpolant.forced_with_pins - result->interpolant.forced);
    }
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

/* The verdict on the extrema of a shape that no method made as it is. They are a fault only if they are one of the
 * curve that it was rounded or trimmed from. */
static char *describe_designed(const BtResult *result, BtUnit unit, BtVerdictLevel *level, GString *detail)
{
    const guint count = result->certificate->extrema->len;
    const BtResult *base = bt_result_base(result);
    *level = BT_VERDICT_NEUTRAL;
    if (base->interpolant.curve && base->certificate->extrema->len > 0) {
        g_auto(BtVerdict) own = bt_verdict(base, unit, 0);
        *level = own.level;
        add_sentence(detail, result->is_rounded ? _("With sharp corners: %s.") : _("Before it is trimmed: %s."),
                     own.title);
    } else {
        add_sentence(detail, "%s",
                     result->is_rounded ? _("Only those of its rounded corners.") : _("Those that its shape has."));
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u curvature extremum", "%u curvature extrema", count), count);
}

static void describe_kinks(const BtResult *result, GString *detail)
{
    const BtCertificate *certificate = result->certificate;
    double largest = 0;
    for (int i = 0; i < result->path->count; i++) {
        largest = fmax(largest, bt_join_is_kink(&certificate->joins[i]) ? fabs(certificate->joins[i].kink) : 0);
    }
    const BtDecimal degrees = bt_decimal_rounded(bt_degrees(largest), 3);
    if (certificate->kinks == 1) {
        add_sentence(detail, _("The tangent jumps by %s° at a point that is no corner."), degrees.text);
    } else {
        add_sentence(detail, _("The tangent jumps by up to %s° at %d points that are no corners."), degrees.text,
                     certificate->kinks);
    }
}

static void describe_inflections(const BtResult *result, int first, GString *detail)
{
    const GArray *inflections = result->certificate->inflections;
    if (inflections->len == 1 && result->interpolant.curve) {
        const int span = result->path->segments[g_array_index(inflections, BtMark, 0).place.segment].span;
        add_sentence(detail, _("It has an inflection between points %d and %d."), span + first,
                     (span + 1) % result->interpolant.count + first);
    } else if (inflections->len > 1) {
        add_sentence(detail,
                     g_dngettext(GETTEXT_PACKAGE, "It has %u inflection.", "It has %u inflections.", inflections->len),
                     inflections->len);
    }
}

BtVerdict bt_verdict(const BtResult *result, BtUnit unit, int first)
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
    } else if (certificate->extrema->len > 0 && (result->base || !result->interpolant.curve)) {
        verdict.title = describe_designed(result, unit, &verdict.level, detail);
    } else if (certificate->extrema->len > 0 && !certificate->undecided && least_tolerance(result) > 0) {
        verdict.level =
            (int)certificate->extrema->len > result->interpolant.forced ? BT_VERDICT_WARNING : BT_VERDICT_NEUTRAL;
        verdict.title = describe_near(result, unit, detail);
    } else if ((int)certificate->extrema->len > result->interpolant.forced_with_pins) {
        verdict.title = describe_extrema(result, detail);
    } else if (certificate->kinks > 0) {
        const int kinks = certificate->kinks;
        verdict.title = g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d kink", "%d kinks", kinks), kinks);
        describe_kinks(result, detail);
    } else if (certificate->undecided) {
        verdict.title = g_strdup(_("Undecided"));
        add_sentence(detail, "%s",
                     _("Rounding could hide a bump. Move the curve nearer the origin, or part points that all but "
                       "coincide."));
    } else if (certificate->extrema->len > 0) {
        verdict.level = BT_VERDICT_NEUTRAL;
        verdict.title = describe_forced(result, detail);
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
