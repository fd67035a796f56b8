/* Four discs that no circle meets are a witness of a rise or a fall, and Casey's theorem decides that from the lengths
 * of their common tangents. Witnesses count only if they are successive fours of one subsequence of the discs; those
 * that merely overlap in order can show one wiggle twice. Dynamic programming finds the subsequence with most
 * alternations. */
#include "methods/fair/bound.h"

#include "methods/monotone/circles.h"

enum {
    STRIDE = 8
}; /* the most discs that a step of the subsequence goes on */

static const double MOST_SKIPPED_TURN = G_PI / 2; /* of the polygon, within one step */
static const double LEAST_RADIUS =
    1e-6; /* of a chord; Casey's defect goes with the square of a distance, so it has half the digits */

/* Two discs. */
typedef struct {
    double inner, outer; /* the lengths of their common tangents; 0 if they are too near, or no step may join them */
    double sway;         /* the most that a line through both can differ from that of their centres, in radians */
} Pair;

static Pair pair_of(BtDisc a, BtDisc b)
{
    const double distance = cabs(b.centre - a.centre);
    const double reach = a.radius + b.radius + 2 * LEAST_RADIUS * distance;
    if (!(distance > 2 * reach)) {
        return (Pair){0};
    }
    return (Pair){sqrt(distance * distance - reach * reach), sqrt(distance * distance - bt_square(a.radius - b.radius)),
                  asin(reach / distance)};
}

/* The curvature of the circle through the centres; NAN if one through the discs might meet a chord at an obtuse angle.
 */
static double circle_of(BtVec a, BtVec b, BtVec c, const Pair *ab, const Pair *bc, const Pair *ac)
{
    const bool is_acute = ab->inner > 0 && bc->inner > 0 && ac->inner > 0 &&
                          fabs(bt_turn(b - a, c - a)) + ab->sway + ac->sway < G_PI / 2 &&
                          fabs(bt_turn(c - a, c - b)) + bc->sway + ac->sway < G_PI / 2;
    return is_acute ? bt_circle_curvature(a, b, c) : NAN;
}

/* `pairs` are those of discs 0–1, 1–2, 2–3, 0–3, 0–2 and 1–3. */
static inline int trend_of(const Pair *const *pairs, double first_circle, double second_circle)
{
    const double defect =
        pairs[0]->inner * pairs[2]->inner + pairs[1]->inner * pairs[3]->inner - pairs[4]->outer * pairs[5]->outer;
    return defect > 0 && pairs[3]->inner > 0 ? bt_sign(second_circle - first_circle, 0) : 0;
}

int bt_trend_forced_by_discs(const BtDisc *discs)
{
    const Pair p[] = {pair_of(discs[0], discs[1]), pair_of(discs[1], discs[2]), pair_of(discs[2], discs[3]),
                      pair_of(discs[0], discs[3]), pair_of(discs[0], discs[2]), pair_of(discs[1], discs[3])};
    return trend_of((const Pair *const[]){&p[0], &p[1], &p[2], &p[3], &p[4], &p[5]},
                    circle_of(discs[0].centre, discs[1].centre, discs[2].centre, &p[0], &p[1], &p[4]),
                    circle_of(discs[1].centre, discs[2].centre, discs[3].centre, &p[1], &p[2], &p[5]));
}

/* The subsequences that end with a disc, by their last two steps. */
typedef struct {
    Pair back[3 * STRIDE + 1];             /* with the disc so far before it */
    double circle[STRIDE + 1][STRIDE + 1]; /* [last step][the one before] */
    int trends[STRIDE + 1][STRIDE + 1][2]; /* the most that alternate, if the last is a fall or a rise */
    int best[2];                           /* of all that end here or earlier */
    int stride;                            /* the longest last step */
} Column;

enum {
    KEPT_COLUMNS = 4 * STRIDE
};

