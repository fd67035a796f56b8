#include "geom/splice.h"

#include "geom/certificate.h"
#include "geom/fillet.h"
#include "geom/offset/parallel.h"

static const double REMNANT = 1e-10;       /* of a path's length: less is what rounding leaves beside a join */
static const double SAME = 1e-9;           /* radians, or a share of a size */
static const double LEAST_ARC_TURN = 1e-4; /* radians. The centre of a flatter arc is too far off to be named. */

void bt_path_append_image(BtPath *path, const BtSegment *segment, BtAffine similarity, bool is_reversed)
{
    BtVec control[BT_BEZIER_MOST_DEGREE + 1];
    const BtParallel *parallel = bt_segment_parallel(segment);
    const BtSegment *base = parallel ? parallel->base : segment;
    const BtSegment image = base->kind->transformed(base, similarity, is_reversed, control);
    BtSegment whole = parallel ? *segment : image;
    if (parallel) {
        const BtPose pose = bt_segment_pose(base, similarity, is_reversed);
        whole.parallel =
            (BtParallel){&image, is_reversed ? 1 - parallel->to : parallel->from,
                         is_reversed ? 1 - parallel->from : parallel->to, pose.side * pose.scale * parallel->distance};
    }
    bt_path_append(path, whole);
}

void bt_path_append_part(BtPath *path, const BtSegment *segment, double from, double to)
{
    BtVec control[BT_BEZIER_MOST_DEGREE + 1];
    const double low = fmin(from, to);
    const double high = fmax(from, to);
    BtSegment part = low == 0 && high == 1 ? *segment
                     : segment->kind->part ? segment->kind->part(segment, low, high, control)
                                           : bt_parallel_segment(segment, low, high, 0);
    part.corner = segment->corner && from == 0;
    if (from > to) {
        bt_path_append_image(path, &part, bt_translation(0), true);
    } else {
        bt_path_append(path, part);
    }
}

BtPath *bt_path_copy(const BtPath *source, bool is_reversed)
{
    BtPath *path = bt_path_new(source->closed);
    const int last = source->count - 1;
    for (int i = 0; i <= last; i++) {
        bt_path_append_part(path, &source->segments[is_reversed ? last - i : i], is_reversed, !is_reversed);
        if (is_reversed) {
            path->segments[i].span = source->segments[last].span - source->segments[last - i].span;
            path->segments[i].corner = source->segments[(last - i + 1) % source->count].corner;
        }
    }
    bt_path_measure(path);
    return path;
}

BtPath *bt_path_started_at(const BtPath *source, BtPlace start)
{
    BtPath *path = bt_path_new(true);
    for (int i = 0; i < source->count + (start.t > 0); i++) {
        bt_path_append_part(path, &source->segments[(start.segment + i) % source->count], i == 0 ? start.t : 0,
                            i == source->count ? start.t : 1);
    }
    bt_path_measure(path);
    return path;
}

void bt_path_append_between(BtPath *path, const BtPath *source, double from, double to, double least)
{
    const double length = bt_path_length(source);
    const BtPlace first = bt_path_place(source, from, BT_LEAVING);
    const BtPlace last = bt_path_place(source, to, BT_ARRIVING);
    for (int i = first.segment; i <= last.segment; i++) {
        const double start = source->starts[i];
        const double end = source->starts[i + 1];
        const bool is_whole = from <= start && to >= end;
        if (is_whole || fmin(to, end) - fmax(from, start) > least) {
            bt_path_append_part(path, &source->segments[i], from - start > least ? first.t : 0,
                                end - to > least ? last.t : 1);
        }
    }
    if (source->closed && to > length) {
        bt_path_append_between(path, source, 0, fmin(to - length, length), least);
    }
}

BtPath *bt_path_between(const BtPath *source, double from, double to)
{
    g_autoptr(BtPath) path = bt_path_new(false);
    bt_path_append_between(path, source, from, to, REMNANT * bt_path_length(source));
    if (path->count == 0) {
        return NULL;
    }
    path->segments[0].corner = false;
    bt_path_measure(path);
    return g_steal_pointer(&path);
}

