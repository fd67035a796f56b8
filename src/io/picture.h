/* PNG and JPEG files. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* The pixels on white, turned as the camera noted. */
cairo_surface_t *bt_picture_read(const char *path, GError **error);
cairo_surface_t *bt_picture_decode(GBytes *contents, GError **error);
