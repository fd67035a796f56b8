#include "text/keys.h"

/* One block: this header, the keys, then their texts. */
struct BtKeys {
    int count;
    BtKey keys[];
};

BtKeys *bt_keys_new(const BtKey *keys, int count)
{
    if (count == 0) {
        return NULL;
    }
    gsize size = sizeof(BtKeys) + count * sizeof(BtKey);
    for (int i = 0; i < count; i++) {
        size += strlen(keys[i].name) + strlen(keys[i].json) + 2;
    }
    BtKeys *list = g_atomic_rc_box_alloc(size);
    list->count = count;
    char *text = (char *)&list->keys[count];
    for (int i = 0; i < count; i++) {
        list->keys[i].name = text;
        text = g_stpcpy(text, keys[i].name) + 1;
        list->keys[i].json = text;
        text = g_stpcpy(text, keys[i].json) + 1;
    }
    return list;
}

BtKeys *bt_keys_ref(const BtKeys *keys)
{
    return keys ? g_atomic_rc_box_acquire((BtKeys *)keys) : NULL;
}

void bt_keys_unref(BtKeys *keys)
{
    if (keys) {
        g_atomic_rc_box_release(keys);
    }
}

int bt_keys_count(const BtKeys *keys)
{
    return keys ? keys->count : 0;
}

BtKey bt_keys_at(const BtKeys *keys, int index)
{
    g_assert(keys && index >= 0 && index < keys->count);
    return keys->keys[index];
}

static int index_of(const BtKeys *keys, const char *name)
{
    int index = 0;
    while (index < bt_keys_count(keys) && !g_str_equal(keys->keys[index].name, name)) {
        index++;
    }
    return index;
}

const char *bt_keys_find(const BtKeys *keys, const char *name)
{
    const int index = index_of(keys, name);
    return index < bt_keys_count(keys) ? keys->keys[index].json : NULL;
}

BtKeys *bt_keys_with(const BtKeys *keys, const char *name, const char *json)
{
    const int count = bt_keys_count(keys);
    const int index = index_of(keys, name);
    g_autofree BtKey *changed = g_new(BtKey, count + 1);
    int kept = 0;
    for (int i = 0; i <= count; i++) {
        if (i == index && json) {
            changed[kept++] = (BtKey){name, json};
        } else if (i != index && i < count) {
            changed[kept++] = keys->keys[i];
        }
    }
    return bt_keys_new(changed, kept);
}
