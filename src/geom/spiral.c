/* Segments whose curvature is at most quadratic in the arc length. */
#include "geom/segment.h"

#include "numeric/fresnel.h"

static const double PANEL_SWING = 3; /* radians; one Gauss rule can always follow a tangent that swings no more */
static const double MOST_PANELS = 1000;

static double angle_at(const BtSpiral *spiral, double s)
{
    return spiral->tangent + s * (spiral->k[0] + s * (spiral->k[1] / 2 + s * spiral->k[2] / 3));
}

/* The turn of the tangent from arc length s on, as u goes from 0 to 1 over `width`. */
static BtCubicPolynomial turn_over(const BtSpiral *spiral, double s, double width)
{
    const double *k = spiral->k;
    return (BtCubicPolynomial){{0, width * (k[0] + s * (k[1] + s * k[2])), width * width * (k[1] / 2 + s * k[2]),
                                width * width * width * k[2] / 3}};
}

static BtVec spiral_position(const BtSegment *segment, double t)
{
    const BtSpiral *spiral = &segment->spiral;
    if (t == 0) {
        return spiral->start;
    }
    const double s = t * spiral->length;
    const double reach = fabs(s);
    const double swing = reach * (fabs(spiral->k[0]) + reach * (fabs(spiral->k[1]) + reach * fabs(spiral->k[2])));
    const int panels = swing < PANEL_SWING ? 1 : 1 + (int)fmin(swing / PANEL_SWING, MOST_PANELS);
    const double width = s / panels;
    BtVec sum = 0;
    for (int panel = 0; panel < panels; panel++) {
        const BtCubicPolynomial turn = turn_over(spiral, panel * width, width);
        BtFresnelMoments moments;
        bt_fresnel(1, &turn, BT_FRESNEL_EXACT, &moments);
        sum += bt_direction(angle_at(spiral, panel * width)) * moments.of[0];
    }
    return spiral->start + width * sum;
}

static BtJet spiral_jet(const BtSegment *segment, double t)
{
    const BtSpiral *spiral = &segment->spiral;
    const double s = t * spiral->length;
    return (BtJet){
        .tangent = bt_direction(angle_at(spiral, s)),
        .speed = spiral->length,
        .curvature = spiral->k[0] + s * (spiral->k[1] + s * spiral->k[2]),
        .slope = spiral->k[1] + 2 * s * spiral->k[2],
        .bend = 2 * spiral->k[2],
    };
}

static int spiral_nodes(const BtSegment *segment)
{
    const BtCubicPolynomial turn = turn_over(&segment->spiral, 0, segment->spiral.length);
    const int for_chord = bt_fresnel_nodes(&turn);
    return for_chord > 0 ? for_chord * 5 / 4 + 1 : 0; /* the area is an integral of an integral, and needs more */
}

static double spiral_arc(const BtSegment *segment, double t)
{
    return t * segment->spiral.length;
}

/* The curvature and its slope over t, times powers of the length, in Bernstein form. */
typedef struct {
    BtCoefficient c[3];
    BtCoefficient g[2];
} Coefficients;

static Coefficients coefficients(const BtSpiral *spiral, double radius)
{
    const double length = spiral->length;
    const double k0 = spiral->k[0] * length;
    const double k1 = spiral->k[1] * length * length;
    const double k2 = spiral->k[2] * length * length * length;
    return (Coefficients){{{k0, radius}, {k0 + k1 / 2, radius}, {k0 + k1 + k2, radius}},
                          {{k1, radius}, {k1 + 2 * k2, radius}}};
}

static void spiral_signs(const BtSegment *segment, BtSigns *signs)
{
    const BtSpiral *spiral = &segment->spiral;
    Coefficients k = coefficients(spiral, 0);
    bt_signs_from_curvature(signs, spiral->start, spiral->length, (BtPolynomial){3, k.c}, (BtPolynomial){2, k.g});
}

/* The curvature is a parabola, so all that can hide is the way from its vertex to the nearest end of a move. */
static double spiral_curvature_error(const BtSegment *segment, const BtSigns *signs)
{
    const double *k = segment->spiral.k;
    const double length = segment->spiral.length;
    const double vertex = k[2] != 0 ? -k[1] / (2 * k[2]) : 0;
    double way = MAX(0, MIN(vertex, length - vertex));
    if (signs->moves->len > 1) {
        way = MIN(way, fabs(vertex - g_array_index(signs->moves, BtSignRun, 0).end * length));
    }
    const double terms = fabs(k[0]) + length * (fabs(k[1]) + length * fabs(k[2]));
    return fabs(k[2]) * way * way + 8 * DBL_EPSILON * terms;
}

static bool spiral_log_convex(const BtSegment *segment, const BtSigns *signs)
{
    if (signs->moves->len == 0) {
        return true;
    }
    Coefficients k = coefficients(&segment->spiral, signs->slack);
    const BtPolynomial c = {3, k.c};
    const BtPolynomial g = {2, k.g};
    const BtPolynomial dg = BT_POLYNOMIAL(1);
    const BtPolynomial q = BT_POLYNOMIAL(3);
    bt_polynomial_derive(g, dg);
    bt_polynomial_add_product(q, 1, c, dg);
    bt_polynomial_add_product(q, -1, g, g);
    return bt_polynomial_never_negative(q);
}

static void spiral_describe(const BtSegment *segment, const BtFieldSink *sink)
{
    const BtSpiral *spiral = &segment->spiral;
    sink->number(sink->data, "x", creal(spiral->start));
    sink->number(sink->data, "y", cimag(spiral->start));
    sink->number(sink->data, "tangent", bt_degrees(bt_wrap(spiral->tangent)));
    sink->number(sink->data, "length", spiral->length);
    sink->numbers(sink->data, "curvature", spiral->k, 3);
}

static BtSegment spiral_transformed(const BtSegment *segment, BtAffine similarity, bool is_reversed, BtVec *control)
{
    const BtSpiral *own = &segment->spiral;
    const BtPose pose = bt_segment_pose(segment, similarity, is_reversed);
    const BtJet jet = spiral_jet(segment, is_reversed);
    const double k[] = {jet.curvature, is_reversed ? -jet.slope : jet.slope, own->k[2]};
    BtSpiral image = {pose.start, pose.tangent, pose.scale * own->length, {0}};
    for (int i = 0; i < 3; i++) {
        image.k[i] = pose.side * k[i] / pow(pose.scale, i + 1);
    }
    return bt_spiral_segment(segment->span, image);
}

static BtSegment spiral_part(const BtSegment *segment, double from, double to, BtVec *control)
{
    const BtJet jet = spiral_jet(segment, from);
    const double tangent = from == 0 ? segment->spiral.tangent : carg(jet.tangent);
    return bt_spiral_segment(segment->span, (BtSpiral){spiral_position(segment, from),
                                                       tangent,
                                                       (to - from) * jet.speed,
                                                       {jet.curvature, jet.slope, jet.bend / 2}});
}

const BtSegmentKind bt_spiral_kind = {
    .name = "spiral",
    .position = spiral_position,
    .jet = spiral_jet,
    .nodes = spiral_nodes,
    .arc = spiral_arc,
    .signs = spiral_signs,
    .curvature_error = spiral_curvature_error,
    .log_convex = spiral_log_convex,
    .describe = spiral_describe,
    .transformed = spiral_transformed,
    .part = spiral_part,
};

const BtSpiral *bt_segment_spiral(const BtSegment *segment)
{
    return segment->kind == &bt_spiral_kind ? &segment->spiral : NULL;
}
