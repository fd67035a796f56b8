#include "app/editor/photo.h"

#include "io/picture.h"
#include "render/picture.h"

#include <glib/gi18n-lib.h>

gpointer bt_photo_read(gpointer path, GCancellable *cancel)
{
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    BtPhoto *photo = g_atomic_rc_box_new(BtPhoto);
    cairo_surface_t *image = bt_picture_read(path, &error);
    *photo = (BtPhoto){g_strdup(path), image ? bt_levels_new(image) : NULL, NULL};
    photo->problem = error ? g_strdup_printf(_("The picture “%s” cannot be shown: %s"), name, error->message) : NULL;
    return photo;
}

static void photo_clear(gpointer data)
{
    BtPhoto *photo = data;
    g_clear_pointer(&photo->levels, g_ptr_array_unref);
    g_free(photo->path);
    g_free(photo->problem);
}

void bt_photo_unref(gpointer photo)
{
    g_atomic_rc_box_release_full(photo, photo_clear);
}
