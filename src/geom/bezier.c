/* Bézier segments of any degree. */
#include "geom/bezier-signs.h"

/* One level of de Casteljau's scheme: `count` points become count - 1. */
static inline void blend_neighbours(const BtVec *points, int count, double t, BtVec *out)
{
    for (int i = 0; i + 1 < count; i++) {
        out[i] = (1 - t) * points[i] + t * points[i + 1];
    }
}

static BtVec bezier_position(const BtSegment *segment, double t)
{
    const BtVec *points = segment->bezier.control;
    BtVec level[BT_BEZIER_MOST_DEGREE];
    for (int count = segment->bezier.degree + 1; count > 1; count--) {
        blend_neighbours(points, count, t, level);
        points = level;
    }
    return points[0];
}

static double longest_leg(const BtBezier *bezier)
{
    const BtVec longest = bt_bezier_longest_leg(bezier);
    return bt_size_of(longest);
}

enum {
    ORDERS = 4 /* derivatives of a jet */
};

/* Writes the points that de Casteljau's scheme would leave of the legs when `count` remain. Horner's scheme gets there
 * in linear time, and its weights are as positive. */
static void reduce_legs(const BtBezier *bezier, double t, int count, BtVec *points)
{
    const int levels = bezier->degree - count;
    for (int k = 0; k < count; k++) {
        points[k] = bt_bezier_leg(bezier, k);
    }
    double weight = 1;
    for (int i = 1; i <= levels; i++) {
        weight = weight * t * (levels - i + 1) / i;
        for (int k = 0; k < count; k++) {
            points[k] = (1 - t) * points[k] + weight * bt_bezier_leg(bezier, i + k);
        }
    }
}

/* Writes the first derivatives by t. They are made from the legs, so a far origin costs them no digits. Each is the
 * difference of that order of the points that are left at one of de Casteljau's last levels. */
static void derivatives(const BtBezier *bezier, double t, BtVec *out)
{
    const int n = bezier->degree;
    BtVec p[ORDERS] = {0};
    reduce_legs(bezier, t, MIN(n, ORDERS), p);
    out[1] = out[2] = out[3] = 0;
    if (n > 3) {
        out[3] = (double)(n * (n - 1) * (n - 2) * (n - 3)) * ((p[3] - p[0]) - 3 * (p[2] - p[1]));
        blend_neighbours(p, 4, t, p);
    }
    if (n > 2) {
        out[2] = (double)(n * (n - 1) * (n - 2)) * ((p[2] - p[1]) - (p[1] - p[0]));
        blend_neighbours(p, 3, t, p);
    }
    if (n > 1) {
        out[1] = (double)(n * (n - 1)) * (p[1] - p[0]);
        blend_neighbours(p, 2, t, p);
    }
    out[0] = (double)n * p[0];
}

/* Where the segment halts, its direction is that of the nearest leg with a length. */
static BtVec tangent_at_halt(const BtBezier *bezier, double t)
{
    const double least = BT_CUSP_SPEED * longest_leg(bezier);
    for (int i = 0; i < bezier->degree; i++) {
        const BtVec step = bt_bezier_leg(bezier, t < 0.5 ? i : bezier->degree - 1 - i);
        if (cabs(step) > least) {
            return step / cabs(step);
        }
    }
    return 1;
}

static BtJet bezier_jet(const BtSegment *segment, double t)
{
    const BtBezier *bezier = &segment->bezier;
    BtVec d[ORDERS];
    derivatives(bezier, t, d);
    const double speed = bt_size_of(d[0]);
    const double least = BT_CUSP_SPEED * bezier->degree * longest_leg(bezier);
    const double v = MAX(speed, least);
    const double w = v * v;

    /* With c = d₁ × d₂ and w = |d₁|², the curvature is c / w^1.5 and its slope g / w³. */
    const double c = bt_cross(d[0], d[1]);
    const double dc = bt_cross(d[0], d[2]);
    const double ddc = bt_cross(d[1], d[2]) + bt_cross(d[0], d[3]);
    const double dw = 2 * bt_dot(d[0], d[1]);
    const double ddw = 2 * (bt_dot(d[1], d[1]) + bt_dot(d[0], d[2]));
    const double g = w * dc - 1.5 * dw * c;
    const double dg = w * ddc - 0.5 * dw * dc - 1.5 * ddw * c;
    return (BtJet){
        .tangent = speed > least ? d[0] / speed : tangent_at_halt(bezier, t),
        .speed = speed,
        .curvature = c / (w * v),
        .slope = g / (w * w * w),
        .bend = (dg - 3 * g * dw / w) / (w * w * w * v),
    };
}

