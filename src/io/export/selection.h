/* An export of only some of a document's items. */
#pragma once

#include "io/export/export.h"

/* The document with only the selected items, each with the shape and the title that it has among all. `*known` is NULL
 * or any evaluation, and gives way to one that has their results. It fails if it is cancelled, or if one of them
 * follows an item that has no shape. */
BtDocument *bt_export_selection(const BtDocument *document, BtEvaluation **known, const BtIdSet *selection,
                                GCancellable *cancel, GError **error);
