#include "analysis/verdict.h"

#include "numeric/decimal.h"

#include "analysis/words.h"
#include "model/demands.h"
#include <glib/gi18n-lib.h>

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

static char *count_extrema(const BtResult *result)
{
    const guint count = result->certificate->extrema->len;
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u curvature extremum", "%u curvature extrema", count), count);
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
    return count_extrema(result);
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
    return count_extrema(result);
}

/* What a result has of each kind, by its gravity. Messages are left out. */
typedef struct {
    int counts[BT_GRAVITY_FAULT + 1][BT_FINDING_KINDS];
    const BtFinding *worst; /* that is listed, and no inflection; or NULL */
    double deepest_quiet;   /* extremum */
} Census;

static Census census_of(const BtResult *result, double threshold)
{
    const BtFindings *findings = bt_findings_of(result);
    Census census = {0};
    for (const BtFinding *finding = findings->at; finding < findings->at + findings->count; finding++) {
        const BtGravity gravity = bt_finding_gravity(finding, threshold);
        if (finding->kind == BT_FINDING_MESSAGE || finding->kind == BT_FINDING_INFLECTION) {
            continue;
        }
        census.counts[gravity][finding->kind]++;
        if (gravity == BT_GRAVITY_QUIET && finding->kind == BT_FINDING_EXTREMUM) {
            census.deepest_quiet = fmax(census.deepest_quiet, finding->move);
        }
        if (gravity >= BT_GRAVITY_NOTED &&
            (!census.worst || bt_finding_compare(finding, census.worst, threshold) < 0)) {
            census.worst = finding;
        }
    }
    return census;
}

static bool is_outline(const BtResult *result)
{
    return result->interpolant.curve && bt_curve_uses_controls(result->interpolant.curve);
}

/* The verdict on extrema by what forces them, where points do; else NULL. */
static char *describe_by_points(const BtResult *result, BtUnit unit, GString *detail)
{
    if (!result->interpolant.curve || result->base || is_outline(result)) {
        return NULL;
    }
    if (!result->certificate->undecided && least_tolerance(result) > 0) {
        return describe_near(result, unit, detail);
    }
    return (int)result->certificate->extrema->len > result->interpolant.forced_with_pins
               ? describe_extrema(result, detail)
               : describe_forced(result, detail);
}

static char *describe_bumps(const BtResult *result, BtUnit unit, int bumps, GString *detail)
{
    const guint count = result->certificate->extrema->len;
    char *title = describe_by_points(result, unit, detail);
    if (!title && bumps < (int)count) {
        add_sentence(detail, _("Of its %u extrema, the others are needed or too small to see."), count);
    }
    return title ? title : bt_describe_count(BT_FINDING_EXTREMUM, bumps);
}

/* The verdict on a curve with something to see. It is named after the worst. */
static char *describe_faults(const BtResult *result, BtUnit unit, const Census *census, GString *detail)
{
    const BtFinding *worst = census->worst;
    int others[BT_FINDING_KINDS];
    for (int kind = 0; kind < BT_FINDING_KINDS; kind++) {
        others[kind] = census->counts[BT_GRAVITY_FAULT][kind] + census->counts[BT_GRAVITY_NOTED][kind];
    }
    const int count = others[worst->kind];
    others[worst->kind] = 0;
    char *title = NULL;
    if (worst->kind == BT_FINDING_EXTREMUM) {
        title = describe_bumps(result, unit, count, detail);
    } else if (worst->kind == BT_FINDING_STAIR) {
        const bool is_monotone = result->certificate->monotony < BT_MONOTONY_NO;
        title = g_strdup(is_monotone ? _("Monotone, but in steps") : _("Curvature in steps"));
        add_sentence(detail, "%s", _("It holds and then hurries, which a reflection would show."));
    } else if (worst->kind == BT_FINDING_JUMP) {
        title = g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d jump of curvature", "%d jumps of curvature", count),
                                count);
        if (worst->gravity == BT_GRAVITY_NOTED) {
            add_sentence(detail, "%s", _("Beside a line or an arc, that may be meant."));
        }
    } else {
        title = bt_describe_count(worst->kind, count);
    }
    g_autofree char *rest = bt_describe_counts(others);
    if (*rest) {
        /* Translators: %s is a list such as “3 kinks, 9 bumps”. */
        add_sentence(detail, _("Also %s."), rest);
    }
    return title;
}

