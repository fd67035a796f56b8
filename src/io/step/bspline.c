/* A control point of a B-spline is the blossom, at `degree` neighbouring knots, of any piece that it acts on. The
 * longest such piece magnifies rounding least. Formulas: docs/reference/export.md. */
#include "io/step/bspline.h"

#include "numeric/bspline.h"
#include <float.h>

/* What rounding leaves in a control point, as shares of its distance from the origin and of its piece's size. */
static const double FAR_NOISE = 16 * DBL_EPSILON;
static const double NEAR_NOISE = 1e-12;
/* How often that noise the spline may miss its pieces. More means that a short piece has hidden a jump. */
static const double MOST_RESIDUAL = 1000;

typedef struct {
    int degree, count;
    BtVec *control; /* degree + 1 for each piece */
    const double *knots;
} Chain;

static const BtVec *piece_of(const Chain *chain, int index)
{
    return &chain->control[index * (chain->degree + 1)];
}

static double interval_of(const Chain *chain, int index)
{
    return chain->knots[index + 1] - chain->knots[index];
}

static double noise_of(const Chain *chain, int index)
{
    const BtVec *p = piece_of(chain, index);
    return FAR_NOISE * cabs(p[0]) + NEAR_NOISE * (cabs(p[1] - p[0]) * chain->degree + cabs(p[chain->degree] - p[0]));
}

static void raise_degree(const BtBezier *bezier, int degree, BtVec *control)
{
    memcpy(control, bezier->control, (bezier->degree + 1) * sizeof(BtVec));
    for (int n = bezier->degree + 1; n <= degree; n++) {
        control[n] = control[n - 1];
        for (int i = n - 1; i > 0; i--) {
            control[i] += (control[i - 1] - control[i]) * i / n;
        }
    }
}

/* How many derivatives are continuous where that piece starts. They are compared at the shorter piece's scale. */
static int continuity_at(const Chain *chain, int index)
{
    const int degree = chain->degree;
    BtVec *before = memcpy(g_newa(BtVec, degree + 1), piece_of(chain, index - 1), (degree + 1) * sizeof(BtVec));
    BtVec *after = memcpy(g_newa(BtVec, degree + 1), piece_of(chain, index), (degree + 1) * sizeof(BtVec));
    const double shorter = fmin(interval_of(chain, index - 1), interval_of(chain, index));
    for (int order = 1; order < degree; order++) {
        for (int i = 0; i + order <= degree; i++) {
            before[i] = before[i + 1] - before[i];
            after[i] = after[i + 1] - after[i];
        }
        const double weights[] = {pow(shorter / interval_of(chain, index - 1), order),
                                  pow(shorter / interval_of(chain, index), order)};
        const double noise =
            ldexp(weights[0] * noise_of(chain, index - 1) + weights[1] * noise_of(chain, index), order);
        if (!(cabs(weights[0] * before[degree - order] - weights[1] * after[0]) <= noise)) {
            return order - 1;
        }
    }
    return degree - 1;
}

/* `at` holds `degree` indices of knots. */
static BtVec blossom(const Chain *chain, int piece, const int *at)
{
    const int degree = chain->degree;
    BtVec *points = memcpy(g_newa(BtVec, degree + 1), piece_of(chain, piece), (degree + 1) * sizeof(BtVec));
    for (int level = 0; level < degree; level++) {
        const double t = (chain->knots[at[level]] - chain->knots[piece]) / interval_of(chain, piece);
        for (int i = 0; i + level < degree; i++) {
            points[i] = (1 - t) * points[i] + t * points[i + 1];
        }
    }
    return points[0];
}

static bool follows_pieces(const Chain *chain, const int *sequence, const GArray *control)
{
    g_autofree double *knots = g_new0(double, control->len + chain->degree + 1);
    for (guint i = 0; i <= control->len + chain->degree; i++) {
        knots[i] = chain->knots[sequence[i]];
    }
    double *weights = g_newa(double, chain->degree + 1);
    double noise = 0;
    double residual = 0;
    for (int last = chain->degree; last < (int)control->len; last++) {
        if (sequence[last] < sequence[last + 1]) {
            const BtSegment piece = bt_bezier_segment(0, (BtBezier){piece_of(chain, sequence[last]), chain->degree, 1});
            bt_bspline_at(chain->degree, 0, &knots[last], knots[last] + interval_of(chain, sequence[last]) / 2,
                          weights);
            BtVec middle = 0;
            for (int i = 0; i <= chain->degree; i++) {
                middle += weights[i] * g_array_index(control, BtVec, last - chain->degree + i);
            }
            residual = fmax(residual, cabs(middle - bt_segment_position(&piece, 0.5)));
            noise = fmax(noise, noise_of(chain, sequence[last]));
        }
    }
    return residual <= MOST_RESIDUAL * noise;
}

/* Fills in the multiplicities and the control points, and returns whether they keep the shape. */
static bool join_pieces(const Chain *chain, bool is_smooth, BtBSpline *spline)
{
    const int degree = chain->degree;
    g_autoptr(GArray) repeated = g_array_new(FALSE, FALSE, sizeof(int));
    g_array_set_size(spline->multiplicities, 0);
    for (int i = 0; i <= chain->count; i++) {
        const int repeats =
            i == 0 || i == chain->count ? degree + 1 : degree - (is_smooth ? continuity_at(chain, i) : 0);
        g_array_append_val(spline->multiplicities, repeats);
        for (int k = 0; k < repeats; k++) {
            g_array_append_val(repeated, i);
        }
    }
    const int *sequence = &g_array_index(repeated, int, 0);
    g_array_set_size(spline->control, repeated->len - degree - 1);
    for (guint k = 0; k < spline->control->len; k++) {
        int longest = sequence[k];
        for (int piece = longest + 1; piece < sequence[k + degree + 1]; piece++) {
            longest = interval_of(chain, piece) > interval_of(chain, longest) ? piece : longest;
        }
        g_array_index(spline->control, BtVec, k) = blossom(chain, longest, &sequence[k + 1]);
    }
    return follows_pieces(chain, sequence, spline->control);
}

BtBSpline bt_bspline_of(const BtPath *beziers)
{
    static const double LEAST_INTERVAL = 1e-9; /* of the knot before it; readers merge knots that are nearer */
    BtBSpline spline = {1, g_array_new(FALSE, TRUE, sizeof(double)), g_array_new(FALSE, FALSE, sizeof(int)),
                        g_array_new(FALSE, FALSE, sizeof(BtVec))};
    double *knots = &g_array_index(g_array_set_size(spline.knots, beziers->count + 1), double, 0);
    for (int i = 0; i < beziers->count; i++) {
        const BtBezier *bezier = bt_segment_bezier(&beziers->segments[i]);
        spline.degree = MAX(spline.degree, bezier->degree);
        knots[i + 1] = knots[i] + fmax(bezier->interval, LEAST_INTERVAL * knots[i]);
    }
    g_autofree BtVec *control = g_new(BtVec, beziers->count * (spline.degree + 1));
    for (int i = 0; i < beziers->count; i++) {
        raise_degree(bt_segment_bezier(&beziers->segments[i]), spline.degree, &control[i * (spline.degree + 1)]);
    }
    const Chain chain = {spline.degree, beziers->count, control, knots};
    if (!join_pieces(&chain, true, &spline)) {
        join_pieces(&chain, false, &spline);
    }
    return spline;
}

void bt_bspline_clear(BtBSpline *spline)
{
    g_clear_pointer(&spline->knots, g_array_unref);
    g_clear_pointer(&spline->multiplicities, g_array_unref);
    g_clear_pointer(&spline->control, g_array_unref);
}
