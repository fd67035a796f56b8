/* A folder as one JSON object, for a format that is many files. Each path within it, with / between its parts, has the
 * file's text, or {"base64": …} for one that is no text. */
#pragma once

#include "io/file.h"
#include "text/json-read.h"
#include "text/json-write.h"

/* Hidden files and symbolic links are left out. The limit of a file's size holds for the whole. */
GBytes *bt_folder_read(const char *path, GError **error);

/* A new folder appears whole or not at all. In one that is there, the files that differ are replaced one by one.
 * Nothing is ever deleted, so one that has other files is refused. */
bool bt_folder_write(const char *path, GBytes *contents, GError **error);

/* The text of a file in a parsed folder, or NULL. */
static inline const char *bt_folder_text(JsonNode *folder, const char *path)
{
    return bt_json_string_of(bt_json_member(folder, path));
}
