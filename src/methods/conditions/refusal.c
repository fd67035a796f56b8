/* Why a curve cannot have its lengths. Only trials can tell, so this solves the curve again with other values. */
#include "methods/conditions/advice.h"
#include "methods/conditions/lengths.h"
#include "model/conditions.h"

#include <glib/gi18n-lib.h>

static const int HALVINGS = 7;            /* they find the least length to within 1% of the slack */
static const int MOST_TRIAL_POINTS = 500; /* a trial that fails is slow; a larger curve is refused without any */
static const double SAME = 1e-9;          /* two lengths that differ by this share are one */
static const int SAME_DIGITS = 11;        /* enough to type a length that is the same in that sense */

typedef struct {
    const BtCurve *curve;
    const BtMethod *method;
    GCancellable *cancel;
    const BtExtent *spans; /* without lengths */
} Inquiry;

static BtExtent free_extent(const Inquiry *inquiry, const BtLength *length)
{
    return bt_extent_of(inquiry->curve, inquiry->spans, length);
}

/* Whether `curve` can be made with that value for the stretch of `length`. */
static bool works_with(const Inquiry *inquiry, const BtCurve *curve, const BtLength *length, double value)
{
    g_autoptr(BtCurve) changed = bt_edit_length(curve, length->from, length->to, value);
    g_autoptr(BtSolution) solution = bt_solution_new(curve->closed);
    bt_lengths_solve(changed, inquiry->method, inquiry->cancel, solution);
    return solution->status != BT_STATUS_FAILED;
}

static bool is_below_chords(const BtLength *length, BtExtent extent)
{
    return length->length < extent.chords * (1 - SAME);
}

static bool is_fixed_by_types(const BtLength *length, BtExtent extent)
{
    return extent.chords > 0 && extent.free_chords == 0 && fabs(length->length / extent.length - 1) > SAME;
}

/* The first length that no method could meet, or NULL. */
static const BtLength *find_impossible(const Inquiry *inquiry)
{
    const BtCurve *curve = inquiry->curve;
    for (const BtLength *length = curve->lengths; length < curve->lengths + curve->length_count; length++) {
        const BtExtent extent = free_extent(inquiry, length);
        if (is_below_chords(length, extent) || is_fixed_by_types(length, extent)) {
            return length;
        }
    }
    return NULL;
}

/* The first length that fails even without the others. If none does, the last, and `conflicts` is set. */
static const BtLength *find_unmet(const Inquiry *inquiry, bool *conflicts)
{
    const BtCurve *curve = inquiry->curve;
    g_autoptr(BtCurve) bare = bt_edit_free_lengths(curve);
    const BtLength *last = NULL;
    for (const BtLength *length = curve->lengths; length < curve->lengths + curve->length_count; length++) {
        if (bt_curve_spans_between(curve, length->from, length->to) == 0) {
            continue;
        }
        if (curve->length_count == 1 || !works_with(inquiry, bare, length, length->length)) {
            return length;
        }
        last = length;
    }
    *conflicts = true;
    return last;
}

/* The least value that was found to work for a length that is too short, in digits that can be typed; or NAN. */
static double find_least(const Inquiry *inquiry, const BtLength *length)
{
    const BtCurve *curve = inquiry->curve;
    const BtExtent extent = free_extent(inquiry, length);
    double low = fmax(length->length, extent.chords);
    double high = bt_round_up(extent.length, BT_LENGTH_DIGITS);
    if (curve->count > MOST_TRIAL_POINTS || !works_with(inquiry, curve, length, high)) {
        return NAN;
    }
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = bt_round_up((low + high) / 2, BT_LENGTH_DIGITS);
        if (middle >= high || g_cancellable_is_cancelled(inquiry->cancel)) {
            break;
        }
        if (works_with(inquiry, curve, length, middle)) {
            high = middle;
        } else {
            low = middle;
        }
    }
    return high;
}

/* The cause of a length's failure and the way out. `size` is set where a value that would do is known. */
static char *describe(const Inquiry *inquiry, const BtLength *length, double *size)
{
    const BtExtent extent = free_extent(inquiry, length);
    if (is_fixed_by_types(length, extent)) {
        *size = extent.length;
        return g_strdup_printf(_("The types of its spans fix it at %s. Free a span, or free the length."),
                               bt_decimal_rounded(extent.length, SAME_DIGITS).text);
    }
    if (length->length >= extent.length) {
        return g_strdup(_("No curve that long was found. Shorten it, or add a point."));
    }
    *size = find_least(inquiry, length);
    g_autofree char *cause = is_below_chords(length, extent)
                                 ? g_strdup_printf(_("The straight distance from point to point is already %s."),
                                                   bt_decimal_rounded(extent.chords, BT_LENGTH_DIGITS).text)
                                 : g_strdup(_("No smooth curve that short was found."));
    g_autofree char *way_out = isnan(*size) ? g_strdup(_("Lengthen it, or move the points closer."))
                                            : g_strdup_printf(_("The least that would do is %s."),
                                                              bt_decimal_at_least(*size, BT_LENGTH_DIGITS).text);
    return g_strjoin(" ", cause, way_out, NULL);
}

void bt_lengths_refuse(int from, BtSolution *out)
{
    bt_solution_say(out, BT_STATUS_FAILED, "infeasible", bt_at_span(from),
                    _("The curve cannot take the length that starts here. Change it, or free it."));
}

static const BtMessage *fatal_message(const BtSolution *failure)
{
    const BtMessage *message = &g_array_index(failure->messages, BtMessage, 0);
    while (message->status != BT_STATUS_FAILED) {
        message++;
    }
    return message;
}

BtSolution *bt_lengths_explain(const BtCurve *curve, const BtMethod *method, const BtSolution *failure,
                               GCancellable *cancel)
{
    g_autoptr(BtSolution) solution = bt_solution_new(curve->closed);
    g_autofree BtExtent *spans = bt_lengths_measure_free(curve, method, cancel, solution);
    if (!spans || g_cancellable_is_cancelled(cancel)) { /* the lengths are not at fault */
        return NULL;
    }
    const Inquiry inquiry = {curve, method, cancel, spans};
    const BtLength *length = find_impossible(&inquiry);
    const char *code = length ? "infeasible" : fatal_message(failure)->code;
    bool conflicts = false;
    if (!length && (curve->count <= MOST_TRIAL_POINTS || curve->length_count == 1)) {
        length = find_unmet(&inquiry, &conflicts);
    }
    if (!length) {
        return NULL;
    }
    double size = NAN;
    g_autofree char *reason = conflicts ? g_strdup(_("It contradicts the other lengths. Change or free one of them."))
                                        : describe(&inquiry, length, &size);
    const BtWhere where = bt_at_span(length->from);
    /* Translators: %s is the cause and the way out, such as “No curve that long was found. Shorten it.” */
    BtMessage *message = length->from == length->to
                             ? bt_solution_say(solution, BT_STATUS_FAILED, code, where,
                                               _("The length of the loop cannot be met. %s"), reason)
                             : bt_solution_say(solution, BT_STATUS_FAILED, code, where,
                                               _("The length from point {%d} to point {%d} cannot be met. %s"),
                                               length->from, length->to, reason);
    message->size = size;
    return g_steal_pointer(&solution);
}
