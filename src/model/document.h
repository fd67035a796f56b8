/* A document: items and their unit. It is immutable once shared, and each edit returns a new one that shares the items
 * that it left alone. */
#pragma once

#include "model/curve.h"
#include "model/item.h"
#include "model/values.h"

enum {
    BT_MOST_GUIDES = 10000
};

/* A picture to trace, behind the curves. */
typedef struct {
    char *path;     /* NULL for no picture. Absolute, except on the way to and from a file (model/backdrop.h). */
    BtVec origin;   /* where its top left corner lies */
    double pixel;   /* the side of one pixel, above 0 */
    double angle;   /* degrees, about the origin */
    double opacity; /* from 0 to 1 */
    bool locked;
    BtKeys *kept;
} BtPicture;

/* An endless line to snap to. */
typedef struct {
    bool upright; /* the line x = position; else the level y = position */
    double position;
    BtKeys *kept;
} BtGuideLine;

/* The page that the designer has set. Without one, an imported SVG has its own (io/svg/page.h). */
typedef struct {
    bool is_set;
    BtVec corner; /* at the bottom left */
    BtVec size;
    BtKeys *kept;
} BtPage;

static inline BtBox bt_page_box(BtPage page)
{
    return (BtBox){creal(page.corner), cimag(page.corner), creal(page.corner + page.size),
                   cimag(page.corner + page.size)};
}

struct BtDocument {
    BtUnit unit;
    BtValues *values; /* io/batten/formulas.h changes them */
    int count;
    BtItem **items;
    BtPicture picture;
    BtPage page;
    int guide_count;
    BtGuideLine *guides;
    BtKeys *kept;

    /*< private >*/
    GHashTable *index; /* an id → its index + 1. Copies share it until their lists differ. */
    bool owns_index;
};

BtDocument *bt_document_new(BtUnit unit);
BtDocument *bt_document_ref(const BtDocument *document);
void bt_document_unref(BtDocument *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtDocument, bt_document_unref)

/* The next state of the document, to be changed before it is shared. */
BtDocument *bt_document_copy(const BtDocument *document);

/* The same without its items. */
BtDocument *bt_document_emptied(const BtDocument *document);

/* The following four are for a document that is not yet shared. */

/* Takes the item over, and returns it. */
BtItem *bt_document_append(BtDocument *document, BtItem *item);

/* Puts a copy of an item in its place, and returns that to be changed. */
BtItem *bt_document_change(BtDocument *document, int index);

/* Appends copies of all the items of `other`, which may be a part of the same document. Inputs and references
 * among them hold among the copies. An offset keeps a source that is not among them, and
 * any other input is dropped. */
void bt_document_append_copies(BtDocument *document, const BtDocument *other);

/* Sets one of its kept keys, or removes it for NULL. */
void bt_document_keep(BtDocument *document, const char *name, const char *json);

/* The document with one item moved to another place in its list. */
BtDocument *bt_document_reordered(const BtDocument *document, int from, int to);

/* The index of the item with that id, or -1; and the item, or NULL. */
int bt_document_find(const BtDocument *document, guint id);
const BtItem *bt_document_item(const BtDocument *document, guint id);

/* About the memory that it does not share with another state of itself. */
gsize bt_document_own_bytes(const BtDocument *document, const BtDocument *other);

/* The ids of all items that are an input of another. */
BtIdSet *bt_document_inputs(const BtDocument *document);

/* The indices of all items, each after its inputs. The item at `first`, which may be -1, comes as early as it can.
 * `looped` may be NULL; it gets the index of an item whose inputs lead back to itself, or -1. */
int *bt_document_order(const BtDocument *document, int first, int *looped);

/* An item's name for people: its own, or "Curve 3". The second is made fit for a message. */
char *bt_document_title(const BtDocument *document, int index);
char *bt_document_quoted_title(const BtDocument *document, int index);
