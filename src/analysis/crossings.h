/* Where a shape crosses or meets the items of a document. */
#pragma once

#include "analysis/result.h"
#include "model/document.h"

typedef struct {
    double s;
    const BtResult *other;
    double other_s;
} BtCut;

/* The BtCuts of a finished path, by rising s, each place once and none at an open end. The other items count if they
 * are shown; so does an end of theirs that lies on the path. Of the item with that id, only
 * the path itself counts. `results` has one for each item, or NULL. */
GArray *bt_cuts_of(const BtPath *path, guint id, const BtDocument *document, const BtResult *const *results);
