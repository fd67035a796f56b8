/* What all methods that honour lengths have in common: a length that crosses corners, and one that cannot be met.
 * The rules are in docs/methods/conditions.md. */
#pragma once

#include "methods/method.h"

/* Lengths cost the cube of their number, so a curve may have no more. */
enum {
    BT_MOST_LENGTHS = 100
};

/* Like bt_runs_solve(), but first shares each length that crosses corners among the runs. */
void bt_lengths_solve(const BtCurve *curve, const BtMethod *method, GCancellable *cancel, BtSolution *out);

/* Fails for the length from that point of the document. bt_solve() then looks for the cause and the way out. */
void bt_lengths_refuse(int from, BtSolution *out);

/* Says which length made a curve fail and what would do instead, which goes into the message's size where it is
 * known. NULL if there is nothing to add to the `failure` that bt_lengths_solve() gave. */
BtSolution *bt_lengths_explain(const BtCurve *curve, const BtMethod *method, const BtSolution *failure,
                               GCancellable *cancel);

/* Sums over spans. */
typedef struct {
    double length, chords;
    double free_length, free_chords; /* of those whose type the method does not fix */
} BtExtent;

/* The extent of each span of the curve as it is without lengths. If there is no such curve, NULL, and `out`, which
 * must be empty, gets the failure. */
BtExtent *bt_lengths_measure_free(const BtCurve *curve, const BtMethod *method, GCancellable *cancel, BtSolution *out);

/* The extent of the spans that a length covers. */
BtExtent bt_extent_of(const BtCurve *curve, const BtExtent *spans, const BtLength *length);
