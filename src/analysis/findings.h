/* All that is worth knowing of a result, each weighed by what the eye would see. The certificate proves what is there;
 * this only says how much it matters. Rules: docs/reference/findings.md. */
#pragma once

#include "analysis/result.h"

/* The share of a curve's size below which a finding is quiet, unless the designer sets another. */
#define BT_USUAL_THRESHOLD 2e-5

typedef enum {
    BT_FINDING_EXTREMUM,
    BT_FINDING_INFLECTION,
    BT_FINDING_STAIR,
    BT_FINDING_JUMP,
    BT_FINDING_KINK,
    BT_FINDING_CUSP,
    BT_FINDING_GAP,     /* between two curves */
    BT_FINDING_MESSAGE, /* of the solver */
    BT_FINDING_KINDS,
} BtFindingKind;

/* By rising gravity. The last two are listed. */
typedef enum {
    BT_GRAVITY_QUIET,  /* too small to see */
    BT_GRAVITY_NEEDED, /* the shape would be another without it */
    BT_GRAVITY_NOTED,  /* it may be meant */
    BT_GRAVITY_FAULT,
} BtGravity;

typedef struct {
    BtFindingKind kind;
    BtGravity gravity; /* unless it is quiet */
    int index;         /* of its extremum or message; for a kink or a jump, of the segment that it starts */
    double s;          /* NAN if it has no place along the curve */
    BtVec position;    /* likewise */
    double size;       /* radians of a kink; the curvature before a jump */
    double rise;       /* of the curvature at a jump or a stair */
    double move;       /* what ranks it: how far the curve would have to move to lose it */
    double share;      /* what the threshold is held against */
} BtFinding;

typedef struct {
    int count;
    BtFinding at[]; /* the certificate's extrema come first, in their order */
} BtFindings;

/* They are worked out once, and stay with the result. Any thread may ask. */
const BtFindings *bt_findings_of(const BtResult *result);

static inline BtGravity bt_finding_gravity(const BtFinding *finding, double threshold)
{
    return finding->share < threshold ? BT_GRAVITY_QUIET : finding->gravity;
}

static inline bool bt_finding_is_listed(const BtFinding *finding, double threshold)
{
    return bt_finding_gravity(finding, threshold) >= BT_GRAVITY_NOTED;
}

/* Below 0 if `a` is the worse. */
int bt_finding_compare(const BtFinding *a, const BtFinding *b, double threshold);

/* The worst that is listed, or NULL. */
const BtFinding *bt_worst_finding(const BtResult *result, double threshold);

/* The kink that a threshold lets pass, in radians. */
double bt_threshold_angle(double threshold);

/* Faults without a place, on a curve of that size. A transition could take up to `room` beside the jump. */
BtFinding bt_kink_finding(double angle, double size);
BtFinding bt_jump_finding(double before, double after, double room, double size);
