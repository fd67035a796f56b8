#include "text/own-keys.h"

static const char OWN[] = "own";

static bool is_reserved(const char *name, const char *const *reserved)
{
    return g_str_equal(name, OWN) || g_strv_contains(reserved, name);
}

static void append_keys(GArray *all, const BtKeys *keys, const char *const *reserved, bool wants_reserved)
{
    for (int i = 0; i < bt_keys_count(keys); i++) {
        const BtKey key = bt_keys_at(keys, i);
        if (is_reserved(key.name, reserved) == wants_reserved) {
            g_array_append_val(all, key);
        }
    }
}

/* Whether it is such an object as Batten writes. Any other is a script's, and is kept whole. */
static bool holds_only_reserved(const BtKeys *keys, const char *const *reserved)
{
    bool holds = keys != NULL;
    for (int i = 0; i < bt_keys_count(keys); i++) {
        holds = holds && is_reserved(bt_keys_at(keys, i).name, reserved);
    }
    return holds;
}

BtKeys *bt_own_keys_read(BtFields *fields, const char *const *reserved)
{
    g_autoptr(BtKeys) rest = bt_fields_rest(fields);
    if (fields->version < 2 || !rest) {
        return g_steal_pointer(&rest);
    }
    JsonNode *node = bt_fields_member(fields, OWN);
    g_autoptr(BtKeys) own = node && JSON_NODE_HOLDS_OBJECT(node) ? bt_fields_rest(&(BtFields){.object = node}) : NULL;
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(BtKey));
    append_keys(all, rest, reserved, false); /* a reserved one that the model left only states its default */
    if (holds_only_reserved(own, reserved)) {
        append_keys(all, own, reserved, true);
    } else if (node) {
        g_array_append_val(all, ((BtKey){OWN, bt_keys_find(rest, OWN)}));
    }
    BtKeys *kept = bt_keys_new((const BtKey *)all->data, (int)all->len);
    bt_fields_add_formulas(fields, &kept);
    return kept;
}

static BtKeys *select_keys(const BtKeys *keys, const char *const *reserved, bool wants_reserved)
{
    g_autoptr(GArray) selected = g_array_new(FALSE, FALSE, sizeof(BtKey));
    append_keys(selected, keys, reserved, wants_reserved);
    return bt_keys_new((const BtKey *)selected->data, (int)selected->len);
}

void bt_own_keys_close(BtJson *json, const BtKeys *kept, const char *const *reserved)
{
    g_autoptr(BtKeys) own = kept && json->version >= 2 ? select_keys(kept, reserved, true) : NULL;
    g_autoptr(BtKeys) rest = own ? select_keys(kept, reserved, false) : bt_keys_ref(kept);
    if (own) {
        bt_json_open(json, OWN, '{', BT_JSON_INLINE);
        bt_json_close_with(json, own);
    }
    bt_json_close_with(json, rest);
}
