/* Each span of the B-spline becomes a Bézier, in homogeneous coordinates. */
#include "io/import/nurbs.h"

#include "io/import/conic.h"

#include "numeric/bspline.h"
#include <glib/gi18n-lib.h>

enum {
    MOST_HALVINGS = 40,
    SAMPLES = 8, /* a Hermite piece's error is one smooth hump, so a few find its height */
};

/* Of a span's size: a tenth of what is promised, since it is only sampled. */
static const double TOLERANCE_SHARE = 1e-7;
/* Weights that differ by a smaller share are the same. */
static const double WEIGHT_SLACK = 1e-12;
/* Many programs write six decimals. */
static const double USUAL_RESOLUTION = 1e-6;
/* Of the coordinates' size. A node that is no farther from a conic stays where it is. */
static const double NODE_SLACK = 1e-13;

typedef struct {
    BtVec place; /* times the weight, and from the span's origin */
    double weight;
} Weighted;

typedef struct {
    int degree;
    BtVec origin;
    Weighted control[BT_NURBS_MOST_DEGREE + 1];
} Span;

static Weighted mix(Weighted a, Weighted b, double t)
{
    return (Weighted){(1 - t) * a.place + t * b.place, (1 - t) * a.weight + t * b.weight};
}

static BtVec control_of(const Span *span, int index)
{
    return span->control[index].place / span->control[index].weight;
}

/* The span whose first control point is `first`. */
static Span span_of(const BtNurbs *nurbs, int first)
{
    const int p = nurbs->degree;
    Span span = {.degree = p, .origin = nurbs->weights ? nurbs->control[first] : 0};
    for (int k = 0; k <= p; k++) {
        double shares[BT_NURBS_MOST_DEGREE + 1];
        bt_bspline_bezier(p, nurbs->knots + first + p, k, shares);
        for (int j = 0; j <= p; j++) {
            const double weight = shares[j] * (nurbs->weights ? nurbs->weights[first + j] : 1);
            span.control[k].place += weight * (nurbs->control[first + j] - span.origin);
            span.control[k].weight += weight;
        }
    }
    return span;
}

/* Leaves the part after t in `span`, and returns the part before it. */
static Span split(Span *span, double t)
{
    Span before = *span;
    for (int r = 1; r <= span->degree; r++) {
        for (int j = 0; j <= span->degree - r; j++) {
            span->control[j] = mix(span->control[j], span->control[j + 1], t);
        }
        before.control[r] = span->control[0];
    }
    return before;
}

static BtVec place_at(Span span, double t)
{
    split(&span, t);
    return control_of(&span, 0);
}

/* The Taylor coefficients at one end: those of the numerator, divided as a series by those of the weight. */
static void expand(Span span, bool at_end, BtVec *terms)
{
    double weights[BT_HERMITE_TERMS] = {0};
    double binomial = 1;
    for (int k = 0; k < BT_HERMITE_TERMS; k++) {
        const int left = span.degree - k;
        const Weighted difference = left < 0 ? (Weighted){0, 0} : span.control[at_end ? left : 0];
        weights[k] = binomial * difference.weight;
        terms[k] = binomial * difference.place;
        for (int j = 1; j <= k; j++) {
            terms[k] -= weights[j] * terms[k - j];
        }
        terms[k] /= weights[0];
        binomial *= (double)left / (k + 1);
        for (int j = 0; j < left; j++) {
            span.control[j].place = span.control[j + 1].place - span.control[j].place;
            span.control[j].weight = span.control[j + 1].weight - span.control[j].weight;
        }
    }
}

static bool stays_near(const Span *span, const BtVec *control, double tolerance)
{
    Span piece = {.degree = BT_HERMITE_DEGREE};
    for (int i = 0; i <= BT_HERMITE_DEGREE; i++) {
        piece.control[i] = (Weighted){control[i], 1};
    }
    for (int i = 1; i < SAMPLES; i++) {
        if (!(cabs(place_at(piece, (double)i / SAMPLES) - place_at(*span, (double)i / SAMPLES)) <= tolerance)) {
            return false;
        }
    }
    return true;
}

