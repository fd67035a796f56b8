/* Newton's method on the spline's banded system. There is no line search: a step is only shortened. */
#include "methods/spline/system.h"

#include "numeric/band.h"

static const int MOST_STEPS = 40;
static const double MOST_STEP = 0.5;          /* radians, of any tangent */
static const double LAST_STEP = 1e-9;         /* radians; the error after it is about its square */
static const double NO_RESIDUAL = 1e-14;      /* a start that is this good is the answer, even if singular */
static const double MOST_SWING = 1.25 * G_PI; /* from the chord; more is a loop */

typedef struct {
    BtSpline *spline;
    GArray *rows;
    int *first_column; /* of each span; its coefficients in use follow in order */
    int *last_column;
    BtSpanSlopes *slopes;
    double *vector; /* the residuals, and then the step */
    BtBand *band;
} Newton;

static void newton_clear(Newton *newton)
{
    g_free(newton->first_column);
    g_free(newton->last_column);
    g_free(newton->slopes);
    g_free(newton->vector);
    g_clear_pointer(&newton->band, bt_band_free);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Newton, newton_clear)

static void number_columns(Newton *newton)
{
    const BtSpline *spline = newton->spline;
    int column = 0;
    for (int rank = 0; rank < spline->count; rank++) {
        const int ring_span = rank % 2 ? spline->count - 1 - rank / 2 : rank / 2; /* the inverse of bt_ring_rank() */
        const int span = spline->run->closed ? ring_span : rank;
        newton->first_column[span] = column;
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            column += spline->spans[span].uses[k];
        }
        newton->last_column[span] = column - 1;
    }
    g_assert(column == (int)newton->rows->len);
}

typedef struct {
    int first, last;
} Reach;

static Reach reach_of(const Newton *newton, const BtRow *row)
{
    Reach reach = {G_MAXINT, 0};
    for (int i = 0; i < row->count; i++) {
        reach.first = MIN(reach.first, newton->first_column[row->terms[i].span]);
        reach.last = MAX(reach.last, newton->last_column[row->terms[i].span]);
    }
    return reach;
}

static int by_reach(gconstpointer a, gconstpointer b, gpointer newton)
{
    const Reach first = reach_of(newton, a);
    const Reach second = reach_of(newton, b);
    return (first.first + first.last) - (second.first + second.last);
}

/* Orders the unknowns and the rows along the curve, which makes the matrix banded. */
static void newton_init(Newton *newton, BtSpline *spline, GArray *rows)
{
    *newton = (Newton){
        .spline = spline,
        .rows = rows,
        .first_column = g_new0(int, spline->count),
        .last_column = g_new0(int, spline->count),
        .slopes = g_new(BtSpanSlopes, spline->count),
        .vector = g_new(double, rows->len),
    };
    number_columns(newton);
    g_array_sort_with_data(rows, by_reach, newton);
    int below = 0;
    int above = 0;
    for (int r = 0; r < (int)rows->len; r++) {
        const Reach reach = reach_of(newton, &g_array_index(rows, BtRow, r));
        below = MAX(below, r - reach.first);
        above = MAX(above, reach.last - r);
    }
    newton->band = bt_band_new((int)rows->len, below, above);
}

/* Evaluates the spans and the residuals. Returns the largest, which is infinite if a span ran away. */
static double evaluate(const Newton *newton, int *blamed)
{
    BtSpan *spans = newton->spline->spans;
    for (int i = 0; i < newton->spline->count; i++) {
        if (!bt_span_evaluate(&spans[i], newton->slopes[i])) {
            *blamed = i;
            return INFINITY;
        }
    }
    double largest = 0;
    for (guint r = 0; r < newton->rows->len; r++) {
        const BtRow *row = &g_array_index(newton->rows, BtRow, r);
        double residual = -row->target;
        for (int i = 0; i < row->count; i++) {
            residual += row->terms[i].weight * spans[row->terms[i].span].value[row->terms[i].name];
        }
        newton->vector[r] = residual;
        if (!(fabs(residual) <= largest)) {
            largest = isfinite(residual) ? fabs(residual) : INFINITY;
            *blamed = row->terms[0].span;
        }
    }
    return largest;
}

static bool solve_step(const Newton *newton)
{
    bt_band_clear(newton->band);
    for (int r = 0; r < (int)newton->rows->len; r++) {
        const BtRow *row = &g_array_index(newton->rows, BtRow, r);
        for (const BtTerm *term = row->terms; term < row->terms + row->count; term++) {
            int column = newton->first_column[term->span];
            for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
                if (newton->spline->spans[term->span].uses[k]) {
                    bt_band_add(newton->band, r, column++, term->weight * newton->slopes[term->span][term->name][k]);
                }
            }
        }
    }
    return bt_band_factor(newton->band) && bt_band_solve(newton->band, newton->vector);
}

static void step_of(const Newton *newton, int span, double *step)
{
    int column = newton->first_column[span];
    for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
        step[k] = newton->spline->spans[span].uses[k] ? newton->vector[column++] : 0;
    }
}

/* Takes the step, shortened if need be. Returns the largest change of a tangent that the whole step would make. */
static double take_step(const Newton *newton)
{
    BtSpan *spans = newton->spline->spans;
    double step[BT_SPAN_UNKNOWNS];
    double size = 0;
    for (int i = 0; i < newton->spline->count; i++) {
        step_of(newton, i, step);
        size = fmax(size, bt_span_swing(&spans[i], step));
    }
    const double share = MOST_STEP / fmax(size, MOST_STEP);
    for (int i = 0; i < newton->spline->count; i++) {
        step_of(newton, i, step);
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            spans[i].value[k] -= share * step[k];
        }
    }
    return size;
}

static bool has_no_loop(const BtSpline *spline, int *blamed)
{
    for (int i = 0; i < spline->count; i++) {
        const BtSpan *span = &spline->spans[i];
        const double end_angle = fmax(fabs(span->value[BT_SPAN_ALPHA]), fabs(span->value[BT_SPAN_BETA]));
        if (end_angle > G_PI + BT_SOLVER_RESIDUAL || bt_span_swing(span, span->value) > MOST_SWING) {
            *blamed = i;
            return false;
        }
    }
    return true;
}

bool bt_spline_newton(BtSpline *spline, GArray *rows, GCancellable *cancel, int *blamed)
{
    g_auto(Newton) newton;
    newton_init(&newton, spline, rows);
    double last_step = INFINITY;
    for (int step = 0; step < MOST_STEPS && !g_cancellable_is_cancelled(cancel); step++) {
        const double residual = evaluate(&newton, blamed);
        if (residual < NO_RESIDUAL || last_step < LAST_STEP) {
            return residual < BT_SOLVER_RESIDUAL && has_no_loop(spline, blamed);
        }
        if (isinf(residual) || !solve_step(&newton)) {
            return false;
        }
        last_step = take_step(&newton);
    }
    return false;
}
