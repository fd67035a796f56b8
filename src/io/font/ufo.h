/* What the reader and the writer of a UFO share. */
#pragma once

#include "io/folder.h"
#include "io/font/glif.h"

/* Parses one file of the folder. An error names it. */
BtXml bt_ufo_parse(JsonNode *folder, const char *path, GError **error);

/* The glyphs of the default layer. */
typedef struct {
    GPtrArray *names;
    GHashTable *paths; /* a name → that of its file */
} BtUfoContents;

bool bt_ufo_contents_of(JsonNode *folder, BtUfoContents *contents, GError **error);
void bt_ufo_contents_clear(BtUfoContents *contents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtUfoContents, bt_ufo_contents_clear)

/* The font of a prepared export's document, with each contour that has changed written anew. */
GBytes *bt_ufo_write(BtExport *export, GError **error);
