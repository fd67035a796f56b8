/* A result in words, for the panel and for `batten-cli check`. */
#pragma once

#include "analysis/findings.h"
#include "model/units.h"

typedef enum {
    BT_VERDICT_GOOD,    /* monotone */
    BT_VERDICT_NEUTRAL, /* all that it has is needed, or too small to see */
    BT_VERDICT_WARNING,
    BT_VERDICT_FAILED, /* no curve */
} BtVerdictLevel;

typedef struct {
    BtVerdictLevel level;
    char *title;
    char *detail; /* whole sentences, which name any inflection; may be empty */
} BtVerdict;

/* Points are counted from `first`. */
BtVerdict bt_verdict_at(const BtResult *result, BtUnit unit, int first, double threshold);

static inline BtVerdict bt_verdict(const BtResult *result, BtUnit unit, int first)
{
    return bt_verdict_at(result, unit, first, BT_USUAL_THRESHOLD);
}

void bt_verdict_clear(BtVerdict *verdict);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtVerdict, bt_verdict_clear)
