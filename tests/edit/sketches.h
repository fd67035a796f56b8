/* What a hand draws, and what a scanner sees. */
#pragma once

#include "numeric/vec.h"

#include <cairo.h>
#include <glib.h>

typedef BtVec (*Figure)(double t);

static inline double gaussian(GRand *random)
{
    const double radius = sqrt(-2 * log(1 - g_rand_double(random)));
    return radius * cos(2 * G_PI * g_rand_double(random));
}

/* BtVecs on whole pixels, for t from 0 to 1, with that standard deviation. */
static inline GArray *sketch_of(Figure figure, int steps, double noise, guint seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    GArray *places = g_array_new(FALSE, FALSE, sizeof(BtVec));
    for (int i = 0; i <= steps; i++) {
        const BtVec exact = figure((double)i / steps);
        const double x = round(creal(exact) + noise * gaussian(random));
        const BtVec place = bt_vec(x, round(cimag(exact) + noise * gaussian(random)));
        g_array_append_val(places, place);
    }
    return places;
}

/* White paper, and a pen of dark ink. */
static inline cairo_t *paper_new(int width, int height)
{
    cairo_surface_t *image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
    cairo_t *cr = cairo_create(image);
    cairo_surface_destroy(image);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_set_source_rgb(cr, 0.1, 0.1, 0.1);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    return cr;
}

/* Fills the path, and returns the paper under a light that falls off by that share to the right, with noise. */
static inline cairo_surface_t *scanned(cairo_t *cr, double shading, double noise)
{
    cairo_fill(cr);
    cairo_surface_t *image = cairo_surface_reference(cairo_get_target(cr));
    cairo_destroy(cr);
    cairo_surface_flush(image);
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    guint32 *pixels = (gpointer)cairo_image_surface_get_data(image);
    const int width = cairo_image_surface_get_width(image);
    for (int i = 0; i < width * cairo_image_surface_get_height(image); i++) {
        const double light = 0.92 * (1 - shading * (i % width) / width);
        const double level = (pixels[i] & 255) * light + 255 * noise * gaussian(random);
        pixels[i] = 0xff000000 | 0x010101 * (guint32)CLAMP(level, 0, 255);
    }
    cairo_surface_mark_dirty(image);
    return image;
}

/* A letter D, 300 pixels high, with specks of dust about it. Its stem is from x = 100 to 150. */
static inline cairo_surface_t *scanned_letter(void)
{
    cairo_t *cr = paper_new(480, 400);
    for (int inner = 0; inner < 2; inner++) {
        const double radius = 150 - 40 * inner;
        cairo_move_to(cr, 100 + 50 * inner, 200 - radius);
        cairo_arc(cr, 230, 200, radius, -G_PI_2, G_PI_2);
        cairo_line_to(cr, 100 + 50 * inner, 200 + radius);
        cairo_close_path(cr);
    }
    for (int i = 0; i < 6; i++) {
        cairo_rectangle(cr, 30 + 75 * i, 20 + 355 * (i % 2), 2, 2);
    }
    return scanned(cr, 0.45, 0.06);
}
