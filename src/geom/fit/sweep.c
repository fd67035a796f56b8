#include "geom/fit/sweep.h"

#include "numeric/roots.h"

#include <float.h>

static const int LEAST_STOPS = 4;            /* on a segment, so that no step between two marks goes round the origin */
static const double PLACE_TOLERANCE = 1e-15; /* in t */

static double circling(const BtSegment *segment, double t, BtVec centre)
{
    return bt_cross(bt_segment_position(segment, t) - centre, bt_segment_jet(segment, t).tangent);
}

static BtSweepMark *last_mark(const BtSweep *sweep)
{
    return &g_array_index(sweep->marks, BtSweepMark, sweep->marks->len - 1);
}

static double angle_after(const BtSweep *sweep, BtPlace place)
{
    const BtSweepMark *last = last_mark(sweep);
    const double angle = bt_degrees(carg(bt_path_position(sweep->path, place)));
    double step = remainder(angle - last->value, 360);
    const double from = last->place.segment == place.segment ? last->place.t : 0;
    if (fabs(step) > 90 && step * circling(&sweep->path->segments[place.segment], (from + place.t) / 2, 0) < 0) {
        step -= copysign(360, step); /* the origin lies between the path and its chord */
    }
    return angle + 360 * round((last->value + step - angle) / 360);
}

static void add_mark(BtSweep *sweep, BtPlace place)
{
    const BtVec position = bt_path_position(sweep->path, place);
    BtSweepMark mark = {place, creal(position)};
    if (sweep->kind == BT_SWEEP_ANGLE) {
        mark.value = sweep->marks->len > 0 ? angle_after(sweep, place) : bt_degrees(bt_turn(1, position));
    }
    g_array_append_val(sweep->marks, mark);
    sweep->least = fmin(sweep->least, mark.value);
    sweep->most = fmax(sweep->most, mark.value);
}

BtSweep bt_sweep_of(const BtPath *path, BtSweepKind kind)
{
    BtSweep sweep = {path, kind, g_array_new(FALSE, FALSE, sizeof(BtSweepMark)), INFINITY, -INFINITY, 0};
    g_autoptr(GArray) turnings = g_array_new(FALSE, FALSE, sizeof(double));
    g_autoptr(GArray) stops = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < path->count; i++) {
        const BtSegment *segment = &path->segments[i];
        bt_segment_roots(segment, kind == BT_SWEEP_X ? bt_heading_along : circling, kind == BT_SWEEP_X, turnings);
        bt_segment_stops(segment, LEAST_STOPS, stops);
        for (guint k = 0, next = 0; k < stops->len; k++) {
            const double stop = g_array_index(stops, double, k);
            for (; next < turnings->len && g_array_index(turnings, double, next) < stop; next++) {
                add_mark(&sweep, (BtPlace){i, g_array_index(turnings, double, next)});
            }
            if (stop < 1 || i + 1 == path->count) {
                add_mark(&sweep, (BtPlace){i, stop});
            }
        }
    }
    const double size = kind == BT_SWEEP_X ? bt_path_length(path) / path->count : 360;
    sweep.slack = BT_SOLVER_RESIDUAL * size + 64 * DBL_EPSILON * fmax(fabs(sweep.least), fabs(sweep.most));
    return sweep;
}

void bt_sweep_clear(BtSweep *sweep)
{
    g_clear_pointer(&sweep->marks, g_array_unref);
}

/* The index of the first value that is not below `least`. */
static int first_from(const double *values, int count, double least)
{
    int low = 0;
    while (low < count) {
        const int middle = (low + count) / 2;
        if (values[middle] < least) {
            low = middle + 1;
        } else {
            count = middle;
        }
    }
    return low;
}

typedef struct {
    const BtSegment *segment;
    BtSweepKind kind;
    double value, near; /* an angle is taken within half a turn of `near` */
} Goal;

static double excess(double t, void *data)
{
    const Goal *goal = data;
    const BtVec position = bt_segment_position(goal->segment, t);
    const double value = goal->kind == BT_SWEEP_X
                             ? creal(position)
                             : goal->near + remainder(bt_degrees(carg(position)) - goal->near, 360);
    return value - goal->value;
}

/* Appends the places strictly between a mark and the next. */
static void find_between(const BtSweep *sweep, const BtSweepMark *mark, const double *values, int count, GArray *found)
{
    const int first = first_from(values, count, nextafter(fmin(mark[0].value, mark[1].value) + sweep->slack, INFINITY));
    const int end = first_from(values, count, fmax(mark[0].value, mark[1].value) - sweep->slack);
    const double to = mark[1].place.segment == mark->place.segment ? mark[1].place.t : 1;
    Goal goal = {&sweep->path->segments[mark->place.segment], sweep->kind, 0, (mark[0].value + mark[1].value) / 2};
    for (int i = first; i < end; i++) {
        goal.value = values[mark[1].value > mark[0].value ? i : first + end - 1 - i];
        const double t = bt_find_root(excess, &goal, mark->place.t, to, PLACE_TOLERANCE);
        g_array_append_val(found, ((BtSweepMark){{mark->place.segment, t}, goal.value}));
    }
}

static bool is_at(const BtSweep *sweep, int index, double value)
{
    return index >= 0 && index < (int)sweep->marks->len &&
           fabs(g_array_index(sweep->marks, BtSweepMark, index).value - value) <= sweep->slack;
}

/* Whether a place repeats the one that was found last, or on a loop the first. */
static bool is_known(const BtSweep *sweep, const GArray *found, BtSweepMark mark)
{
    const BtPath *path = sweep->path;
    const double reach = sqrt(BT_SOLVER_RESIDUAL) * bt_path_length(path) / path->count;
    const double s = bt_path_arc(path, mark.place);
    if (found->len == 0) {
        return false;
    }
    const BtSweepMark *first = &g_array_index(found, BtSweepMark, 0);
    const BtSweepMark *last = first + found->len - 1;
    return (last->value == mark.value && s - bt_path_arc(path, last->place) <= reach) ||
           (path->closed && bt_path_length(path) - s + bt_path_arc(path, first->place) <= reach);
}

GArray *bt_sweep_find(const BtSweep *sweep, const double *values, int count, int most, GCancellable *cancel)
{
    GArray *found = g_array_new(FALSE, FALSE, sizeof(BtSweepMark));
    const int marks = (int)sweep->marks->len;
    for (int i = 0; i < marks && (int)found->len <= most && !g_cancellable_is_cancelled(cancel); i++) {
        const BtSweepMark *mark = &g_array_index(sweep->marks, BtSweepMark, i);
        for (int k = first_from(values, count, mark->value - sweep->slack);
             k < count && values[k] <= mark->value + sweep->slack; k++) {
            const BtSweepMark hit = {mark->place, values[k]};
            if (!(is_at(sweep, i - 1, hit.value) && is_at(sweep, i + 1, hit.value)) && !is_known(sweep, found, hit)) {
                g_array_append_val(found, hit);
            }
        }
        if (i + 1 < marks) {
            find_between(sweep, mark, values, count, found);
        }
    }
    return found;
}
