#include "edit/fairing/barrier.h"

#include "numeric/band.h"

static const int MOST_STEPS = 100;
static const int OPEN_BAND_WIDTH = 2 * (BT_SPREAD_ROWS - 1); /* points and rows alternate */
/* The weight of a point's barrier, against 1 for a row's. It draws the points towards where they were. */
static const double POINT_WEIGHT = 10;
/* Nearer than this factor to the goal, the corrector would stall the method. */
static const double LEAST_CORRECTED_GAP = 1e3;
/* A step goes at most this share of the way to a bound. */
static const double BOUND_SHARE = 0.99;
/* It has arrived when a whole step takes no slack or dual down by this share. */
static const double LAST_STEP = 0.1;

/* A point's u, or a row's Bᵀy, between its lower bound (side 0) and its upper (side 1). The slacks are kept and not
 * worked out from the value, which would lose their digits. */
typedef struct {
    double weight;
    double slack[2], dual[2];
    double goal[2]; /* for slack × dual */
    double slack_step[2], dual_step[2];
    int rank;     /* of its unknown in the band */
    double value; /* of that unknown: u or y */
} Entry;

struct BtBarrier {
    const BtRises *rises;
    int count;
    Entry *entries; /* the points, then the rows */
    Entry *rows;
    double gap; /* slack × dual ÷ weight, which falls to 1 */
    BtBand *band;
    double *step; /* by rank */
};

BtBarrier *bt_barrier_new(const BtRises *rises)
{
    const int points = rises->rails->count;
    BtBarrier *barrier = g_new0(BtBarrier, 1);
    barrier->rises = rises;
    barrier->count = points + rises->count;
    barrier->entries = g_new0(Entry, barrier->count);
    barrier->rows = barrier->entries + points;
    for (int i = 0; i < points; i++) {
        barrier->entries[i].weight = POINT_WEIGHT;
        barrier->entries[i].rank =
            rises->closed ? bt_ring_rank(2 * i, barrier->count) : i + CLAMP(i - 1, 0, rises->count);
    }
    for (int j = 0; j < rises->count; j++) {
        barrier->rows[j].weight = 1;
        barrier->rows[j].rank = rises->closed ? bt_ring_rank(2 * j + 1, barrier->count) : 2 * j + 2;
    }
    const int width = rises->closed ? 2 * OPEN_BAND_WIDTH : OPEN_BAND_WIDTH;
    barrier->band = bt_band_new(barrier->count, width, width);
    barrier->step = g_new(double, barrier->count);
    return barrier;
}

void bt_barrier_free(BtBarrier *barrier)
{
    bt_band_free(barrier->band);
    g_free(barrier->entries);
    g_free(barrier->step);
    g_free(barrier);
}

void bt_barrier_start(BtBarrier *barrier, const BtCost *costs)
{
    barrier->gap = 1;
    for (int j = 0; j < barrier->rises->count; j++) {
        barrier->gap = fmax(barrier->gap, fabs(barrier->rises->rows[j].b) * fmin(costs[j].up, costs[j].down));
    }
    for (Entry *entry = barrier->entries; entry < barrier->entries + barrier->count; entry++) {
        const BtCost bounds = entry < barrier->rows ? (BtCost){1, 1} : costs[entry - barrier->rows];
        entry->value = 0;
        entry->slack[0] = bounds.down;
        entry->slack[1] = bounds.up;
        for (int side = 0; side < 2; side++) {
            entry->dual[side] = barrier->gap * entry->weight / entry->slack[side];
        }
    }
}

static double stiffness(const Entry *entry)
{
    return entry->dual[0] / entry->slack[0] + entry->dual[1] / entry->slack[1];
}

static double push(const Entry *entry)
{
    return entry->goal[0] / entry->slack[0] - entry->goal[1] / entry->slack[1];
}

/* The moves are not eliminated, since that would square the condition number. */
static bool factor(BtBarrier *barrier, double share)
{
    bt_band_clear(barrier->band);
    for (const Entry *point = barrier->entries; point < barrier->rows; point++) {
        bt_band_add(barrier->band, point->rank, point->rank, stiffness(point));
    }
    for (int j = 0; j < barrier->rises->count; j++) {
        const BtRiseRow *row = &barrier->rises->rows[j];
        const Entry *own = &barrier->rows[j];
        for (int k = 0; k < BT_ROW_POINTS; k++) {
            const int point = barrier->entries[row->points[k]].rank;
            bt_band_add(barrier->band, point, own->rank, share * row->a[k]);
            bt_band_add(barrier->band, own->rank, point, -share * row->a[k]);
        }
        for (int k = 0; k < BT_SPREAD_ROWS; k++) {
            const double scaled = stiffness(own) * row->spread[k];
            for (int other = 0; other < BT_SPREAD_ROWS; other++) {
                bt_band_add(barrier->band, barrier->rows[row->rows[k]].rank, barrier->rows[row->rows[other]].rank,
                            scaled * row->spread[other]);
            }
        }
    }
    return bt_band_factor(barrier->band);
}

