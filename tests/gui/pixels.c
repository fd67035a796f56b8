#include "gui/pixels.h"

static const int TINT = 40; /* between two channels */

/* With a `colour` above 0xffffff, those that are tinted. */
static int count(const BtBackingStore *store, guint32 colour, BtBox box)
{
    cairo_surface_flush(store->image);
    const guchar *data = cairo_image_surface_get_data(store->image);
    const gsize stride = cairo_image_surface_get_stride(store->image);
    int found = 0;
    for (int y = 0; y < cairo_image_surface_get_height(store->image); y++) {
        for (int x = 0; x < cairo_image_surface_get_width(store->image); x++) {
            const guint32 pixel = ((const guint32 *)(data + y * stride))[x] & 0xffffff;
            const bool is_tinted = ABS((int)(pixel >> 16) - (int)(pixel & 0xff)) > TINT;
            found += bt_box_holds(box, bt_vec(x, y)) && (colour > 0xffffff ? is_tinted : pixel == colour);
        }
    }
    return found;
}

int count_ink(const BtBackingStore *store, BtInk ink, BtBox box)
{
    return count(store, bt_ink_colour(ink, store->dark), box);
}

int count_tinted(const BtBackingStore *store, BtBox box)
{
    return count(store, G_MAXUINT32, box);
}

static gboolean starts_with(gpointer text, gpointer layout, gpointer start)
{
    return g_str_has_prefix(text, start);
}

bool has_drawn_text(const BtBackingStore *store, const char *start)
{
    return g_hash_table_find(store->texts, starts_with, (gpointer)start) != NULL;
}
