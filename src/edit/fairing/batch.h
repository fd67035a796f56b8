/* One change to many curves of a document, on all cores. */
#pragma once

#include "edit/fairing/fairing.h"
#include "edit/outline/fair-outline.h"

typedef struct {
    BtChange change; /* with bt_fair(), outlines heed all of the terms; else only the tolerance counts */
    BtFairTerms terms;
    const BtIdSet *selection; /* NULL for all */
    GCancellable *cancel;     /* may be NULL */
    gint *done;               /* may be NULL; it is raised atomically for each curve */
} BtBatch;

typedef struct {
    BtDocument *document;
    GPtrArray *outcomes; /* for each item; NULL for one that is not selected, or no curve through points */
    int count, changed;  /* of the outcomes, and of those with a curve */
    BtFaults before, after;
    double distance;
} BtBatchOutcome;

/* Any thread may call it. NULL only when cancelled. */
BtBatchOutcome *bt_batch_run(const BtDocument *document, const BtBatch *batch);
void bt_batch_outcome_free(BtBatchOutcome *outcome);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtBatchOutcome, bt_batch_outcome_free)

/* The before-and-after table. */
typedef struct {
    const char *title; /* marked with N_() */
    gsize offset;
} BtFaultRow;

enum {
    BT_FAULT_ROWS = 5
};

extern const BtFaultRow bt_fault_rows[BT_FAULT_ROWS];

static inline int bt_fault_count(const BtFaults *faults, int row)
{
    return G_STRUCT_MEMBER(int, faults, bt_fault_rows[row].offset);
}

/* "12 of 61 curves changed; largest move 0.2 mm" */
char *bt_describe_batch(const BtBatchOutcome *outcome);

/* A sentence on the points of outlines that are still off that grid, or NULL. */
char *bt_describe_unrounded(const BtBatchOutcome *outcome, double grid);