static bool continues(const BtSegment *before, const BtSegment *after)
{
    if (after->corner || !bt_segment_spiral(before) || !bt_segment_spiral(after)) {
        return false;
    }
    const BtJet a = bt_segment_jet(before, 1);
    const BtJet b = bt_segment_jet(after, 0);
    const double size = a.speed + b.speed;
    return cabs(a.tangent - b.tangent) + size * (fabs(a.curvature - b.curvature) +
                                                 size * (fabs(a.slope - b.slope) + size * fabs(a.bend - b.bend))) <=
           SAME;
}

BtPath *bt_path_fused(const BtPath *source, bool moves_start)
{
    const int count = source->count;
    int first = count;
    while (moves_start && source->closed && first > 0 &&
           continues(&source->segments[first - 1], &source->segments[first % count])) {
        first--;
    }
    BtPath *path = bt_path_new(source->closed);
    for (int i = first; i < first + count; i++) {
        const BtSegment *segment = &source->segments[i % count];
        if (i > first && continues(&path->segments[path->count - 1], segment)) {
            path->segments[path->count - 1].spiral.length += segment->spiral.length;
        } else {
            bt_path_append(path, *segment);
        }
    }
    bt_path_measure(path);
    return path;
}

/* The segment as a part of its ellipse, or of its circle. */
static bool arc_of(const BtSegment *segment, BtEllipseArc *arc)
{
    if (bt_segment_ellipse(segment)) {
        *arc = segment->ellipse;
        return true;
    }
    const BtSpiral *spiral = bt_segment_spiral(segment);
    const double curvature = bt_segment_jet(segment, 0.5).curvature;
    if (!spiral || !bt_segment_is_circular(segment) || curvature == 0) {
        return false;
    }
    const BtVec along = bt_direction(spiral->tangent);
    const BtVec u = -bt_left(along) / curvature;
    *arc = (BtEllipseArc){{spiral->start - u, u, along / fabs(curvature)}, 0, fabs(curvature) * spiral->length};
    return true;
}

bool bt_path_is_conic(const BtPath *path, BtEllipseArc *arc, bool *is_circular)
{
    *is_circular = !bt_segment_ellipse(&path->segments[0]);
    if (!arc_of(&path->segments[0], arc)) {
        return false;
    }
    const double slack = SAME * bt_path_length(path) + 64 * DBL_EPSILON * cabs(arc->whole.centre);
    for (int i = 1; i < path->count; i++) {
        BtEllipseArc next;
        if (path->segments[i].kind != path->segments[0].kind || !arc_of(&path->segments[i], &next)) {
            return false;
        }
        for (int k = 0; k <= 2; k++) {
            const BtVec expected =
                arc->whole.centre + bt_ellipse_radius(&arc->whole, arc->to + k * (next.to - next.from) / 2);
            if (!(cabs(bt_segment_position(&path->segments[i], k / 2.0) - expected) <= slack)) {
                return false;
            }
        }
        arc->to += next.to - next.from;
    }
    const double sweep = arc->to - arc->from;
    return sweep >= LEAST_ARC_TURN && sweep <= 2 * G_PI * (1 + SAME);
}

double bt_path_largest_gap(const BtPath *path)
{
    double gap = 0;
    for (int i = !path->closed; i < path->count; i++) {
        const BtSegment *before = &path->segments[(i + path->count - 1) % path->count];
        gap = fmax(gap, cabs(bt_segment_position(before, 1) - bt_segment_position(&path->segments[i], 0)));
    }
    return gap;
}

bool bt_paths_agree(const BtPath *a, const BtPath *b)
{
    static const int PROBES = 4;
    static const double NOISE = 1e-11;
    bool agree = a->count == b->count && a->closed == b->closed;
    for (int i = 0; agree && i < a->count * (PROBES + 1); i++) {
        const BtPlace place = {i / (PROBES + 1), (double)(i % (PROBES + 1)) / PROBES};
        const BtVec position = bt_path_position(a, place);
        agree = cabs(position - bt_path_position(b, place)) <= NOISE * (cabs(position) + bt_path_length(a));
    }
    return agree;
}

void bt_path_renumber(BtPath *path)
{
    int last = path->segments[0].span;
    for (int i = 0, span = 0; i < path->count; i++) {
        BtSegment *segment = &path->segments[i];
        span += ABS(segment->span - last);
        last = segment->span;
        segment->span = span;
        segment->corner = (i > 0 || path->closed) && fabs(bt_corner_turn(path, i)) > BT_LEAST_KINK;
    }
}
