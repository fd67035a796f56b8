/* Edits of whole items, of any kind. Each returns a new document. */
#pragma once

#include "eval/evaluation.h"

BtDocument *bt_document_transformed(const BtDocument *document, const BtIdSet *selection, BtAffine map);

/* Links and references to the selected items go with them. What followed one of them is baked, or for an offset made
 * plain, and so keeps its shape.
 * `known` is as in links.h. */
BtDocument *bt_document_without(const BtDocument *document, const BtEvaluation *known, const BtIdSet *selection);

/* The same sizes in another unit: 25.4 mm becomes 1 in. NULL if a coordinate would pass BT_MOST_COORDINATE. */
BtDocument *bt_document_converted(const BtDocument *document, BtUnit unit);

/* The same numbers in another unit: 25.4 mm becomes 25.4 in. */
BtDocument *bt_document_relabelled(const BtDocument *document, BtUnit unit);

/* For a document that is not yet shared, in which those items have had their left and right swapped: keeps their
 * offsets on the same side. Adds those to the set. */
void bt_document_turn_offsets(BtDocument *document, BtIdSet *turned);
