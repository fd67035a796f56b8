/* The pixels of a PNG or JPEG file. They are immutable and counted. */
#pragma once

#include <gio/gio.h>

typedef struct {
    char *path;
    GPtrArray *levels; /* as bt_levels_new() makes them, turned as the camera noted; or else the problem */
    char *problem;
} BtPhoto;

/* The work of a job, from a path to a BtPhoto. */
gpointer bt_photo_read(gpointer path, GCancellable *cancel);
void bt_photo_unref(gpointer photo);
