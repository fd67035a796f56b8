#include "edit/fairing/outcome.h"

#include "kinds/stroke.h"
#include "model/conditions.h"
#include "model/round.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int DISTANCE_DIGITS = 3;

BtTally bt_tally_of(const BtResult *result)
{
    BtTally tally = {.points = result->interpolant.count, .is_solved = result->path != NULL};
    if (tally.is_solved) {
        tally.extrema = (int)result->certificate->extrema->len;
        tally.inflections = (int)result->certificate->inflections->len;
        tally.faults = bt_faults_of(result->path, result->certificate, result->certificate->peak);
    }
    tally.faults.nodes = tally.points;
    return tally;
}

typedef struct {
    int pins, bent_spans, keys;
} Conditions;

static Conditions count_conditions(const BtCurve *curve)
{
    Conditions counts = {0};
    for (const BtPoint *point = curve->points; point < curve->points + curve->count; point++) {
        for (int side = 0; side < 2; side++) {
            counts.pins += !isnan(point->pin[side][BT_PIN_TANGENT]) + !isnan(point->pin[side][BT_PIN_CURVATURE]);
        }
        counts.bent_spans += point->span != BT_SPAN_FREE && point->span != BT_SPAN_LINE;
        counts.keys += bt_keys_count(point->kept);
    }
    return counts;
}

static int count_options(const BtCurve *curve)
{
    return bt_keys_count(curve->options) + bt_curve_equation_count(curve);
}

/* An outline's method, and the tangents and types of its arcs, are how it was stored, and no choice of the designer's.
 */
BtDropped bt_dropped_between(const BtCurve *old, const BtCurve *curve)
{
    const Conditions had = count_conditions(old);
    const Conditions has = count_conditions(curve);
    const BtDropped choices = (old->method == curve->method || curve->method->approximates ? 0 : BT_DROPPED_METHOD) |
                              (has.pins < had.pins ? BT_DROPPED_PINS : 0) |
                              (has.bent_spans < had.bent_spans ? BT_DROPPED_SPAN_TYPES : 0);
    return (bt_curve_uses_controls(old) ? 0 : choices) | (has.keys < had.keys ? BT_DROPPED_KEYS : 0) |
           (curve->gate_count < old->gate_count || (isnan(curve->area) && !isnan(old->area)) ? BT_DROPPED_DEMANDS : 0) |
           (count_options(curve) < count_options(old) ? BT_DROPPED_OPTIONS : 0) |
           (curve->length_count < old->length_count ? BT_DROPPED_LENGTHS : 0);
}

BtOutcome *bt_outcome_begin(const BtResult *before)
{
    BtOutcome *outcome = g_atomic_rc_box_new0(BtOutcome);
    outcome->needed = NAN;
    outcome->before = bt_tally_of(before);
    outcome->moves = g_array_new(FALSE, FALSE, sizeof(BtMove));
    return outcome;
}

BtOutcome *bt_outcome_end(BtOutcome *outcome, const BtResult *before, GCancellable *cancel)
{
    g_autoptr(BtOutcome) taken = outcome;
    const BtCurve *old = before->interpolant.curve;
    if (outcome->curve && (bt_curve_has_widths(old) || bt_curve_is_rounded(old))) {
        g_autoptr(BtCurve) bare = outcome->curve;
        outcome->curve = bt_curve_copy(bare);
        if (bare->count != old->count || !bt_curve_has_widths(bare)) { /* else its points have only moved */
            bt_curve_inherit_widths(outcome->curve, before);
        }
        if (bt_curve_is_rounded(old)) {
            bt_curve_inherit_roundings(outcome->curve, old);
        }
    }
    return g_cancellable_is_cancelled(cancel) ? NULL : g_steal_pointer(&taken);
}

BtOutcome *bt_outcome_of(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel,
                         BtImprove improve)
{
    g_autoptr(BtResult) before = bt_result_new(curve, cancel);
    if (!before) {
        return NULL;
    }
    BtOutcome *outcome = bt_outcome_begin(before);
    outcome->reason = improve(before, tolerance, chosen, cancel, outcome);
    return bt_outcome_end(outcome, before, cancel);
}

BtOutcome *bt_outcome_ref(const BtOutcome *outcome)
{
    return g_atomic_rc_box_acquire((BtOutcome *)outcome);
}

