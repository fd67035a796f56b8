/* Arcs of an ellipse. With w the speed over the angle and c = u × v, the curvature is c / w³. */
#include "geom/segment.h"

static double angle_at(const BtEllipseArc *arc, double t)
{
    return (1 - t) * arc->from + t * arc->to;
}

static BtVec ellipse_position(const BtSegment *segment, double t)
{
    const BtEllipseArc *arc = &segment->ellipse;
    return arc->whole.centre + bt_ellipse_radius(&arc->whole, angle_at(arc, t));
}

static BtJet ellipse_jet(const BtSegment *segment, double t)
{
    const BtEllipseArc *arc = &segment->ellipse;
    const BtVec u = arc->whole.u;
    const BtVec v = arc->whole.v;
    const double angle = angle_at(arc, t);
    const BtVec velocity = v * cos(angle) - u * sin(angle);
    const double speed = cabs(velocity);
    const double curvature = bt_cross(u, v) / (speed * speed * speed);
    const double spread = (bt_dot(u, u) - bt_dot(v, v)) / bt_square(speed);
    const double growth = spread * sin(2 * angle); /* d ln w² / d angle */
    return (BtJet){
        .tangent = velocity / speed,
        .speed = speed * (arc->to - arc->from),
        .curvature = curvature,
        .slope = -1.5 * curvature * growth / speed,
        .bend = -1.5 * curvature * (2 * spread * cos(2 * angle) - 3 * bt_square(growth)) / bt_square(speed),
    };
}

static void ellipse_signs(const BtSegment *segment, BtSigns *signs)
{
    const double size = bt_segment_arc(segment, 1);
    const double ends[] = {size * ellipse_jet(segment, 0).curvature, size * ellipse_jet(segment, 1).curvature};
    BtCoefficient side = {fabs(ends[0]) > fabs(ends[1]) ? ends[0] : ends[1], 0};
    BtCoefficient rise = {ends[1] - ends[0], 0};
    bt_signs_from_curvature(signs, ellipse_position(segment, 0), size, (BtPolynomial){1, &side},
                            (BtPolynomial){1, &rise});
}

/* Nothing is proved, and about its sharp vertex it is not so. */
static bool ellipse_log_convex(const BtSegment *segment, const BtSigns *signs)
{
    return signs->moves->len == 0;
}

static void ellipse_describe(const BtSegment *segment, const BtFieldSink *sink)
{
    const BtEllipseArc *arc = &segment->ellipse;
    sink->numbers(sink->data, "centre", (double[]){creal(arc->whole.centre), cimag(arc->whole.centre)}, 2);
    sink->points(sink->data, "axes", (BtVec[]){arc->whole.u, arc->whole.v}, 2);
    sink->numbers(sink->data, "angles", (double[]){bt_degrees(arc->from), bt_degrees(arc->to)}, 2);
}

static BtSegment ellipse_transformed(const BtSegment *segment, BtAffine similarity, bool is_reversed, BtVec *control)
{
    const BtEllipseArc *own = &segment->ellipse;
    const BtEllipse whole = {bt_affine_position(similarity, own->whole.centre),
                             bt_affine_vector(similarity, own->whole.u),
                             bt_affine_vector(similarity, is_reversed ? -own->whole.v : own->whole.v)};
    return bt_ellipse_segment(segment->span, is_reversed ? (BtEllipseArc){whole, -own->to, -own->from}
                                                         : (BtEllipseArc){whole, own->from, own->to});
}

static BtSegment ellipse_part(const BtSegment *segment, double from, double to, BtVec *control)
{
    const BtEllipseArc *own = &segment->ellipse;
    return bt_ellipse_segment(segment->span, (BtEllipseArc){own->whole, angle_at(own, from), angle_at(own, to)});
}

static const BtSegmentKind ELLIPSE = {
    .name = "ellipse",
    .position = ellipse_position,
    .jet = ellipse_jet,
    .signs = ellipse_signs,
    .log_convex = ellipse_log_convex,
    .describe = ellipse_describe,
    .transformed = ellipse_transformed,
    .part = ellipse_part,
};

BtSegment bt_ellipse_segment(int span, BtEllipseArc arc)
{
    return (BtSegment){.kind = &ELLIPSE, .span = span, .ellipse = arc};
}

const BtEllipseArc *bt_segment_ellipse(const BtSegment *segment)
{
    return segment->kind == &ELLIPSE ? &segment->ellipse : NULL;
}