/* Horner's scheme on the velocity and its derivative, with the binomials put into the legs once for all places. */
static void bezier_motions(const BtSegment *segment, int count, const double *t, BtMotion *motions)
{
    const BtBezier *bezier = &segment->bezier;
    const int n = bezier->degree;
    const double least = BT_CUSP_SPEED * n * longest_leg(bezier);
    BtVec first[BT_BEZIER_MOST_DEGREE];
    BtVec second[BT_BEZIER_MOST_DEGREE];
    double factor = n;
    first[0] = factor * bt_bezier_leg(bezier, 0);
    for (int k = 1; k < n; k++) {
        second[k] = factor * (n - k) * (bt_bezier_leg(bezier, k) - bt_bezier_leg(bezier, k - 1));
        factor = factor * (n - k) / k;
        first[k] = factor * bt_bezier_leg(bezier, k);
    }
    for (int i = 0; i < count; i++) {
        BtVec velocity = first[0];
        BtVec acceleration = 0;
        double power = 1;
        for (int k = 1; k < n; k++) {
            acceleration = (1 - t[i]) * acceleration + power * second[k];
            power *= t[i];
            velocity = (1 - t[i]) * velocity + power * first[k];
        }
        const double speed = bt_size_of(velocity);
        const double v = MAX(speed, least);
        motions[i] = (BtMotion){velocity, speed, bt_cross(velocity, acceleration) / (v * v * v)};
    }
}

static void bezier_describe(const BtSegment *segment, const BtFieldSink *sink)
{
    sink->points(sink->data, "control", segment->bezier.control, segment->bezier.degree + 1);
    sink->number(sink->data, "interval", segment->bezier.interval);
}

static BtSegment bezier_transformed(const BtSegment *segment, BtAffine similarity, bool is_reversed, BtVec *control)
{
    const BtBezier *own = &segment->bezier;
    for (int i = 0; i <= own->degree; i++) {
        control[i] = bt_affine_position(similarity, own->control[is_reversed ? own->degree - i : i]);
    }
    return bt_bezier_segment(segment->span, (BtBezier){control, own->degree, own->interval});
}

/* De Casteljau's scheme, once to cut off the end and once to cut off the start. */
static BtSegment bezier_part(const BtSegment *segment, double from, double to, BtVec *control)
{
    const int degree = segment->bezier.degree;
    memcpy(control, segment->bezier.control, (degree + 1) * sizeof(BtVec));
    for (int level = 1; level <= degree; level++) {
        for (int i = degree; i >= level; i--) {
            control[i] = (1 - to) * control[i - 1] + to * control[i];
        }
    }
    for (int level = 1; level <= degree && from > 0; level++) {
        for (int i = 0; i <= degree - level; i++) {
            control[i] = (1 - from / to) * control[i] + from / to * control[i + 1];
        }
    }
    return bt_bezier_segment(segment->span, (BtBezier){control, degree, (to - from) * segment->bezier.interval});
}

static const BtSegmentKind BEZIER = {
    .name = "bezier",
    .position = bezier_position,
    .jet = bezier_jet,
    .motions = bezier_motions,
    .signs = bt_bezier_signs,
    .curvature_error = bt_bezier_curvature_error,
    .log_convex = bt_bezier_log_convex,
    .describe = bezier_describe,
    .transformed = bezier_transformed,
    .part = bezier_part,
};

BtSegment bt_bezier_segment(int span, BtBezier bezier)
{
    return (BtSegment){.kind = &BEZIER, .span = span, .bezier = bezier};
}

const BtBezier *bt_segment_bezier(const BtSegment *segment)
{
    return segment->kind == &BEZIER ? &segment->bezier : NULL;
}
