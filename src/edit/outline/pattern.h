/* What sampled curvature should do: where it should rise, fall and change sign, once the features that are cheap to
 * lose are taken out. Bumps go in pairs of neighbouring extrema, as in topological persistence. */
#pragma once

#include <glib.h>
#include <stdbool.h>

enum {
    BT_MOST_PATTERN = 128 /* samples */
};

typedef struct {
    int count;
    double s[BT_MOST_PATTERN], curvature[BT_MOST_PATTERN];
    int first_free, last_free; /* the others cannot change */
    bool is_end[2];            /* nothing is compared beyond the first sample, and the last */
} BtCurvatureSamples;

typedef struct {
    int first_trend;
    int turn_count;
    int turns[BT_MOST_PATTERN]; /* the first sample, those of the extrema, and the last */
    int side[BT_MOST_PATTERN];  /* the sign that each sample should have; 0 for any */
    int lost;                   /* how many extrema and inflections are taken out */
} BtPattern;

/* Takes out what would go if the curve moved by about `reach`. */
BtPattern bt_pattern_of(const BtCurvatureSamples *samples, double reach);

/* Moves the extrema to where the curvature has them now. */
void bt_pattern_follow(BtPattern *pattern, const BtCurvatureSamples *samples);

/* The sign of the curvature's move from the turn `run` to the next. */
static inline int bt_pattern_trend(const BtPattern *pattern, int run)
{
    return run % 2 ? -pattern->first_trend : pattern->first_trend;
}
