/* The image on which a drawing area is painted, before GTK gets it in one piece. Drawing on GTK's own context would
 * cost twice as much, since that first records each stroke. It also keeps a ground: what lies behind, and seldom
 * changes. */
#pragma once

#include "app/widgets/widgets.h"

typedef struct {
    cairo_surface_t *image, *ground;
    BtRaster *raster;
    GHashTable *texts;
    bool dark;
    bool has_ground;
} BtBackingStore;

/* A painter on the image, which starts as the ground. If there is none yet, or the widget's size or style has changed,
 * it starts as bare paper and `has_ground` is false. */
BtPainter bt_backing_store_begin(BtBackingStore *store, GtkWidget *widget);

/* Makes what has been painted so far the ground. */
void bt_backing_store_keep_ground(BtBackingStore *store);

/* Ends the painter, and paints the image with the widget's context. */
void bt_backing_store_show(BtBackingStore *store, BtPainter *painter, cairo_t *cr);

void bt_backing_store_clear(BtBackingStore *store);
