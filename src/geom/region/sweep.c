/* Each side is built piece by piece, in the spine's direction. Their folds and overlaps all wind the same way, so the
 * nonzero rule then cuts them out. */
#include "geom/region/sweep.h"

#include "geom/certificate.h"
#include "geom/offset/parallel.h"
#include "geom/region/material.h"
#include "geom/splice.h"

static const double TOLERANCE = 1e-7; /* of the size, between a quintic and the true edge */
static const double LEAST_GAP = 1e-9; /* likewise; a smaller one needs no join */
static const double STEEPEST = 0.98;  /* the growth of the radius along the spine */
static const int MOST_HALVINGS = 7;
static const int PROBES = 16; /* of a piece, for folds and for the side of a broad nib */

typedef struct {
    const BtNibSweep *sweep;
    double size;
    int side; /* +1 for the left */
    BtPath *out;
    bool is_too_steep;

    /* Of the piece in hand. */
    int segment;
    double within;
    int reach; /* which end of a broad nib makes this side */
} Builder;

/* A place on the edge, and its derivatives by the spine's arc length. */
typedef struct {
    BtVec of[3];
} Edge;

static BtPlace place_at(const Builder *builder, double s)
{
    const BtPlace place = bt_path_place(builder->sweep->spine, s, BT_LEAVING);
    return place.segment == builder->segment ? place : (BtPlace){builder->segment, place.segment > builder->segment};
}

/* The radius and its derivatives. */
static void radius_at(const Builder *builder, double s, double *r)
{
    bt_widths_at(builder->sweep->widths, builder->within + builder->sweep->shift, s + builder->sweep->shift, r);
    for (int i = 0; i < 4; i++) {
        r[i] /= 2;
    }
    r[0] = fmax(r[0], 0);
}

static Edge edge_at(Builder *builder, double s)
{
    const BtPlace place = place_at(builder, s);
    const BtVec centre = bt_path_position(builder->sweep->spine, place);
    const BtJet jet = bt_segment_jet(&builder->sweep->spine->segments[place.segment], place.t);
    const double k = isfinite(jet.curvature) ? jet.curvature : 0;
    const double slope = isfinite(jet.slope) ? jet.slope : 0;
    double r[4];
    radius_at(builder, s, r);
    if (builder->sweep->edge != 0) {
        const BtVec arm = builder->reach * builder->sweep->edge;
        return (Edge){{centre + r[0] * arm, jet.tangent + r[1] * arm, k * bt_left(jet.tangent) + r[2] * arm}};
    }
    /* A disc touches the envelope at the angle θ from the tangent, with cos θ = −r′. */
    const bool is_steep = fabs(r[1]) > STEEPEST;
    builder->is_too_steep |= is_steep;
    const double angle = builder->side * acos(CLAMP(-r[1], -STEEPEST, STEEPEST));
    const double rate = is_steep ? 0 : r[2] / sin(angle);
    const double change = is_steep ? 0 : (r[3] - cos(angle) * rate * rate) / sin(angle);
    const BtVec arm = jet.tangent * bt_direction(angle);
    const double spin = k + rate;
    return (Edge){{centre + r[0] * arm, jet.tangent + bt_vec(r[1], r[0] * spin) * arm,
                   k * bt_left(jet.tangent) +
                       bt_vec(r[2] - r[0] * spin * spin, 2 * r[1] * spin + r[0] * (slope + change)) * arm}};
}

static void append_line(BtPath *path, BtVec from, BtVec to, double least)
{
    if (cabs(to - from) > least) {
        bt_path_append(path, bt_spiral_segment(0, (BtSpiral){from, carg(to - from), cabs(to - from), {0}}));
    }
}

/* `turn` is positive for counter-clockwise. Each piece is at most half a circle. */
static void append_arc(BtPath *path, BtVec centre, BtVec from, double turn, double least)
{
    const double radius = cabs(from - centre);
    const int pieces = fabs(turn) > G_PI ? 2 : 1;
    for (int i = 0; i < pieces && radius * fabs(turn) > least; i++) {
        const BtVec arm = (from - centre) * bt_direction(turn * i / pieces);
        bt_path_append(path, bt_spiral_segment(0, (BtSpiral){centre + arm,
                                                             carg(bt_left(arm) * turn),
                                                             radius * fabs(turn) / pieces,
                                                             {copysign(1 / radius, turn)}}));
    }
}

