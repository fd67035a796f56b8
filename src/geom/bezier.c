/* Bézier segments of any degree, judged from their control points as stored. Formulas: docs/analysis.md. */
#include "geom/segment.h"

#include <float.h>

static const double LEAST_SLACK = 1e-12; /* the rounding of the products below */
static const double MOST_SLACK = 1e-6;   /* beyond it the coordinates are too coarse for so small a segment */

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

static BtVec leg(const BtBezier *bezier, int i)
{
    return bezier->control[i + 1] - bezier->control[i];
}

static double longest_leg(const BtBezier *bezier)
{
    double longest = 0;
    for (int i = 0; i < bezier->degree; i++) {
        longest = MAX(longest, bt_dot(leg(bezier, i), leg(bezier, i)));
    }
    return sqrt(longest);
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
        points[k] = leg(bezier, k);
    }
    double weight = 1;
    for (int i = 1; i <= levels; i++) {
        weight = weight * t * (levels - i + 1) / i;
        for (int k = 0; k < count; k++) {
            points[k] = (1 - t) * points[k] + weight * leg(bezier, i + k);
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
        const BtVec step = leg(bezier, t < 0.5 ? i : bezier->degree - 1 - i);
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
    const double speed = sqrt(bt_dot(d[0], d[0]));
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
    first[0] = factor * leg(bezier, 0);
    for (int k = 1; k < n; k++) {
        second[k] = factor * (n - k) * (leg(bezier, k) - leg(bezier, k - 1));
        factor = factor * (n - k) / k;
        first[k] = factor * leg(bezier, k);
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
        const double speed = sqrt(bt_dot(velocity, velocity));
        const double v = MAX(speed, least);
        motions[i] = (BtMotion){velocity, speed, bt_cross(velocity, acceleration) / (v * v * v)};
    }
}

/* The velocity (x, y) over its bound, its square w, and the numerators c and g of the curvature and its slope. */
typedef struct {
    BtPolynomial x, y, w, dw, c, g;
    double *room;
} Numerators;

static void numerators_clear(Numerators *p)
{
    g_free(p->room);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Numerators, numerators_clear)

static BtPolynomial take(double **room, int count)
{
    *room += count;
    return (BtPolynomial){count, *room - count};
}

static Numerators numerators(const BtBezier *bezier)
{
    const int n = MAX(bezier->degree, 2); /* a line is taken as a quadratic, so that its velocity has a derivative */
    Numerators p = {.room = g_new0(double, 16 * n)};
    double *room = p.room;
    p.x = take(&room, n);
    p.y = take(&room, n);
    p.w = take(&room, 2 * n - 1);
    p.dw = take(&room, 2 * n - 2);
    p.c = take(&room, 2 * n - 2);
    p.g = take(&room, 4 * n - 5);
    const BtPolynomial dx = take(&room, n - 1);
    const BtPolynomial dy = take(&room, n - 1);
    const BtPolynomial dc = take(&room, 2 * n - 3);

    const double longest = longest_leg(bezier);
    for (int i = 0; i < n; i++) {
        const BtVec step = leg(bezier, MIN(i, bezier->degree - 1));
        p.x.a[i] = creal(step) / longest;
        p.y.a[i] = cimag(step) / longest;
    }
    bt_polynomial_derive(p.x, dx);
    bt_polynomial_derive(p.y, dy);
    bt_polynomial_add_product(p.w, 1, p.x, p.x);
    bt_polynomial_add_product(p.w, 1, p.y, p.y);
    bt_polynomial_add_product(p.c, 1, p.x, dy);
    bt_polynomial_add_product(p.c, -1, p.y, dx);
    bt_polynomial_derive(p.w, p.dw);
    bt_polynomial_derive(p.c, dc);
    bt_polynomial_add_product(p.g, 1, p.w, dc);
    bt_polynomial_add_product(p.g, -1.5, p.dw, p.c);
    return p;
}

static double speed_at(const Numerators *p, double t)
{
    return hypot(bt_polynomial_value(p->x, t), bt_polynomial_value(p->y, t));
}

/* A straight segment may halt; it has a cusp only where it turns back. */
static bool find_reversals(const Numerators *p, BtSigns *signs)
{
    int longest = 0;
    for (int i = 0; i < p->x.count; i++) {
        if (hypot(p->x.a[i], p->y.a[i]) > hypot(p->x.a[longest], p->y.a[longest])) {
            longest = i;
        }
    }
    const BtPolynomial along = BT_POLYNOMIAL(p->x.count);
    for (int i = 0; i < along.count; i++) {
        along.a[i] = p->x.a[i] * p->x.a[longest] + p->y.a[i] * p->y.a[longest];
    }
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(BtSignRun));
    const bool decided = bt_polynomial_runs(along, bt_even_slack(signs->slack), runs);
    for (guint i = 0; i + 1 < runs->len; i++) {
        g_array_append_val(signs->cusps, g_array_index(runs, BtSignRun, i).end);
    }
    return decided;
}

