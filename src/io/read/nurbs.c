/* Each span of the B-spline becomes a Bézier by inserting its end knots (Boehm), in homogeneous coordinates. */
#include "io/read/nurbs.h"

#include <glib/gi18n-lib.h>

enum {
    MOST_HALVINGS = 40,
    SAMPLES = 8, /* a Hermite piece's error is one smooth hump, so a few find its height */
};

/* Of a span's size: a tenth of what is promised, since it is only sampled. */
static const double TOLERANCE_SHARE = 1e-7;
/* Weights that differ by a smaller share are the same. */
static const double WEIGHT_SLACK = 1e-12;
/* How nearly a conic must be a circular arc, as a share of its legs and of its weight. */
static const double CIRCLE_SLACK = 1e-7;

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
    const double *u = nurbs->knots + first + 1;
    Span span = {.degree = p, .origin = nurbs->weights ? nurbs->control[first] : 0};
    Weighted *d = span.control;
    for (int j = 0; j <= p; j++) {
        const double weight = nurbs->weights ? nurbs->weights[first + j] : 1;
        d[j] = (Weighted){weight * (nurbs->control[first + j] - span.origin), weight};
    }
    for (int r = 1; r < p; r++) {
        for (int j = 0; j < p - r; j++) {
            d[j] = mix(d[j], d[j + 1], (u[p - 1] - u[j + r - 1]) / (u[j + p] - u[j + r - 1]));
        }
    }
    for (int r = 1; r < p; r++) {
        for (int j = p; j > r; j--) {
            d[j] = mix(d[j - 1], d[j], (u[p] - u[p - 1]) / (u[p + j - r] - u[p - 1]));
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

/* The turn of a span that is a circular arc, else 0. */
static double circular_turn(const Span *span)
{
    if (span->degree != 2) {
        return 0;
    }
    const BtVec first = control_of(span, 1) - control_of(span, 0);
    const BtVec second = control_of(span, 2) - control_of(span, 1);
    const double turn = bt_turn(first, second);
    const double weight = span->control[1].weight / sqrt(span->control[0].weight * span->control[2].weight);
    const bool is_circular = fabs(cabs(first) - cabs(second)) <= CIRCLE_SLACK * cabs(first) &&
                             fabs(weight - cos(turn / 2)) <= CIRCLE_SLACK * weight;
    return is_circular ? turn : 0;
}

static void draw_span(BtOutline *outline, const Span *span)
{
    BtVec control[BT_NURBS_MOST_DEGREE + 1];
    BtBox box = bt_box_empty();
    bool is_rational = false;
    for (int i = 0; i <= span->degree; i++) {
        control[i] = span->origin + control_of(span, i);
        box = bt_box_with(box, control[i]);
        is_rational |= fabs(span->control[i].weight / span->control[0].weight - 1) > WEIGHT_SLACK;
    }
    if (!is_rational || span->degree == 1 || bt_box_size(box) == 0) {
        bt_outline_bezier(outline, control + 1, span->degree);
    } else if (circular_turn(span) != 0) {
        bt_outline_turn(outline, circular_turn(span), control[2]);
    } else {
        draw_rational(outline, *span, TOLERANCE_SHARE * bt_box_size(box), 0);
    }
}

void bt_outline_nurbs(BtOutline *outline, const BtNurbs *nurbs)
{
    const int p = nurbs->degree;
    int last = -1; /* the span that was drawn last */
    for (int first = 0; first + p < nurbs->count && bt_reader_goes_on(outline->reader); first++) {
        if (nurbs->knots[first + p] < nurbs->knots[first + p + 1]) {
            const Span span = span_of(nurbs, first);
            if (last < 0 || first > last + p) { /* it shares no control point with that one */
                bt_outline_move(outline, span.origin + control_of(&span, 0));
            }
            draw_span(outline, &span);
            last = first;
        }
    }
    bt_outline_lift(outline);
}
