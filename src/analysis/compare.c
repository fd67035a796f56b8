#include "analysis/compare.h"

#include "model/edit.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int MOST_TOLD = 2; /* messages of one result */

static bool has_controls(const BtCurve *curve)
{
    for (int i = 0; i < curve->count; i++) {
        if (curve->points[i].controls) {
            return true;
        }
    }
    return false;
}

GPtrArray *bt_compare_candidates(const BtCurve *curve)
{
    GPtrArray *candidates = g_ptr_array_new_with_free_func((GDestroyNotify)bt_curve_unref);
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        if (*method == curve->method) {
            g_ptr_array_add(candidates, bt_curve_ref(curve));
        } else if (!((*method)->honours & BT_HONOURS_CONTROLS) || has_controls(curve)) {
            g_ptr_array_add(candidates, bt_edit_method(curve, (*method)->name));
        }
    }
    return candidates;
}

static double extrema_of(const BtResult *result)
{
    return result->certificate->undecided ? NAN : (double)result->certificate->extrema->len;
}

static double variation_of(const BtResult *result)
{
    return result->certificate->cusps->len > 0 ? NAN : bt_result_tidy_curvature(result, result->certificate->variation);
}

static double energy_of(const BtResult *result)
{
    const BtCertificate *certificate = result->certificate;
    if (certificate->cusps->len > 0) {
        return NAN;
    }
    return bt_result_tidy_curvature(result, certificate->peak) == 0 ? 0 : certificate->measures.energy;
}

static double length_of(const BtResult *result)
{
    return bt_path_length(result->path);
}

const BtCompareColumn bt_compare_columns[BT_COMPARE_COLUMNS] = {
    {N_("Extrema"), N_("Places where the curvature turns from rising to falling, or back"), "", extrema_of, 9, -1},
    {N_("Variation"), N_("The total rise and fall of the curvature"), "1/U", variation_of, 4, -1},
    {N_("Energy"), N_("The integral of curvature squared: the work of bending a batten to this shape"), "1/U",
     energy_of, 4, -1},
    {N_("Smallest radius"), N_("The radius at the sharpest bend"), "U", bt_result_least_radius, 4, 1},
    {N_("Length"), N_("The length along the curve"), "U", length_of, 7, 0},
};

char *bt_compare_unit(const BtCompareColumn *column, const char *unit)
{
    GString *text = g_string_new(column->unit);
    g_string_replace(text, "U", unit, 1);
    return g_string_free(text, FALSE);
}

char *bt_compare_cell(const BtCompareColumn *column, const BtResult *result)
{
    const double value = result->path ? column->value(result) : NAN;
    if (!isfinite(value)) {
        return g_strdup(isnan(value) ? "–" : "∞");
    }
    /* Zeros trail, so that the digits of a column line up. */
    const BtDecimal rounded = bt_decimal_rounded(value, column->digits);
    if (!*column->unit || value == 0 || strchr(rounded.text, 'e')) {
        return g_strdup(rounded.text);
    }
    const int magnitude = (int)floor(log10(g_ascii_strtod(rounded.text, NULL)));
    return g_strdup(bt_decimal_fixed(value, column->digits - 1 - magnitude).text);
}

static bool is_ignored_condition(const BtMessage *message)
{
    return g_str_equal(message->code, "ignored") && (message->where.point >= 0 || message->where.span >= 0);
}

static int count_ignored(const BtSolution *solution)
{
    int ignored = 0;
    for (guint i = 0; i < solution->messages->len; i++) {
        ignored += is_ignored_condition(&g_array_index(solution->messages, BtMessage, i));
    }
    return ignored;
}

/* Greater is better; NAN if the result takes no part. */
static double merit(const BtCompareColumn *column, const BtResult *result, int most_ignored)
{
    const bool takes_part = result->solution->status == BT_STATUS_OK && count_ignored(result->solution) <= most_ignored;
    const double value = takes_part ? column->value(result) : NAN;
    double shown = value;
    if (isfinite(value)) {
        bt_decimal_parse(bt_decimal_rounded(value, column->digits).text, &shown);
    }
    return column->better * shown;
}

bool bt_compare_is_best(const BtCompareColumn *column, const BtResult *const *results, int count, int index)
{
    int ignored = G_MAXINT;
    for (int i = 0; i < count; i++) {
        if (results[i]->solution->status == BT_STATUS_OK) {
            ignored = MIN(ignored, count_ignored(results[i]->solution));
        }
    }
    const double own = merit(column, results[index], ignored);
    bool beats_one = false;
    for (int i = 0; i < count; i++) {
        const double other = merit(column, results[i], ignored);
        if (other > own) {
            return false;
        }
        beats_one |= other < own;
    }
    return beats_one;
}

/* Those that explain the status come first, and of those that say the same only the first is told. */
static char *describe_messages(const BtResult *result, int first)
{
    const GArray *messages = result->solution->messages;
    GString *detail = g_string_new(NULL);
    int told = 0;
    int untold = 0;
    for (int status = (int)result->solution->status; status >= BT_STATUS_OK; status--) {
        for (guint i = 0; i < messages->len; i++) {
            const BtMessage *message = &g_array_index(messages, BtMessage, i);
            if ((int)message->status != status || (status == BT_STATUS_OK && !is_ignored_condition(message))) {
                continue;
            }
            g_autofree char *text = told < MOST_TOLD ? bt_message_text(message, first) : NULL;
            if (!text || strstr(detail->str, text)) {
                untold++;
                continue;
            }
            g_autofree char *place = bt_message_place(message, result->interpolant.count, first);
            g_string_append_printf(detail, "%s%s%s%s", told++ > 0 ? " " : "", place ? place : "", place ? ": " : "",
                                   text);
        }
    }
    if (untold > 0) {
        g_string_append_printf(detail, g_dngettext(GETTEXT_PACKAGE, " (And %d more.)", " (And %d more.)", untold),
                               untold);
    }
    return g_string_free(detail, FALSE);
}

static char *describe_briefly(const BtSolution *solution)
{
    const int ignored = count_ignored(solution);
    if (solution->status == BT_STATUS_FAILED) {
        return g_strdup(_("No curve"));
    }
    if (ignored == 0) {
        return solution->status == BT_STATUS_OK ? NULL : g_strdup(_("Approximate"));
    }
    return g_strdup_printf(solution->status == BT_STATUS_OK
                               ? g_dngettext(GETTEXT_PACKAGE, "Ignores %d condition", "Ignores %d conditions", ignored)
                               : g_dngettext(GETTEXT_PACKAGE, "Approximate; ignores %d condition",
                                             "Approximate; ignores %d conditions", ignored),
                           ignored);
}

BtCompareNote bt_compare_note(const BtResult *result, int first)
{
    char *brief = describe_briefly(result->solution);
    return (BtCompareNote){brief, brief ? describe_messages(result, first) : NULL};
}

void bt_compare_note_clear(BtCompareNote *note)
{
    g_clear_pointer(&note->brief, g_free);
    g_clear_pointer(&note->detail, g_free);
}
