#include "geom/extrema.h"

static const double RELATIVE_BLUR = 1e-7; /* two curvatures that differ by this share are one */

double bt_curvature_blur(const BtSigns *signs, BtJet jet)
{
    const double speed = signs->sides->len > 0 ? jet.speed / signs->size : 1;
    return RELATIVE_BLUR * fabs(jet.curvature) +
           (BT_SOLVER_RESIDUAL + signs->slack / (speed * speed * speed)) / signs->size;
}

BtMark bt_mark_at(const BtPath *path, BtPlace place)
{
    return (BtMark){place, bt_path_arc(path, place), bt_path_position(path, place)};
}

/* The mark for something that holds from one place to another: `usual` if the two are one place, else their middle. */
static BtMark mark_between(const BtPath *path, BtPlace from, BtPlace to, BtPlace usual)
{
    const double length = bt_path_length(path);
    const double start = bt_path_arc(path, from);
    double width = bt_path_arc(path, to) - start;
    if (to.segment < from.segment ||
        (to.segment == from.segment && to.t < from.t)) { /* across the seam of a closed path */
        width += length;
    }
    if (width <= 0) {
        return bt_mark_at(path, usual);
    }
    return bt_mark_at(path, bt_path_place(path, fmod(start + width / 2, length), BT_LEAVING));
}

/* Compares two values that start with a BtMark. */
static int by_arc_length(gconstpointer a, gconstpointer b)
{
    return bt_sign(((const BtMark *)a)->s - ((const BtMark *)b)->s, 0);
}

typedef struct {
    const BtPath *path;
    BtCandidate *candidates;
    int count;
} Walk;

/* Indexes go on round the path, whose start is a break if it is open. */
static int wrapped(const Walk *walk, int index)
{
    return (index + walk->count) % walk->count;
}

/* A candidate has a trend if its segment proves one, if it goes on the way that the curvature is going, or if its
 * interval is clear of that of any candidate since the last turn. So small steps add up, and a candidate that is known
 * poorly hides nothing that its neighbours show. */
static void find_trends(const Walk *walk)
{
    const BtInterval anything = {-INFINITY, INFINITY};
    BtInterval shared = anything; /* the greatest lower end and the least upper end since the last turn */
    double farthest = 0;
    int direction = 0;
    for (int lap = 0; lap <= walk->path->closed; lap++) {
        for (int i = 0; i < walk->count; i++) {
            BtCandidate *candidate = &walk->candidates[i];
            const BtInterval own = {candidate->curvature - candidate->blur, candidate->curvature + candidate->blur};
            if (candidate->after_break) {
                shared = anything;
                direction = 0;
            }
            if (candidate->sign) {
                candidate->trend = candidate->sign;
            } else if ((candidate->curvature - farthest) * direction > 0) {
                candidate->trend = direction;
            } else {
                candidate->trend =
                    (direction <= 0 && own.low > shared.high) - (direction >= 0 && own.high < shared.low);
            }
            if (candidate->trend) {
                shared = candidate->trend == direction ? shared : anything;
                farthest = candidate->curvature;
                direction = candidate->trend;
            }
            shared = (BtInterval){MAX(shared.low, own.low), MIN(shared.high, own.high)};
        }
    }
}

/* The next candidate that has a trend, or -1 if a break comes first. */
static int next_with_trend(const Walk *walk, int index)
{
    int next = index;
    do {
        next = wrapped(walk, next + 1);
        if (walk->candidates[next].after_break) {
            return -1;
        }
    } while (!walk->candidates[next].trend);
    return next;
}

/* The curvature at which the move that passes `index` has its start (way = -1) or its end (way = +1). */
static double far_level(const Walk *walk, int index, int way)
{
    const int sign = walk->candidates[index].trend;
    for (int steps = 0; steps < walk->count; steps++) {
        const int next = wrapped(walk, index + way);
        if (walk->candidates[way > 0 ? next : index].after_break) {
            break;
        }
        if (walk->candidates[next].trend == -sign) {
            return walk->candidates[way > 0 ? index : next].curvature;
        }
        index = next;
    }
    return walk->candidates[index].curvature;
}

/* The extremum at candidate `top`, after which the curvature first moves the other way at candidate `next`. */
static BtExtremum extremum_at(const Walk *walk, int top, int next)
{
    const BtCandidate *candidate = &walk->candidates[top];
    int first = top; /* of the flat stretch that it lies on, if any */
    while (!walk->candidates[first].sign && !walk->candidates[first].after_break && wrapped(walk, first - 1) != next) {
        const BtCandidate *before = &walk->candidates[wrapped(walk, first - 1)];
        if (!(fabs(before->curvature - candidate->curvature) <= MIN(before->blur, candidate->blur))) {
            break;
        }
        first = wrapped(walk, first - 1);
    }
    const BtPlace last = walk->candidates[wrapped(walk, next - 1)].place;
    return (BtExtremum){
        .mark = mark_between(walk->path, walk->candidates[first].place, last, candidate->place),
        .curvature = candidate->curvature,
        .sign = walk->candidates[top].trend,
        .height = MIN(fabs(candidate->curvature - far_level(walk, top, -1)),
                      fabs(candidate->curvature - far_level(walk, next, +1))),
    };
}

static void end_trend(BtCertificate *out, int sign, double end)
{
    g_array_append_val(out->trends, ((BtTrend){sign, end}));
}

void bt_find_extrema(const BtPath *path, GArray *candidates, BtCertificate *out)
{
    const Walk walk = {path, (BtCandidate *)candidates->data, (int)candidates->len};
    find_trends(&walk);

    int trend = 0;
    for (int i = 0; i < walk.count; i++) {
        const BtCandidate *candidate = &walk.candidates[i];
        if (!candidate->after_break) {
            out->variation += fabs(candidate->curvature - walk.candidates[wrapped(&walk, i - 1)].curvature);
        } else if (i > 0) {
            end_trend(out, trend, path->starts[candidate->place.segment]);
            trend = 0;
        }
        if (!candidate->trend) {
            continue;
        }
        trend = candidate->trend;
        const int next = next_with_trend(&walk, i);
        if (next >= 0 && walk.candidates[next].trend == -trend) {
            const BtExtremum extremum = extremum_at(&walk, i, next);
            if (isfinite(candidate->blur)) {
                g_array_append_val(out->extrema, extremum);
            }
            end_trend(out, trend, next > i && i > 0 ? extremum.mark.s : bt_path_arc(path, candidate->place));
            trend = -trend;
        }
    }
    end_trend(out, trend, bt_path_length(path));
    g_array_sort(out->extrema, by_arc_length);
}

void bt_find_inflections(const BtPath *path, const GArray *sides, BtCertificate *out)
{
    for (guint i = 0; i < sides->len; i++) {
        const BtSideRun *side = &g_array_index(sides, BtSideRun, i);
        const BtSideRun *next = &g_array_index(sides, BtSideRun, (i + 1) % sides->len);
        for (guint k = i + 2; side->sign != 0 && next->is_kink; k++) {
            next = &g_array_index(sides, BtSideRun, k % sides->len);
        }
        if (side->sign * next->sign < 0 && !side->ends_near_cusp) {
            const BtMark mark = mark_between(path, side->end, next->start, side->end);
            g_array_append_val(out->inflections, mark);
        }
    }
    g_array_sort(out->inflections, by_arc_length);
}
