/* One finding, mended by the gentlest edit that takes it away. Rules: docs/reference/findings.md. */
#pragma once

#include "eval/evaluation.h"
#include "eval/ranking.h"

typedef struct {
    BtDocument *document; /* NULL if no edit was found */
    char *text;           /* what was done, or why nothing could be */
} BtMending;

/* Whether there is an edit to try. */
bool bt_can_mend(const BtDocument *document, const BtResult *result, const BtRanked *ranked);

/* The finding is one of the evaluation's results. Each edit is solved and judged before it is taken. Any thread may
 * call it. */
BtMending *bt_mend(const BtEvaluation *evaluation, const BtRanked *ranked, double threshold, GCancellable *cancel);
void bt_mending_free(BtMending *mending);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtMending, bt_mending_free)
