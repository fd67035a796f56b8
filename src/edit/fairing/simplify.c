/* `simplify`: reads the curve as stretches, joins those into sections, has each free one thinned (thin.h), and measures
 * the whole new curve against the old one before it gives it out. */
#include "edit/fairing/fairing.h"

#include "edit/fairing/thin.h"

#include "edit/fairing/refit.h"
#include "edit/fairing/regular.h"
#include <glib/gi18n-lib.h>

/* Of the tolerance: what a section is fitted to. It is less than the whole curve must then measure. */
static const double FIT_SHARE = 0.96;
static const int LEAST_CLOSED_SPANS = 3;
/* The search overshoots before it thins out. It is hopeless with this many spans for each that it could keep, */
static const int MOST_OVERSHOOT = 4;
/* and this many more. */
static const int SPARE_SPANS = 64;

static bool thin_sections(BtSections *sections, double tolerance, GCancellable *cancel)
{
    const BtCurve *old = sections->old;
    int room = bt_curve_uses_controls(old) ? BT_MOST_CURVE_POINTS : old->count;
    for (int i = 0; i < sections->count; i++) {
        const BtSection *section = &sections->at[i];
        if (section->kind != BT_SECTION_FREE) {
            continue;
        }
        const BtThinTerms terms = {
            .allowed = FIT_SHARE * tolerance,
            .least_spans = old->closed ? (LEAST_CLOSED_SPANS + sections->count - 1) / sections->count : 1,
            .most_spans = MOST_OVERSHOOT * MIN(room, (int)section->polyline->len) + SPARE_SPANS,
            .cancel = cancel,
        };
        if (room <= 0 || !bt_thin_section(sections, i, &terms)) {
            return false;
        }
        room -= (int)section->places->len;
    }
    return true;
}

static void measure(const BtSections *sections, const BtResult *after, BtOutcome *outcome)
{
    g_autofree double *knots = bt_path_knots(after->interpolant.curve, after->path);
    const double *knot = knots;
    for (const BtSection *section = sections->at; section < sections->at + sections->count; section++) {
        for (guint i = 0; i < section->places->len && section->polyline; i++) {
            const double *station = &g_array_index(section->stations, double, i);
            const BtPairing pairing = {
                section->polyline, {station[0], station[1]}, after->path, {knot[i], knot[i + 1]}};
            const BtPairingMisfit misfit = bt_pairing_misfit(&pairing);
            outcome->distance = fmax(outcome->distance, misfit.distance);
            if (section->kind == BT_SECTION_FREE && misfit.distance > 0) {
                g_array_append_val(outcome->moves, misfit.farthest);
            }
        }
        knot += section->places->len;
    }
}

static const char *replace_points(BtSections *sections, double tolerance, GCancellable *cancel, BtOutcome *outcome)
{
    const BtCurve *old = sections->old;
    const bool is_outline = bt_curve_uses_controls(old);
    const char *no_fit = _("No smooth curve was found within this tolerance. A larger one may do it.");
    g_autoptr(BtCurve) curve = thin_sections(sections, tolerance, cancel) ? bt_sections_curve(sections) : NULL;
    if (!curve || curve->count > (is_outline ? BT_MOST_CURVE_POINTS : old->count - 1)) {
        return is_outline ? no_fit : _("No point can be spared within this tolerance. A larger one may do it.");
    }
    g_autoptr(BtResult) after = bt_result_new(curve, cancel);
    if (!after || !after->path) {
        return no_fit;
    }
    measure(sections, after, outcome);
    if (outcome->distance > BT_PROMISE_SHARE * tolerance) {
        return no_fit;
    }
    outcome->after = bt_tally_of(after);
    outcome->dropped = bt_dropped_between(old, curve);
    outcome->curve = g_steal_pointer(&curve);
    return NULL;
}

static bool has_inner_point(const BtCurve *curve, const bool *chosen)
{
    for (int i = 0; i < curve->count; i++) {
        if (!bt_curve_is_end(curve, i) && (!chosen || (chosen[(i + curve->count - 1) % curve->count] && chosen[i] &&
                                                       chosen[(i + 1) % curve->count]))) {
            return true;
        }
    }
    return false;
}

static const char *refuse(const BtCurve *curve, const bool *chosen)
{
    return bt_curve_uses_controls(curve) || has_inner_point(curve, chosen) ? NULL
           : chosen ? _("No selected point lies between two others, so none can go. Select a longer stretch.")
                    : _("The curve has no point between its ends, so none can go.");
}

/* Returns the reason if it cannot. */
static const char *improve(const BtResult *before, double tolerance, const bool *chosen, GCancellable *cancel,
                           BtOutcome *outcome)
{
    const char *refusal = refuse(before->interpolant.curve, chosen);
    if (refusal) {
        return refusal;
    }
    const char *reason = NULL;
    g_autoptr(GArray) stretches = bt_stretches_new(before, tolerance, chosen, cancel, &reason);
    if (!stretches) {
        return reason;
    }
    g_auto(BtSections) sections = bt_sections_of(before, stretches, chosen != NULL);
    return replace_points(&sections, tolerance, cancel, outcome);
}

static bool leaves_some_out(const BtCurve *curve, const bool *chosen)
{
    return chosen && !bt_curve_uses_controls(curve) && memchr(chosen, false, curve->count);
}

BtOutcome *bt_simplify(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel)
{
    return bt_curve_uses_controls(curve)
               ? bt_make_editable(curve, tolerance, cancel, improve)
               : bt_outcome_of(curve, tolerance, leaves_some_out(curve, chosen) ? chosen : NULL, cancel, improve);
}

static const char *improve_fairly(const BtResult *before, double tolerance, const bool *chosen, GCancellable *cancel,
                                  BtOutcome *outcome)
{
    const char *refusal = refuse(before->interpolant.curve, NULL);
    return refusal ? refusal : bt_refit(before, tolerance, cancel, outcome);
}

BtOutcome *bt_simplify_fair(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel)
{
    return bt_curve_uses_controls(curve)    ? bt_make_editable(curve, tolerance, cancel, improve_fairly)
           : leaves_some_out(curve, chosen) ? bt_simplify(curve, tolerance, chosen, cancel)
                                            : bt_outcome_of(curve, tolerance, NULL, cancel, improve_fairly);
}
