#include "app/panel/item-tree.h"

static const int MOST_UNFOLDED = 200; /* items of a document whose groups are all open at first */

void bt_item_tree_init(BtItemTree *tree)
{
    *tree = (BtItemTree){g_array_new(FALSE, FALSE, sizeof(BtItemRow)), NULL,
                         g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL)};
}

void bt_item_tree_clear(BtItemTree *tree)
{
    g_clear_pointer(&tree->rows, g_array_unref);
    g_clear_pointer(&tree->document, bt_document_unref);
    g_clear_pointer(&tree->toggled, g_hash_table_unref);
}

/* An edit makes new groups, so one is known by its first item and its depth. */
static gint64 key_of(const BtItemTree *tree, const BtItemRow *row)
{
    return (gint64)row->depth << 32 | tree->document->items[row->first]->id;
}

/* The group just within `outer` that holds the item, or NULL. */
static const BtGroup *group_within(const BtItem *item, const BtGroup *outer)
{
    const BtGroup *group = item->group;
    while (group && group != outer && group->outer != outer) {
        group = group->outer;
    }
    return group != outer ? group : NULL;
}

static void add_rows(BtItemTree *tree, const BtItemRow *outer)
{
    BtItem *const *items = tree->document->items;
    for (int i = outer->first, end = outer->first + outer->count; i < end;) {
        BtItemRow row = {group_within(items[i], outer->group), i, 1, outer->depth + 1, false};
        while (row.group && i + row.count < end && bt_group_holds(row.group, items[i + row.count]->group)) {
            row.count++;
        }
        const bool starts_folded = tree->document->count > MOST_UNFOLDED;
        row.is_folded =
            row.group && starts_folded != g_hash_table_contains(tree->toggled, &(gint64){key_of(tree, &row)});
        g_array_append_val(tree->rows, row);
        if (row.group && !row.is_folded) {
            add_rows(tree, &row);
        }
        i += row.count;
    }
}

static void rebuild(BtItemTree *tree)
{
    g_array_set_size(tree->rows, 0);
    add_rows(tree, &(BtItemRow){.count = tree->document->count, .depth = -1});
}

void bt_item_tree_follow(BtItemTree *tree, const BtDocument *document)
{
    g_autoptr(BtDocument) old = tree->document;
    tree->document = bt_document_ref(document);
    bool is_same = old && old->count == document->count;
    for (int i = 0; is_same && old != document && i < document->count; i++) {
        is_same = old->items[i] == document->items[i] ||
                  (old->items[i]->id == document->items[i]->id && old->items[i]->group == document->items[i]->group);
    }
    if (!is_same) {
        rebuild(tree);
    }
}

void bt_item_tree_toggle(BtItemTree *tree, guint position)
{
    const gint64 key = key_of(tree, bt_item_tree_row(tree, position));
    if (!g_hash_table_remove(tree->toggled, &key)) {
        g_hash_table_add(tree->toggled, g_memdup2(&key, sizeof key));
    }
    rebuild(tree);
}

guint bt_item_tree_reveal(BtItemTree *tree, int index)
{
    for (guint position = 0;; position++) {
        const BtItemRow row = *bt_item_tree_row(tree, position);
        if (index < row.first + row.count && !row.group) {
            return position;
        }
        if (index < row.first + row.count && row.is_folded) {
            bt_item_tree_toggle(tree, position);
        }
    }
}
