/* Levenberg–Marquardt on the profile's coefficients alone. The curve's place, angle and length follow from them by
 * linear least squares, and the points' feet are moved between runs. The search is local: it starts from the mean
 * curvature of the polygon and adds one coefficient at a time. Formulas: docs/methods/quintic.md. */
#include "methods/quintic/ideal.h"

#include "methods/quintic/course.h"

#include <gsl/gsl_blas.h>
#include <gsl/gsl_fit.h>
#include <gsl/gsl_multifit_nlinear.h>

/* How firmly each run of a fit holds the pins, beside the points' weight of 1 in all. A firm start would stall. */
static const double GRIPS[] = {0.1, 1, 10};
static const double END_GRIP = 10;      /* the far end is held this much more firmly still */
static const double ANCHOR = 1e-6;      /* the weight that keeps a coefficient in place when the points leave it free */
static const double TRACE_DENSITY = 64; /* Gauss rules along the curve */
static const int MOST_STEPS = 100;      /* of one run */
static const double SETTLED = 1e-8;     /* the relative change of the coefficients or the residuals that ends a run */
static const double MOST_SLIDE = 4;     /* the factor by which one fit may change the step from foot to foot */
static const double STRAIGHT = 1e-7;    /* radians: a linear curvature that turns less than this is a line */

/* A point as seen from its foot. */
typedef struct {
    BtVec tangent;
    BtVec offset; /* along the curve, and to its left */
} Foot;

typedef struct {
    const BtQuinticProblem *problem;
    int last; /* point */
    BtIdeal *ideal;
    double start[BT_PROFILE_MOST];
    double grip;
    BtCourse *course;
    double spread; /* Σ weight × |position|² over the course's stops */
    BtResidual *residuals;
    int residual_count;
} Fit;

static double weight_of(const Fit *fit, int point)
{
    return point == fit->last ? bt_square(END_GRIP * fit->grip) : 1.0 / (fit->last + 1);
}

static BtVec from_first(const Fit *fit, int point)
{
    return fit->problem->points[point] - fit->problem->points[0];
}

/* Traces the profile, and finds the factor that lays it on the points. */
static void lay(Fit *fit, bool with_derivatives)
{
    bt_course_run(fit->course, &fit->ideal->profile, with_derivatives);
    BtVec sum = 0;
    fit->spread = 0;
    for (int i = 1; i <= fit->last; i++) {
        const BtVec position = fit->course->stops[i].position;
        sum += weight_of(fit, i) * conj(position) * from_first(fit, i);
        fit->spread += weight_of(fit, i) * bt_dot(position, position);
    }
    fit->ideal->factor = sum / fit->spread;
}

/* The derivative of the factor's logarithm by one coefficient: how the curve grows, and how it turns. */
static BtVec factor_growth(const Fit *fit, int coefficient)
{
    const BtVec factor = fit->ideal->factor;
    BtVec sum = 0;
    for (int i = 1; i <= fit->last; i++) {
        const BtCourseStop *stop = &fit->course->stops[i];
        const BtVec shift = stop->shift[coefficient];
        sum += weight_of(fit, i) * (conj(shift) * from_first(fit, i) - 2 * bt_dot(stop->position, shift) * factor);
    }
    return sum / (fit->spread * factor);
}

static Foot foot_of(const Fit *fit, int point)
{
    const BtVec factor = fit->ideal->factor;
    const BtCourseStop *stop = &fit->course->stops[point];
    const BtVec tangent = bt_direction(stop->angle) * factor / cabs(factor);
    return (Foot){tangent, (from_first(fit, point) - factor * stop->position) * conj(tangent)};
}

/* Adds the component of a vector along `axis`, which carries the weight. */
static void add_residual(Fit *fit, BtVec axis, BtVec value, const BtVec *gradient)
{
    BtResidual *residual = &fit->residuals[fit->residual_count++];
    residual->value = bt_dot(axis, value);
    for (int j = 0; j < fit->ideal->profile.count; j++) {
        residual->gradient[j] = bt_dot(axis, gradient[j]);
    }
}

