#include "numeric/tridiagonal.h"

/* In a spline's system a row's influence fades to a third per row, and to a half at worst. */
static const int RUN_UP = 24;

static int around(int index, int count)
{
    return index >= 0 && index < count ? index : (index % count + count) % count;
}

/* Turns a row into x[i] + after × x[i+1] = right, given the row before it in that form. */
static inline BtTriRow eliminate(BtTriRow row, BtTriRow last)
{
    const double pivot = row.own - row.before * last.after;
    return (BtTriRow){.after = row.after / pivot, .right = (row.right - row.before * last.right) / pivot};
}

void bt_tridiagonal_solve(BtTriRow *rows, int count, bool is_ring)
{
    const int run_up = is_ring ? RUN_UP : 0;
    BtTriRow last = {0};
    for (int i = -run_up; i < 0; i++) {
        last = eliminate(rows[around(i, count)], last);
    }
    for (int i = 0; i < count; i++) {
        rows[i] = last = eliminate(rows[i], last);
    }
    double x = 0;
    for (int i = run_up - 1; i >= 0; i--) {
        x = rows[around(i, count)].right - rows[around(i, count)].after * x;
    }
    for (int i = count - 1; i >= 0; i--) {
        rows[i].right = x = rows[i].right - rows[i].after * x;
    }
}

/* a x + b y */
static inline BtPair mix(double a, BtPair x, double b, BtPair y)
{
    return (BtPair){{a * x.at[0] + b * y.at[0], a * x.at[1] + b * y.at[1]}};
}

static inline double dot(BtPair x, BtPair y)
{
    return x.at[0] * y.at[0] + x.at[1] * y.at[1];
}

static inline BtPair apply(BtBlock a, BtPair x)
{
    return (BtPair){{dot(a.row[0], x), dot(a.row[1], x)}};
}

static inline BtPair less(BtPair x, BtPair y)
{
    return mix(1, x, -1, y);
}

static inline BtBlock product(BtBlock a, BtBlock b)
{
    return (BtBlock){{mix(a.row[0].at[0], b.row[0], a.row[0].at[1], b.row[1]),
                      mix(a.row[1].at[0], b.row[0], a.row[1].at[1], b.row[1])}};
}

static inline BtBlock inverse(BtPair top, BtPair bottom)
{
    const double scale = 1 / (top.at[0] * bottom.at[1] - top.at[1] * bottom.at[0]);
    return (BtBlock){{{{scale * bottom.at[1], -scale * top.at[1]}}, {{-scale * bottom.at[0], scale * top.at[0]}}}};
}

/* Like eliminate(), and the result replaces `after` and `right`, which are those of the row before. */
static inline void eliminate_block(const BtTriBlockRow *row, BtBlock *after, BtPair *right)
{
    const BtBlock taken = product(row->before, *after);
    const BtBlock over_pivot = inverse(less(row->own.row[0], taken.row[0]), less(row->own.row[1], taken.row[1]));
    *after = product(over_pivot, row->after);
    *right = apply(over_pivot, less(row->right, apply(row->before, *right)));
}

void bt_tridiagonal_solve_blocks(BtTriBlockRow *rows, int count, bool is_ring)
{
    const int run_up = is_ring ? RUN_UP : 0;
    BtBlock after = {0};
    BtPair right = {0};
    for (int i = -run_up; i < count; i++) {
        eliminate_block(&rows[around(i, count)], &after, &right);
        if (i >= 0) {
            rows[i].after = after;
            rows[i].right = right;
        }
    }
    BtPair x = {0};
    for (int i = count + run_up - 1; i >= 0; i--) {
        BtTriBlockRow *row = &rows[around(i, count)];
        x = less(row->right, apply(row->after, x));
        if (i < count) {
            row->right = x;
        }
    }
}
