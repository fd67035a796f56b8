/* Edits of a document's named values, which the numbers that came of expressions follow. The document is written and
 * read again, so that every kind's numbers follow and are held to their ranges as in a file. Items in which no number
 * changes are shared with the old document. */
#pragma once

#include "model/document.h"

/* Changes or adds a value, or for NULL works all out anew. NULL, with an error, if that or any number that depends on
 * it would be faulty. */
BtDocument *bt_document_with_value(const BtDocument *document, const char *name, const char *text, GError **error);

/* The same for a whole new list. */
BtDocument *bt_document_with_values(const BtDocument *document, const BtValues *values, GError **error);

/* Expressions that named it take the new name. */
BtDocument *bt_document_value_renamed(const BtDocument *document, const char *from, const char *to, GError **error);

/* Expressions that named it take its number in its place, or become plain numbers. */
BtDocument *bt_document_without_value(const BtDocument *document, const char *name, GError **error);

/* For a document whose numbers have come from the unit `old`, or from among other values: mends each formula so that it
 * gives the number that is there, or else drops it. */
BtDocument *bt_document_reconciled(const BtDocument *document, BtUnit old);

/* For a document in which a handle has changed numbers of one item: where such a number was a bare name, and that a
 * plain number, the value is changed in its place. */
BtDocument *bt_document_values_dragged(const BtDocument *document, guint id);

typedef struct {
    int holding, overruled;
} BtFormulaCount;

BtFormulaCount bt_count_formulas(const BtDocument *document);
BtFormulaCount bt_count_item_formulas(const BtDocument *document, const BtItem *item);
