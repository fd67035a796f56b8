/* Edits of a document's curves through which the links to them keep their places. Here and in the rest of edit/,
 * `known` is any evaluation or NULL. What an edit needs and that lacks is evaluated, so it never changes the outcome.
 */
#pragma once

#include "analysis/anchor.h"
#include "eval/evaluation.h"
#include "model/links.h"

/* NULL if that end of the curve with that id can be linked to the item `target`, else a sentence that says why not. */
char *bt_link_refusal(const BtDocument *document, guint id, BtEnd end, guint target);

/* The document with `curve` as the definition of that item. If there is none, it is added under that id. */
BtDocument *bt_document_with_curve(const BtDocument *document, const BtEvaluation *known, guint id,
                                   const BtCurve *curve);

/* The document with that curve, and its target, run through the other way. */
BtDocument *bt_document_reversed(const BtDocument *document, const BtEvaluation *known, guint id);

/* Returns the next state of the curve at that index of a document, or NULL to leave it. */
typedef BtCurve *(*BtRevision)(const BtCurve *curve, int index, gpointer data);

/* The document with each curve baked and then revised, before any other follows it. */
BtDocument *bt_document_revised(const BtDocument *document, BtRevision revise, gpointer data);

/* The rest is for a document that is not yet shared. */

/* Replaces a curve, given its result. Without one, places are measured along its chords. */
void bt_document_replace(BtDocument *document, int index, const BtCurve *curve, const BtResult *old);

/* A curve of the document that takes the place of another, or of a part of it. */
typedef struct {
    guint id;
    bool is_reversed; /* it runs the other way */
} BtSuccessor;

/* Moves each link to the curve of that result to the same place on one of its successors. */
void bt_document_hand_over(BtDocument *document, const BtResult *old, const BtSuccessor *successors, int count);
