#include "geom/path.h"

#include "numeric/roots.h"

static const int MOST_IN_BLOCK = 64; /* Béziers whose points are allocated at once, if the path has room for them */
static const int PROBES = 16;        /* per segment at least, when looking for the roots of a function along it */
static const double PLACE_TOLERANCE = 1e-14; /* in t */

BtPath *bt_path_new(bool closed)
{
    BtPath *path = g_new0(BtPath, 1);
    path->closed = closed;
    return path;
}

void bt_path_free(BtPath *path)
{
    g_slist_free_full(path->blocks, g_free);
    g_slist_free_full(path->bases, g_free);
    g_free(path->segments);
    g_free(path->starts);
    g_free(path);
}

static const BtVec *keep_points(BtPath *path, const BtVec *points, int count)
{
    if (path->block_room < count) {
        path->block_room = count * MIN(path->room - path->count, MOST_IN_BLOCK);
        path->blocks = g_slist_prepend(path->blocks, g_new(BtVec, path->block_room));
    }
    path->block_room -= count;
    return memcpy((BtVec *)path->blocks->data + path->block_room, points, count * sizeof(BtVec));
}

void bt_path_reserve(BtPath *path, int more)
{
    if (path->count + more > path->room) {
        path->room = MAX(2 * path->room, path->count + more);
        path->segments = g_renew(BtSegment, path->segments, path->room);
    }
}

static BtSegment kept(BtPath *path, BtSegment segment)
{
    if (bt_segment_bezier(&segment)) {
        segment.bezier.control = keep_points(path, segment.bezier.control, segment.bezier.degree + 1);
    } else if (bt_segment_parallel(&segment)) {
        BtSegment *base = g_new(BtSegment, 1);
        *base = kept(path, *segment.parallel.base);
        path->bases = g_slist_prepend(path->bases, base);
        segment.parallel.base = base;
    }
    return segment;
}

void bt_path_append(BtPath *path, BtSegment segment)
{
    bt_path_reserve(path, 1);
    segment = kept(path, segment);
    path->segments[path->count++] = segment;
}

static void reverse(BtSegment *segments, int count)
{
    for (int i = 0; 2 * i + 1 < count; i++) {
        const BtSegment kept = segments[i];
        segments[i] = segments[count - 1 - i];
        segments[count - 1 - i] = kept;
    }
}

void bt_path_finish(BtPath *path)
{
    for (int i = 1; i < path->count; i++) {
        if (path->segments[i].span < path->segments[i - 1].span) { /* a loop that was solved from one of its corners */
            reverse(path->segments, i);
            reverse(path->segments + i, path->count - i);
            reverse(path->segments, path->count);
            break;
        }
    }
    bt_path_measure(path);
}

void bt_path_measure(BtPath *path)
{
    path->starts = g_renew(double, path->starts, path->count + 1);
    path->starts[0] = 0;
    for (int i = 0; i < path->count; i++) {
        path->starts[i + 1] = path->starts[i] + bt_segment_arc(&path->segments[i], 1);
    }
}

double bt_path_arc(const BtPath *path, BtPlace place)
{
    if (place.t == 0 || place.t == 1) {
        return path->starts[place.segment + (place.t == 1)];
    }
    return path->starts[place.segment] + bt_segment_arc(&path->segments[place.segment], place.t);
}

BtPlace bt_path_place(const BtPath *path, double s, BtSide side)
{
    int low = 0;
    int high = path->count - 1;
    while (low < high) {
        const int middle = (low + high + 1) / 2;
        if (side == BT_LEAVING ? path->starts[middle] <= s : path->starts[middle] < s) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    const double start = path->starts[low];
    return (BtPlace){low, bt_segment_parameter(&path->segments[low], s - start, path->starts[low + 1] - start)};
}

typedef struct {
    const BtSegment *segment;
    BtGauge gauge;
    BtVec vector;
} Probe;

static double read_gauge(double t, void *data)
{
    const Probe *probe = data;
    return probe->gauge(probe->segment, t, probe->vector);
}

void bt_segment_roots(const BtSegment *segment, BtGauge gauge, BtVec vector, GArray *roots)
{
    Probe probe = {segment, gauge, vector};
    bt_segment_stops(segment, PROBES, roots);
    double *t = &g_array_index(roots, double, 0); /* the roots overwrite the stops that have been passed */
    guint count = 0;
    double from = 0;
    double before = gauge(segment, from, vector);
    for (guint i = 1; i < roots->len; i++) {
        const double after = gauge(segment, t[i], vector);
        if ((before < 0) != (after < 0)) {
            t[count++] = bt_find_root(read_gauge, &probe, from, t[i], PLACE_TOLERANCE);
        }
        from = t[i];
        before = after;
    }
    g_array_set_size(roots, count);
}

double bt_heading_along(const BtSegment *segment, double t, BtVec vector)
{
    return bt_dot(bt_segment_jet(segment, t).tangent, vector);
}

BtBox bt_path_bounds(const BtPath *path)
{
    const BtVec axes[] = {bt_vec(1, 0), bt_vec(0, 1)};
    BtBox box = bt_box_with(bt_box_empty(), bt_path_position(path, (BtPlace){path->count - 1, 1}));
    g_autoptr(GArray) roots = g_array_new(FALSE, FALSE, sizeof(double));
    for (int i = 0; i < path->count; i++) {
        box = bt_box_with(box, bt_segment_position(&path->segments[i], 0));
        for (int axis = 0; axis < 2; axis++) {
            const BtSegment *segment = &path->segments[i];
            bt_segment_roots(segment, bt_heading_along, axes[axis], roots);
            for (guint k = 0; k < roots->len; k++) {
                box = bt_box_with(box, bt_segment_position(segment, g_array_index(roots, double, k)));
            }
        }
    }
    return box;
}
