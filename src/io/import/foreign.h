/* Files that Batten cannot read: what they are, and what to save them as. */
#pragma once

#include "io/file.h"

enum {
    BT_SIGNATURE_BYTES = 4096, /* at the start of a file, which show its kind */
};

/* Sets an error, and returns true, if the file is of a kind that is known. `path` is NULL to go by the contents alone.
 */
bool bt_refuse_foreign(const char *path, GBytes *contents, GError **error);

/* The error for any other. */
void bt_refuse_unknown(const char *path, GBytes *contents, GError **error);
