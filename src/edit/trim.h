/* Trimming, extending and splitting the items of a document where they cross. What is left keeps its shape. As in
 * cut.h, an item is named by its result. Rules: docs/reference/shapes.md. */
#pragma once

#include "analysis/crossings.h"
#include "eval/evaluation.h"

/* For a document that is not yet shared: hides what lies between the arc length s and one end of an open shape. */
void bt_document_trim_end(BtDocument *document, const BtResult *result, double s, BtEnd end);

/* The same document without that item's trim. */
BtDocument *bt_document_untrimmed(const BtDocument *document, guint id);

/* Makes two items of one, each trimmed to its side of s; or opens a loop there. */
char *bt_trim_split_refusal(const BtDocument *document, const BtResult *result, double s);
BtDocument *bt_document_split_by_trims(const BtDocument *document, const BtResult *result, double s);

/* The rest takes the complete evaluation of the document, and returns NULL with a sentence in `reason` if it cannot. */

/* The arc lengths of the crossings or ends on both sides of s. On a loop, `to` may run on round it. False if there is
 * no crossing to trim at. */
bool bt_trim_piece(const BtResult *result, const GArray *cuts, double s, double *from, double *to);

/* Takes that piece away. A straight is shortened, and its new end linked to what cut it. */
BtDocument *bt_document_trim_at(const BtEvaluation *evaluation, const BtResult *result, double s, const char **reason);

BtDocument *bt_document_split_at_crossings(const BtEvaluation *evaluation, const BtResult *result, const char **reason);

/* extend.c. Carries an end on to the next crossing: along what a trim hides, or else with its curvature or straight. */
BtDocument *bt_document_extend(const BtEvaluation *evaluation, const BtResult *result, BtEnd end, const char **reason);

/* For the two files, and a document that is not yet shared: links an end of a curve to a cut, unless that is refused.
 */
void bt_document_link_to_cut(BtDocument *document, guint id, BtEnd end, const BtCut *cut);
