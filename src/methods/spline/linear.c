#include "methods/spline/linear.h"

#include "methods/conditions/dense.h"

/* In least squares, how readily a row gives way that is not soft: the inverse square of its weight. */
static const double HARD_GIVE = 1e-12;
/* Keeps a step finite along a direction that no row decides, such as the size of a circle through two points. */
static const double DAMPING = 1e-14;
/* Up to this many spans the band can be singular without its lengths: two bare points have every arc. */
static const int MOST_DENSE_SPANS = 2;

static const BtRow *row_at(const BtLinear *linear, int index)
{
    return &g_array_index(linear->rows, BtRow, index);
}

static void number_columns(BtLinear *linear)
{
    const BtSpline *spline = linear->spline;
    for (int rank = 0; rank < spline->count; rank++) {
        const int ring_span = rank % 2 ? spline->count - 1 - rank / 2 : rank / 2; /* the inverse of bt_ring_rank() */
        const int span = spline->run->closed ? ring_span : rank;
        linear->first_column[span] = linear->columns;
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            linear->columns += spline->spans[span].uses[k];
        }
        linear->last_column[span] = linear->columns - 1;
    }
    g_assert(linear->columns <= (int)linear->rows->len);
}

typedef struct {
    int first, last;
} Reach;

static Reach reach_of(const BtLinear *linear, const BtRow *row)
{
    Reach reach = {G_MAXINT, 0};
    for (int i = 0; i < row->count; i++) {
        reach.first = MIN(reach.first, linear->first_column[row->terms[i].span]);
        reach.last = MAX(reach.last, linear->last_column[row->terms[i].span]);
    }
    return reach;
}

static int by_reach(gconstpointer a, gconstpointer b, gpointer linear)
{
    const Reach first = reach_of(linear, a);
    const Reach second = reach_of(linear, b);
    return (first.first + first.last) - (second.first + second.last);
}

static BtBand *square_band(const BtLinear *linear)
{
    int below = 0;
    int above = 0;
    for (int r = 0; r < linear->columns; r++) {
        const Reach reach = reach_of(linear, row_at(linear, r));
        below = MAX(below, r - reach.first);
        above = MAX(above, reach.last - r);
    }
    return bt_band_new(linear->columns, below, above);
}

/* Least squares take the symmetric system [give J; Jᵀ −damping], since normal equations would lose the soft rows
 * beside the hard ones. Each row goes among the columns that it reaches, so this is banded too. */
static BtBand *symmetric_band(BtLinear *linear)
{
    const int rows = (int)linear->rows->len;
    linear->row_place = g_new0(int, rows);
    linear->column_place = g_new0(int, linear->columns);
    int column = 0;
    for (int r = 0; r <= rows; r++) {
        const Reach reach = r < rows ? reach_of(linear, row_at(linear, r)) : (Reach){linear->columns, linear->columns};
        for (; 2 * column < reach.first + reach.last; column++) {
            linear->column_place[column] = column + r;
        }
        if (r < rows) {
            linear->row_place[r] = column + r;
        }
    }
    int width = 0;
    for (int r = 0; r < rows; r++) {
        const Reach reach = reach_of(linear, row_at(linear, r));
        width = MAX(width, linear->row_place[r] - linear->column_place[reach.first]);
        width = MAX(width, linear->column_place[reach.last] - linear->row_place[r]);
    }
    return bt_band_new(rows + linear->columns, width, width);
}

void bt_linear_init(BtLinear *linear, const BtSpline *spline, GArray *rows)
{
    *linear = (BtLinear){
        .spline = spline,
        .rows = rows,
        .slopes = g_new0(BtSpanSlopes, spline->count),
        .steps = g_new(BtSpanStep, spline->count),
        .first_column = g_new0(int, spline->count),
        .last_column = g_new0(int, spline->count),
    };
    for (int i = 0; i < spline->count; i++) {
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            linear->slopes[i][k][k] = 1;
        }
    }
    number_columns(linear);
    g_array_sort_with_data(rows, by_reach, linear);
    linear->band = bt_linear_is_least_squares(linear) ? symmetric_band(linear) : square_band(linear);
}

void bt_linear_clear(BtLinear *linear)
{
    g_free(linear->slopes);
    g_free(linear->steps);
    g_free(linear->first_column);
    g_free(linear->last_column);
    g_free(linear->row_place);
    g_free(linear->column_place);
    bt_band_free(linear->band);
}

static void add_entry(const BtLinear *linear, int row, int column, double value)
{
    if (linear->row_place) {
        bt_band_add(linear->band, linear->row_place[row], linear->column_place[column], value);
        bt_band_add(linear->band, linear->column_place[column], linear->row_place[row], value);
    } else {
        bt_band_add(linear->band, row, column, value);
    }
}

static void fill_band(const BtLinear *linear)
{
    bt_band_clear(linear->band);
    for (int r = 0; r < (int)linear->rows->len; r++) {
        const BtRow *row = row_at(linear, r);
        for (const BtTerm *term = row->terms; term < row->terms + row->count; term++) {
            const bool *uses = linear->spline->spans[term->span].uses;
            const double *slopes = linear->slopes[term->span][term->name];
            int column = linear->first_column[term->span];
            for (int k = 0; k < BT_SPAN_UNKNOWNS; column += uses[k++]) {
                if (uses[k] && slopes[k] != 0) {
                    add_entry(linear, r, column, term->weight * slopes[k]);
                }
            }
        }
    }
}

