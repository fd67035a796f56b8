/* The curve without its curvature pins shows what can be had. Springs then draw it towards the pins, ever more
 * stiffly, while the barrier keeps its plan. Formulas: docs/methods/monotone.md. */
#include "edit/repair.h"

#include "methods/monotone/draft.h"
#include "model/mirror.h"

/* The shares of its clearance without the pins that a span keeps. With none, the result would be a bare step. */
static const double SPIRAL_ROOM = 0.1;
static const double TURN_ROOM = 0.5;

static const int STIFFENINGS = 10; /* by STIFFER each, after which smoothness counts for nothing beside the pins */
static const double STIFFER = 3;
static const double TOLERANCE = 1e-10; /* of the minimiser */
static const double NO_CHANGE = 1e-3;  /* of a pin, as a share of the change of curvature along a span beside it */

/* The work on one run, whose pins are changed in place. */
typedef struct {
    BtRun *run;
    GCancellable *cancel;
    double *asked; /* the curvature pins that may change; NAN at the other points */
} Repair;

static double lesser_margin(double margin, BtMonoEnds ends)
{
    const BtMonoMoments m = bt_mono_moments(ends);
    return bt_mono_direction(m) != 0 ? fmin(margin, (1 + m.u * m.v / (m.w * m.w)) / 2) : margin;
}

/* A span is never asked for more room than it has without the pins, or has with them if that is any. */
static void leave_room(BtMonoProblem *problem, const BtMonoValues *pins)
{
    const BtMonoChain *chain = problem->chain;
    for (int i = 0; i < chain->spans; i++) {
        BtMonoSpan *span = &problem->spans[i];
        span->margin = lesser_margin(BT_MONO_MARGIN, bt_mono_ends(chain, problem->values, i));
        span->margin = lesser_margin(span->margin, bt_mono_ends(chain, pins, i));
        const bool turns = span->role == BT_MONO_TURN;
        for (int j = 0; j <= turns; j++) {
            span->lift[j] = (turns ? TURN_ROOM : SPIRAL_ROOM) * CLAMP(span->clearance[j], 0, 1);
        }
    }
}

static void draw_to_pins(const Repair *repair, BtMonoProblem *problem)
{
    const BtMonoChain *chain = problem->chain;
    problem->knee = BT_MONO_LAST_KNEE;
    for (int round = 0; round < STIFFENINGS; round++) {
        for (int i = 0; i < chain->count; i++) {
            const double c = (chain->c[bt_mono_span_beside(chain, i, BT_ARRIVING)] +
                              chain->c[bt_mono_span_beside(chain, i, BT_LEAVING)]) /
                             2;
            if (!isnan(repair->asked[i])) {
                problem->tethers[i] = (BtMonoTether){repair->asked[i], c * pow(STIFFER, round)};
            }
        }
        bt_mono_minimise(problem, TOLERANCE);
    }
}

static double change_beside(const BtMonoProblem *problem, int point)
{
    const BtMonoSpan *before = &problem->spans[bt_mono_span_beside(problem->chain, point, BT_ARRIVING)];
    const BtMonoSpan *after = &problem->spans[bt_mono_span_beside(problem->chain, point, BT_LEAVING)];
    return fmax(before->size * before->model.length, after->size * after->model.length);
}

/* Pins the problem's curvatures where they have moved by more than that share, and returns the count of extrema. */
static int take_curvatures(const Repair *repair, const BtMonoProblem *problem, double least_share)
{
    for (int i = 0; i < repair->run->count; i++) {
        const double asked = repair->asked[i];
        const double found = problem->values[i].curvature;
        if (!isnan(asked)) {
            repair->run->points[i].curvature =
                fabs(found - asked) > least_share * change_beside(problem, i) ? found : asked;
        }
    }
    return bt_mono_run_extrema(repair->run, repair->cancel);
}

/* Frees the pins that may change, and returns whether there are any. */
static bool free_curvatures(const Repair *repair)
{
    bool any = false;
    for (int i = 0; i < repair->run->count; i++) {
        BtRunPoint *point = &repair->run->points[i];
        const bool is_linked = bt_curve_pin_is_linked(repair->run->curve, point->index, BT_PIN_CURVATURE);
        repair->asked[i] = is_linked || bt_mono_is_dictated(repair->run, i) ? NAN : point->curvature;
        if (!isnan(repair->asked[i])) {
            point->curvature = NAN;
            any = true;
        }
    }
    return any;
}

/* Whether the run now holds better pins. If not, its pins mean nothing. */
static bool repair_run(BtRun *run, GCancellable *cancel)
{
    g_autoptr(BtMonoChain) pinned = bt_mono_chain_new(run, NULL);
    g_autofree double *asked = g_new0(double, run->count);
    const Repair repair = {run, cancel, asked};
    if (!pinned || !free_curvatures(&repair)) {
        return false;
    }
    g_autoptr(BtMonoChain) bare = bt_mono_chain_new(run, NULL);
    g_autoptr(BtMonoProblem) as_pinned = bt_mono_choose(pinned, cancel);
    g_autoptr(BtMonoProblem) problem = bt_mono_choose(bare, cancel);
    const int now = bt_mono_draft_extrema(as_pinned);
    const int fewest = bt_mono_draft_extrema(problem);
    if (fewest >= now) {
        return false;
    }
    leave_room(problem, pinned->pins);
    draw_to_pins(&repair, problem);
    return take_curvatures(&repair, problem, NO_CHANGE) <= fewest || take_curvatures(&repair, problem, 0) < now;
}

BtCurve *bt_repair(const BtCurve *curve, GCancellable *cancel)
{
    g_autoptr(BtCurve) half = bt_mirror_half(curve);
    g_autoptr(GArray) runs = bt_mono_runs_new(half);
    g_autoptr(BtCurve) repaired = NULL;
    for (guint j = 0; j < runs->len; j++) {
        BtRun *run = &g_array_index(runs, BtRun, j);
        if (!repair_run(run, cancel)) {
            continue;
        }
        repaired = repaired ? repaired : bt_curve_copy(curve);
        for (int i = 0; i < run->count; i++) {
            const BtRunPoint *point = &run->points[i];
            repaired->points[point->index].pin[bt_mono_side_at(run, i)][BT_PIN_CURVATURE] = point->curvature;
        }
    }
    return g_cancellable_is_cancelled(cancel) ? NULL : g_steal_pointer(&repaired);
}
