/* Arcs of a circle's involute. The parameter t is the share of the turn, so the radius is linear in it. */
#include "geom/involute.h"

/* Below this half turn (radians), sin h / h − cos h cancels, and four terms of its series are exact to a double. */
static const double SERIES_REACH = 0.05;

BtVec bt_involute_weight(double turn)
{
    const double h = turn / 2;
    const double hh = h * h;
    const double series = hh / 3 * (1 - hh / 10 * (1 - hh / 28 * (1 - hh / 54)));
    return bt_vec(sin(h), fabs(h) < SERIES_REACH ? series : sin(h) / h - cos(h));
}

static double radius_at(const BtInvolute *involute, double t)
{
    return (1 - t) * involute->radius[0] + t * involute->radius[1];
}

/* d radius / d tangent. Its size is the radius of the base circle. */
static double unwinding(const BtInvolute *involute)
{
    return (involute->radius[1] - involute->radius[0]) / involute->turn;
}

static BtVec involute_position(const BtSegment *segment, double t)
{
    const BtInvolute *involute = &segment->involute;
    const double turn = t * involute->turn;
    const BtVec weight = bt_involute_weight(turn);
    return involute->start + bt_direction(involute->tangent + turn / 2) *
                                 (involute->radius[0] * conj(weight) + radius_at(involute, t) * weight);
}

static BtJet involute_jet(const BtSegment *segment, double t)
{
    const BtInvolute *involute = &segment->involute;
    const double radius = radius_at(involute, t);
    const double growth = unwinding(involute) / bt_square(radius); /* d ln|radius| / ds */
    return (BtJet){
        .tangent = bt_direction(involute->tangent + t * involute->turn),
        .speed = radius * involute->turn,
        .curvature = 1 / radius,
        .slope = -growth / radius,
        .bend = 3 * bt_square(growth) / radius,
    };
}

static double involute_arc(const BtSegment *segment, double t)
{
    const BtInvolute *involute = &segment->involute;
    return t * involute->turn * radius_at(involute, t / 2);
}

static void involute_signs(const BtSegment *segment, BtSigns *signs)
{
    const BtInvolute *involute = &segment->involute;
    const double *radius = involute->radius;
    const double turn = involute->turn;
    const double size = fmax(radius[0] * turn, radius[1] * turn);
    BtCoefficient side = {turn, 0};
    BtCoefficient rise = {(radius[0] - radius[1]) * turn * turn / size, 0};
    bt_signs_from_curvature(signs, involute->start, size, (BtPolynomial){1, &side}, (BtPolynomial){1, &rise});
    for (int end = 0; end < 2; end++) {
        if (radius[end] == 0) {
            const double t = end;
            g_array_append_val(signs->cusps, t);
        }
    }
}

/* The squared radius is linear in the arc length, so ln|curvature| is minus half the logarithm of a line. */
static bool involute_log_convex(const BtSegment *segment, const BtSigns *signs)
{
    return true;
}

static void involute_describe(const BtSegment *segment, const BtFieldSink *sink)
{
    const BtInvolute *involute = &segment->involute;
    sink->number(sink->data, "x", creal(involute->start));
    sink->number(sink->data, "y", cimag(involute->start));
    sink->number(sink->data, "tangent", bt_degrees(bt_wrap(involute->tangent)));
    sink->number(sink->data, "turn", bt_degrees(involute->turn));
    sink->numbers(sink->data, "radius", involute->radius, 2);
}

static double involute_base_circle(const BtSegment *segment, BtVec *centre)
{
    const BtInvolute *involute = &segment->involute;
    *centre = involute->start + bt_direction(involute->tangent) * bt_vec(-unwinding(involute), involute->radius[0]);
    return fabs(unwinding(involute));
}

static BtSegment involute_transformed(const BtSegment *segment, BtAffine similarity, bool is_reversed, BtVec *control)
{
    const BtInvolute *own = &segment->involute;
    const BtPose pose = bt_segment_pose(segment, similarity, is_reversed);
    const double factor = pose.side * pose.scale;
    return bt_involute_segment(segment->span,
                               (BtInvolute){pose.start,
                                            pose.tangent,
                                            pose.side * own->turn,
                                            {factor * own->radius[is_reversed], factor * own->radius[!is_reversed]}});
}

static BtSegment involute_part(const BtSegment *segment, double from, double to, BtVec *control)
{
    const BtInvolute *own = &segment->involute;
    const double growth = own->radius[1] - own->radius[0];
    return bt_involute_segment(segment->span,
                               (BtInvolute){involute_position(segment, from),
                                            own->tangent + from * own->turn,
                                            (to - from) * own->turn,
                                            {own->radius[0] + from * growth, own->radius[0] + to * growth}});
}

static const BtSegmentKind INVOLUTE = {
    .name = "involute",
    .position = involute_position,
    .jet = involute_jet,
    .arc = involute_arc,
    .signs = involute_signs,
    .log_convex = involute_log_convex,
    .describe = involute_describe,
    .transformed = involute_transformed,
    .part = involute_part,
    .base_circle = involute_base_circle,
};

BtSegment bt_involute_segment(int span, BtInvolute involute)
{
    return (BtSegment){.kind = &INVOLUTE, .span = span, .involute = involute};
}

bool bt_involute_offset(const BtSegment *segment, double distance, BtSegment *offset)
{
    if (segment->kind != &INVOLUTE) {
        return false;
    }
    BtSegment parallel = *segment;
    BtInvolute *involute = &parallel.involute;
    involute->start += distance * bt_left(bt_direction(involute->tangent));
    for (int end = 0; end < 2; end++) {
        involute->radius[end] -= distance;
        if (!(involute->radius[end] * involute->turn > 0)) {
            return false;
        }
    }
    *offset = parallel;
    return true;
}
