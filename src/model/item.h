/* One entry of a document: what all kinds have, and the definition that its own kind needs. Both are filled in by
 * whoever made them, and are immutable from the moment they are shared. */
#pragma once

#include "geom/affine.h"
#include "geom/box.h"
#include "model/group.h"
#include "model/style.h"
#include "model/trim.h"

typedef struct BtDocument BtDocument;
typedef struct BtResult BtResult;

enum {
    BT_MOST_INPUTS = 2
};

/* A kind is one row, and kinds/table.c lists them. A definition is one of GLib's atomic boxes, and each function that
 * returns one returns a reference. `inputs` holds the result in each slot, or NULL. */
typedef struct BtKind BtKind;
struct BtKind {
    const char *name;     /* a report gives it in place of a method */
    const char *title;    /* for people, marked with N_(); NULL for a curve */
    const char *key;      /* which marks an entry of a document as one of this kind */
    GDestroyNotify clear; /* of a definition; may be NULL */
    /* For kinds that share their type of definition, which an edit may turn into each other; else NULL. */
    const BtKind *(*row_of)(gconstpointer definition);

    /* NULL only when cancelled. `earlier` is NULL, or came of the same definition with other inputs; if those make no
     * difference, this may return a reference to it. Any thread may call it. */
    BtResult *(*evaluate)(gconstpointer definition, const BtResult *const *inputs, const BtResult *earlier,
                          GCancellable *cancel);
    gpointer (*transformed)(gconstpointer definition, BtAffine map);
    BtBox (*extent)(gconstpointer definition); /* of all its coordinates */
    gsize (*bytes)(gconstpointer definition);  /* that it holds besides its own box; NULL for none */

    /* Its keys in a document. `read` returns NULL after an error. `version` and `write_heading` may be NULL. */
    gpointer (*read)(BtFields *fields, const BtKind *kind);
    int (*version)(gconstpointer definition);                      /* the oldest format that can hold it; else 2 */
    void (*write_heading)(gconstpointer definition, BtJson *json); /* those that follow the item's name */
    void (*write)(gconstpointer definition, const BtDocument *document, BtJson *json);

    /* The rest is NULL for a kind without inputs. */
    guint (*input)(gconstpointer definition, int slot); /* an item's id, or 0 */
    gpointer (*with_input)(gconstpointer definition, int slot, guint id);
    /* The definition with what it takes from its inputs written in, so that it keeps its shape without them. */
    gpointer (*baked)(gconstpointer definition, const BtResult *const *inputs);
    /* Completes what `read` made, once all items are there. */
    bool (*read_inputs)(gpointer definition, BtFields *fields, const BtDocument *document);
    /* For a kind that lies to one side of its first input, and is nothing without that: the definition that stays in
     * place when the input's left and right are swapped. It has no `baked`. */
    gpointer (*turned_over)(gconstpointer definition);
};

typedef struct {
    guint id;       /* the same through all edits; not saved */
    BtGroup *group; /* or NULL */
    char *name;     /* or NULL */
    BtStyle style;
    bool hidden, locked; /* for the window only */
    guint reference;     /* the id of the item that it is measured against, or 0 */
    const BtKind *kind;
    gpointer definition; /* all that its result depends on, besides its inputs and its trim */
    BtTrimming trim;
    BtKeys *kept;
} BtItem;

/* One that no item has had. */
guint bt_item_new_id(void);

/* Takes a reference of its own. */
BtItem *bt_item_new(const BtKind *kind, gconstpointer definition);

/* The next state of the same item. */
BtItem *bt_item_copy(const BtItem *item);

BtItem *bt_item_ref(const BtItem *item);
void bt_item_unref(BtItem *item);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtItem, bt_item_unref)

/* About the memory that it does not share with `other`, which may be NULL. */
gsize bt_item_own_bytes(const BtItem *item, const BtItem *other);

/* For an item that is not yet shared. Each takes its argument over. */
void bt_item_define(BtItem *item, gpointer definition);
void bt_item_recast(BtItem *item, const BtKind *kind, gpointer definition);
void bt_item_name(BtItem *item, char *name);

/* Likewise, but it takes a reference of its own. */
void bt_item_group(BtItem *item, const BtGroup *group);

static inline guint bt_item_input(const BtItem *item, int slot)
{
    return item->kind->input ? item->kind->input(item->definition, slot) : 0;
}

/* The item that it is nothing without, or 0. */
static inline guint bt_item_source(const BtItem *item)
{
    return item->kind->turned_over ? bt_item_input(item, 0) : 0;
}

/* A selection of items. */
typedef GHashTable BtIdSet;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtIdSet, g_hash_table_unref)

/* The set of that id alone, or the empty one for 0. */
BtIdSet *bt_id_set_new(guint id);

/* Leaves out 0. */
void bt_id_set_add(BtIdSet *set, guint id);

/* NULL stands for all items. */
bool bt_id_set_has(const BtIdSet *set, guint id);