static void outcome_clear(gpointer data)
{
    BtOutcome *outcome = data;
    g_clear_pointer(&outcome->curve, bt_curve_unref);
    g_array_unref(outcome->moves);
}

void bt_outcome_unref(BtOutcome *outcome)
{
    g_atomic_rc_box_release_full(outcome, outcome_clear);
}

char *bt_describe_refusal(const BtOutcome *outcome, BtUnit unit)
{
    /* Translators: a sentence that says what cannot be done, then a number and its unit. */
    return outcome->needed > 0
               ? g_strdup_printf(_("%s It would take %s %s."), outcome->reason,
                                 bt_decimal_rounded(outcome->needed, DISTANCE_DIGITS).text, bt_unit_name(unit))
               : g_strdup(outcome->reason);
}

static char *describe_extrema(const BtOutcome *outcome)
{
    const int before = outcome->before.extrema;
    const int after = outcome->after.extrema;
    if (!outcome->before.is_solved) {
        return g_strdup_printf(
            g_dngettext(GETTEXT_PACKAGE, "no curve → one with %d extremum", "no curve → one with %d extrema", after),
            after);
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d extremum → %d", "%d extrema → %d", before), before, after);
}

static char *describe_faults(const BtOutcome *outcome)
{
    const BtFaults *before = &outcome->before.faults;
    const BtFaults *after = &outcome->after.faults;
    return g_strdup_printf(_("kinks %d → %d; jumps %d → %d; bumps %d → %d"), before->kinks, after->kinks, before->jumps,
                           after->jumps, before->bumps, after->bumps);
}

char *bt_describe_faired(const BtOutcome *outcome, BtUnit unit)
{
    g_autofree char *extrema =
        bt_curve_uses_controls(outcome->curve) ? describe_faults(outcome) : describe_extrema(outcome);
    /* Translators: the first %s is “23 extrema → 1”; a number and its unit follow. */
    return g_strdup_printf(_("%s; largest move %s %s"), extrema,
                           bt_decimal_rounded(outcome->distance, DISTANCE_DIGITS).text, bt_unit_name(unit));
}

char *bt_describe_simplified(const BtOutcome *outcome, BtUnit unit)
{
    g_autofree char *extrema = describe_extrema(outcome);
    /* Translators: the first %s is “23 extrema → 1”; a number and its unit follow. */
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d point → %d; %s; largest distance %s %s",
                                       "%d points → %d; %s; largest distance %s %s", outcome->before.points),
                           outcome->before.points, outcome->after.points, extrema,
                           bt_decimal_rounded(outcome->distance, DISTANCE_DIGITS).text, bt_unit_name(unit));
}

static char *describe_added_inflections(const BtOutcome *outcome)
{
    const int added = outcome->after.inflections - outcome->before.inflections;
    if (!outcome->before.is_solved || added <= 0) {
        return NULL;
    }
    return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "Adds %d inflection.", "Adds %d inflections.", added), added);
}

static char *describe_dropped(const BtOutcome *outcome)
{
    static const struct {
        BtDropped flag;
        const char *name;
    } NAMES[] = {
        {BT_DROPPED_METHOD, N_("the method (for the G3 spline)")},
        {BT_DROPPED_DEMANDS, N_("the area and the gates")},
        {BT_DROPPED_OPTIONS, N_("the method's options")},
        {BT_DROPPED_PINS, N_("pins")},
        {BT_DROPPED_SPAN_TYPES, N_("span types")},
        {BT_DROPPED_LENGTHS, N_("fixed lengths")},
        {BT_DROPPED_KEYS, N_("other programs' data on points")},
    };
    g_autoptr(GString) list = g_string_new(NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        if (outcome->dropped & NAMES[i].flag) {

            g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", _(NAMES[i].name));
        }
    }
    /* Translators: %s is a list such as “pins, fixed lengths”. */
    return list->len > 0 ? g_strdup_printf(_("Drops %s."), list->str) : NULL;
}

char *bt_describe_side_effects(const BtOutcome *outcome)
{
    g_autofree char *added = describe_added_inflections(outcome);
    g_autofree char *dropped = describe_dropped(outcome);
    return added ? g_strjoin(" ", added, dropped, NULL) : g_steal_pointer(&dropped);
}
