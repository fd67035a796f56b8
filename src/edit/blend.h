/* A new curve between places on two others, with both its ends linked. */
#pragma once

#include "analysis/result.h"
#include "model/document.h"

typedef struct {
    const BtResult *result; /* of a curve as the document has it */
    double s;
} BtBlendEnd;

/* NULL if the blend can be made, else a sentence that says why not. */
char *bt_blend_refusal(const BtDocument *document, BtBlendEnd from, BtBlendEnd to);

/* The document with the blend as its last curve. It leaves and arrives in the directions that lead across the gap.
 * With `trims`, what it bypasses is trimmed off each open original, unless both are one curve.
 */
BtDocument *bt_document_blend(const BtDocument *document, BtBlendEnd from, BtBlendEnd to, BtContinuity continuity,
                              bool trims);
