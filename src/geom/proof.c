/* Between two candidates the exact curvature is within their segment's error of a monotone function. So no fall from
 * one place to a later one is greater than the greatest from a candidate's upper end to the lower end of the same or a
 * later candidate; and likewise for a rise. */
#include "geom/proof.h"

/* What is known of the path from one break up to the present candidate. */
typedef struct {
    double peak, length, kinks;
    double hidden; /* the most that the curvature may have moved against a trend that has ended */

    /* Since the present trend began. */
    int trend;
    BtInterval range;
    double rise, fall;
} Stretch;

static const Stretch NEW_STRETCH = {.range = {INFINITY, -INFINITY}};

static void pass(Stretch *stretch, const BtCandidate *candidate)
{
    const BtInterval own = bt_interval_around(candidate->curvature, candidate->error);
    stretch->range = bt_interval_hull(stretch->range, own);
    stretch->rise = MAX(stretch->rise, own.high - stretch->range.low);
    stretch->fall = MAX(stretch->fall, stretch->range.high - own.low);
    stretch->peak = MAX(stretch->peak, fabs(candidate->curvature) - candidate->error);
}

static void end_trend(Stretch *stretch)
{
    stretch->hidden = fmax(stretch->hidden, stretch->trend >= 0 ? stretch->fall : 0);
    stretch->hidden = fmax(stretch->hidden, stretch->trend <= 0 ? stretch->rise : 0);
    stretch->range = NEW_STRETCH.range;
    stretch->rise = stretch->fall = 0;
    stretch->trend = 0;
}

static bool end_stretch(Stretch *stretch)
{
    end_trend(stretch);
    const double turn = BT_PROOF_TOLERANCE * (stretch->peak * stretch->length + 1);
    const bool holds = stretch->hidden * stretch->length <= turn && stretch->kinks <= turn;
    *stretch = NEW_STRETCH;
    return holds;
}

/* Marks each candidate after which the trend is the opposite one. Returns a candidate that no trend runs through, if
 * there is one: after a break, or else such a turn. */
static int find_turns(const BtCandidate *candidates, int count, bool *turns)
{
    int start = 0;
    int next = 0; /* the trend of the next candidate that has one */
    for (int k = 2 * count - 1; k >= 0; k--) {
        const int i = k < count ? k : k - count;
        turns[i] = candidates[i].trend * next < 0;
        next = candidates[i].after_break ? 0 : candidates[i].trend ? candidates[i].trend : next;
        if (candidates[i].after_break || (turns[i] && !candidates[start].after_break)) {
            start = i;
        }
    }
    return start;
}

bool bt_prove_trends(const BtPath *path, const GArray *candidates)
{
    const BtCandidate *all = (const BtCandidate *)candidates->data;
    const int count = (int)candidates->len;
    g_autofree bool *turns = g_new0(bool, count);
    const int start = find_turns(all, count, turns);
    const int laps_end = start + count + !all[start].after_break; /* a loop comes back to where it began */

    Stretch stretch = NEW_STRETCH;
    bool holds = true;
    for (int k = start; k < laps_end; k++) {
        const int i = k < count ? k : k - count;
        const BtCandidate *candidate = &all[i];
        if (candidate->after_break || isnan(candidate->error)) {
            holds &= end_stretch(&stretch);
        }
        if (isnan(candidate->error)) {
            continue;
        }
        if (candidate->place.t == 0 && k < start + count) {
            stretch.length += path->starts[candidate->place.segment + 1] - path->starts[candidate->place.segment];
            stretch.kinks += candidate->hidden_kink;
        }
        pass(&stretch, candidate);
        stretch.trend = candidate->trend ? candidate->trend : stretch.trend;
        if (turns[i]) {
            end_trend(&stretch);
            pass(&stretch, candidate);
            stretch.trend = -candidate->trend;
        }
    }
    return end_stretch(&stretch) && holds;
}

enum {
    BENDS_LEFT = 1,
    BENDS_RIGHT = 2,
    BENDS_BOTH_WAYS = BENDS_LEFT | BENDS_RIGHT,
};

static guint8 bend_of(double value, double slack)
{
    return value > slack ? BENDS_LEFT : value < -slack ? BENDS_RIGHT : 0;
}

bool bt_prove_convex(const BtPath *path, const GArray *candidates, const GArray *sides,
                     const BtCertificate *certificate)
{
    g_autofree guint8 *bends = g_new0(guint8, path->count);
    for (guint i = 0; i < sides->len; i++) {
        const BtSideRun *side = &g_array_index(sides, BtSideRun, i);
        /* Beside a handle of almost no length, the side means as little as the curvature does. */
        const bool is_lost_in_cusp = side->ends_near_cusp && side->end.t <= BT_CUSP_REACH;
        bends[side->start.segment] |= is_lost_in_cusp ? 0 : bend_of(side->sign, 0);
    }
    const double tolerance = BT_PROOF_TOLERANCE * (certificate->peak + 1 / bt_path_length(path));
    for (guint i = 0; i < candidates->len; i++) {
        const BtCandidate *candidate = &g_array_index(candidates, BtCandidate, i);
        bends[candidate->place.segment] |= bend_of(candidate->curvature, tolerance);
    }
    for (guint i = 0; i < certificate->cusps->len; i++) {
        const BtPlace cusp = g_array_index(certificate->cusps, BtMark, i).place;
        bends[cusp.segment] |= cusp.t > 0 && cusp.t < 1 ? BENDS_BOTH_WAYS : 0;
    }

    guint8 so_far = 0;
    for (int k = 0; k < path->count * (path->closed ? 2 : 1) && so_far != BENDS_BOTH_WAYS; k++) {
        const BtJoin *join = &certificate->joins[k % path->count];
        so_far = bt_join_is_kink(join) ? so_far | bend_of(join->kink, 0) : join->is_corner ? 0 : so_far;
        so_far |= bends[k % path->count];
    }
    return so_far != BENDS_BOTH_WAYS;
}