static void draw_rational(BtOutline *outline, Span span, double tolerance, int halvings)
{
    BtVec terms[2][BT_HERMITE_TERMS];
    BtVec control[BT_HERMITE_DEGREE + 1];
    expand(span, false, terms[0]);
    expand(span, true, terms[1]);
    bt_hermite_controls(terms[0], terms[1], control);
    if (stays_near(&span, control, tolerance)) {
        for (int i = 1; i <= BT_HERMITE_DEGREE; i++) {
            control[i] += span.origin;
        }
        bt_outline_bezier(outline, control + 1, BT_HERMITE_DEGREE);
    } else if (halvings == MOST_HALVINGS) {
        bt_reader_refuse(outline->reader, BT_IO_ERROR_VALUE, _("the spline's weights are too unequal to follow it"));
    } else if (bt_reader_goes_on(outline->reader)) {
        draw_rational(outline, split(&span, 0.5), tolerance, halvings + 1);
        draw_rational(outline, span, tolerance, halvings + 1);
    }
}

static bool is_rational(const Span *span)
{
    const Weighted *d = span->control;
    if (span->degree == 2) { /* the weights of a parabola change only its pace */
        return fabs(d[1].weight / d[0].weight * (d[1].weight / d[2].weight) - 1) > WEIGHT_SLACK;
    }
    bool are_unequal = false;
    for (int i = 1; i <= span->degree; i++) {
        are_unequal |= fabs(d[i].weight / d[0].weight - 1) > WEIGHT_SLACK;
    }
    return are_unequal && span->degree > 1;
}

static void draw_span(BtOutline *outline, const Span *span)
{
    BtVec control[BT_NURBS_MOST_DEGREE + 1];
    BtBox box = bt_box_empty();
    for (int i = 0; i <= span->degree; i++) {
        control[i] = span->origin + control_of(span, i);
        box = bt_box_with(box, control[i]);
    }
    if (!is_rational(span) || bt_box_size(box) == 0) {
        bt_outline_bezier(outline, control + 1, span->degree);
    } else {
        draw_rational(outline, *span, TOLERANCE_SHARE * bt_box_size(box), 0);
    }
}

/* Spans that follow each other without a gap. */
typedef struct {
    BtOutline *outline;
    const BtNurbs *nurbs;
    const int *firsts; /* the first control point of each */
    double rounding;   /* of the control points */
} Stroke;

/* Enough that a span which meets a conic in them all lies on it. */
static int samples_per_span(const BtNurbs *nurbs)
{
    return 2 * nurbs->degree + 4;
}

/* Points along the spans from `from` up to `to`, or NULL if one of them is a polynomial, and so no part of an ellipse.
 */
static GArray *sample(const Stroke *stroke, int from, int to)
{
    const int steps = samples_per_span(stroke->nurbs);
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(BtVec));
    for (int k = from; k < to; k++) {
        const Span span = span_of(stroke->nurbs, stroke->firsts[k]);
        if (!is_rational(&span) || !bt_reader_goes_on(stroke->outline->reader)) {
            return NULL;
        }
        for (int i = k > from; i <= steps; i++) {
            g_array_append_val(points, ((BtVec){span.origin + place_at(span, (double)i / steps)}));
        }
    }
    return g_steal_pointer(&points);
}

static bool recognise(const Stroke *stroke, const GArray *points, BtEllipse *ellipse)
{
    return points && bt_ellipse_recognise((const BtVec *)points->data, (int)points->len, stroke->rounding, ellipse);
}

static bool is_ellipse(const Stroke *stroke, int from, int to)
{
    g_autoptr(GArray) points = sample(stroke, from, to);
    return recognise(stroke, points, &(BtEllipse){0});
}

