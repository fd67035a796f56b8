/* The rows of the list of items: a document's items under their groups, of which some are folded. */
#pragma once

#include "model/document.h"

typedef struct {
    const BtGroup *group; /* NULL for an item's row */
    int first, count;     /* of the items that it stands for */
    int depth;
    bool is_folded;
} BtItemRow;

typedef struct {
    GArray *rows;         /* BtItemRow */
    BtDocument *document; /* that they are of, or NULL */
    GHashTable *toggled;  /* the groups that are not as they were at first */
} BtItemTree;

void bt_item_tree_init(BtItemTree *tree);
void bt_item_tree_clear(BtItemTree *tree);

/* Quick if no item has changed its place or its group. */
void bt_item_tree_follow(BtItemTree *tree, const BtDocument *document);

/* Folds or unfolds the group in that row. */
void bt_item_tree_toggle(BtItemTree *tree, guint position);

/* Unfolds what hides that item, and returns its row. */
guint bt_item_tree_reveal(BtItemTree *tree, int index);

static inline const BtItemRow *bt_item_tree_row(const BtItemTree *tree, guint position)
{
    return &g_array_index(tree->rows, BtItemRow, position);
}