static void add_point_residuals(Fit *fit, int point, const BtVec *growth)
{
    const BtCourseStop *stop = &fit->course->stops[point];
    const Foot foot = foot_of(fit, point);
    const BtVec to_foot = fit->ideal->factor * conj(foot.tangent);
    BtVec offset_gradient[BT_PROFILE_MOST] = {0};
    BtVec tangent_gradient[BT_PROFILE_MOST] = {0};
    for (int j = 0; j < fit->ideal->profile.count; j++) {
        const double swing = stop->swing[j] + cimag(growth[j]);
        offset_gradient[j] = -to_foot * (growth[j] * stop->position + stop->shift[j]) - swing * bt_left(foot.offset);
        tangent_gradient[j] = swing * bt_left(foot.tangent);
    }
    /* An inner point may slide along the curve, so only its offset across counts. */
    const double weight = sqrt(weight_of(fit, point));
    if (point > 0) {
        add_residual(fit, bt_left(weight), foot.offset, offset_gradient);
    }
    if (point == fit->last) {
        add_residual(fit, weight, foot.offset, offset_gradient);
    }
    if (fit->problem->pinned[point]) {
        add_residual(fit, fit->grip, foot.tangent - fit->problem->pins[point], tangent_gradient);
        add_residual(fit, bt_left(fit->grip), foot.tangent - fit->problem->pins[point], tangent_gradient);
    }
}

/* Fills in the residuals. Their gradients mean nothing unless asked for. */
static void evaluate(Fit *fit, const double *c, bool with_derivatives)
{
    BtProfile *profile = &fit->ideal->profile;
    bt_profile_set(profile, c);
    lay(fit, with_derivatives);
    BtVec growth[BT_PROFILE_MOST] = {0};
    BtResidual log_length = {.value = log(cabs(fit->ideal->factor))};
    for (int j = 0; with_derivatives && j < profile->count; j++) {
        growth[j] = factor_growth(fit, j);
        log_length.gradient[j] = creal(growth[j]);
    }
    fit->residual_count = 0;
    for (int i = 0; i <= fit->last; i++) {
        add_point_residuals(fit, i, growth);
    }
    for (int j = 0; j < profile->count; j++) {
        BtResidual *anchor = &fit->residuals[fit->residual_count++];
        *anchor = (BtResidual){.value = ANCHOR * (c[j] - fit->start[j])};
        anchor->gradient[j] = ANCHOR;
    }
    fit->residual_count += bt_profile_penalties(profile, &log_length, &fit->residuals[fit->residual_count]);
}

static int fill_values(const gsl_vector *c, void *data, gsl_vector *values)
{
    Fit *fit = data;
    evaluate(fit, c->data, false);
    for (int i = 0; i < fit->residual_count; i++) {
        if (!isfinite(fit->residuals[i].value)) {
            return GSL_EDOM;
        }
        gsl_vector_set(values, i, fit->residuals[i].value);
    }
    return GSL_SUCCESS;
}

static int fill_jacobian(const gsl_vector *c, void *data, gsl_matrix *jacobian)
{
    Fit *fit = data;
    evaluate(fit, c->data, true);
    for (int i = 0; i < fit->residual_count; i++) {
        memcpy(gsl_matrix_ptr(jacobian, i, 0), fit->residuals[i].gradient, c->size * sizeof(double));
    }
    return GSL_SUCCESS;
}

/* Steps until nothing changes or no step helps. */
static void iterate(gsl_multifit_nlinear_workspace *work, GCancellable *cancel)
{
    double norm = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(work));
    for (int step = 0; step < MOST_STEPS && !g_cancellable_is_cancelled(cancel); step++) {
        int reason = 0;
        if (gsl_multifit_nlinear_iterate(work) != GSL_SUCCESS ||
            gsl_multifit_nlinear_test(SETTLED, 0, 0, &reason, work) != GSL_CONTINUE) {
            return;
        }
        const double before = norm;
        norm = gsl_blas_dnrm2(gsl_multifit_nlinear_residual(work));
        if (before - norm <= SETTLED * norm) {
            return;
        }
    }
}

/* One run, with the feet in place. It leaves the best coefficients that it met, and their curve laid. */
static void minimise(Fit *fit, GCancellable *cancel)
{
    const BtProfile before = fit->ideal->profile;
    evaluate(fit, before.c, false);
    gsl_multifit_nlinear_fdf problem = {
        .f = fill_values, .df = fill_jacobian, .n = fit->residual_count, .p = before.count, .params = fit};
    const gsl_multifit_nlinear_parameters parameters = gsl_multifit_nlinear_default_parameters();
    gsl_multifit_nlinear_workspace *work =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &parameters, problem.n, problem.p);
    if (!work) {
        g_error("no memory for a fit of %d residuals", fit->residual_count);
    }
    const gsl_vector_const_view start = gsl_vector_const_view_array(before.c, before.count);
    if (gsl_multifit_nlinear_init(&start.vector, &problem, work) == GSL_SUCCESS) {
        iterate(work, cancel);
        evaluate(fit, gsl_multifit_nlinear_position(work)->data, false);
    }
    gsl_multifit_nlinear_free(work);
}