/* Draws the spans as arcs of one circle or ellipse, if they are. The nodes between them move onto it, so that the
 * rounding in a file leaves no jump of curvature there. */
static bool draw_ellipse(const Stroke *stroke, int from, int to)
{
    g_autoptr(GArray) samples = sample(stroke, from, to);
    BtEllipse ellipse;
    if (!recognise(stroke, samples, &ellipse)) {
        return false;
    }
    const BtVec *points = (const BtVec *)samples->data;
    double start = 0;
    double t = 0;
    for (guint i = 1; i < samples->len; i++) {
        t += bt_wrap(bt_ellipse_angle(&ellipse, points[i]) - t);
        if (i % samples_per_span(stroke->nurbs) == 0) {
            const BtVec node = ellipse.centre + bt_ellipse_radius(&ellipse, t);
            const double slack = NODE_SLACK * (cabs(ellipse.centre) + cabs(ellipse.u));
            const bool stays = i + 1 == samples->len || cabs(node - points[i]) <= slack;
            bt_outline_arc(stroke->outline, bt_ellipse_radius(&ellipse, start),
                           bt_ellipse_radius(&ellipse, start + G_PI / 2), t - start, stays ? points[i] : node);
            start = t;
        }
    }
    return true;
}

/* The end of the spans from `from` on whose knots make the curvature continuous. Those are one conic, or none. */
static int smooth_end(const Stroke *stroke, int from, int count)
{
    int end = from + 1;
    while (end < count && stroke->firsts[end] - stroke->firsts[end - 1] <= stroke->nurbs->degree - 2) {
        end++;
    }
    return end;
}

static void draw_stroke(const Stroke *stroke, int count)
{
    const Span first = span_of(stroke->nurbs, stroke->firsts[0]);
    bt_outline_move(stroke->outline, first.origin + control_of(&first, 0));
    for (int from = 0, to = 0; from < count && bt_reader_goes_on(stroke->outline->reader); from = to) {
        to = smooth_end(stroke, from, count);
        for (int last = from; to < count && is_ellipse(stroke, last, smooth_end(stroke, to, count));) {
            last = to;
            to = smooth_end(stroke, to, count);
        }
        if (draw_ellipse(stroke, from, to)) {
            continue;
        }
        for (int part = from, end = 0; part < to; part = end) {
            end = smooth_end(stroke, part, count);
            const bool is_drawn = end - part < to - from && draw_ellipse(stroke, part, end);
            for (int k = part; k < end && !is_drawn && bt_reader_goes_on(stroke->outline->reader); k++) {
                const Span span = span_of(stroke->nurbs, stroke->firsts[k]);
                draw_span(stroke->outline, &span);
            }
        }
    }
}

/* How far the rounding of a file's digits may have moved the curve, or 0 if it shows none. */
static double rounding_of(const BtNurbs *nurbs)
{
    for (int i = 0; i < nurbs->count; i++) {
        const BtVec steps = nurbs->control[i] / USUAL_RESOLUTION;
        if (cabs(steps - bt_vec(round(creal(steps)), round(cimag(steps)))) > 4 * DBL_EPSILON * cabs(steps)) {
            return 0;
        }
    }
    return 3 * USUAL_RESOLUTION;
}

void bt_outline_nurbs(BtOutline *outline, const BtNurbs *nurbs)
{
    const int p = nurbs->degree;
    g_autofree int *firsts = g_new(int, nurbs->count);
    const Stroke stroke = {outline, nurbs, firsts, rounding_of(nurbs)};
    int count = 0;
    for (int first = 0; first + p < nurbs->count; first++) {
        if (nurbs->knots[first + p] < nurbs->knots[first + p + 1]) {
            if (count > 0 && first > firsts[count - 1] + p) { /* it shares no control point with the last */
                draw_stroke(&stroke, count);
                count = 0;
            }
            firsts[count++] = first;
        }
    }
    if (count > 0) {
        draw_stroke(&stroke, count);
    }
    bt_outline_lift(outline);
}
