/* An export of only some of a document's curves. */
#pragma once

#include "io/export/export.h"

/* The document with only the chosen curves, each with the shape and the title that it has among all. It fails if it is
 * cancelled, or if a chosen curve follows one that has no shape. */
BtDocument *bt_export_selection(const BtDocument *document, const bool *chosen, GCancellable *cancel, GError **error);