static BtVec end_of(const BtPath *path)
{
    return bt_segment_position(&path->segments[path->count - 1], 1);
}

/* A round nib turns about the outside of a corner, and goes through the corner on the inside. */
static void join(Builder *builder, BtVec centre, BtVec next)
{
    const double least = LEAST_GAP * builder->size;
    if (builder->out->count == 0 || cabs(end_of(builder->out) - next) <= least) {
        return;
    }
    const BtVec last = end_of(builder->out);
    const double turn = bt_turn(last - centre, next - centre);
    const bool is_round = builder->sweep->edge == 0;
    if (is_round && (builder->side * turn < 0 || fabs(turn) > G_PI - BT_LEAST_KINK)) {
        append_arc(builder->out, centre, last, -builder->side * fabs(turn), least);
    } else if (!is_round || fabs(turn) <= BT_LEAST_KINK) {
        append_line(builder->out, last, next, least);
    } else {
        append_line(builder->out, last, centre, least);
        append_line(builder->out, centre, next, least);
    }
}

/* Hermite's quintic, halved until its middle is on the edge. */
static void append_quintics(Builder *builder, double from, double to, const Edge *start, const Edge *end, int depth)
{
    const double h = (to - from) / 5;
    const BtVec *a = start->of;
    const BtVec *b = end->of;
    const BtVec control[] = {a[0],
                             a[0] + h * a[1],
                             a[0] + 2 * h * a[1] + 1.25 * h * h * a[2],
                             b[0] - 2 * h * b[1] + 1.25 * h * h * b[2],
                             b[0] - h * b[1],
                             b[0]};
    const BtSegment quintic = bt_bezier_segment(0, (BtBezier){control, 5, to - from});
    const Edge middle = edge_at(builder, (from + to) / 2);
    if (depth < MOST_HALVINGS &&
        (depth == 0 || cabs(bt_segment_position(&quintic, 0.5) - middle.of[0]) > TOLERANCE * builder->size)) {
        append_quintics(builder, from, (from + to) / 2, start, &middle, depth + 1);
        append_quintics(builder, (from + to) / 2, to, &middle, end, depth + 1);
    } else {
        bt_path_append(builder->out, quintic);
    }
}

/* Where the width holds, the edge is exact: a broad nib's is the spine moved, and a round one's is its parallel unless
 * that folds. */
static bool append_exact(Builder *builder, double from, double to)
{
    const BtSegment *segment = &builder->sweep->spine->segments[builder->segment];
    const double ends[] = {place_at(builder, from).t, place_at(builder, to).t};
    double r[4];
    radius_at(builder, builder->within, r);
    bool is_parallel = r[1] == 0 && r[2] == 0 && r[3] == 0;
    if (is_parallel && builder->sweep->edge != 0) {
        g_autoptr(BtPath) part = bt_path_new(false);
        bt_path_append_part(part, segment, ends[0], ends[1]);
        bt_path_append_image(builder->out, part->segments, bt_translation(builder->reach * r[0] * builder->sweep->edge),
                             false);
        return true;
    }
    for (int i = 0; i <= PROBES && is_parallel; i++) {
        is_parallel =
            bt_parallel_stretch(segment, ends[0] + (ends[1] - ends[0]) * i / PROBES, builder->side * r[0]) > 0.5;
    }
    if (is_parallel) {
        bt_path_append(builder->out, bt_parallel_segment(segment, ends[0], ends[1], builder->side * r[0]));
    }
    return is_parallel;
}

static int reach_at(const Builder *builder, double s)
{
    const BtVec tangent = bt_path_jet(builder->sweep->spine, place_at(builder, s)).tangent;
    return bt_cross(tangent, builder->sweep->edge) < 0 ? -builder->side : builder->side;
}

static void append_piece(Builder *builder, double from, double to)
{
    if (to - from <= LEAST_GAP * builder->size) {
        return;
    }
    builder->within = (from + to) / 2;
    builder->reach = reach_at(builder, builder->within);
    const Edge start = edge_at(builder, from);
    const Edge end = edge_at(builder, to);
    const int first = builder->out->count;
    join(builder, bt_path_position(builder->sweep->spine, place_at(builder, from)), start.of[0]);
    const BtSegment *segment = &builder->sweep->spine->segments[builder->segment];
    if (bt_segment_is_line(segment) && start.of[2] == 0 && end.of[2] == 0 && start.of[1] == end.of[1] &&
        cabs(edge_at(builder, builder->within).of[0] - (start.of[0] + end.of[0]) / 2) <= LEAST_GAP * builder->size) {
        append_line(builder->out, start.of[0], end.of[0], 0);
    } else if (!append_exact(builder, from, to)) {
        append_quintics(builder, from, to, &start, &end, 0);
    }
    for (int i = first; i < builder->out->count; i++) {
        builder->out->segments[i].span = segment->span;
    }
}

