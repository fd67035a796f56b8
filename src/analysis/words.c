#include "analysis/words.h"

#include "numeric/decimal.h"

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

static char *describe_message(const BtResult *result, const BtMessage *message, int first)
{
    g_autofree char *place = bt_message_place(message, result->interpolant.count, first);
    g_autofree char *text = bt_message_text(message, first);
    return place ? g_strjoin(": ", place, text, NULL) : g_steal_pointer(&text);
}

static char *describe_jump(const BtResult *result, const BtFinding *jump)
{
    g_autofree char *change = describe_change(bt_result_tidy_curvature(result, jump->size),
                                              bt_result_tidy_curvature(result, jump->size + jump->rise));
    /* Translators: %s is a change such as “R 3000 → R 2650”. */
    return g_strdup_printf(_("Jump: %s"), change);
}

char *bt_name_finding(const BtResult *result, const BtFinding *finding, BtUnit unit, int first)
{
    switch (finding->kind) {
    case BT_FINDING_EXTREMUM:
        return bt_describe_extremum(result, &g_array_index(result->certificate->extrema, BtExtremum, finding->index),
                                    bt_result_main_side(result));
    case BT_FINDING_INFLECTION:
        return g_strdup(_("Inflection"));
    case BT_FINDING_STAIR:
        return g_strdup_printf(_("Step: %s%% high"),
                               bt_decimal_rounded(100 * finding->rise / result->certificate->peak, 2).text);
    case BT_FINDING_JUMP:
        return describe_jump(result, finding);
    case BT_FINDING_KINK:
        return g_strdup_printf(_("Kink of %s°"), bt_decimal_rounded(bt_degrees(finding->size), 2).text);
    case BT_FINDING_CUSP:
        return g_strdup(finding->size > 0 ? _("Cusp") : _("Handle without a length"));
    case BT_FINDING_GAP:
        return g_strdup_printf(_("Gap of %s\u00a0%s"), bt_decimal_rounded(finding->move, 2).text, bt_unit_name(unit));
    default:
        return describe_message(result, &g_array_index(result->solution->messages, BtMessage, finding->index), first);
    }
}

char *bt_describe_weight(const BtFinding *finding, BtUnit unit)
{
    if (finding->kind > BT_FINDING_JUMP) {
        return NULL;
    }
    /* Translators: how far the curve would have to move to lose a bump. */
    return finding->gravity == BT_GRAVITY_NEEDED
               ? g_strdup(_("needed"))
               : g_strdup_printf(_("%s\u00a0%s to lose"), bt_decimal_rounded(finding->move, 2).text,
                                 bt_unit_name(unit));
}

char *bt_describe_finding(const BtResult *result, const BtFinding *finding, BtUnit unit, int first)
{
    g_autofree char *name = bt_name_finding(result, finding, unit, first);
    g_autofree char *weight = bt_describe_weight(finding, unit);
    return g_strjoin("; ", name, weight, NULL);
}

char *bt_describe_count(BtFindingKind kind, int count)
{
    switch (kind) {
    case BT_FINDING_EXTREMUM:
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d bump", "%d bumps", count), count);
    case BT_FINDING_INFLECTION:
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d inflection", "%d inflections", count), count);
    case BT_FINDING_STAIR:
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d step", "%d steps", count), count);
    case BT_FINDING_JUMP:
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d jump", "%d jumps", count), count);
    case BT_FINDING_KINK:
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d kink", "%d kinks", count), count);
    case BT_FINDING_CUSP:
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d cusp", "%d cusps", count), count);
    case BT_FINDING_GAP:
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d gap", "%d gaps", count), count);
    default:
        return g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d note", "%d notes", count), count);
    }
}

char *bt_describe_counts(const int counts[BT_FINDING_KINDS])
{
    GString *text = g_string_new(NULL);
    for (int kind = BT_FINDING_KINDS - 1; kind >= 0; kind--) {
        if (counts[kind] > 0) {
            g_autofree char *count = bt_describe_count((BtFindingKind)kind, counts[kind]);
            g_string_append_printf(text, "%s%s", text->len > 0 ? ", " : "", count);
        }
    }
    return g_string_free(text, FALSE);
}
