/* A small picture of a document that is not open yet. It is made off the main thread, and is quick to draw. */
#pragma once

#include "model/document.h"
#include "render/paint.h"

#include <gio/gio.h>

typedef struct {
    int curve;        /* its index in the document */
    int first, count; /* in the sketch's places */
} BtSketchLine;

typedef struct {
    GArray *lines;  /* BtSketchLine; of a great many curves, only some */
    GArray *places; /* BtVec */
    BtBox bounds;
} BtSketch;

BtSketch *bt_sketch_new(const BtDocument *document, GCancellable *cancel);
void bt_sketch_free(BtSketch *sketch);

/* Adds one line to the painter's path, with the whole sketch fitted to the page. */
void bt_sketch_trace(const BtSketch *sketch, const BtSketchLine *line, const BtPainter *painter);
