/* Reading a PNG or JPEG file. */
#pragma once

#include <glib.h>

/* The picture as bt_levels_new() makes it, turned as its camera noted. An error gives the cause; the caller names the
 * file. Any thread may call it. */
GPtrArray *bt_photo_read(const char *path, GError **error);
