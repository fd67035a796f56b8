/* An immutable list of keys, each with its value as JSON text. It holds a curve's options, and whatever a file said
 * that the model has no field for, so that a save loses nothing. NULL is the empty list. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;
    const char *json;
} BtKey;

typedef struct BtKeys BtKeys;

/* Copies the keys, whose names differ. */
BtKeys *bt_keys_new(const BtKey *keys, int count);
BtKeys *bt_keys_ref(const BtKeys *keys);
void bt_keys_unref(BtKeys *keys);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtKeys, bt_keys_unref)

int bt_keys_count(const BtKeys *keys);
BtKey bt_keys_at(const BtKeys *keys, int index);

/* The JSON text of that key, or NULL. */
const char *bt_keys_find(const BtKeys *keys, const char *name);

/* A list in which that key has this value, or is absent if `json` is NULL. */
BtKeys *bt_keys_with(const BtKeys *keys, const char *name, const char *json);
