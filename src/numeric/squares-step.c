/* With R and E the Jacobians of the residuals r and the equations e, the step δ and the multipliers λ solve
 *
 *     [ RᵀR + DAMPING    Eᵀ    ] [ δ ]     [ Rᵀr ]
 *     [ E               −GIVE  ] [ λ ] = − [ e   ]
 *
 * Each multiplier is ranked beside the unknowns that its equation touches, which makes the matrix a band. An equation
 * that reaches further (a length, or the seam of a closed run) borders the band, and is eliminated afterwards. */
#include "numeric/squares-step.h"

#include "numeric/band.h"

static const double DAMPING = 1e-9; /* holds still a freedom that no residual sees, such as the bow of a lone span */
static const double GIVE = 1e-14;   /* keeps the matrix regular when two equations say the same */

struct BtStepper {
    const BtSquares *squares;
    int banded, border; /* the ranks in the band come first, and then those of the border */
    int *unknown_ranks, *equation_ranks;
    BtBand *band;
    double *solution; /* by rank */
    double *columns;  /* for each equation of the border, its row of E, and then that solved with the band */
};

static const BtSquaresEquation *equation_at(const BtSquares *squares, int index)
{
    return &g_array_index(squares->equations, BtSquaresEquation, index);
}

static const BtSquaresTerm *terms_of(const BtSquares *squares, int equation)
{
    return &g_array_index(squares->terms, BtSquaresTerm, equation_at(squares, equation)->first);
}

typedef struct {
    int first, last;
} Spans;

static Spans spans_of(const BtSquares *squares, int equation)
{
    Spans spans = {squares->spans, 0};
    for (int i = 0; i < equation_at(squares, equation)->count; i++) {
        spans.first = MIN(spans.first, terms_of(squares, equation)[i].span);
        spans.last = MAX(spans.last, terms_of(squares, equation)[i].span);
    }
    return spans;
}

/* The unknown that an equation is ranked just before: the first of the next point. For the border, one beyond all. */
static int follower(const BtSquares *squares, int equation)
{
    const Spans spans = spans_of(squares, equation);
    return spans.last - spans.first > 1 ? squares->size : (spans.first + 1) * squares->stride;
}

static void rank_all(BtStepper *stepper)
{
    const BtSquares *squares = stepper->squares;
    const int equations = (int)squares->equations->len;
    g_autofree int *ahead = g_new0(int, squares->size + 1);
    for (int i = 0; i < equations; i++) {
        ahead[follower(squares, i)]++;
    }
    stepper->border = ahead[squares->size];
    stepper->banded = squares->size + equations - stepper->border;
    for (int k = 0, rank = 0; k <= squares->size; k++) {
        rank += ahead[k];
        stepper->unknown_ranks[k] = rank++;
    }
    for (int i = 0; i < equations; i++) {
        const int k = follower(squares, i);
        stepper->equation_ranks[i] = stepper->unknown_ranks[k] - ahead[k]--;
    }
}

static const int *window_ranks(const BtStepper *stepper, int span)
{
    return &stepper->unknown_ranks[span * stepper->squares->stride];
}

static int band_reach(const BtStepper *stepper)
{
    const BtSquares *squares = stepper->squares;
    const int last = squares->layout.window - 1;
    int reach = 0;
    for (int span = 0; span < squares->spans; span++) {
        reach = MAX(reach, window_ranks(stepper, span)[last] - window_ranks(stepper, span)[0]);
    }
    for (int i = 0; i < (int)squares->equations->len; i++) {
        const int rank = stepper->equation_ranks[i];
        if (rank < stepper->banded) {
            reach = MAX(reach, window_ranks(stepper, spans_of(squares, i).last)[last] - rank);
        }
    }
    return reach;
}

BtStepper *bt_stepper_new(const BtSquares *squares)
{
    BtStepper *stepper = g_new(BtStepper, 1);
    stepper->squares = squares;
    stepper->unknown_ranks = g_new0(int, squares->size + 1);
    stepper->equation_ranks = g_new0(int, squares->equations->len);
    rank_all(stepper);
    const int reach = band_reach(stepper);
    stepper->band = bt_band_new(stepper->banded, reach, reach);
    stepper->solution = g_new(double, stepper->banded + stepper->border);
    stepper->columns = g_new(double, stepper->banded * stepper->border);
    return stepper;
}

void bt_stepper_free(BtStepper *stepper)
{
    g_free(stepper->unknown_ranks);
    g_free(stepper->equation_ranks);
    bt_band_free(stepper->band);
    g_free(stepper->solution);
    g_free(stepper->columns);
    g_free(stepper);
}

