/* A result in words, for the panel and for `batten-cli check`. */
#pragma once

#include "analysis/result.h"
#include "model/units.h"

typedef enum {
    BT_VERDICT_GOOD,    /* monotone */
    BT_VERDICT_NEUTRAL, /* the points or the pins force every extremum */
    BT_VERDICT_WARNING,
    BT_VERDICT_FAILED, /* no curve */
} BtVerdictLevel;

typedef struct {
    BtVerdictLevel level;
    char *title;
    char *detail; /* whole sentences, which name any inflection; may be empty */
} BtVerdict;

/* Points are counted from `first`. */
BtVerdict bt_verdict(const BtResult *result, BtUnit unit, int first);
void bt_verdict_clear(BtVerdict *verdict);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtVerdict, bt_verdict_clear)

/* "R 120", or "straight". */
char *bt_describe_radius(double curvature);

/* "Peak: R 2535, 15% high". A peak is a maximum on the given side, +1 being the left. */
char *bt_describe_extremum(const BtResult *result, const BtExtremum *extremum, int side);

/* What bt_repair() made of a curve: "R 3000 → R 2650 at point 1". The first few changes are named, and the rest
 * counted. Points are counted from `first`. */
char *bt_describe_repair(const BtCurve *before, const BtCurve *after, int first);
