#include "edit/outline/pattern.h"

#include "numeric/vec.h"

/* A wave in the curvature that rises by h over a length l moves the curve by h l² / 2π². */
static const double WAVE_FACTOR = 1 / (2 * G_PI * G_PI);
static const double LEAST_WAVE = 0.05;  /* of the free length: even a jump takes so much to mend */
static const double FLAT = 1e-9;        /* of the curvature: a smaller move is rounding */
static const int BESIDE_INFLECTION = 4; /* samples that may have either sign, so that it can slide */

static void find_turns(BtPattern *pattern, const BtCurvatureSamples *samples)
{
    const double *k = samples->curvature;
    int trend = 0;
    pattern->turns[pattern->turn_count++] = 0;
    for (int i = 1; i < samples->count; i++) {
        const int move = bt_sign(k[i] - k[i - 1], FLAT * fabs(k[i]));
        if (move != 0 && move == -trend) {
            pattern->turns[pattern->turn_count++] = i - 1;
        }
        pattern->first_trend = trend ? pattern->first_trend : move;
        trend = move ? move : trend;
    }
    pattern->turns[pattern->turn_count++] = samples->count - 1;
}

static double height_of(const BtPattern *pattern, const BtCurvatureSamples *samples, int run)
{
    return run < 0 || run + 1 >= pattern->turn_count
               ? INFINITY
               : fabs(samples->curvature[pattern->turns[run + 1]] - samples->curvature[pattern->turns[run]]);
}

static bool can_change(const BtCurvatureSamples *samples, int first, int last)
{
    return (first > 0 || samples->is_end[0]) && (last + 1 < samples->count || samples->is_end[1]) &&
           first >= samples->first_free - 1 && last <= samples->last_free + 1;
}

/* How far the curve would move to lose that run; infinite if it cannot. */
static double price_of_run(const BtPattern *pattern, const BtCurvatureSamples *samples, int run)
{
    const int first = pattern->turns[run];
    const int last = pattern->turns[run + 1];
    const double height = height_of(pattern, samples, run);
    if (!can_change(samples, first, last) || height > height_of(pattern, samples, run - 1) ||
        height > height_of(pattern, samples, run + 1)) {
        return INFINITY;
    }
    const double least = LEAST_WAVE * (samples->s[samples->last_free] - samples->s[samples->first_free]);
    return WAVE_FACTOR * height * bt_square(samples->s[last] - samples->s[first] + least);
}

static bool lose_cheapest_run(BtPattern *pattern, const BtCurvatureSamples *samples, double reach)
{
    int cheapest = -1;
    const int runs = pattern->turn_count - 1;
    for (int run = 0; run < runs && runs > 1; run++) {
        const double price = price_of_run(pattern, samples, run);
        cheapest = price <= reach ? run : cheapest;
        reach = fmin(reach, price);
    }
    if (cheapest < 0) {
        return false;
    }
    const int lost = cheapest == 0 || cheapest == runs - 1 ? 1 : 2;
    int *from = &pattern->turns[MAX(cheapest, 1)];
    pattern->turn_count -= lost;
    memmove(from, from + lost, (gsize)(pattern->turns + pattern->turn_count - from) * sizeof *from);
    pattern->first_trend *= cheapest == 0 ? -1 : 1;
    pattern->lost += lost;
    return true;
}

/* The samples from `first` on that have its sign. Returns the last, and writes how far they bow out. */
static int lobe_from(const BtPattern *pattern, const BtCurvatureSamples *samples, int first, double *sag)
{
    double turn = 0;
    int last = first;
    for (; last + 1 < samples->count && pattern->side[last + 1] == pattern->side[first]; last++) {
        turn += samples->curvature[last + 1] * (samples->s[last + 1] - samples->s[last]);
    }
    *sag = fabs(turn) * (samples->s[last] - samples->s[first]) / 8;
    return last;
}

/* A lobe beside a straight counts as at an end. */
static bool lose_cheapest_lobe(BtPattern *pattern, const BtCurvatureSamples *samples, double reach)
{
    int cheapest[2] = {-1, -1};
    for (int first = 0, last = 0; first < samples->count; first = last + 1) {
        double sag = 0;
        last = lobe_from(pattern, samples, first, &sag);
        const int side = pattern->side[first];
        const bool inflects = (first > 0 && pattern->side[first - 1] == -side) ||
                              (last + 1 < samples->count && pattern->side[last + 1] == -side);
        if (side != 0 && inflects && sag <= reach && can_change(samples, first, last)) {
            reach = sag;
            cheapest[0] = first;
            cheapest[1] = last;
        }
    }
    for (int i = cheapest[0]; i >= 0 && i <= cheapest[1]; i++) {
        pattern->side[i] *= -1;
    }
    pattern->lost += cheapest[0] >= 0;
    return cheapest[0] >= 0;
}

static void find_sides(BtPattern *pattern, const BtCurvatureSamples *samples, double reach)
{
    const double length = samples->s[samples->count - 1] - samples->s[0];
    for (int i = 0; i < samples->count; i++) {
        const bool is_free = i >= samples->first_free && i <= samples->last_free;
        pattern->side[i] = bt_sign(samples->curvature[i], FLAT / length);
        if (pattern->side[i] == 0 && is_free) {
            pattern->side[i] = bt_sign(samples->curvature[i < samples->last_free ? i + 1 : i - 1], 0);
        }
    }
    while (lose_cheapest_lobe(pattern, samples, reach)) {
    }
    int sides[BT_MOST_PATTERN];
    memcpy(sides, pattern->side, sizeof sides);
    for (int i = 1; i < samples->count; i++) {
        for (int k = -BESIDE_INFLECTION; k < BESIDE_INFLECTION && sides[i] * sides[i - 1] < 0; k++) {
            pattern->side[CLAMP(i + k, 0, samples->count - 1)] = 0;
        }
    }
}

BtPattern bt_pattern_of(const BtCurvatureSamples *samples, double reach)
{
    BtPattern pattern = {0};
    find_turns(&pattern, samples);
    while (lose_cheapest_run(&pattern, samples, reach)) {
    }
    find_sides(&pattern, samples, reach);
    return pattern;
}

void bt_pattern_follow(BtPattern *pattern, const BtCurvatureSamples *samples)
{
    int *turns = pattern->turns;
    for (int k = 1; k + 1 < pattern->turn_count; k++) {
        const int trend = bt_pattern_trend(pattern, k - 1);
        for (int i = turns[k - 1] + 1; i < turns[k + 1]; i++) {
            turns[k] = trend * (samples->curvature[i] - samples->curvature[turns[k]]) > 0 ? i : turns[k];
        }
    }
}