/* Sets the steps from `x`: the columns, and then for each length what it adds to the M of its free spans. */
static void spread(const BtLinear *linear, const double *x)
{
    const BtSpline *spline = linear->spline;
    for (int i = 0; i < spline->count; i++) {
        int column = linear->first_column[i];
        for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
            linear->steps[i][k] = spline->spans[i].uses[k] ? x[column++] : 0;
        }
    }
    for (int k = 0; k < spline->length_count; k++) {
        const BtRunLength *length = &spline->run->lengths[k];
        for (int i = 0; i < length->spans && x[linear->columns + k] != 0; i++) {
            const int span = (length->first + i) % spline->count;
            linear->steps[span][BT_SPAN_M] += spline->spans[span].is_loaded ? x[linear->columns + k] : 0;
        }
    }
}

static bool solve_least_squares(const BtLinear *linear, double *x)
{
    const int rows = (int)linear->rows->len;
    g_autofree double *both = g_new0(double, rows + linear->columns);
    fill_band(linear);
    for (int r = 0; r < rows; r++) {
        bt_band_add(linear->band, linear->row_place[r], linear->row_place[r],
                    row_at(linear, r)->is_soft ? 1 : HARD_GIVE);
        both[linear->row_place[r]] = x[r];
    }
    for (int c = 0; c < linear->columns; c++) {
        bt_band_add(linear->band, linear->column_place[c], linear->column_place[c], -DAMPING);
    }
    if (!bt_band_factor(linear->band) || !bt_band_solve(linear->band, both)) {
        return false;
    }
    for (int c = 0; c < linear->columns; c++) {
        x[c] = both[linear->column_place[c]];
    }
    return true;
}

static double change_of(const BtLinear *linear, int span, BtSpanValue name)
{
    double sum = 0;
    for (int k = 0; k < BT_SPAN_UNKNOWNS; k++) {
        sum += linear->slopes[span][name][k] * linear->steps[span][k];
    }
    return sum;
}

/* What the present steps do to one equation; the lengths follow the rows. */
static double response(const BtLinear *linear, int equation)
{
    const BtSpline *spline = linear->spline;
    double sum = 0;
    if (equation < linear->columns) {
        const BtRow *row = row_at(linear, equation);
        for (const BtTerm *term = row->terms; term < row->terms + row->count; term++) {
            sum += term->weight * change_of(linear, term->span, term->name);
        }
        return sum;
    }
    const BtRunLength *length = &spline->run->lengths[equation - linear->columns];
    for (int i = 0; i < length->spans; i++) {
        sum += change_of(linear, (length->first + i) % spline->count, BT_SPAN_LENGTH);
    }
    return sum * spline->unit / length->length;
}

/* Given x from `core` on, finds its first `core` values from the band, so that those equations have the right side
 * `right`, or 0 if it is NULL. Leaves the steps at x. */
static bool complete(const BtLinear *linear, int core, const double *right, double *x)
{
    memset(x, 0, core * sizeof(double));
    spread(linear, x);
    for (int r = 0; r < core; r++) {
        x[r] = (right ? right[r] : 0) - response(linear, r);
    }
    if (core > 0 && !bt_band_solve(linear->band, x)) {
        return false;
    }
    spread(linear, x);
    return true;
}

/* Eliminates the band's `core` unknowns, once for each of the others, and solves for those by a dense system. */
static bool solve_bordered(const BtLinear *linear, int core, const double *right)
{
    const int size = linear->columns + linear->spline->length_count;
    const int border = size - core;
    g_autofree double *x = g_new0(double, size);
    g_autofree double *matrix = g_new(double, border *border);
    for (int c = 0; c < border; c++) {
        x[core + c] = 1;
        if (!complete(linear, core, NULL, x)) {
            return false;
        }
        for (int r = 0; r < border; r++) {
            matrix[r * border + c] = response(linear, core + r);
        }
        x[core + c] = 0;
    }
    if (!complete(linear, core, right, x)) {
        return false;
    }
    for (int r = core; r < size; r++) {
        x[r] = right[r] - response(linear, r);
    }
    return bt_dense_solve(border, matrix, x + core) && complete(linear, core, right, x);
}

static bool factor(const BtLinear *linear)
{
    fill_band(linear);
    return bt_band_factor(linear->band);
}

bool bt_linear_solve(const BtLinear *linear, double *residuals)
{
    if (linear->spline->length_count > 0) {
        return linear->spline->count <= MOST_DENSE_SPANS
                   ? solve_bordered(linear, 0, residuals)
                   : factor(linear) && solve_bordered(linear, linear->columns, residuals);
    }
    const bool solved = bt_linear_is_least_squares(linear) ? solve_least_squares(linear, residuals)
                                                           : factor(linear) && bt_band_solve(linear->band, residuals);
    if (solved) {
        spread(linear, residuals);
    }
    return solved;
}
