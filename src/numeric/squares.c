#include "numeric/squares.h"

enum {
    POINT_UNKNOWNS = 2
};

BtSquares *bt_squares_new(BtSquaresLayout layout, const void *model, int spans)
{
    g_assert(layout.window <= BT_DUAL_UNKNOWNS);
    BtSquares *squares = g_new(BtSquares, 1);
    const int stride = layout.window - POINT_UNKNOWNS;
    const int size = spans * stride + POINT_UNKNOWNS;
    *squares = (BtSquares){
        .layout = layout,
        .model = model,
        .spans = spans,
        .stride = stride,
        .size = size,
        .unknowns = g_new0(double, size),
        .values = g_new0(BtDual, spans * layout.count),
        .terms = g_array_new(FALSE, FALSE, sizeof(BtSquaresTerm)),
        .equations = g_array_new(FALSE, FALSE, sizeof(BtSquaresEquation)),
    };
    return squares;
}

void bt_squares_free(BtSquares *squares)
{
    g_free(squares->unknowns);
    g_free(squares->values);
    g_array_unref(squares->terms);
    g_array_unref(squares->equations);
    g_free(squares);
}

void bt_squares_begin(BtSquares *squares, double target)
{
    const BtSquaresEquation equation = {.first = (int)squares->terms->len, .target = target};
    g_array_append_val(squares->equations, equation);
}

void bt_squares_add_term(BtSquares *squares, int span, int value, double factor)
{
    const BtSquaresTerm term = {span, value, factor};
    g_array_append_val(squares->terms, term);
    g_array_index(squares->equations, BtSquaresEquation, squares->equations->len - 1).count++;
}

void bt_squares_require(BtSquares *squares, int span, int value, double target)
{
    bt_squares_begin(squares, target);
    bt_squares_add_term(squares, span, value, 1);
}

void bt_squares_pin(BtSquares *squares, int point, int unknown, double target)
{
    const int end = point == squares->spans;
    bt_squares_require(squares, point - end, end * squares->stride + unknown, target);
}

void bt_squares_join(BtSquares *squares, int point, int arriving, int leaving)
{
    bt_squares_require(squares, (point + squares->spans - 1) % squares->spans, arriving, 0);
    bt_squares_add_term(squares, point, leaving, -1);
}

void bt_squares_close(BtSquares *squares)
{
    for (int k = 0; k < POINT_UNKNOWNS; k++) {
        bt_squares_join(squares, 0, squares->stride + k, k);
    }
}

void bt_squares_truncate(BtSquares *squares, int count)
{
    if (count < (int)squares->equations->len) {
        g_array_set_size(squares->terms, g_array_index(squares->equations, BtSquaresEquation, count).first);
        g_array_set_size(squares->equations, count);
    }
}

void bt_squares_evaluate(BtSquares *squares)
{
    for (int span = 0; span < squares->spans; span++) {
        BtDual *values = bt_squares_values(squares, span);
        for (int k = 0; k < squares->layout.window; k++) {
            values[k] = bt_dual_unknown(bt_squares_window(squares, span)[k], k);
        }
        squares->layout.evaluate(squares->model, span, values);
    }
}

double bt_squares_residual(const BtSquares *squares, int equation)
{
    const BtSquaresEquation *row = &g_array_index(squares->equations, BtSquaresEquation, equation);
    double sum = 0;
    for (int i = row->first; i < row->first + row->count; i++) {
        const BtSquaresTerm *term = &g_array_index(squares->terms, BtSquaresTerm, i);
        sum += term->factor * bt_squares_values(squares, term->span)[term->value].value;
    }
    return sum - row->target;
}
