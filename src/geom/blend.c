/* Blends. The tangent angle of two arcs is a polyline over the arc length; a blend rounds its vertex with a conic,
 * which is convex, so the curvature is strictly monotone. Formulas: docs/methods/monotone.md. */
#include "geom/segment.h"

#include "numeric/quadrature.h"
#include "numeric/roots.h"

/* Twelve nodes integrate a panel to a double's precision while the tangent swings by no more than PANEL_SWING
 * (radians), and the speed grows by no more than exp(PANEL_GROWTH). */
static const int NODES = 12;
static const double PANEL_SWING = 2;
static const double PANEL_GROWTH = 4;
static const double MOST_SWING = 30; /* far beyond that of a blend without a loop */

static const double ROOT_TOLERANCE = 1e-15; /* in t */

/* The conic's functions: S(t) = sinh(mt)/m with m² = shape, and N = S(½)². */
typedef struct {
    double shape, m, norm;
} Conic;

static double sine(const Conic *conic, double t)
{
    if (conic->m == 0) {
        return t;
    }
    return (conic->shape > 0 ? sinh(conic->m * t) : sin(conic->m * t)) / conic->m;
}

static double cosine(const Conic *conic, double t)
{
    return conic->shape > 0 ? cosh(conic->m * t) : cos(conic->m * t);
}

static Conic conic_of(const BtBlend *blend)
{
    Conic conic = {.shape = blend->shape, .m = sqrt(fabs(blend->shape))};
    conic.norm = bt_square(sine(&conic, 0.5));
    return conic;
}

/* How much of each arc has been run through at some t, or a derivative of that by t. */
typedef struct {
    double first, second;
} Shares;

static Shares shares(const Conic *conic, double t)
{
    return (Shares){1 - bt_square(sine(conic, (1 - t) / 2)) / conic->norm, bt_square(sine(conic, t / 2)) / conic->norm};
}

static Shares rates(const Conic *conic, double t)
{
    return (Shares){sine(conic, 1 - t) / (2 * conic->norm), sine(conic, t) / (2 * conic->norm)};
}

static Shares accelerations(const Conic *conic, double t)
{
    return (Shares){-cosine(conic, 1 - t) / (2 * conic->norm), cosine(conic, t) / (2 * conic->norm)};
}

static double length_of(const BtBlend *blend, Shares part)
{
    return blend->lengths[0] * part.first + blend->lengths[1] * part.second;
}

static double turn_of(const BtBlend *blend, Shares part)
{
    return blend->k[0] * blend->lengths[0] * part.first + blend->k[1] * blend->lengths[1] * part.second;
}

static int panel_count(const BtBlend *blend, const Conic *conic)
{
    const double *l = blend->lengths;
    const double weight = cosine(conic, 0.5);
    const double swing = fabs(turn_of(blend, (Shares){1, 1})) +
                         2 * fabs(blend->k[1] - blend->k[0]) * l[0] * l[1] / (l[0] + l[1]) * weight / (1 + weight);
    return 1 + (int)((conic->shape > 0 ? conic->m / PANEL_GROWTH : 0) + fmin(swing, MOST_SWING) / PANEL_SWING);
}

static BtVec blend_position(const BtSegment *segment, double t)
{
    const BtBlend *blend = &segment->blend;
    if (t == 0) {
        return blend->start;
    }
    const BtGaussRule *rule = bt_gauss_rule(NODES);
    const Conic conic = conic_of(blend);
    const int panels = panel_count(blend, &conic);
    const double width = t / panels;
    BtVec sum = 0;
    for (int panel = 0; panel < panels; panel++) {
        for (int i = 0; i < rule->count; i++) {
            const double at = (panel + rule->node[i]) * width;
            sum += rule->weight[i] * length_of(blend, rates(&conic, at)) *
                   bt_direction(blend->tangent + turn_of(blend, shares(&conic, at)));
        }
    }
    return blend->start + width * sum;
}

