/* The JSON report of solved curves (docs/reference/command-line.md). Scripts depend on its keys: add, but never change.
 */
#pragma once

#include "eval/evaluation.h"
#include "model/units.h"

typedef struct {
    double solve, analyse;
} BtSeconds;

/* The evaluation is complete. `seconds` has an entry for each item, or is NULL. */
GBytes *bt_report(const BtEvaluation *evaluation, const BtSeconds *seconds);