/* Moves each foot to where its point is abreast, but keeps the steps within reach of the `first` ones. */
static void slide_feet(const Fit *fit, const double *first)
{
    double *steps = fit->ideal->steps;
    double total = 0;
    for (int i = 0; i < fit->last; i++) {
        const double slide = creal(foot_of(fit, i + 1).offset - foot_of(fit, i).offset) / cabs(fit->ideal->factor);
        steps[i] = fmin(fmax(steps[i] + slide, first[i] / MOST_SLIDE), first[i] * MOST_SLIDE);
        total += steps[i];
    }
    for (int i = 0; i < fit->last; i++) {
        steps[i] /= total;
    }
}

static void fit_profile(const BtQuinticProblem *problem, BtIdeal *ideal, GCancellable *cancel)
{
    const int spans = problem->run->spans;
    g_autofree double *first = g_memdup2(ideal->steps, spans * sizeof(double));
    /* A point has one residual, the last one more, and a pin two. */
    g_autofree BtResidual *residuals = g_new(BtResidual, 3 * (spans + 1) + BT_PROFILE_MOST + BT_PROFILE_MOST_PENALTIES);
    Fit fit = {.problem = problem, .last = spans, .ideal = ideal, .residuals = residuals};
    memcpy(fit.start, ideal->profile.c, sizeof fit.start);
    for (guint i = 0; i < G_N_ELEMENTS(GRIPS); i++) {
        g_autoptr(BtCourse) course = bt_course_new(&ideal->profile, ideal->steps, spans, TRACE_DENSITY);
        fit.course = course;
        fit.grip = GRIPS[i];
        minimise(&fit, cancel);
        slide_feet(&fit, first);
    }
}

/* The slope of the line that best fits the chords' directions over u. */
static double mean_curvature(const BtQuinticProblem *problem)
{
    const BtRun *run = problem->run;
    if (run->spans == 1) {
        return 0;
    }
    g_autofree double *middle = g_new0(double, run->spans);
    g_autofree double *heading = g_new0(double, run->spans);
    for (int i = 1; i < run->spans; i++) {
        middle[i] = middle[i - 1] + (problem->chords[i - 1] + problem->chords[i]) / 2;
        heading[i] = heading[i - 1] + bt_turn(bt_run_chord(run, i - 1), bt_run_chord(run, i));
    }
    double slope = 0;
    double unused[5];
    const int code = gsl_fit_wlinear(middle, 1, problem->chords, 1, heading, 1, run->spans, &unused[0], &slope,
                                     &unused[1], &unused[2], &unused[3], &unused[4]);
    return code == GSL_SUCCESS ? slope : 0;
}

static void fit_polynomial(const BtQuinticProblem *problem, BtTargetOf of, int degree, BtIdeal *ideal,
                           GCancellable *cancel)
{
    ideal->profile = bt_profile_polynomial(of, mean_curvature(problem));
    while (ideal->profile.count <= degree) {
        bt_profile_raise(&ideal->profile);
        fit_profile(problem, ideal, cancel);
    }
}

BtIdeal bt_ideal_fit(const BtQuinticProblem *problem, const BtTarget *target, GCancellable *cancel)
{
    const int spans = problem->run->spans;
    BtIdeal ideal = {.steps = g_memdup2(problem->chords, spans * sizeof(double))};
    if (target->shape == BT_TARGET_DRAWN) {
        ideal.profile = bt_profile_drawn(target, problem->size);
        fit_profile(problem, &ideal, cancel);
    } else if (target->shape == BT_TARGET_MONOTONE) {
        fit_polynomial(problem, BT_TARGET_OF_CURVATURE, 1, &ideal, cancel);
        if (fabs(ideal.profile.c[0]) + fabs(ideal.profile.c[1]) >= STRAIGHT) {
            ideal.profile = bt_profile_monotone(&ideal.profile, ideal.steps, spans);
            fit_profile(problem, &ideal, cancel);
        }
    } else {
        fit_polynomial(problem, target->of, 1 + (int)target->shape - BT_TARGET_LINEAR, &ideal, cancel);
    }
    return ideal;
}

void bt_ideal_clear(BtIdeal *ideal)
{
    g_free(ideal->steps);
}
