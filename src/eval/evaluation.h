/* From a document to its results. The window, the command line and every export come here, and nothing is written back:
 * a result depends on its item's definition and on its inputs' results alone. */
#pragma once

#include "analysis/deviation.h"
#include "analysis/result.h"
#include "model/document.h"

typedef struct BtEvaluationEntry BtEvaluationEntry;

/* Immutable once it is shared. */
typedef struct {
    BtDocument *document;
    const BtResult **results; /* for each item; NULL while it is pending */
    int *order;               /* of the items, each after its inputs */

    /*< private >*/
    BtEvaluationEntry **entries;
} BtEvaluation;

/* Evaluates every item, but takes from `previous` each result whose definition and inputs are unchanged. That may be
 * NULL, or of any document. Returns NULL only when cancelled. */
BtEvaluation *bt_evaluate(const BtDocument *document, const BtEvaluation *previous, GCancellable *cancel);

/* The same for only the wanted items and their inputs. Others are pending, unless `previous` has them. */
BtEvaluation *bt_evaluate_some(const BtDocument *document, const BtEvaluation *previous, const BtIdSet *wanted,
                               GCancellable *cancel);

/* And for one, as a reference to its result. */
BtResult *bt_evaluate_item(const BtDocument *document, const BtEvaluation *previous, guint id);

/* For a document that holds some of the items of another, baked or made plain: the results that they had there. */
BtEvaluation *bt_evaluation_of_part(const BtEvaluation *whole, const BtDocument *part);

/* The document with what its items take from their inputs written into them, as a file or the clipboard needs it. Only
 * the inputs are evaluated. */
BtDocument *bt_document_baked(const BtDocument *document, const BtEvaluation *previous);

BtEvaluation *bt_evaluation_ref(const BtEvaluation *evaluation);
void bt_evaluation_unref(BtEvaluation *evaluation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtEvaluation, bt_evaluation_unref)

/* NULL if that item is pending, or absent. */
const BtResult *bt_evaluation_find(const BtEvaluation *evaluation, guint id);

bool bt_evaluation_is_complete(const BtEvaluation *evaluation);

/* For the eye: an item's newest result, which is of an earlier state while it is pending; or with `needs_shape` the
 * newest that had a path. NULL if there is none. */
const BtResult *bt_evaluation_latest(const BtEvaluation *evaluation, int index, bool needs_shape);

/* How far an item strays from its reference, in a complete evaluation. False unless both have a shape. */
bool bt_evaluation_deviation(const BtEvaluation *evaluation, int index, BtDeviation *deviation);

/* The steps of bt_evaluate(), for whoever shows results as they come. */

/* All items are pending. That with the id `first` comes as early in the order as it can. */
BtEvaluation *bt_evaluation_new(const BtDocument *document, guint first);

/* Takes what it can from another, or from NULL. Of several, the newest is to be given first. */
void bt_evaluation_reuse(BtEvaluation *evaluation, const BtEvaluation *previous);

/* Evaluates an item whose inputs are not pending. False if it is cancelled. */
bool bt_evaluation_run(BtEvaluation *evaluation, int index, GCancellable *cancel);

/* Shares pending items among the cores. They are listed in the evaluation's order. `run` is to evaluate one, and is
 * called once its inputs are done. When it returns false no more are begun, and so does this. */
bool bt_evaluation_share(const BtEvaluation *evaluation, const int *items, int count,
                         bool (*run)(int index, gpointer data), gpointer data);

/* Bakes such an item into a copy of the document that is not yet shared. */
void bt_evaluation_bake(const BtEvaluation *evaluation, BtDocument *document, int index);