typedef struct {
    const BtDisc *discs;
    int count;
    Column columns[KEPT_COLUMNS];
} Table;

static BtDisc disc_at(const Table *table, int index)
{
    return table->discs[index % table->count];
}

static Column *column_at(Table *table, int index)
{
    return &table->columns[index % KEPT_COLUMNS];
}

static void measure_back(Table *table, int last)
{
    Column *column = column_at(table, last);
    for (int step = 1; step <= 3 * STRIDE; step++) {
        column->back[step] = step <= last && step < table->count
                                 ? pair_of(disc_at(table, last - step), disc_at(table, last))
                                 : (Pair){0};
    }
    double turn = 0;
    for (column->stride = MIN(last, 1); column->stride < MIN(last, STRIDE); column->stride++) {
        const int at = last - column->stride;
        turn += fabs(bt_turn(disc_at(table, at).centre - disc_at(table, at - 1).centre,
                             disc_at(table, at + 1).centre - disc_at(table, at).centre));
        if (turn > MOST_SKIPPED_TURN) {
            break;
        }
    }
}

/* Goes on from the subsequences that end with the steps to `second` and to `third`, with one more to `last`. */
static void extend(Table *table, int second, int third, int last)
{
    Column *column = column_at(table, last);
    const Column *before = column_at(table, third);
    const Column *earlier = column_at(table, second);
    const int a = last - third;
    const int b = third - second;
    const double circle = column->circle[a][b] =
        circle_of(disc_at(table, second).centre, disc_at(table, third).centre, disc_at(table, last).centre,
                  &before->back[b], &column->back[a], &column->back[a + b]);
    int *trends = column->trends[a][b];
    trends[0] = earlier->best[0]; /* it may also start afresh, where another has ended */
    trends[1] = earlier->best[1];
    for (int c = 1; c <= earlier->stride && !isnan(circle); c++) {
        const Pair *const pairs[] = {&earlier->back[c],        &before->back[b],     &column->back[a],
                                     &column->back[a + b + c], &before->back[b + c], &column->back[a + b]};
        const int trend = trend_of(pairs, before->circle[b][c], circle);
        const int *old = before->trends[b][c];
        for (int rises = 0; rises < 2 && !isnan(before->circle[b][c]); rises++) {
            trends[rises] = MAX(trends[rises], MAX(old[rises], trend == 2 * rises - 1 ? old[!rises] + 1 : 0));
        }
    }
    column->best[0] = MAX(column->best[0], trends[0]);
    column->best[1] = MAX(column->best[1], trends[1]);
}

static int count_trends(const BtDisc *discs, int count, int length)
{
    g_autofree Table *table = g_new0(Table, 1);
    table->discs = discs;
    table->count = count;
    for (int last = 1; last < length; last++) {
        Column *column = column_at(table, last);
        memcpy(column->best, column_at(table, last - 1)->best, sizeof column->best);
        measure_back(table, last);
        for (int third = last - column->stride; third < last; third++) {
            for (int second = third - column_at(table, third)->stride; second < third; second++) {
                extend(table, second, third, last);
            }
        }
    }
    return MAX(column_at(table, length - 1)->best[0], column_at(table, length - 1)->best[1]);
}

/* A loop is run through twice, as an open curve with twice its extrema. Those are even in number. */
int bt_extrema_forced_by_discs(const BtDisc *discs, int count, bool closed)
{
    g_autofree bool *is_kept = g_new0(bool, count);
    g_autofree BtDisc *kept = g_new0(BtDisc, count);
    bt_keep_sparse(discs, count, closed, is_kept);
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        kept[kept_count] = discs[i];
        kept_count += is_kept[i] || count <= 3 * STRIDE;
    }
    const int extrema =
        kept_count < 4 ? 0 : MAX(count_trends(kept, kept_count, closed ? 2 * kept_count + 1 : kept_count) - 1, 0);
    return closed ? (extrema + 3) / 4 * 2 : extrema;
}
