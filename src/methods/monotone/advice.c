#include "methods/monotone/advice.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int RADIUS_DIGITS = 3;
static const int MOST_DECIMALS = 9;            /* of an angle */
static const double WIDEST_TANGENT = G_PI / 2; /* from the chord; a wider one is another design, and no advice */

/* Rounded up or down, so that every radius beyond the figure will do. */
static BtDecimal safe_radius(double radius, bool up)
{
    const double grain = pow(10, floor(log10(radius)) + 1 - RADIUS_DIGITS);
    return bt_decimal_rounded(grain * (up ? ceil(radius / grain) : floor(radius / grain)), RADIUS_DIGITS);
}

static BtMonoEnds seen_from(const BtMonoChain *chain, int span, int end)
{
    const BtMonoEnds ends = bt_mono_ends(chain, chain->pins, span);
    return end ? bt_mono_reversed(ends) : ends;
}

/* NULL if no curvature at that end will do. */
static char *advise_radius(const BtMonoChain *chain, int span, int end, int point)
{
    const BtMonoEnds ends = seen_from(chain, span, end);
    double bound;
    const int way = bt_mono_curvature_bound(ends, &bound);
    if (way == 0) {
        return NULL;
    }
    const bool to_the_left = (way > 0) != end;
    if (fabs(bound) <= BT_MONO_SAME) {
        return g_strdup_printf(to_the_left ? _("It needs to turn left at point {%d}.")
                                           : _("It needs to turn right at point {%d}."),
                               point);
    }
    const bool is_flatter = way * bound < 0;
    const BtDecimal radius = safe_radius(chain->c[span] / fabs(bound), is_flatter);
    if (is_flatter) {
        return g_strdup_printf(_("It needs a radius above %s at point {%d}."), radius.text, point);
    }
    if (ends.a * bound > 0) {
        return g_strdup_printf(_("It needs a radius below %s at point {%d}."), radius.text, point);
    }
    return g_strdup_printf(to_the_left ? _("It needs to turn left with a radius below %s at point {%d}.")
                                       : _("It needs to turn right with a radius below %s at point {%d}."),
                           radius.text, point);
}

/* NULL if no tangent at that end will do. */
static char *advise_tangent(const BtMonoChain *chain, int span, int end, int point)
{
    double interval[2];
    if (!bt_mono_tangent_interval(seen_from(chain, span, end), interval)) {
        return NULL;
    }
    interval[0] = fmax(interval[0], -WIDEST_TANGENT);
    interval[1] = fmin(interval[1], WIDEST_TANGENT);
    if (interval[0] >= interval[1]) {
        return NULL;
    }
    const double low = bt_degrees(bt_wrap(chain->heading[span] + interval[0]));
    const double width = bt_degrees(interval[1] - interval[0]);
    const int decimals = (int)fmin(fmax(1 - floor(log10(width)), 0), MOST_DECIMALS);
    const double grain = pow(10, -decimals);
    return g_strdup_printf(_("It needs a tangent between %s° and %s° at point {%d}."),
                           bt_decimal_fixed(grain * (floor(low / grain) + 1), decimals).text,
                           bt_decimal_fixed(grain * (ceil((low + width) / grain) - 1), decimals).text, point);
}

/* One value that would give a fully pinned span a spiral. A radius is the gentler change. */
static char *advise(const BtMonoChain *chain, int span)
{
    char *advice = NULL;
    for (int choice = 0; choice < 4 && !advice; choice++) {
        const int end = choice % 2;
        const int point = bt_mono_wrap(chain, span + end);
        if (!bt_mono_is_dictated(chain->run, point)) {
            const int index = chain->run->points[point].index;
            advice = choice < 2 ? advise_radius(chain, span, end, index) : advise_tangent(chain, span, end, index);
        }
    }
    return advice ? advice : g_strdup(_("No single pin can cure that. Free or change two, or add a point."));
}

static void tell_no_spiral(const BtMonoChain *chain, int span, BtStatus status, BtSolution *out)
{
    g_autofree char *advice = advise(chain, span);
    /* Translators: %s is a sentence such as “It needs a radius below 1.92 at point 1.” */
    bt_solution_say(out, status, "no-spiral", bt_run_span(chain->run, span),
                    _("No monotone curve meets the pins of this span. %s"), advice);
}

void bt_mono_tell_unfilled(const BtMonoChain *chain, int span, BtSolution *out)
{
    if (bt_mono_lacks_spiral(chain, span)) {
        tell_no_spiral(chain, span, BT_STATUS_FAILED, out);
    } else {
        bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(chain->run, span),
                        _("No curve without a loop was found here. Add a point, free a pin, or make a corner."));
    }
}

static bool has_pin(const BtMonoChain *chain, int span)
{
    const BtMonoEnds ends = bt_mono_ends(chain, chain->pins, span);
    return !isnan(ends.alpha) || !isnan(ends.beta) || !isnan(ends.a) || !isnan(ends.b);
}

static void tell_not_monotone(const BtMonoChain *chain, int span, BtSolution *out)
{
    bt_solution_say(out, BT_STATUS_APPROXIMATE, "not-monotone", bt_run_span(chain->run, span), "%s",
                    has_pin(chain, span) ? _("The curvature turns back near here. Ease or free a pin.")
                                         : _("The curvature turns back near here. Move a point slightly."));
}

int bt_mono_forced(const BtMonoChain *chain)
{
    const BtCircles *circles = &chain->circles;
    return bt_count_turns(circles->level, circles->count, chain->closed, circles->drift, chain->noise);
}

void bt_mono_tell_extrema(const BtMonoProblem *problem, const GArray *extrema, BtSolution *out)
{
    const BtMonoChain *chain = problem->chain;
    if ((int)extrema->len <= bt_mono_forced(chain)) {
        return;
    }
    const guint told = out->messages->len;
    for (int i = 0; i < chain->spans; i++) {
        if (bt_mono_lacks_spiral(chain, i)) {
            tell_no_spiral(chain, i, BT_STATUS_APPROXIMATE, out);
        } else if (problem->spans[i].role == BT_MONO_LOOSE) {
            tell_not_monotone(chain, i, out);
        }
    }
    if (out->messages->len == told) {
        guint pinned = 0;
        while (pinned < extrema->len && !has_pin(chain, g_array_index(extrema, int, pinned))) {
            pinned++;
        }
        tell_not_monotone(chain, g_array_index(extrema, int, pinned < extrema->len ? pinned : 0), out);
    }
}

void bt_mono_tell_free_arcs(const BtRun *run, BtSolution *out)
{
    for (int i = 0; i < run->spans; i++) {
        if (run->points[i].span == BT_SPAN_ARC && isnan(bt_mono_typed_curvature(run, i))) {
            bt_solution_say(out, BT_STATUS_OK, "ignored", bt_run_span(run, i),
                            _("Monotone makes an arc only of a span with a radius. Pin the radius at one end."));
        }
    }
}