/* The ends of a broad nib change sides where it slides along itself. */
static void append_stretch(Builder *builder, double from, double to)
{
    double start = from;
    for (int i = 0; i < PROBES && builder->sweep->edge != 0; i++) {
        double low = from + (to - from) * i / PROBES;
        double high = from + (to - from) * (i + 1) / PROBES;
        const int reach = reach_at(builder, low);
        if (reach != reach_at(builder, high)) {
            for (int k = 0; k < 50; k++) {
                *(reach_at(builder, (low + high) / 2) == reach ? &low : &high) = (low + high) / 2;
            }
            append_piece(builder, start, low);
            start = low;
        }
    }
    append_piece(builder, start, to);
}

static BtPath *side_of(Builder *builder, int side)
{
    const BtPath *spine = builder->sweep->spine;
    const GArray *knots = builder->sweep->widths;
    builder->side = side;
    builder->out = bt_path_new(false);
    guint knot = 0;
    for (builder->segment = 0; builder->segment < spine->count; builder->segment++) {
        double from = spine->starts[builder->segment];
        const double end = spine->starts[builder->segment + 1];
        for (; knot < knots->len && g_array_index(knots, BtWidthKnot, knot).s - builder->sweep->shift < end; knot++) {
            const double to = fmax(g_array_index(knots, BtWidthKnot, knot).s - builder->sweep->shift, from);
            append_stretch(builder, from, to);
            from = to;
        }
        append_stretch(builder, from, end);
    }
    bt_path_measure(builder->out);
    return builder->out;
}

static void append_cap(BtPath *outline, const Builder *builder, double s, BtVec next)
{
    const BtPlace place = bt_path_place(builder->sweep->spine, s, BT_LEAVING);
    const BtVec centre = bt_path_position(builder->sweep->spine, place);
    const BtVec last = end_of(outline);
    const double turn = bt_turn(last - centre, next - centre);
    if (builder->sweep->edge != 0) {
        append_line(outline, last, next, LEAST_GAP * builder->size);
    } else {
        append_arc(outline, centre, last, turn < 0 ? turn + 2 * G_PI : turn, LEAST_GAP * builder->size);
    }
}

static BtPath *raw_outline(Builder *builder)
{
    g_autoptr(BtPath) right = side_of(builder, -1);
    g_autoptr(BtPath) left = side_of(builder, 1);
    if (right->count == 0 || left->count == 0) {
        return NULL;
    }
    g_autoptr(BtPath) back = bt_path_copy(left, true);
    BtPath *outline = bt_path_new(true);
    for (int i = 0; i < right->count; i++) {
        bt_path_append(outline, right->segments[i]);
    }
    append_cap(outline, builder, bt_path_length(builder->sweep->spine), end_of(left));
    for (int i = 0; i < back->count; i++) {
        bt_path_append(outline, back->segments[i]);
    }
    append_cap(outline, builder, 0, bt_segment_position(&right->segments[0], 0));
    bt_path_measure(outline);
    return outline;
}

BtPath *bt_sweep_outline(const BtNibSweep *sweep, bool *is_too_steep, GCancellable *cancel)
{
    const double widest = bt_widths_largest(sweep->widths);
    Builder builder = {.sweep = sweep, .size = bt_box_size(bt_path_bounds(sweep->spine)) + widest};
    g_autoptr(BtPath) raw = widest > TOLERANCE * builder.size ? raw_outline(&builder) : NULL;
    *is_too_steep = builder.is_too_steep;
    if (!raw) {
        return NULL;
    }
    g_autoptr(BtMaterial) material = bt_material_new((const BtPath *[]){raw}, 1, BT_FILL_NONZERO);
    g_autoptr(GArray) loops = bt_materials_combine((const BtMaterial *[]){material}, 1, BT_UNION, cancel);
    if (g_cancellable_is_cancelled(cancel) || (loops && loops->len == 0)) {
        return NULL;
    }
    return bt_path_copy(loops && loops->len == 1 ? g_array_index(loops, BtLoop, 0).path : raw, false);
}
