/* Method `fair`: the curve with the fewest extrema of curvature within a tolerance of its points. It is Batten's own.
 * The count is the result of a search; analysis/forced.h says where it is proved to be the least.
 * Formulas: docs/methods/fair.md.
 *
 *     guess → smoothest curve → demands → fewer extrema → fewer inflections → polish → segments */
#include "methods/fair/output.h"
#include "methods/fair/shape.h"
#include "model/demands.h"

#include "text/error.h"
#include <glib/gi18n-lib.h>

static const int MOST_TRIAL_POINTS = 2000; /* a trial that fails is slow; a larger run is refused without any */

static const char *const ASKED[] = {
    N_("the limit of extrema"),
    N_("convexity"),
    N_("the least radius"),
    N_("the gates"),
    N_("the area"),
    N_("the lengths"),
    N_("the types of spans"),
    N_("log-convexity"),
    N_("the slope of the log graph"),
};

static bool is_possible(const BtRun *run, BtAsks asks, GCancellable *cancel)
{
    g_autoptr(BtFairChain) chain = bt_fair_chain_new(run, cancel);
    bool has_yielded = false;
    return bt_fair_shape(chain, asks, &has_yielded);
}

/* Drops each demand without which there is still no curve, so that all that are left are to blame. */
static BtAsks find_conflict(const BtRun *run, BtAsks asks, GCancellable *cancel)
{
    for (guint k = 0; k < G_N_ELEMENTS(ASKED) && run->count <= MOST_TRIAL_POINTS; k++) {
        if (asks & 1 << k && !is_possible(run, asks & ~(1 << k), cancel)) {
            asks &= ~(1 << k);
        }
    }
    return asks;
}

static void explain(const BtRun *run, BtAsks conflict, BtSolution *out)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint k = 0; k < G_N_ELEMENTS(ASKED); k++) {
        if (conflict & 1 << k) {
            g_string_append_printf(names, "%s%s", names->len > 0 ? _(" and ") : "", _(ASKED[k]));
        }
    }
    if (conflict == 0) {
        bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(run, 0),
                        _("No smooth curve was found here. Add a point, ease a pin or make a corner."));
    } else {
        /* Translators: %s is a list such as “the least radius and the area”. */
        bt_solution_say(out, BT_STATUS_FAILED, "infeasible",
                        run->count == run->curve->count ? BT_NOWHERE : bt_run_span(run, 0),
                        _("No curve was found that meets %s with these exact points and pins. Ask for less, or give a "
                          "point a tolerance."),
                        names->str);
    }
}

static bool has_sound_options(const BtCurve *curve, BtSolution *out)
{
    for (BtDemand demand = 0; demand < BT_DEMAND_COUNT; demand++) {
        const char *wanted = bt_demand_fault(curve, demand);
        if (wanted) {
            g_autofree char *given = bt_quote_for_message(bt_keys_find(curve->options, bt_demand_name(demand)));
            bt_solution_say(out, BT_STATUS_FAILED, "bad-option", BT_NOWHERE,
                            _("The option “%s” is %s; it should be %s."), bt_demand_name(demand), given, wanted);
            return false;
        }
    }
    return true;
}

static void fair_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    if (!has_sound_options(run->curve, out)) {
        return;
    }
    g_autoptr(BtFairChain) chain = bt_fair_chain_new(run, cancel);
    const BtAsks asks = bt_fair_asks_of(chain);
    bool has_yielded = false;
    if (bt_fair_shape(chain, asks, &has_yielded)) {
        bt_fair_output(chain, has_yielded, out);
    } else {
        explain(run, find_conflict(run, asks, cancel), out);
    }
}

const BtMethod bt_method_fair = {
    .name = BT_FAIR_METHOD,
    .title = N_("Fair curve"),
    .summary = N_("The fewest bumps within a tolerance of the points."),
    .options = {[BT_DEMAND_TOLERANCE] = {"tolerance", N_("Tolerance"), .choices = NULL},
                [BT_DEMAND_EXTREMA] = {"extrema", N_("Most extrema"), .choices = NULL},
                [BT_DEMAND_CONVEX] = {"convex", N_("Convex"), .choices = NULL},
                [BT_DEMAND_RADIUS] = {"min_radius", N_("Least radius"), .choices = NULL},
                [BT_DEMAND_LOG_CONVEX] = {"log_convex", N_("Log-convex"), .version = 2},
                [BT_DEMAND_LOG_SLOPE] = {"log_slope", N_("Slope of the log graph"), .version = 2}},
    .honours = BT_HONOURS_PINS | BT_HONOURS_LINE | BT_HONOURS_ARC | BT_HONOURS_CLOTHOID | BT_HONOURS_LENGTH |
               BT_HONOURS_AREA | BT_HONOURS_GATES,
    .tells = BT_TELLS_JUMPS,
    .approximates = true,
    .least_closed = 3,
    .solve = fair_solve,
};
