#include "geom/segment.h"

#include "geom/measure.h"

#include "numeric/newton.h"
#include <float.h>

static const double ARC_TOLERANCE = 1e-13; /* as a share of the segment's length */
static const double STOP_TURN = 0.4;       /* radians between the tangents at two stops */
static const int MOST_STOP_HALVINGS = 24;

void bt_signs_init(BtSigns *signs)
{
    *signs = (BtSigns){
        .sides = g_array_new(FALSE, FALSE, sizeof(BtSignRun)),
        .moves = g_array_new(FALSE, FALSE, sizeof(BtSignRun)),
        .cusps = g_array_new(FALSE, FALSE, sizeof(double)),
    };
}

void bt_signs_clear(BtSigns *signs)
{
    g_clear_pointer(&signs->sides, g_array_unref);
    g_clear_pointer(&signs->moves, g_array_unref);
    g_clear_pointer(&signs->cusps, g_array_unref);
}

void bt_segment_signs(const BtSegment *segment, BtSigns *signs)
{
    signs->undecided = false;
    g_array_set_size(signs->sides, 0);
    g_array_set_size(signs->moves, 0);
    g_array_set_size(signs->cusps, 0);
    segment->kind->signs(segment, signs);
}

void bt_signs_from_curvature(BtSigns *signs, BtVec start, double size, BtPolynomial curvature, BtPolynomial slope)
{
    signs->size = size;
    /* The second term is what the rounding of the pass points does to a curve through them. */
    signs->slack = BT_SOLVER_RESIDUAL + 256 * DBL_EPSILON * cabs(start) / size;
    for (int i = 0; i < curvature.count; i++) {
        curvature.a[i].radius = signs->slack;
    }
    for (int i = 0; i < slope.count; i++) {
        slope.a[i].radius = signs->slack;
    }
    signs->undecided = !bt_polynomial_runs(curvature, signs->sides) || !bt_polynomial_runs(slope, signs->moves);
}

BtPose bt_segment_pose(const BtSegment *segment, BtAffine similarity, bool is_reversed)
{
    const double way = is_reversed ? -1 : 1;
    return (BtPose){bt_affine_position(similarity, bt_segment_position(segment, is_reversed)),
                    carg(bt_affine_vector(similarity, way * bt_segment_jet(segment, is_reversed).tangent)),
                    cabs(similarity.x), way * bt_sign(bt_affine_determinant(similarity), 0)};
}

double bt_segment_arc(const BtSegment *segment, double t)
{
    return segment->kind->arc ? segment->kind->arc(segment, t) : bt_measure_length(segment, 0, t);
}

/* Negative if `to` comes first. */
static double arc_between(const BtSegment *segment, double from, double to)
{
    if (segment->kind->arc) {
        return segment->kind->arc(segment, to) - segment->kind->arc(segment, from);
    }
    return copysign(bt_measure_length(segment, fmin(from, to), fmax(from, to)), to - from);
}

typedef struct {
    const BtSegment *segment;
    double t, excess; /* of the arc length there over the one that is sought */
} Walk;

static double walk_to(double t, double *speed, void *data)
{
    Walk *walk = data;
    *walk = (Walk){walk->segment, t, walk->excess + arc_between(walk->segment, walk->t, t)};
    *speed = bt_segment_jet(walk->segment, t).speed;
    return walk->excess;
}

double bt_segment_parameter(const BtSegment *segment, double arc, double length)
{
    if (arc <= 0 || arc >= length) {
        return arc <= 0 ? 0 : 1;
    }
    return bt_newton_bracketed(walk_to, &(Walk){segment, 0, -arc}, 0, 1, arc / length, ARC_TOLERANCE * length);
}

typedef struct {
    double t;
    BtVec tangent;
} Stop;

static Stop stop_at(const BtSegment *segment, double t)
{
    return (Stop){t, bt_segment_jet(segment, t).tangent};
}

static void add_stops(const BtSegment *segment, Stop from, Stop to, int depth, GArray *stops)
{
    if (depth < MOST_STOP_HALVINGS && bt_dot(from.tangent, to.tangent) < cos(STOP_TURN)) {
        const Stop middle = stop_at(segment, (from.t + to.t) / 2);
        add_stops(segment, from, middle, depth + 1, stops);
        add_stops(segment, middle, to, depth + 1, stops);
    } else {
        g_array_append_val(stops, to.t);
    }
}

void bt_segment_stops(const BtSegment *segment, int steps, GArray *stops)
{
    Stop from = stop_at(segment, 0);
    g_array_append_val(g_array_set_size(stops, 0), from.t);
    for (int i = 1; i <= steps; i++) {
        const Stop to = stop_at(segment, (double)i / steps);
        add_stops(segment, from, to, 0, stops);
        from = to;
    }
}

bool bt_segment_is_circular(const BtSegment *segment)
{
    g_auto(BtSigns) signs;
    bt_signs_init(&signs);
    bt_segment_signs(segment, &signs);
    const bool is_constant = signs.moves->len == 0 && !bt_segment_bezier(segment); /* no polynomial is an arc */
    return !signs.undecided && (signs.sides->len == 0 || is_constant);
}

bool bt_segment_is_line(const BtSegment *segment)
{
    const BtSpiral *spiral = bt_segment_spiral(segment);
    const BtBezier *bezier = bt_segment_bezier(segment);
    return spiral ? spiral->k[0] == 0 && spiral->k[1] == 0 && spiral->k[2] == 0 : bezier && bezier->degree == 1;
}
