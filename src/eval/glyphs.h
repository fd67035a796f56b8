/* The glyphs of a document, worst first. */
#pragma once

#include "analysis/faults.h"
#include "eval/evaluation.h"

typedef struct {
    const BtGroup *group;
    GArray *items; /* int: the indices of its curves */
    BtFaults faults;
} BtGlyph;

/* The BtGlyphs. Items that are pending count as faultless. */
GArray *bt_glyphs_of(const BtEvaluation *evaluation);

/* "3 kinks, 2 jumps, 9 bumps" */
char *bt_describe_faults(BtFaults faults);
