/* The signs are those of every Bézier whose control points round to the stored ones, so that moving a drawing gives it
 * no extremum. The error is that of the stored points themselves. Formulas: docs/methods/certificate.md. */
#include "geom/bezier-signs.h"

static const double LEAST_SLACK = 1e-12; /* the rounding of whatever computed the control points */
static const double MOST_SLACK = 1e-6;   /* beyond it the coordinates are too coarse for so small a segment */
/* How far a leg may be from the one that was meant: this share of the longest, and so many units in the last place of
 * the coordinates. Both make the radius of g about the slack. */
static const double LEAST_LEG_DOUBT = 2e-14;
static const double LEG_DOUBT_ULPS = 2;
/* A share of the segment's greatest curvature, far below BT_PROOF_TOLERANCE. A smaller error is not worth halving for.
 */
static const double NEGLIGIBLE_ERROR = 1e-10;

/* The velocity (x, y) over its bound, its square w, and the numerators c and g of the curvature and its slope. */
typedef struct {
    BtPolynomial x, y, w, dw, c, g;
    BtCoefficient *room;
} Numerators;

static void numerators_clear(Numerators *p)
{
    g_free(p->room);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Numerators, numerators_clear)

static BtPolynomial take(BtCoefficient **room, int count)
{
    *room += count;
    return (BtPolynomial){count, *room - count};
}

static double length_of(BtVec leg)
{
    return bt_size_of(leg);
}

