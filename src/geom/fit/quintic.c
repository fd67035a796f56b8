/* The G2 quintic of Shimizu, §4.1. Its ends leave four lengths free, and they are tuned until its curvature slopes as
 * the guide's does. The paper minimises the total variation of the curvature; that is the same for all monotone
 * curves, so the search would stop at one with a terrace, and a margin is asked for instead.
 * A monotone quintic need not exist where a spiral does, so the caller must be ready to halve.
 * Formulas: docs/methods/polynomial-forms.md. */
#include "geom/fit/quintic.h"

#include <gsl/gsl_multifit_nlinear.h>

enum {
    UNKNOWNS = 4,
    SAMPLES = 33,
};

static const double MARGIN = 0.25;       /* the share of the guide's slope that is asked for everywhere */
static const double MOST_LOG_HANDLE = 3; /* keeps a wild step of the search from making a handle vanish or overflow */
static const int MOST_STEPS = 40;
static const double SETTLED = 1e-8; /* in the unknowns, whose size is about 1 */

/* The three control points at one end, from that end inwards and relative to it. `way` is -1 at the far end. */
static void end_points(BtJet jet, double way, double fifth, double log_handle, double gain, BtVec *points)
{
    const double handle = fifth * exp(CLAMP(log_handle, -MOST_LOG_HANDLE, MOST_LOG_HANDLE));
    points[0] = 0;
    points[1] = way * handle * jet.tangent;
    points[2] = bt_vec(way * (handle + fifth * (1 + gain)), 1.25 * handle * handle * jet.curvature) * jet.tangent;
}

/* x holds the logarithms of the two handles, then the gains of the two legs behind them, all in fifths of the length.
 * The control points are relative to `origin`. */
static BtElement quintic(const BtNode *start, const BtNode *end, const double *x, BtVec origin)
{
    const double fifth = (end->s - start->s) / 5;
    BtVec near[3];
    BtVec far[3];
    end_points(start->jet, +1, fifth, x[0], x[2], near);
    end_points(end->jet, -1, fifth, x[1], x[3], far);
    BtElement element = {.degree = 5, .count = 1};
    for (int i = 0; i < 3; i++) {
        element.control[i] = start->position - origin + near[i];
        element.control[5 - i] = end->position - origin + far[i];
    }
    return element;
}

BtElement bt_quintic_between(const BtNode *start, const BtNode *end)
{
    return quintic(start, end, (double[UNKNOWNS]){0}, 0);
}

typedef struct {
    const BtNode *start, *end;
    double t[SAMPLES];     /* denser towards the ends, where a polynomial strays most */
    double slope[SAMPLES]; /* the guide's, at that share of its arc */
} Target;

static Target target_of(const BtGuide *guide, const BtNode *start, const BtNode *end)
{
    Target target = {.start = start, .end = end};
    const double from = bt_guide_parameter(start);
    const double step = (bt_guide_parameter(end) - from) / (SAMPLES - 1);
    BtNode before = bt_guide_node(guide, from);
    BtNode after = bt_guide_node(guide, from + step);
    for (int j = 0, next = 2; j < SAMPLES; j++) {
        target.t[j] = (1 - cos(G_PI * j / (SAMPLES - 1))) / 2;
        const double s = start->s + target.t[j] * (end->s - start->s);
        for (; after.s < s && next < SAMPLES; next++) {
            before = after;
            after = bt_guide_node(guide, from + next * step);
        }
        const double share = after.s > s ? (s - before.s) / (after.s - before.s) : 1;
        target.slope[j] = (1 - share) * before.jet.slope + share * after.jet.slope;
    }
    return target;
}

/* By how much the quintic's slope falls short of the margin at each sample. */
static int shortfalls(const gsl_vector *x, void *data, gsl_vector *out)
{
    const Target *target = data;
    double unknowns[UNKNOWNS];
    for (int i = 0; i < UNKNOWNS; i++) {
        unknowns[i] = gsl_vector_get(x, i);
    }
    const BtElement element = quintic(target->start, target->end, unknowns, target->start->position);
    const BtSegment piece = bt_bezier_segment(0, bt_element_piece(&element, 0, 1));
    const double unit = bt_square(target->end->s - target->start->s);
    for (int j = 0; j < SAMPLES; j++) {
        const double violation = (MARGIN * target->slope[j] - bt_segment_jet(&piece, target->t[j]).slope) * unit;
        if (!isfinite(violation)) {
            return GSL_EDOM;
        }
        gsl_vector_set(out, j, violation * target->slope[j] >= 0 ? violation : 0);
    }
    return GSL_SUCCESS;
}

/* Improves x by Levenberg–Marquardt, and returns whether it has anything to offer. A search that ends without
 * converging has: only the certificate can tell how good its best x is. */
static bool tune(Target *target, double *x)
{
    const gsl_multifit_nlinear_parameters parameters = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_workspace *search =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &parameters, SAMPLES, UNKNOWNS);
    gsl_multifit_nlinear_fdf problem = {.f = shortfalls, .n = SAMPLES, .p = UNKNOWNS, .params = target};
    gsl_vector_view unknowns = gsl_vector_view_array(x, UNKNOWNS);
    bool goes_on = gsl_multifit_nlinear_init(&unknowns.vector, &problem, search) == GSL_SUCCESS;
    int steps = 0;
    for (; goes_on && steps < MOST_STEPS && gsl_multifit_nlinear_iterate(search) == GSL_SUCCESS; steps++) {
        gsl_vector_memcpy(&unknowns.vector, gsl_multifit_nlinear_position(search));
        int reason = 0;
        goes_on = gsl_multifit_nlinear_test(SETTLED, 0, 0, &reason, search) == GSL_CONTINUE;
    }
    gsl_multifit_nlinear_free(search);
    return steps > 0;
}

bool bt_quintic_element(const BtGuide *guide, const BtNode *start, const BtNode *end, double ripple, BtElement *element)
{
    *element = bt_quintic_between(start, end);
    if (bt_element_is_certified(element, guide, start, end, ripple)) {
        return true;
    }
    Target target = target_of(guide, start, end);
    double x[UNKNOWNS] = {0};
    if (!tune(&target, x)) {
        return false;
    }
    const BtElement tuned = quintic(start, end, x, 0);
    if (!bt_element_is_certified(&tuned, guide, start, end, ripple)) {
        return false;
    }
    *element = tuned;
    return true;
}