static void fill_right_side(BtBarrier *barrier, double share)
{
    double *right = barrier->step;
    for (const Entry *entry = barrier->entries; entry < barrier->entries + barrier->count; entry++) {
        right[entry->rank] = entry < barrier->rows ? push(entry) : barrier->rises->rows[entry - barrier->rows].b;
    }
    for (int j = 0; j < barrier->rises->count; j++) {
        const BtRiseRow *row = &barrier->rises->rows[j];
        const Entry *own = &barrier->rows[j];
        for (int k = 0; k < BT_ROW_POINTS; k++) {
            const Entry *point = &barrier->entries[row->points[k]];
            right[point->rank] -= share * row->a[k] * own->value;
            right[own->rank] += share * row->a[k] * point->value;
        }
        for (int k = 0; k < BT_SPREAD_ROWS; k++) {
            right[barrier->rows[row->rows[k]].rank] += row->spread[k] * push(own);
        }
    }
}

/* What the step adds to an entry's lower slack. */
static double slack_step(const BtBarrier *barrier, const Entry *entry)
{
    if (entry < barrier->rows) {
        return barrier->step[entry->rank];
    }
    const BtRiseRow *row = &barrier->rises->rows[entry - barrier->rows];
    double sum = 0;
    for (int k = 0; k < BT_SPREAD_ROWS; k++) {
        sum += row->spread[k] * barrier->step[barrier->rows[row->rows[k]].rank];
    }
    return sum;
}

/* Finds Newton's step towards slack × dual = gap × weight, less `correction` times the second-order term of the step
 * before. Returns the largest share by which it takes a slack or a dual down; infinite if there is no step. */
static double find_step(BtBarrier *barrier, double share, double gap, double correction)
{
    for (Entry *entry = barrier->entries; entry < barrier->entries + barrier->count; entry++) {
        for (int side = 0; side < 2; side++) {
            const double missed = correction > 0 ? correction * entry->slack_step[side] * entry->dual_step[side] : 0;
            entry->goal[side] = gap * entry->weight - missed;
        }
    }
    fill_right_side(barrier, share);
    if (!bt_band_solve(barrier->band, barrier->step)) {
        return INFINITY;
    }
    double worst = 0;
    for (Entry *entry = barrier->entries; entry < barrier->entries + barrier->count; entry++) {
        entry->slack_step[0] = slack_step(barrier, entry);
        entry->slack_step[1] = -entry->slack_step[0];
        for (int side = 0; side < 2; side++) {
            const double growth = entry->slack_step[side] / entry->slack[side];
            entry->dual_step[side] = entry->goal[side] / entry->slack[side] - entry->dual[side] * (1 + growth);
            const double fall = MAX(-growth, -entry->dual_step[side] / entry->dual[side]);
            worst = MAX(fall, worst);
        }
    }
    return worst;
}

/* The mean of slack × dual ÷ weight after that share of the step. */
static double mean_gap(const BtBarrier *barrier, double t)
{
    double sum = 0;
    for (const Entry *entry = barrier->entries; entry < barrier->entries + barrier->count; entry++) {
        for (int side = 0; side < 2; side++) {
            sum += (entry->slack[side] + t * entry->slack_step[side]) *
                   (entry->dual[side] + t * entry->dual_step[side]) / entry->weight;
        }
    }
    return sum / (2 * barrier->count);
}

static void take_step(BtBarrier *barrier, double t)
{
    for (Entry *entry = barrier->entries; entry < barrier->entries + barrier->count; entry++) {
        entry->value += t * barrier->step[entry->rank];
        for (int side = 0; side < 2; side++) {
            entry->slack[side] += t * entry->slack_step[side];
            entry->dual[side] += t * entry->dual_step[side];
        }
    }
}

/* False when no further step is needed or possible. */
static bool advance(BtBarrier *barrier, double share)
{
    double worst = factor(barrier, share) ? find_step(barrier, share, 1, 0) : INFINITY;
    if (isfinite(worst) && barrier->gap > LEAST_CORRECTED_GAP) {
        const double t = 1 / fmax(worst, 1);
        const double reached = mean_gap(barrier, t);
        barrier->gap = reached * bt_square(reached / mean_gap(barrier, 0));
        worst = find_step(barrier, share, fmax(barrier->gap, 1), t);
    }
    if (!isfinite(worst)) {
        return false;
    }
    take_step(barrier, BOUND_SHARE / fmax(worst, BOUND_SHARE));
    return worst >= LAST_STEP;
}

void bt_barrier_run(BtBarrier *barrier, double share, double *u)
{
    GCancellable *cancel = barrier->rises->terms->cancel;
    bool goes_on = true;
    for (int step = 0; step < MOST_STEPS && goes_on && !g_cancellable_is_cancelled(cancel); step++) {
        goes_on = advance(barrier, share);
    }
    for (int i = 0; i < barrier->rises->rails->count; i++) {
        u[i] = share * barrier->entries[i].value;
    }
}

double bt_barrier_rise(const BtBarrier *barrier, int row)
{
    return barrier->rows[row].dual[1] - barrier->rows[row].dual[0];
}