static bool find_halts(const Numerators *p, BtSigns *signs)
{
    bool is_swift = true;
    for (int i = 0; i < p->w.count; i++) {
        is_swift = is_swift && p->w.a[i] > bt_square(BT_CUSP_SPEED);
    }
    if (is_swift) {
        return true;
    }
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(BtSignRun));
    const bool decided = bt_polynomial_runs(p->dw, bt_even_slack(LEAST_SLACK), runs);
    const double ends[] = {0, 1};
    const bool halts_at_end = speed_at(p, 1) <= BT_CUSP_SPEED;
    double last = -INFINITY;
    if (speed_at(p, 0) <= BT_CUSP_SPEED) {
        g_array_append_val(signs->cusps, ends[0]);
        last = 0;
    }
    for (guint i = 0; i + 1 < runs->len; i++) {
        const BtSignRun run = g_array_index(runs, BtSignRun, i);
        const bool is_apart = run.end - last > BT_CUSP_REACH && !(halts_at_end && 1 - run.end <= BT_CUSP_REACH);
        if (run.sign < 0 && is_apart && speed_at(p, run.end) <= BT_CUSP_SPEED) {
            g_array_append_val(signs->cusps, run.end);
            last = run.end;
        }
    }
    if (halts_at_end) {
        g_array_append_val(signs->cusps, ends[1]);
    }
    return decided;
}

static void bezier_signs(const BtSegment *segment, BtSigns *signs)
{
    const BtBezier *bezier = &segment->bezier;
    const double longest = longest_leg(bezier);
    double farthest = 0;
    for (int i = 0; i <= bezier->degree; i++) {
        farthest = MAX(farthest, cabs(bezier->control[i]));
    }
    signs->size = bezier->degree * longest;
    /* The second term is the rounding of the stored points. Without it, a parabola that starts at its vertex gains
     * an extremum when it is moved. */
    signs->slack = LEAST_SLACK + 8 * bt_square(bezier->degree) * DBL_EPSILON * farthest / longest;

    g_auto(Numerators) p = numerators(bezier);
    bool decided = bt_polynomial_runs(p.c, bt_even_slack(signs->slack), signs->sides);
    if (signs->sides->len == 0) {
        decided = decided && find_reversals(&p, signs);
    } else {
        /* A short handle makes g small at its end, and would hide a peak there. */
        const BtSlack slack = {signs->slack, signs->slack * MAX(speed_at(&p, 0), BT_CUSP_SPEED),
                               signs->slack * MAX(speed_at(&p, 1), BT_CUSP_SPEED)};
        decided = bt_polynomial_runs(p.g, slack, signs->moves) && find_halts(&p, signs);
    }
    signs->undecided = !decided || (signs->slack > MOST_SLACK && bezier->degree > 1);
}

static bool bezier_log_convex(const BtSegment *segment, const BtSigns *signs)
{
    const int side = g_array_index(signs->sides, BtSignRun, 0).sign;
    for (guint i = 0; i + 1 < signs->moves->len; i++) {
        if (g_array_index(signs->moves, BtSignRun, i).sign == side) { /* |curvature| has a peak */
            return false;
        }
    }
    /* q = c (ġw − 3gẇ) − g² has the sign of the second derivative of ln|curvature|. */
    g_auto(Numerators) p = numerators(&segment->bezier);
    const BtPolynomial dg = BT_POLYNOMIAL(p.g.count - 1);
    const BtPolynomial inner = BT_POLYNOMIAL(dg.count + p.w.count - 1);
    const BtPolynomial q = BT_POLYNOMIAL(2 * p.g.count - 1);
    bt_polynomial_derive(p.g, dg);
    bt_polynomial_add_product(inner, 1, dg, p.w);
    bt_polynomial_add_product(inner, -3, p.g, p.dw);
    bt_polynomial_add_product(q, 1, p.c, inner);
    bt_polynomial_add_product(q, -1, p.g, p.g);
    const double slack = bt_log_convex_slack(signs, p.c, p.g);
    return bt_polynomial_never_negative(
        q, (BtSlack){slack, slack * pow(speed_at(&p, 0), 3), slack * pow(speed_at(&p, 1), 3)});
}

static void bezier_describe(const BtSegment *segment, const BtFieldSink *sink)
{
    sink->points(sink->data, "control", segment->bezier.control, segment->bezier.degree + 1);
    sink->number(sink->data, "interval", segment->bezier.interval);
}

static const BtSegmentKind BEZIER = {
    .name = "bezier",
    .position = bezier_position,
    .jet = bezier_jet,
    .motions = bezier_motions,
    .signs = bezier_signs,
    .log_convex = bezier_log_convex,
    .describe = bezier_describe,
};

BtSegment bt_bezier_segment(int span, BtBezier bezier)
{
    return (BtSegment){.kind = &BEZIER, .span = span, .bezier = bezier};
}

const BtBezier *bt_segment_bezier(const BtSegment *segment)
{
    return segment->kind == &BEZIER ? &segment->bezier : NULL;
}
