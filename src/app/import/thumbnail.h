/* A small picture of a document that is not open yet. It is made off the main thread, and is quick to draw. */
#pragma once

#include "model/document.h"
#include "render/paint.h"

#include <gio/gio.h>

typedef struct {
    int curve;        /* its index in the document */
    int first, count; /* in the thumbnail's places */
} BtThumbnailLine;

typedef struct {
    GArray *lines;  /* BtThumbnailLine; of a great many curves, only some */
    GArray *places; /* BtVec */
    BtBox bounds;
} BtThumbnail;

BtThumbnail *bt_thumbnail_new(const BtDocument *document, GCancellable *cancel);
void bt_thumbnail_free(BtThumbnail *thumbnail);

/* Adds one line to the painter's path, with the whole thumbnail fitted to the page. */
void bt_thumbnail_trace(const BtThumbnail *thumbnail, const BtThumbnailLine *line, const BtPainter *painter);