static BtJet blend_jet(const BtSegment *segment, double t)
{
    const BtBlend *blend = &segment->blend;
    const Conic conic = conic_of(blend);
    const Shares rate = rates(&conic, t);
    const double speed = length_of(blend, rate);
    const double step = blend->k[1] - blend->k[0];
    const double slope = step * (blend->lengths[0] / speed) * (blend->lengths[1] / speed) * sine(&conic, 1) /
                         (bt_square(2 * conic.norm) * speed);
    return (BtJet){
        .tangent = bt_direction(blend->tangent + turn_of(blend, shares(&conic, t))),
        .speed = speed,
        .curvature = t == 1 ? blend->k[1] : blend->k[0] + step * (blend->lengths[1] * rate.second / speed),
        .slope = slope,
        .bend = -3 * slope * length_of(blend, accelerations(&conic, t)) / bt_square(speed),
    };
}

static double blend_arc(const BtSegment *segment, double t)
{
    const Conic conic = conic_of(&segment->blend);
    return length_of(&segment->blend, shares(&conic, t));
}

static double turning_rate(double t, void *data)
{
    const Conic conic = conic_of(data);
    return turn_of(data, rates(&conic, t));
}

static void blend_signs(const BtSegment *segment, BtSigns *signs)
{
    BtBlend blend = segment->blend;
    const double size = blend.lengths[0] + blend.lengths[1];
    BtCoefficient curvature[] = {{blend.k[0] * size, 0}, {blend.k[1] * size, 0}};
    BtCoefficient slope[] = {{curvature[1].middle - curvature[0].middle, 0}};
    bt_signs_from_curvature(signs, blend.start, size, (BtPolynomial){2, curvature}, (BtPolynomial){1, slope});
    if (signs->sides->len == 2) { /* the line between the ends has the right signs, but not the right root */
        g_array_index(signs->sides, BtSignRun, 0).end = bt_find_root(turning_rate, &blend, 0, 1, ROOT_TOLERANCE);
    }
}

/* Vanishes where the slope of the log-curvature graph has an extremum, which is at most once in each half. */
static double graph_bend(double t, void *data)
{
    const Conic conic = conic_of(data);
    const Shares rate = rates(&conic, t);
    const Shares acceleration = accelerations(&conic, t);
    return turn_of(data, acceleration) * length_of(data, acceleration) +
           conic.shape * turn_of(data, rate) * length_of(data, rate);
}

static bool blend_log_convex(const BtSegment *segment, const BtSigns *signs)
{
    if (signs->moves->len == 0) {
        return true;
    }
    BtBlend blend = segment->blend;
    const double places[] = {0, bt_find_root(graph_bend, &blend, 0, 0.5, ROOT_TOLERANCE), 0.5,
                             bt_find_root(graph_bend, &blend, 0.5, 1, ROOT_TOLERANCE), 1};
    for (guint i = 0; i < G_N_ELEMENTS(places); i++) {
        const BtJet jet = blend_jet(segment, places[i]);
        if (jet.curvature / jet.slope * (jet.bend / jet.slope) - 1 < -BT_SOLVER_RESIDUAL) {
            return false;
        }
    }
    return true;
}

static void blend_describe(const BtSegment *segment, const BtFieldSink *sink)
{
    const BtBlend *blend = &segment->blend;
    sink->number(sink->data, "x", creal(blend->start));
    sink->number(sink->data, "y", cimag(blend->start));
    sink->number(sink->data, "tangent", bt_degrees(bt_wrap(blend->tangent)));
    sink->numbers(sink->data, "curvature", blend->k, 2);
    sink->numbers(sink->data, "lengths", blend->lengths, 2);
    sink->number(sink->data, "shape", blend->shape);
}

static BtSegment blend_transformed(const BtSegment *segment, BtAffine similarity, bool is_reversed, BtVec *control)
{
    const BtBlend *own = &segment->blend;
    const BtPose pose = bt_segment_pose(segment, similarity, is_reversed);
    BtBlend image = {pose.start, pose.tangent, .shape = own->shape};
    for (int i = 0; i < 2; i++) {
        image.k[i] = pose.side * own->k[i != is_reversed] / pose.scale;
        image.lengths[i] = pose.scale * own->lengths[i != is_reversed];
    }
    return bt_blend_segment(segment->span, image);
}

static const BtSegmentKind BLEND = {
    .name = "blend",
    .position = blend_position,
    .jet = blend_jet,
    .arc = blend_arc,
    .signs = blend_signs,
    .log_convex = blend_log_convex,
    .describe = blend_describe,
    .transformed = blend_transformed,
};

BtSegment bt_blend_segment(int span, BtBlend blend)
{
    return (BtSegment){.kind = &BLEND, .span = span, .blend = blend};
}