/* The verdict on a curve whose extrema are all needed or too small to see. */
static char *describe_calm(const BtResult *result, BtUnit unit, const Census *census, GString *detail)
{
    const int needed = census->counts[BT_GRAVITY_NEEDED][BT_FINDING_EXTREMUM];
    const int quiet = census->counts[BT_GRAVITY_QUIET][BT_FINDING_EXTREMUM];
    if (needed == 0) {
        add_sentence(detail, _("The curve would move about %s\u00a0%s to be rid of them."),
                     bt_decimal_rounded(census->deepest_quiet, 1).text, bt_unit_name(unit));
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "%d extremum, too small to see", "%d extrema, too small to see", quiet),
            quiet);
    }
    char *title =
        quiet + needed <= result->interpolant.forced_with_pins ? describe_by_points(result, unit, detail) : NULL;
    if (title) {
        return title;
    }
    if (quiet == 0) {
        add_sentence(detail, "%s", _("The curvature runs without a bump from each to the next."));
    } else {
        add_sentence(
            detail,
            g_dngettext(GETTEXT_PACKAGE, "%d more is too small to see.", "%d more are too small to see.", quiet),
            quiet);
    }
    return g_strdup_printf(
        g_dngettext(GETTEXT_PACKAGE, "%d extremum that its shape needs", "%d extrema that its shape needs", needed),
        needed);
}

/* Quiet kinks and cusps stand in the way of a proof, so they are never passed over. Nor are jumps. */
static void describe_unseen(const Census *census, GString *detail)
{
    int counts[BT_FINDING_KINDS] = {0};
    for (int kind = BT_FINDING_JUMP; kind <= BT_FINDING_CUSP; kind++) {
        counts[kind] = census->counts[BT_GRAVITY_QUIET][kind];
    }
    g_autofree char *unseen = bt_describe_counts(counts);
    if (*unseen) {
        /* Translators: %s is a list such as “3 kinks, 2 jumps”. */
        add_sentence(detail, _("Too small to see: %s."), unseen);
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

BtVerdict bt_verdict_at(const BtResult *result, BtUnit unit, int first, double threshold)
{
    if (!result->path) {
        return (BtVerdict){BT_VERDICT_FAILED, g_strdup(_("No curve")), g_strdup("")};
    }
    const BtCertificate *certificate = result->certificate;
    GString *detail = g_string_new(NULL);
    BtVerdict verdict = {.level = BT_VERDICT_WARNING};
    const Census census = census_of(result, threshold);
    if (census.worst) {
        verdict.title = describe_faults(result, unit, &census, detail);
    } else if (certificate->undecided) {
        verdict.title = g_strdup(_("Undecided"));
        add_sentence(detail, "%s",
                     _("Rounding could hide a bump. Move the curve nearer the origin, or part points that all but "
                       "coincide."));
    } else if (certificate->extrema->len > 0) {
        verdict.level = BT_VERDICT_NEUTRAL;
        verdict.title = describe_calm(result, unit, &census, detail);
    } else if (certificate->kinks > 0 || certificate->cusps->len > 0) {
        verdict.level = BT_VERDICT_NEUTRAL;
        verdict.title = g_strdup(_("No fault to be seen"));
    } else {
        verdict.level = BT_VERDICT_GOOD;
        verdict.title = describe_fair(result, detail);
    }
    if (!census.worst) {
        describe_unseen(&census, detail);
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
