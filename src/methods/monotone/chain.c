#include "methods/monotone/chain.h"

#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

GArray *bt_mono_runs_new(const BtCurve *curve)
{
    const bool has_enough = curve->count >= (curve->closed ? bt_method_monotone.least_closed : 2);
    return has_enough ? bt_runs_new(curve, &bt_method_monotone) : g_array_new(FALSE, FALSE, sizeof(BtRun));
}

BtSide bt_mono_side_at(const BtRun *run, int point)
{
    return point == run->spans && bt_curve_breaks_at(run->curve, run->points[point].index) ? BT_ARRIVING : BT_LEAVING;
}

double bt_mono_typed_curvature(const BtRun *run, int span)
{
    const BtRunPoint *start = &run->points[span];
    if (start->span == BT_SPAN_ARC) {
        return isnan(start->curvature) ? run->points[(span + 1) % run->count].curvature : start->curvature;
    }
    return start->span == BT_SPAN_LINE ? 0 : NAN;
}

bool bt_mono_is_dictated(const BtRun *run, int point)
{
    /* The last point of an open run has a free span, so it may stand before the first. */
    return !isnan(bt_mono_typed_curvature(run, point)) ||
           !isnan(bt_mono_typed_curvature(run, (point + run->count - 1) % run->count));
}

/* Pins both ends of a line or an arc. */
static bool pin_typed_span(BtMonoChain *chain, int span, double k, BtSolution *out)
{
    const BtWhere where = bt_run_span(chain->run, span);
    const double sine = k * chain->c[span];
    if (fabs(sine) > 1 + BT_MONO_SAME) {
        if (out) {
            bt_solution_say(out, BT_STATUS_FAILED, "infeasible", where,
                            _("The arc cannot reach from one point to the other. It needs a radius of at least %s."),
                            bt_decimal_rounded(chain->c[span], 6).text);
        }
        return false;
    }
    for (int end = 0; end < 2; end++) {
        const int point = bt_mono_wrap(chain, span + end);
        const double tangent = chain->heading[span] + (end ? 1 : -1) * asin(CLAMP(sine, -1, 1));
        BtMonoValues *pin = &chain->pins[point];
        if (fabs(bt_wrap(pin->tangent - tangent)) > BT_MONO_SAME || fabs(pin->curvature - k) > chain->noise) {
            if (out) {
                bt_solution_say(out, BT_STATUS_FAILED, "infeasible", where,
                                _("This line or arc contradicts the pin or the span that it meets at point {%d}. "
                                  "Free that, or make the point a corner."),
                                chain->run->points[point].index);
            }
            return false;
        }
        *pin = (BtMonoValues){{tangent, k}};
    }
    return true;
}

BtMonoChain *bt_mono_chain_new(const BtRun *run, BtSolution *out)
{
    g_autoptr(BtMonoChain) chain = g_new(BtMonoChain, 1);
    *chain = (BtMonoChain){
        .run = run,
        .closed = run->closed,
        .count = run->count,
        .spans = run->spans,
        .c = g_new(double, run->spans),
        .heading = g_new(double, run->spans),
        .pins = g_new0(BtMonoValues, run->count),
        .circles = bt_circles_of(run),
    };
    double longest = 0;
    for (int i = 0; i < run->spans; i++) {
        chain->c[i] = cabs(bt_run_chord(run, i)) / 2;
        chain->heading[i] = carg(bt_run_chord(run, i));
        longest = fmax(longest, chain->c[i]);
    }
    if (chain->circles.shortest <= BT_MONO_SAME * longest) {
        return NULL;
    }
    chain->noise = BT_MONO_SAME / longest;
    for (int i = 0; i < run->count; i++) {
        chain->pins[i] = (BtMonoValues){{run->points[i].tangent, run->points[i].curvature}};
    }
    for (int i = 0; i < run->spans; i++) {
        const double k = bt_mono_typed_curvature(run, i);
        if (!isnan(k) && !pin_typed_span(chain, i, k, out)) {
            return NULL;
        }
    }
    return g_steal_pointer(&chain);
}

void bt_mono_chain_free(BtMonoChain *chain)
{
    bt_circles_clear(&chain->circles);
    g_free(chain->c);
    g_free(chain->heading);
    g_free(chain->pins);
    g_free(chain);
}

BtMonoEnds bt_mono_ends(const BtMonoChain *chain, const BtMonoValues *values, int span)
{
    return bt_mono_ends_over(chain->heading[span], chain->c[span], values[span], values[bt_mono_wrap(chain, span + 1)]);
}

bool bt_mono_lacks_spiral(const BtMonoChain *chain, int span)
{
    const BtMonoValues start = chain->pins[span];
    const BtMonoValues end = chain->pins[bt_mono_wrap(chain, span + 1)];
    if (isnan(start.tangent) || isnan(start.curvature) || isnan(end.tangent) || isnan(end.curvature)) {
        return false;
    }
    const BtMonoMoments m = bt_mono_moments(bt_mono_ends(chain, chain->pins, span));
    return !bt_mono_is_arc(m) && bt_mono_direction(m) == 0;
}
