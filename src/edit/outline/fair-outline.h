/* Fair, for a curve of method `bezier`. Rules: docs/reference/artwork.md. */
#pragma once

#include "edit/fairing/outcome.h"

typedef struct {
    double tolerance; /* finite and above 0 */
    double grid;      /* the step that nodes and handles are rounded to, or 0 */
    bool keeps_nodes; /* all of them, as the masters of a variable font must */
} BtFairTerms;

/* Finds good Béziers on the same nodes or fewer. They are within the tolerance of the old ones both ways, and have no
 * more kinks, bumps or inflections. Any thread may call it. NULL only when cancelled. */
BtOutcome *bt_fair_outline(const BtCurve *curve, BtFairTerms terms, GCancellable *cancel);
