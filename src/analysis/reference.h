/* How far each curve of a solved document strays from its reference. */
#pragma once

#include "analysis/deviation.h"
#include "analysis/result.h"

typedef struct {
    int reference;    /* its index in the document, or -1 for none */
    bool is_measured; /* both have a curve */
    BtDeviation deviation;
} BtReferenceDeviation;

/* One for each of the BtResults of bt_document_solve(). */
BtReferenceDeviation *bt_reference_deviations(const GPtrArray *results);
