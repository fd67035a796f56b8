#include "model/item.h"

guint bt_item_new_id(void)
{
    static gint last = 0;
    return (guint)g_atomic_int_add(&last, 1) + 1;
}

BtItem *bt_item_new(const BtKind *kind, gconstpointer definition)
{
    return bt_item_copy(
        &(BtItem){bt_item_new_id(), .style.stroke_width = NAN, .kind = kind, .definition = (gpointer)definition});
}

BtItem *bt_item_copy(const BtItem *item)
{
    BtItem *copy = g_atomic_rc_box_dup(sizeof *item, (BtItem *)item);
    copy->name = g_strdup(item->name);
    g_atomic_rc_box_acquire(copy->definition);
    bt_keys_ref(copy->style.kept);
    bt_group_ref(copy->group);
    bt_keys_ref(copy->kept);
    bt_keys_ref(copy->trim.kept);
    return copy;
}

BtItem *bt_item_ref(const BtItem *item)
{
    return g_atomic_rc_box_acquire((BtItem *)item);
}

static void item_clear(gpointer data)
{
    BtItem *item = data;
    bt_item_define(item, NULL);
    g_free(item->name);
    bt_keys_unref(item->style.kept);
    bt_group_unref(item->group);
    bt_keys_unref(item->kept);
    bt_keys_unref(item->trim.kept);
}

void bt_item_unref(BtItem *item)
{
    g_atomic_rc_box_release_full(item, item_clear);
}

gsize bt_item_own_bytes(const BtItem *item, const BtItem *other)
{
    gsize bytes = other && item == other ? 0 : sizeof *item + bt_keys_own_bytes(item->kept, other ? other->kept : NULL);
    if (!other || other->definition != item->definition) {
        bytes +=
            g_atomic_rc_box_get_size(item->definition) + (item->kind->bytes ? item->kind->bytes(item->definition) : 0);
    }
    return bytes;
}

void bt_item_define(BtItem *item, gpointer definition)
{
    g_atomic_rc_box_release_full(item->definition, item->kind->clear);
    item->definition = definition;
    item->kind = definition && item->kind->row_of ? item->kind->row_of(definition) : item->kind;
}

void bt_item_recast(BtItem *item, const BtKind *kind, gpointer definition)
{
    bt_item_define(item, NULL);
    item->kind = kind;
    item->definition = definition;
}

void bt_item_name(BtItem *item, char *name)
{
    g_free(item->name);
    item->name = name;
}

void bt_item_group(BtItem *item, const BtGroup *group)
{
    G_GNUC_UNUSED g_autoptr(BtGroup) old = item->group;
    item->group = bt_group_ref(group);
}

BtIdSet *bt_id_set_new(guint id)
{
    BtIdSet *set = g_hash_table_new(NULL, NULL);
    bt_id_set_add(set, id);
    return set;
}

void bt_id_set_add(BtIdSet *set, guint id)
{
    if (id) {
        g_hash_table_add(set, GUINT_TO_POINTER(id));
    }
}

bool bt_id_set_has(const BtIdSet *set, guint id)
{
    return !set || g_hash_table_contains((BtIdSet *)set, GUINT_TO_POINTER(id));
}