static void add_residuals(BtStepper *stepper, int span, bool lower_residuals)
{
    const BtSquaresLayout *layout = &stepper->squares->layout;
    const BtDual *residuals = bt_squares_values(stepper->squares, span) + layout->window;
    const int *ranks = window_ranks(stepper, span);
    for (int j = 0; j < layout->window; j++) {
        for (int k = 0; k < layout->window; k++) {
            double product = 0;
            for (int i = 0; i < layout->residuals; i++) {
                product += residuals[i].by[j] * residuals[i].by[k];
            }
            bt_band_add(stepper->band, ranks[j], ranks[k], product);
        }
        for (int i = 0; i < layout->residuals && lower_residuals; i++) {
            stepper->solution[ranks[j]] -= residuals[i].by[j] * residuals[i].value;
        }
    }
}

static double *column_of(const BtStepper *stepper, int border_index)
{
    return &stepper->columns[border_index * stepper->banded];
}

static void add_equation(BtStepper *stepper, int equation)
{
    const BtSquares *squares = stepper->squares;
    const int rank = stepper->equation_ranks[equation];
    double *column = rank < stepper->banded ? NULL : column_of(stepper, rank - stepper->banded);
    if (column) {
        memset(column, 0, stepper->banded * sizeof *column);
    } else {
        bt_band_add(stepper->band, rank, rank, -GIVE);
    }
    for (int i = 0; i < equation_at(squares, equation)->count; i++) {
        const BtSquaresTerm *term = &terms_of(squares, equation)[i];
        const BtDual *value = &bt_squares_values(squares, term->span)[term->value];
        const int *ranks = window_ranks(stepper, term->span);
        for (int k = 0; k < squares->layout.window; k++) {
            if (column) {
                column[ranks[k]] += term->factor * value->by[k];
            } else {
                bt_band_add(stepper->band, rank, ranks[k], term->factor * value->by[k]);
                bt_band_add(stepper->band, ranks[k], rank, term->factor * value->by[k]);
            }
        }
    }
    stepper->solution[rank] = -bt_squares_residual(squares, equation);
}

/* Fills in the matrix, and the right side in place of the solution. */
static void assemble(BtStepper *stepper, bool lower_residuals)
{
    const BtSquares *squares = stepper->squares;
    bt_band_clear(stepper->band);
    for (int k = 0; k < squares->size; k++) {
        const int rank = stepper->unknown_ranks[k];
        bt_band_add(stepper->band, rank, rank, DAMPING);
        stepper->solution[rank] = 0;
    }
    for (int span = 0; span < squares->spans; span++) {
        add_residuals(stepper, span, lower_residuals);
    }
    for (int i = 0; i < (int)squares->equations->len; i++) {
        add_equation(stepper, i);
    }
}

/* An equation's row of E times a vector by rank. */
static double row_times(const BtStepper *stepper, int equation, const double *vector)
{
    const BtSquares *squares = stepper->squares;
    double sum = 0;
    for (int i = 0; i < equation_at(squares, equation)->count; i++) {
        const BtSquaresTerm *term = &terms_of(squares, equation)[i];
        const BtDual *value = &bt_squares_values(squares, term->span)[term->value];
        for (int k = 0; k < squares->layout.window; k++) {
            sum += term->factor * value->by[k] * vector[window_ranks(stepper, term->span)[k]];
        }
    }
    return sum;
}

/* Corrects the solution of the band alone, by the Schur complement of the border. */
static bool meet_border(BtStepper *stepper)
{
    for (int j = 0; j < stepper->border; j++) {
        if (!bt_band_solve(stepper->band, column_of(stepper, j))) {
            return false;
        }
    }
    g_autoptr(BtBand) complement = bt_band_new(stepper->border, stepper->border, stepper->border);
    double *multipliers = &stepper->solution[stepper->banded];
    for (int equation = 0; equation < (int)stepper->squares->equations->len; equation++) {
        const int i = stepper->equation_ranks[equation] - stepper->banded;
        if (i < 0) {
            continue;
        }
        multipliers[i] = row_times(stepper, equation, stepper->solution) - multipliers[i];
        bt_band_add(complement, i, i, GIVE);
        for (int j = 0; j < stepper->border; j++) {
            bt_band_add(complement, i, j, row_times(stepper, equation, column_of(stepper, j)));
        }
    }
    if (!bt_band_factor(complement) || !bt_band_solve(complement, multipliers)) {
        return false;
    }
    for (int j = 0; j < stepper->border; j++) {
        for (int rank = 0; rank < stepper->banded; rank++) {
            stepper->solution[rank] -= multipliers[j] * column_of(stepper, j)[rank];
        }
    }
    return true;
}

bool bt_stepper_solve(BtStepper *stepper, bool lower_residuals, double *step, double *multiplier)
{
    assemble(stepper, lower_residuals);
    if (!bt_band_factor(stepper->band) || !bt_band_solve(stepper->band, stepper->solution) ||
        (stepper->border > 0 && !meet_border(stepper))) {
        return false;
    }
    for (int k = 0; k < stepper->squares->size; k++) {
        step[k] = stepper->solution[stepper->unknown_ranks[k]];
    }
    *multiplier = 0;
    for (guint i = 0; i < stepper->squares->equations->len; i++) {
        *multiplier = fmax(*multiplier, fabs(stepper->solution[stepper->equation_ranks[i]]));
    }
    return true;
}
