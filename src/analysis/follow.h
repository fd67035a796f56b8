/* Solving a document whose curves follow one another. Rules: docs/relations.md. */
#pragma once

#include "analysis/result.h"
#include "model/links.h"

/* The BtResult of each curve, in the document's order. Each result's curve has its linked ends in place. Returns NULL
 * only when cancelled. */
GPtrArray *bt_document_solve(const BtDocument *document, GCancellable *cancel);

/* A table in which bt_index_find() finds a result by its curve's id. Those that are NULL are left out. */
GHashTable *bt_results_index(const BtResult *const *results, int count);

/* The document with its linked ends in place, so that each curve can be solved on its own. Solves only the curves that
 * others follow. Returns NULL only when cancelled. */
BtDocument *bt_document_followed(const BtDocument *document, GCancellable *cancel);

/* Returns the next state of the curve at that index of a document, or NULL to leave it. */
typedef BtCurve *(*BtRevision)(const BtCurve *curve, int index, gpointer data);

/* The same, with each curve revised once its ends are in place, and before any other follows it. */
BtDocument *bt_document_revised(const BtDocument *document, BtRevision revise, gpointer data, GCancellable *cancel);

/* The curve with each linked end in place, given the result that it is linked to: `targets` has one for each BtEnd, or
 * NULL to leave that end. If nothing has to change, it is the same curve. */
BtCurve *bt_curve_follow(const BtCurve *curve, const BtResult *const *targets);

/* What a link asks of its end. The tangent and the curvature are in the direction of the linked curve. */
typedef struct {
    double s; /* on the other curve */
    BtVec position;
    BtVec tangent;
    double curvature;
} BtAnchor;

/* The following need an `other` that has a curve. */

BtAnchor bt_link_anchor(const BtLink *link, const BtResult *other);

/* A link to the arc length s of `other`, for a curve that runs there more or less towards `heading`. */
BtLink bt_link_heading(const BtResult *other, double s, BtVec heading, BtContinuity continuity);

/* The same for an end of `curve`, which has a span. It runs the way that bends the curve least. */
BtLink bt_link_to(const BtCurve *curve, BtEnd end, const BtResult *other, double s, BtContinuity continuity);

/* The link slid along `other` to the place that is nearest to `position`. */
BtLink bt_link_slid(const BtLink *link, const BtResult *other, BtVec position);
