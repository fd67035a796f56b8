#include "edit/fairing/costs.h"

/* What a whole slope costs in the search, in units of the barrier's weight, which it must dwarf. */
static const double SLOPE_COST = 1e9;
/* A row whose rise costs more than this is live: the barrier alone would not explain that rise. */
static const double LIVE_COST = 1e3;
/* Going against a slope costs this many times as much as going with it or with a neighbour. */
static const double AGAINST = 100;
/* A slope counts as at least this many times as high as the noise, which bounds its cost. */
static const double LEAST_HEIGHT = 1e3;
/* A loop is a circle if all its rises, times its length, come to less than this. */
static const double CIRCLE_VARIATION = 1e-4;

typedef struct {
    int first, count; /* its rows, which wrap on a loop */
    int sign;
    double height;
} Slope;

static Slope *slope_at(const BtCosts *costs, int index)
{
    const int count = (int)costs->slopes->len;
    return &g_array_index(costs->slopes, Slope, (index + count) % count);
}

static int row_of(const BtCosts *costs, const Slope *slope, int k)
{
    return (slope->first + k + costs->rises->count) % costs->rises->count;
}

static double floored(const BtCosts *costs, double height)
{
    return fmax(height, LEAST_HEIGHT * costs->rises->noise);
}

static void set_all(BtCosts *costs, double cost)
{
    for (int j = 0; j < costs->rises->count; j++) {
        costs->rows[j] = (BtCost){cost, cost};
    }
}

BtCosts bt_costs_even(const BtRises *rises, int extrema)
{
    double variation = 0;
    for (int j = 0; j < rises->count; j++) {
        variation += fabs(rises->rows[j].b);
    }
    BtCosts costs = {
        .rises = rises,
        .rows = g_new0(BtCost, rises->count),
        .slopes = g_array_new(FALSE, FALSE, sizeof(Slope)),
        .usual_height = variation / MAX(extrema, 1) + rises->noise,
    };
    set_all(&costs, SLOPE_COST / costs.usual_height);
    return costs;
}

void bt_costs_clear(BtCosts *costs)
{
    g_free(costs->rows);
    g_array_unref(costs->slopes);
}

/* The rise of each live row, and 0 for the others. */
static double *live_rises(const BtCosts *costs, const BtBarrier *barrier)
{
    const BtRises *rises = costs->rises;
    double *live = g_new0(double, rises->count);
    double variation = 0;
    for (int j = 0; j < rises->count; j++) {
        variation += fabs(bt_barrier_rise(barrier, j));
    }
    const bool is_circle = rises->closed && variation * rises->rails->length < CIRCLE_VARIATION;
    for (int j = 0; j < rises->count && !is_circle; j++) {
        const double rise = bt_barrier_rise(barrier, j);
        live[j] = fabs(rise) * fmin(costs->rows[j].up, costs->rows[j].down) > LIVE_COST ? rise : 0;
    }
    return live;
}

/* A slope starts half way between two live rows of unlike sign. */
static void find_slopes(BtCosts *costs, const double *live)
{
    const int rows = costs->rises->count;
    const bool closed = costs->rises->closed;
    int last = 0;
    int sign = 0;
    g_array_set_size(costs->slopes, 0);
    for (int j = closed ? -rows : 0; j < rows; j++) { /* a loop's first lap only finds its last live row */
        const int own = bt_sign(live[(j + rows) % rows], 0);
        if (own == 0) {
            continue;
        }
        if (own != sign && j >= 0) {
            const Slope slope = {.first = sign == 0 ? 0 : last + (j - last) / 2 + 1, .sign = own};
            g_array_append_val(costs->slopes, slope);
        }
        last = j;
        sign = own;
    }
    for (int i = 0; i < (int)costs->slopes->len; i++) {
        Slope *slope = slope_at(costs, i);
        slope->count = slope_at(costs, i + 1)->first - slope->first + (i + 1 == (int)costs->slopes->len ? rows : 0);
        for (int k = 0; k < slope->count; k++) {
            slope->height += fabs(live[row_of(costs, slope, k)]);
        }
        slope->height = floored(costs, slope->height);
    }
}

void bt_costs_revise(BtCosts *costs, const BtBarrier *barrier)
{
    g_autofree double *live = live_rises(costs, barrier);
    find_slopes(costs, live);
    if (costs->slopes->len == 0) {
        set_all(costs, AGAINST * SLOPE_COST / floored(costs, costs->usual_height));
    }
    for (int i = 0; i < (int)costs->slopes->len; i++) {
        const Slope *slope = slope_at(costs, i);
        const double lowest = fmin(slope->height, fmin(slope_at(costs, i - 1)->height, slope_at(costs, i + 1)->height));
        const double with = SLOPE_COST / slope->height;
        const double against = AGAINST * SLOPE_COST / lowest;
        for (int k = 0; k < slope->count; k++) {
            costs->rows[row_of(costs, slope, k)] = slope->sign > 0 ? (BtCost){with, against} : (BtCost){against, with};
        }
    }
}

/* Left to the barrier alone, a rise settles at 1 ÷ its cost. */
void bt_costs_round_off(BtCosts *costs)
{
    for (int i = 0; i < (int)costs->slopes->len; i++) {
        const Slope *slope = slope_at(costs, i);
        for (int k = 0; k < slope->count; k++) {
            const double rise = slope->height * G_PI / (2 * slope->count) * sin(G_PI * (k + 0.5) / slope->count);
            BtCost *cost = &costs->rows[row_of(costs, slope, k)];
            if (slope->sign > 0) {
                cost->up = 1 / rise;
            } else {
                cost->down = 1 / rise;
            }
        }
    }
}

int bt_costs_extrema(const BtCosts *costs)
{
    return MAX((int)costs->slopes->len - !costs->rises->closed, 0);
}
