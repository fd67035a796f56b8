#include "model/group.h"

#include <glib/gi18n-lib.h>

BtGroup *bt_group_new(BtGroup fields)
{
    fields.name = g_strdup(fields.name);
    bt_group_ref(fields.outer);
    bt_keys_ref(fields.kept);
    return g_atomic_rc_box_dup(sizeof fields, &fields);
}

BtGroup *bt_group_ref(const BtGroup *group)
{
    return group ? g_atomic_rc_box_acquire((BtGroup *)group) : NULL;
}

static void group_clear(gpointer data)
{
    BtGroup *group = data;
    g_free(group->name);
    bt_group_unref(group->outer);
    bt_keys_unref(group->kept);
}

void bt_group_unref(BtGroup *group)
{
    if (group) {
        g_atomic_rc_box_release_full(group, group_clear);
    }
}

int bt_group_depth(const BtGroup *group)
{
    return group ? 1 + bt_group_depth(group->outer) : 0;
}

bool bt_group_holds(const BtGroup *group, const BtGroup *inner)
{
    return inner == group || (inner && bt_group_holds(group, inner->outer));
}

const BtGroup *bt_group_layer(const BtGroup *group)
{
    return !group || group->is_layer ? group : bt_group_layer(group->outer);
}

const BtGroup *bt_group_glyph(const BtGroup *group)
{
    return !group || !isnan(group->advance) ? group : bt_group_glyph(group->outer);
}

const BtGroup *bt_group_outermost(const BtGroup *group)
{
    if (!group || group->is_layer || !isnan(group->advance)) {
        return NULL;
    }
    const BtGroup *outer = bt_group_outermost(group->outer);
    return outer ? outer : group;
}

BtGroupCopies *bt_group_copies_new(void)
{
    return g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)bt_group_unref);
}

const BtGroup *bt_group_copy(BtGroupCopies *copies, const BtGroup *group)
{
    if (group && !g_hash_table_contains(copies, group)) {
        BtGroup fields = *group;
        fields.outer = (BtGroup *)bt_group_copy(copies, group->outer);
        g_hash_table_insert(copies, (gpointer)group, bt_group_new(fields));
    }
    return g_hash_table_lookup(copies, group);
}

static BtGroup *read_group(BtFields *fields, const GPtrArray *earlier)
{
    BtGroup group = {.advance = NAN};
    int outer = -1;
    fields->scope = NULL;
    if (!bt_fields_text(fields, "name", (const char **)&group.name) ||
        !bt_fields_flag(fields, "layer", &group.is_layer) ||
        !bt_fields_number_within(fields, "advance", -BT_MOST_COORDINATE, BT_MOST_COORDINATE, &group.advance) ||
        (bt_fields_member(fields, "group") &&
         !bt_fields_index(fields, "group", _("earlier groups"), (int)earlier->len, &outer))) {
        return NULL;
    }
    group.outer = outer >= 0 ? earlier->pdata[outer] : NULL;
    if (bt_group_depth(group.outer) >= BT_MOST_NESTING) {
        bt_fields_refuse(fields, BT_IO_ERROR_LIMIT, _("groups are nested more deeply than the limit of %d"),
                         BT_MOST_NESTING);
        return NULL;
    }
    g_autoptr(BtKeys) kept = bt_fields_rest(fields);
    group.kept = kept;
    return bt_group_new(group);
}

GPtrArray *bt_groups_read(BtFields *file)
{
    g_autoptr(GPtrArray) groups = g_ptr_array_new_with_free_func((GDestroyNotify)bt_group_unref);
    const int count = file->version >= 2 ? bt_fields_list(file, "groups", false) : 0;
    for (int i = 0; i < count; i++) {
        BtFields child;
        BtGroup *group = bt_fields_enter(file, "groups", i, &child) ? read_group(&child, groups) : NULL;
        if (!group) {
            return NULL;
        }
        g_ptr_array_add(groups, group);
    }
    return count >= 0 ? g_steal_pointer(&groups) : NULL;
}

void bt_group_write(const BtGroup *group, GHashTable *indices, BtJson *json)
{
    if (!group || g_hash_table_contains(indices, group)) {
        return;
    }
    bt_group_write(group->outer, indices, json);
    g_hash_table_insert(indices, (gpointer)group, GUINT_TO_POINTER(g_hash_table_size(indices)));
    bt_json_open(json, NULL, '{', BT_JSON_INLINE);
    bt_json_if_text(json, "name", group->name);
    bt_json_if_true(json, "layer", group->is_layer);
    bt_json_if_number(json, "advance", group->advance);
    if (group->outer) {
        bt_json_integer(json, "group", GPOINTER_TO_INT(g_hash_table_lookup(indices, group->outer)));
    }
    bt_json_close_with(json, group->kept);
}
