/* A script may keep keys of its own in a document. Where a later format gives one of their names a meaning, that format
 * holds them in the object "own", so that they neither take effect nor get lost. */
#pragma once

#include "text/fields.h"
#include "text/json-write.h"

/* bt_fields_rest(), with the members of "own" among the others. `reserved` lists the names that format 2 has taken in
 * such an object, and ends with NULL. */
BtKeys *bt_own_keys_read(BtFields *fields, const char *const *reserved);

/* bt_json_close_with(), which puts those names into "own". */
void bt_own_keys_close(BtJson *json, const BtKeys *kept, const char *const *reserved);