/* For a degree of 2 or more. Each coordinate of a leg is uncertain by `doubt` times the longest leg. */
static Numerators numerators(const BtBezier *bezier, double doubt)
{
    const int n = bezier->degree;
    Numerators p = {.room = g_new0(BtCoefficient, 16 * n)};
    BtCoefficient *room = p.room;
    p.x = take(&room, n);
    p.y = take(&room, n);
    p.w = take(&room, 2 * n - 1);
    p.dw = take(&room, 2 * n - 2);
    p.c = take(&room, 2 * n - 2);
    p.g = take(&room, 4 * n - 5);
    const BtPolynomial dx = take(&room, n - 1);
    const BtPolynomial dy = take(&room, n - 1);
    const BtPolynomial dc = take(&room, 2 * n - 3);

    const double longest = length_of(bt_bezier_longest_leg(bezier));
    for (int i = 0; i < n; i++) {
        const BtVec leg = bt_bezier_leg(bezier, i) / longest;
        p.x.a[i] = (BtCoefficient){creal(leg), doubt + 2 * DBL_EPSILON * fabs(creal(leg))};
        p.y.a[i] = (BtCoefficient){cimag(leg), doubt + 2 * DBL_EPSILON * fabs(cimag(leg))};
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

/* A unit in the last place of the coordinates, as a share of the longest leg. */
static double coarseness(const BtBezier *bezier)
{
    double farthest = 0;
    for (int i = 0; i <= bezier->degree; i++) {
        farthest = MAX(farthest, bt_dot(bezier->control[i], bezier->control[i]));
    }
    return DBL_EPSILON * sqrt(farthest) / length_of(bt_bezier_longest_leg(bezier));
}

/* Without this doubt, a parabola that starts at its vertex gains an extremum when it is moved. */
static Numerators numerators_as_meant(const BtBezier *bezier)
{
    return numerators(bezier, LEAST_LEG_DOUBT + LEG_DOUBT_ULPS * coarseness(bezier));
}

static double speed_at(const Numerators *p, double t)
{
    return hypot(bt_polynomial_value(p->x, t), bt_polynomial_value(p->y, t));
}

static bool is_straight(const BtBezier *bezier, double slack)
{
    const BtVec longest = bt_bezier_longest_leg(bezier);
    for (int i = 0; i < bezier->degree; i++) {
        if (fabs(bt_cross(longest, bt_bezier_leg(bezier, i))) > slack / 2 * bt_dot(longest, longest)) {
            return false;
        }
    }
    return true;
}

/* A straight segment may halt; it has a cusp only where it turns back. */
static bool find_reversals(const BtBezier *bezier, BtSigns *signs)
{
    const BtVec longest = bt_bezier_longest_leg(bezier);
    const BtPolynomial along = BT_POLYNOMIAL(bezier->degree);
    for (int i = 0; i < along.count; i++) {
        along.a[i] =
            (BtCoefficient){bt_dot(bt_bezier_leg(bezier, i), longest) / bt_dot(longest, longest), signs->slack};
    }
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(BtSignRun));
    const bool decided = bt_polynomial_runs(along, runs);
    for (guint i = 0; i + 1 < runs->len; i++) {
        g_array_append_val(signs->cusps, g_array_index(runs, BtSignRun, i).end);
    }
    return decided;
}

static bool find_halts(const Numerators *p, BtSigns *signs)
{
    if (bt_polynomial_range(p->w).low > bt_square(BT_CUSP_SPEED)) {
        return true;
    }
    g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(BtSignRun));
    const bool decided = bt_polynomial_runs(p->dw, runs);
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

static bool find_bends(const BtBezier *bezier, BtSigns *signs)
{
    g_auto(Numerators) p = numerators_as_meant(bezier);
    const bool has_sides = bt_polynomial_runs(p.c, signs->sides) && signs->sides->len > 0;
    const bool has_moves = bt_polynomial_runs(p.g, signs->moves);
    return find_halts(&p, signs) && has_sides && has_moves;
}

void bt_bezier_signs(const BtSegment *segment, BtSigns *signs)
{
    const BtBezier *bezier = &segment->bezier;
    signs->size = bezier->degree * length_of(bt_bezier_longest_leg(bezier));
    signs->slack = LEAST_SLACK + 8 * bt_square(bezier->degree) * coarseness(bezier);
    if (bezier->degree > 1) {
        const bool decided =
            is_straight(bezier, signs->slack) ? find_reversals(bezier, signs) : find_bends(bezier, signs);
        signs->undecided = !decided || !(signs->slack <= MOST_SLACK);
    }
}

/* A part of the segment, `width` long in t. There dκ/dt × size is g / w^2.5. */
typedef struct {
    BtPolynomial g, w;
    double width;
} Part;

#define PART_LIKE(part) ((Part){BT_POLYNOMIAL((part).g.count), BT_POLYNOMIAL((part).w.count), 0})

static void split(Part part, double t, Part *before, Part *after)
{
    bt_polynomial_split(part.g, t, before->g, after->g);
    bt_polynomial_split(part.w, t, before->w, after->w);
    before->width = t * part.width;
    after->width = (1 - t) * part.width;
}

/* The most that a member of the interval has of the sign opposite to `sign`. */
static double against(int sign, BtInterval x)
{
    return sign > 0 ? -x.low : x.high;
}

/* A bound on the total by which curvature × size moves against `sign`. */
static double counter_movement(Part part, int sign, double negligible, int depth)
{
    const double steepest = against(sign, bt_polynomial_range(part.g));
    if (steepest <= 0) {
        return 0;
    }
    const BtInterval w = bt_polynomial_range(part.w);
    const double bound = w.low > 0 ? part.width * steepest / (w.low * w.low * sqrt(w.low)) : INFINITY;
    const double at_ends =
        fmax(against(sign, bt_polynomial_enclose(part.g, 0)), against(sign, bt_polynomial_enclose(part.g, 1)));
    const bool is_sharp = 2 * at_ends >= steepest && w.high <= 1.5 * w.low; /* halving would gain little */
    if (bound <= negligible || is_sharp || depth == BT_POLYNOMIAL_MOST_HALVINGS) {
        return bound;
    }
    if (!(bt_polynomial_enclose(part.w, 0).low > part.w.a[0].middle / 1.2)) { /* the speed is lost in rounding */
        return INFINITY;
    }
    Part left = PART_LIKE(part);
    Part right = PART_LIKE(part);
    split(part, 0.5, &left, &right);
    const double first = counter_movement(left, sign, negligible, depth + 1);
    return isinf(first) ? first : first + counter_movement(right, sign, negligible, depth + 1);
}

/* How far `curvature` × size can be from the exact value at t. */
static double error_at(const Numerators *p, double t, double curvature)
{
    const BtInterval x = bt_interval_abs(bt_polynomial_enclose(p->x, t));
    const BtInterval y = bt_interval_abs(bt_polynomial_enclose(p->y, t));
    const BtInterval c = bt_polynomial_enclose(p->c, t);
    const double least = bt_square(x.low) + bt_square(y.low);
    const double most = bt_square(x.high) + bt_square(y.high);
    const double slowest = least * sqrt(least);
    const double fastest = most * sqrt(most);
    const double high = c.high / (c.high > 0 ? slowest : fastest);
    const double low = c.low / (c.low < 0 ? slowest : fastest);
    return fmax(high - curvature, curvature - low) + 8 * DBL_EPSILON * fabs(curvature);
}

double bt_bezier_curvature_error(const BtSegment *segment, const BtSigns *signs)
{
    if (signs->sides->len == 0) {
        return 0; /* it counts as the line that it is within rounding of */
    }
    g_auto(Numerators) p = numerators(&segment->bezier, 0);
    const int count = MAX((int)signs->moves->len, 1);
    const BtSignRun *moves = signs->moves->len > 0 ? (const BtSignRun *)signs->moves->data : &(BtSignRun){0, 1};
    double error = 0;
    double peak = 0;
    for (int i = 0; i <= count; i++) {
        const double t = i > 0 ? moves[i - 1].end : 0;
        const double curvature = bt_segment_jet(segment, t).curvature * signs->size;
        error = fmax(error, error_at(&p, t, curvature));
        peak = fmax(peak, fabs(curvature));
    }

    /* The cuts are rounded, and so miss the moves' ends by a few units in the last place of t. But g vanishes there. */
    double hidden = 0;
    Part rest = {p.g, p.w, 1};
    Part cut = PART_LIKE(rest);
    for (int i = 0; i < count; i++) {
        if (i + 1 < count) {
            split(rest, (moves[i].end - (i > 0 ? moves[i - 1].end : 0)) / rest.width, &cut, &rest);
        }
        const Part part = i + 1 < count ? cut : rest;
        const double negligible = NEGLIGIBLE_ERROR * peak;
        const double fall = moves[i].sign >= 0 ? counter_movement(part, +1, negligible, 0) : INFINITY;
        const double rise = moves[i].sign <= 0 ? counter_movement(part, -1, negligible, 0) : INFINITY;
        hidden = fmax(hidden, fmin(fall, rise));
    }
    return (error + hidden) / signs->size;
}

bool bt_bezier_log_convex(const BtSegment *segment, const BtSigns *signs)
{
    const int side = g_array_index(signs->sides, BtSignRun, 0).sign;
    for (guint i = 0; i + 1 < signs->moves->len; i++) {
        if (g_array_index(signs->moves, BtSignRun, i).sign == side) { /* |curvature| has a peak */
            return false;
        }
    }
    /* q = c (ġw − 3gẇ) − g² has the sign of the second derivative of ln|curvature|. */
    g_auto(Numerators) p = numerators_as_meant(&segment->bezier);
    const BtPolynomial dg = BT_POLYNOMIAL(p.g.count - 1);
    const BtPolynomial inner = BT_POLYNOMIAL(dg.count + p.w.count - 1);
    const BtPolynomial q = BT_POLYNOMIAL(2 * p.g.count - 1);
    bt_polynomial_derive(p.g, dg);
    bt_polynomial_add_product(inner, 1, dg, p.w);
    bt_polynomial_add_product(inner, -3, p.g, p.dw);
    bt_polynomial_add_product(q, 1, p.c, inner);
    bt_polynomial_add_product(q, -1, p.g, p.g);
    return bt_polynomial_never_negative(q);
}
