/* The .batten document (docs/reference/document.md). Whatever is read is written again. */
#pragma once

#include "io/format.h"

/* The newest format. A document is written in the oldest one that can hold it. */
enum {
    BT_FORMAT_VERSION = 2
};

/* The keys of an item and of the file that mean nothing in format 1 (text/own-keys.h). */
#define BT_RESERVED_IN_ITEM                                                                                      \
    ((const char *const[]){"area", "gates", "circle", "arc", "ellipse", "rectangle", "offset", "stroke", "trim", \
                           "group", NULL})
#define BT_RESERVED_IN_FILE ((const char *const[]){"values", "groups", "page", NULL})

BtDocument *bt_batten_read(GBytes *contents, BtReading *reading, GError **error);

/* The first writes the document as it is, and the second bakes it. */
GBytes *bt_batten_text(const BtDocument *document, GError **error);
GBytes *bt_batten_write(BtExport *export, GError **error);

/* For formulas.c: writes one item, and the whole. `groups` has their indices, or is NULL. */
void bt_batten_write_item(BtJson *json, const BtDocument *document, const BtItem *item, GHashTable *groups);
void bt_batten_write_document(BtJson *json, const BtDocument *document);

/* The selected items of a baked document as a text, for the clipboard. Links and references to others are left out.
 * NULL if it would pass the limit of a file. It is pasted as any document is imported (io/import/merge.h). */
char *bt_items_to_text(const BtDocument *document, const BtIdSet *selection);
