#include "app/widgets/easel.h"

static const guint MOST_TEXTS = 500;

void bt_easel_clear(BtEasel *easel)
{
    g_clear_pointer(&easel->raster, bt_raster_free);
    g_clear_pointer(&easel->texts, g_hash_table_unref);
    g_clear_pointer(&easel->image, cairo_surface_destroy);
    g_clear_pointer(&easel->ground, cairo_surface_destroy);
    easel->has_ground = false;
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

BtPainter bt_easel_begin(BtEasel *easel, GtkWidget *widget)
{
    if (!fits(easel->image, widget) || easel->dark != bt_is_dark()) {
        bt_easel_clear(easel);
        *easel = (BtEasel){.image = image_for(widget), .ground = image_for(widget), .dark = bt_is_dark()};
        easel->raster = bt_raster_new(easel->image);
        easel->texts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
    }
    if (g_hash_table_size(easel->texts) > MOST_TEXTS) {
        g_hash_table_remove_all(easel->texts);
    }
    BtPainter painter = (easel->has_ground ? bt_painter_over : bt_painter_begin)(
        cairo_create(easel->image), gtk_widget_create_pango_layout(widget, NULL), easel->dark,
        gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    painter.raster = easel->raster;
    painter.texts = easel->texts;
    if (easel->has_ground) {
        copy(painter.cr, easel->ground);
    }
    return painter;
}

void bt_easel_keep_ground(BtEasel *easel)
{
    cairo_t *cr = cairo_create(easel->ground);
    copy(cr, easel->image);
    cairo_destroy(cr);
    easel->has_ground = true;
}

void bt_easel_show(BtEasel *easel, BtPainter *painter, cairo_t *cr)
{
    cairo_destroy(painter->cr);
    bt_painter_end(painter);
    copy(cr, easel->image);
}
