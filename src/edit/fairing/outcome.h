/* What `fair` or `simplify` made of a curve, in figures and in words. It is immutable once it is returned. */
#pragma once

#include "analysis/faults.h"
#include "analysis/result.h"
#include "model/units.h"

typedef struct {
    int points;
    bool is_solved; /* if not, there is nothing more to count */
    int extrema, inflections;
    BtFaults faults;
} BtTally;

BtTally bt_tally_of(const BtResult *result);

/* What the old curve had and the new one lacks. */
typedef enum {
    BT_DROPPED_METHOD = 1 << 0,
    BT_DROPPED_OPTIONS = 1 << 1,
    BT_DROPPED_PINS = 1 << 2,
    BT_DROPPED_SPAN_TYPES = 1 << 3,
    BT_DROPPED_LENGTHS = 1 << 4,
    BT_DROPPED_KEYS = 1 << 5, /* of points; those that the model has no field for */
    BT_DROPPED_DEMANDS = 1 << 6,
} BtDropped;

BtDropped bt_dropped_between(const BtCurve *old, const BtCurve *curve);

/* From a place on the old curve to its match on the new one. */
typedef struct {
    BtVec from, step;
} BtMove;

typedef struct {
    BtCurve *curve;     /* with the id of the old one; NULL if nothing could be done */
    const char *reason; /* then whole sentences that say why, and what would help */
    double needed;      /* and a tolerance that would do, or NAN */
    BtTally before;

    /* All that follows needs a curve. */
    BtTally after;
    double distance; /* the largest move of a point (`fair`), or distance between the curves (`simplify`) */
    GArray *moves;   /* BtMove: of each point that moved (`fair`), or the largest in each new span (`simplify`) */
    BtDropped dropped;
} BtOutcome;

/* Fills in the new curve and all that needs it, or returns the reason why there is none. */
typedef const char *(*BtImprove)(const BtResult *before, double tolerance, const bool *chosen, GCancellable *cancel,
                                 BtOutcome *outcome);

/* The two halves of what follows, for a change that needs more arguments. The second takes the outcome over. */
BtOutcome *bt_outcome_begin(const BtResult *before);
BtOutcome *bt_outcome_end(BtOutcome *outcome, const BtResult *before, GCancellable *cancel);

/* Solves a curve and has it improved. Returns NULL only when cancelled. */
BtOutcome *bt_outcome_of(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel,
                         BtImprove improve);
BtOutcome *bt_outcome_ref(const BtOutcome *outcome);
void bt_outcome_unref(BtOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtOutcome, bt_outcome_unref)

/* For an outcome without a curve: the reason, and the tolerance that would do. */
char *bt_describe_refusal(const BtOutcome *outcome, BtUnit unit);

/* The following need a curve. */

/* "23 extrema → 1; largest move 0.08 mm" */
char *bt_describe_faired(const BtOutcome *outcome, BtUnit unit);

/* "460 points → 68; 72 extrema → 40; largest distance 0.24 m" */
char *bt_describe_simplified(const BtOutcome *outcome, BtUnit unit);

/* "Adds 1 inflection. Drops pins, fixed lengths.", or NULL if there is nothing to warn of. */
char *bt_describe_side_effects(const BtOutcome *outcome);
