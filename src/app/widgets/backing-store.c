#include "app/widgets/backing-store.h"

static const guint MOST_TEXTS = 500;

void bt_backing_store_clear(BtBackingStore *store)
{
    g_clear_pointer(&store->raster, bt_raster_free);
    g_clear_pointer(&store->texts, g_hash_table_unref);
    g_clear_pointer(&store->image, cairo_surface_destroy);
    g_clear_pointer(&store->ground, cairo_surface_destroy);
    store->has_ground = false;
}

static cairo_surface_t *image_for(GtkWidget *widget)
{
    const int factor = gtk_widget_get_scale_factor(widget);
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_RGB24, factor * gtk_widget_get_width(widget),
                                                        factor * gtk_widget_get_height(widget));
    cairo_surface_set_device_scale(image, factor, factor);
    return image;
}

static bool fits(cairo_surface_t *image, GtkWidget *widget)
{
    const int factor = gtk_widget_get_scale_factor(widget);
    return image && cairo_image_surface_get_width(image) == factor * gtk_widget_get_width(widget) &&
           cairo_image_surface_get_height(image) == factor * gtk_widget_get_height(widget);
}

static void copy(cairo_t *cr, cairo_surface_t *from)
{
    cairo_save(cr);
    cairo_set_source_surface(cr, from, 0, 0);
    cairo_paint(cr);
    cairo_restore(cr);
}

BtPainter bt_backing_store_begin(BtBackingStore *store, GtkWidget *widget)
{
    if (!fits(store->image, widget) || store->dark != bt_is_dark()) {
        bt_backing_store_clear(store);
        *store = (BtBackingStore){.image = image_for(widget), .ground = image_for(widget), .dark = bt_is_dark()};
        store->raster = bt_raster_new(store->image);
        store->texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    }
    if (g_hash_table_size(store->texts) > MOST_TEXTS) {
        g_hash_table_remove_all(store->texts);
    }
    BtPainter painter = bt_painter_over(cairo_create(store->image), gtk_widget_create_pango_layout(widget, NULL),
                                        store->dark, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    painter.raster = store->raster;
    painter.texts = store->texts;
    if (store->has_ground) {
        copy(painter.cr, store->ground);
    } else {
        bt_paint_ink(&painter, BT_INK_PAPER, 1);
        cairo_paint(painter.cr);
    }
    return painter;
}

void bt_backing_store_keep_ground(BtBackingStore *store)
{
    cairo_t *cr = cairo_create(store->ground);
    copy(cr, store->image);
    cairo_destroy(cr);
    store->has_ground = true;
}

void bt_backing_store_show(BtBackingStore *store, BtPainter *painter, cairo_t *cr)
{
    cairo_destroy(painter->cr);
    bt_painter_end(painter);
    copy(cr, store->image);
}
