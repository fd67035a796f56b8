#include "methods/monotone/draft.h"

#include <float.h>

/* A filling may miss the end of its span by this share of its length, which is a few times the moments of an arc. */
static const double MOST_RESIDUAL = 1e-8;
static const double ROUNDINGS = 16; /* and by this many roundings of its coordinates */

/* In the order of their smoothness. */
static BtMonoFilling (*const WAYS[])(const BtMonoGap *gap) = {
    bt_mono_fill_smooth,
    bt_mono_fill_spiral,
    bt_mono_fill_start_tail,
    bt_mono_fill_end_tail,
};

BtMonoGap bt_mono_gap(const BtMonoProblem *problem, int span)
{
    const BtMonoChain *chain = problem->chain;
    const int next = bt_mono_wrap(chain, span + 1);
    return (BtMonoGap){span, bt_mono_position(chain, span), bt_mono_position(chain, next), problem->values[span],
                       problem->values[next]};
}

static bool closes(const BtMonoFilling *filling, const BtMonoGap *gap)
{
    double allowed = ROUNDINGS * DBL_EPSILON * cabs(gap->to);
    for (int i = 0; i < filling->count; i++) {
        allowed += MOST_RESIDUAL * bt_segment_arc(&filling->segments[i], 1);
    }
    return filling->count > 0 &&
           cabs(bt_segment_position(&filling->segments[filling->count - 1], 1) - gap->to) <= allowed;
}

/* A walk along the rises and falls of the curvature. */
typedef struct {
    int sign; /* of the last, or 0 before the first */
    int turns;
} Walk;

static Walk walk_on(Walk walk, int sign)
{
    return sign == 0 ? walk : (Walk){sign, walk.turns + (walk.sign == -sign)};
}

static Walk walk_along(Walk walk, const BtSegment *segments, int count, BtSigns *signs)
{
    for (int i = 0; i < count; i++) {
        bt_segment_signs(&segments[i], signs);
        for (guint j = 0; j < signs->moves->len; j++) {
            walk = walk_on(walk, g_array_index(signs->moves, BtSignRun, j).sign);
        }
    }
    return walk;
}

/* The first filling that adds the fewest extrema between the signs of the slope before and after the gap. */
static BtMonoFilling best_filling(const BtMonoGap *gap, int before, int after, BtSigns *signs)
{
    const Walk start = {before, 0};
    BtMonoFilling best = {0};
    int fewest = G_MAXINT;
    for (guint i = 0; i < G_N_ELEMENTS(WAYS) && fewest > walk_on(start, after).turns; i++) {
        const BtMonoFilling filling = WAYS[i](gap);
        if (closes(&filling, gap)) {
            const int turns = walk_on(walk_along(start, filling.segments, filling.count, signs), after).turns;
            best = turns < fewest ? filling : best;
            fewest = MIN(turns, fewest);
        }
    }
    return best;
}

static BtMonoFilling fill_span(const BtMonoProblem *problem, int span, int before, BtSigns *signs)
{
    const BtMonoChain *chain = problem->chain;
    const BtMonoGap gap = bt_mono_gap(problem, span);
    if (problem->spans[span].role == BT_MONO_SPIRAL || bt_mono_is_arc(bt_mono_moments(bt_mono_gap_ends(&gap)))) {
        const BtMonoFilling filling = bt_mono_fill_spiral(&gap);
        if (closes(&filling, &gap)) {
            return filling;
        }
    }
    const int next = bt_mono_wrap(chain, span + 1);
    return best_filling(&gap, before, next < chain->spans ? problem->spans[next].sign[0] : 0, signs);
}

BtPath *bt_mono_draft(const BtMonoProblem *problem, int *unfilled)
{
    const BtMonoChain *chain = problem->chain;
    g_autoptr(BtPath) path = bt_path_new(chain->closed);
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    int before = chain->closed ? problem->spans[chain->spans - 1].sign[1] : 0;
    for (int i = 0; i < chain->spans; i++) {
        const BtMonoFilling filling = fill_span(problem, i, before, &signs);
        if (filling.count == 0 || g_cancellable_is_cancelled(problem->cancel)) {
            *unfilled = i;
            return NULL;
        }
        for (int j = 0; j < filling.count; j++) {
            bt_path_append(path, filling.segments[j]);
        }
        const int last = walk_along((Walk){0, 0}, filling.segments, filling.count, &signs).sign;
        before = last != 0 ? last : problem->spans[i].sign[1];
    }
    return g_steal_pointer(&path);
}

GArray *bt_mono_extrema(const BtPath *path)
{
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(int));
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    Walk walk = {0, 0};
    for (int i = path->count - 1; path->closed && i >= 0 && walk.sign == 0; i--) {
        walk.sign = walk_along(walk, &path->segments[i], 1, &signs).sign;
    }
    for (int i = 0; i < path->count; i++) {
        walk = walk_along(walk, &path->segments[i], 1, &signs);
        while ((int)spans->len < walk.turns) {
            g_array_append_val(spans, path->segments[i].span);
        }
    }
    return spans;
}

int bt_mono_draft_extrema(const BtMonoProblem *problem)
{
    int unfilled;
    g_autoptr(BtPath) path = bt_mono_draft(problem, &unfilled);
    g_autoptr(GArray) extrema = path ? bt_mono_extrema(path) : NULL;
    return extrema ? (int)extrema->len : BT_MONO_NO_CURVE;
}

int bt_mono_run_extrema(const BtRun *run, GCancellable *cancel)
{
    g_autoptr(BtMonoChain) chain = bt_mono_chain_new(run, NULL);
    g_autoptr(BtMonoProblem) problem = chain ? bt_mono_choose(chain, cancel) : NULL;
    return problem ? bt_mono_draft_extrema(problem) : BT_MONO_NO_CURVE;
}
