#include "methods/monotone/tame.h"

#include "methods/fair/output.h"
#include "methods/fair/shape.h"
#include "methods/monotone/draft.h"

static const double WILD = 1.02; /* a span that is this much longer than it need be bulges by a tenth of its length */
static const int MOST_POINTS = 100; /* of a run that is drawn by hand */

/* Whether a span of `path` is much longer than in `other`, or than its chord if that is NULL. */
static bool swings(const BtRun *run, const BtPath *path, const BtPath *other)
{
    g_autofree double *excess = g_new0(double, run->spans);
    for (int i = 0; i < path->count; i++) {
        excess[path->segments[i].span] += bt_segment_arc(&path->segments[i], 1);
    }
    for (int i = 0; other && i < other->count; i++) {
        excess[other->segments[i].span] -= WILD * bt_segment_arc(&other->segments[i], 1);
    }
    bool is_wild = false;
    for (int i = 0; i < run->spans; i++) {
        is_wild |= excess[i] > (other ? 0 : WILD * cabs(bt_run_chord(run, i)));
    }
    return is_wild;
}

/* An arc without a radius is no condition to this method. */
static BtPath *fair_path(const BtRun *run, GCancellable *cancel)
{
    BtRun exact = *run;
    g_autofree BtRunPoint *points = exact.points = g_memdup2(run->points, run->count * sizeof(BtRunPoint));
    for (int i = 0; i < run->count; i++) {
        points[i].index = i;
        points[i].span =
            points[i].span == BT_SPAN_ARC && isnan(bt_mono_typed_curvature(run, i)) ? BT_SPAN_FREE : points[i].span;
    }
    g_autoptr(BtCurve) bare = bt_curve_new(0);
    exact.curve = bare;
    g_autoptr(BtFairChain) chain = bt_fair_chain_new(&exact, cancel);
    bool has_yielded = false;
    if (!bt_fair_shape(chain, bt_fair_asks_of(chain), &has_yielded)) {
        return NULL;
    }
    g_autoptr(BtSolution) solution = bt_solution_new(run->closed);
    bt_fair_output(chain, false, solution);
    bt_path_measure(solution->path);
    return g_steal_pointer(&solution->path);
}

BtPath *bt_mono_tame(const BtRun *run, const BtPath *path, int extrema, GCancellable *cancel)
{
    g_autoptr(BtPath) fair = run->count <= MOST_POINTS && swings(run, path, NULL) ? fair_path(run, cancel) : NULL;
    g_autoptr(GArray) fewer = fair && swings(run, path, fair) ? bt_mono_extrema(fair) : NULL;
    return fewer && (int)fewer->len < extrema ? g_steal_pointer(&fair) : NULL;
}
