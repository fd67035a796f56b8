/* Finds few points for one free section. It halves spans until the curve fits, and then spreads fewer and fewer points
 * so that all spans have about the same error. The points need not lie on the old curve, which lets the new one pass
 * through the middle of noise. It does not find the very fewest. Formulas: docs/methods/fairing.md. */
#pragma once

#include "edit/fairing/sections.h"

typedef struct {
    double allowed; /* distance from the polygon */
    int least_spans;
    int most_spans; /* beyond which the search gives up */
    GCancellable *cancel;
} BtThinTerms;

/* Replaces the places and stations of that section. False if no points were found, or when cancelled. */
bool bt_thin_section(BtSections *sections, int index, const BtThinTerms *terms);
