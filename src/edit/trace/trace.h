/* From a picture to shapes with holes. Rules: docs/reference/drawing.md. */
#pragma once

#include "model/document.h"

#include <cairo.h>
#include <gio/gio.h>

enum {
    BT_MOST_TRACED = 2000 /* contours */
};

typedef struct {
    double tolerance; /* in pixels */
    double speck;     /* likewise: a contour with less area than a square of this side is dropped */
    double threshold; /* the edge's share of the way from the ink's level to the paper's */
    bool is_light;    /* the ink is lighter than the paper */
} BtTraceTerms;

#define BT_USUAL_TRACE ((BtTraceTerms){.tolerance = 1, .speck = 4, .threshold = 0.5})

/* Another thread may read these atomically meanwhile. `total` is 0 until the contours are found. */
typedef struct {
    gint done, total;
} BtTraceProgress;

/* The document with a black shape for each piece of ink, where the picture puts it. `unused` is as in edit/artwork.h.
 * `progress` may be NULL. Any thread may call it. */
BtDocument *bt_document_traced(const BtDocument *document, cairo_surface_t *image, const BtPicture *picture,
                               BtTraceTerms terms, int unused, BtTraceProgress *progress, GCancellable *cancel,
                               GError **error);

/* "Shapes: 3; contours: 5; points: 41.", for the items from that index on. */
char *bt_describe_traced(const BtDocument *document, int first);
