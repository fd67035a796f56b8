/* The JSON report of solved curves (docs/command-line.md). Scripts depend on its keys: add, but never change. */
#pragma once

#include "eval/evaluation.h"
#include "model/units.h"

typedef struct {
    double solve, analyse;
} BtSeconds;

/* `results` are those of bt_document_solve(). `seconds` has an entry for each, or is NULL. */
GBytes *bt_report(const BtEvaluation *evaluation, const BtSeconds *seconds);
