#include "methods/fair/sparse.h"

static const double OFF_POLYGON = 2.5; /* tolerances; noise alone explains up to 2 */
static const double FAR = 12;          /* tolerances; over this, noise turns a chord by less than 10° */
static const int MOST_DEPTH = 40;      /* from here on it halves, so that no input takes quadratic time */

typedef struct {
    const BtDisc *points;
    int count;
    bool *is_kept;
} Polygon;

/* `to` may be `count`, for the first point of a loop. The first `forced` levels split whatever the distance. */
static void split(const Polygon *polygon, int from, int to, int depth, int forced)
{
    const BtVec start = polygon->points[from].centre;
    const BtVec chord = polygon->points[to % polygon->count].centre - start;
    int farthest = -1;
    double most = depth < forced ? -INFINITY : 0;
    for (int i = from + 1; i < to; i++) {
        const BtVec target = polygon->points[i].centre - start;
        const BtVec gap = target - bt_share_along(chord, target) * chord;
        const double excess = bt_size_of(gap) - OFF_POLYGON * polygon->points[i].radius;
        if (excess > most) {
            most = excess;
            farthest = i;
        }
    }
    if (farthest >= 0) {
        farthest = depth < MOST_DEPTH ? farthest : (from + to) / 2;
        polygon->is_kept[farthest] = true;
        split(polygon, from, farthest, depth + 1, forced);
        split(polygon, farthest, to, depth + 1, forced);
    }
}

void bt_keep_sparse(const BtDisc *points, int count, bool closed, bool *is_kept)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const double before = cabs(points[i].centre - points[(i + count - 1) % count].centre);
        const double after = cabs(points[i].centre - points[(i + 1) % count].centre);
        is_kept[i] |= i == 0 || (!closed && i == count - 1) || fmin(before, after) > FAR * points[i].radius;
        kept += is_kept[i];
    }
    const Polygon polygon = {points, count, is_kept};
    for (int from = 0, to = 1; to < count + closed; to++) {
        if (to == count || is_kept[to]) {
            split(&polygon, from, to, 0, closed ? 3 - kept : 0);
            from = to;
        }
    }
}
