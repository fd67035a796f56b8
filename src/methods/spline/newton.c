/* Newton's method on the spline's system. There is no line search: a step is only shortened. */
#include "methods/spline/linear.h"
#include "methods/spline/stages.h"

static const int MOST_STEPS = 40;
static const int MOST_SOFT_STEPS = 30;      /* least squares may creep; the steps after these serve the hard rows */
static const double MOST_STEP = 0.5;        /* radians, of any tangent */
static const double LAST_STEP = 1e-9;       /* radians; the error after it is about its square */
static const double NO_RESIDUAL = 1e-14;    /* a start that is this good is the answer, even if singular */
static const double LEAST_REACH = 1.0 / 64; /* where `g3` is all but `clothoid` */

/* The largest residuals. They are infinite if a span ran away. */
typedef struct {
    double hard, soft;
} Largest;

static void note_residual(double residual, int span, double *largest, int *blamed)
{
    if (!(fabs(residual) <= *largest)) {
        *largest = isfinite(residual) ? fabs(residual) : INFINITY;
        *blamed = span;
    }
}

/* Evaluates the spans and the residuals. Soft rows count as met unless `with_soft`. */
static Largest evaluate(const BtLinear *linear, bool with_soft, double *residuals, int *blamed)
{
    const BtSpline *spline = linear->spline;
    for (int i = 0; i < spline->count; i++) {
        if (!bt_span_evaluate(&spline->spans[i], linear->slopes[i])) {
            *blamed = i;
            return (Largest){INFINITY, INFINITY};
        }
    }
    Largest largest = {0};
    for (guint r = 0; r < linear->rows->len; r++) {
        const BtRow *row = &g_array_index(linear->rows, BtRow, r);
        residuals[r] = -row->target;
        for (const BtTerm *term = row->terms; term < row->terms + row->count; term++) {
            residuals[r] += term->weight * spline->spans[term->span].value[term->name];
        }
        if (row->is_soft && bt_linear_is_least_squares(linear)) {
            residuals[r] = with_soft ? residuals[r] : 0;
            largest.soft = fmax(largest.soft, fabs(residuals[r]));
        } else {
            note_residual(residuals[r], row->terms[0].span, &largest.hard, blamed);
        }
    }
    for (int k = 0; k < spline->length_count; k++) {
        const BtRunLength *length = &spline->run->lengths[k];
        residuals[linear->rows->len + k] = bt_spline_length_residual(spline, length);
        note_residual(residuals[linear->rows->len + k], length->first, &largest.hard, blamed);
    }
    return largest;
}

/* Takes the steps, shortened if need be. Returns the largest change of a tangent that they would make in full. */
static double take_steps(BtSpline *spline, BtSpanStep *steps)
{
    double size = 0;
    for (int i = 0; i < spline->count; i++) {
        size = bt_span_swing(&spline->spans[i], steps[i], size);
    }
    const double share = MOST_STEP / fmax(size, MOST_STEP);
    for (int i = 0; i < spline->count; i++) {
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            spline->spans[i].value[k] -= share * steps[i][k];
        }
    }
    return size;
}

static bool has_no_loop(const BtSpline *spline, int *blamed)
{
    for (int i = 0; i < spline->count; i++) {
        const BtSpan *span = &spline->spans[i];
        const double end_angle = fmax(fabs(span->value[BT_SPAN_ALPHA]), fabs(span->value[BT_SPAN_BETA]));
        if (end_angle > G_PI + BT_SOLVER_RESIDUAL ||
            bt_span_swing(span, span->value, BT_SPAN_MOST_SWING) > BT_SPAN_MOST_SWING) {
            *blamed = i;
            return false;
        }
    }
    return true;
}

bool bt_spline_newton(BtSpline *spline, GArray *rows, double tolerance, GCancellable *cancel, int *blamed)
{
    g_auto(BtLinear) linear;
    bt_linear_init(&linear, spline, rows);
    g_autofree double *residuals = g_new(double, rows->len + spline->length_count);
    double last_step = INFINITY;
    for (int step = 0; step < MOST_STEPS && !g_cancellable_is_cancelled(cancel); step++) {
        const Largest largest = evaluate(&linear, step < MOST_SOFT_STEPS, residuals, blamed);
        if (fmax(largest.hard, largest.soft) < NO_RESIDUAL || last_step < LAST_STEP) {
            return largest.hard < tolerance && has_no_loop(spline, blamed);
        }
        if (isinf(largest.hard) || !bt_linear_solve(&linear, residuals)) {
            return false;
        }
        last_step = take_steps(spline, linear.steps);
    }
    return false;
}

bool bt_spline_solve(BtSpline *spline, int power, double *reach, GCancellable *cancel, int *blamed)
{
    for (;; *reach /= 2) {
        bt_spline_reset(spline, power, *reach);
        g_autoptr(GArray) rows = bt_spline_equations(spline);
        if (bt_spline_newton(spline, rows, BT_SOLVER_RESIDUAL, cancel, blamed)) {
            return true;
        }
        if (power < 3 || *reach <= LEAST_REACH) {
            return false;
        }
    }
}
