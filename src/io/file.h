/* Whole files in and out. */
#pragma once

#include "text/error.h"

enum {
    BT_MOST_FILE_MEGABYTES = 64,
};

/* Reads a file, or standard input for "-". */
GBytes *bt_file_read(const char *path, GError **error);

/* Adds to a file that is being read or unpacked, unless that passes the limit. */
bool bt_file_append(GByteArray *bytes, const guint8 *block, gsize size, GError **error);

/* Replaces a file whole or leaves it as it was. A symbolic link is followed. Permissions are kept, and so are the
 * owner, the group and extended attributes as far as the process may set them. */
bool bt_file_write(const char *path, GBytes *contents, GError **error);

/* The error of a write that failed with that errno. */
void bt_file_set_write_error(GError **error, int failure);

/* A text that changes when the file does; NULL if there is no file. */
char *bt_file_stamp(const char *path);
