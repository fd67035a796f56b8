#include "app/compare/lines.h"

/* Pixels. */
static const double BOLD_WIDTH = 2.75;
static const double THIN_WIDTH = 1.25;
static const int SWATCH_LENGTH = 22;

static const double THIN_OPACITY = 0.85;

/* The first five hues are Okabe and Ito's. Those that colour-blind people might confuse differ in their dashes, which
 * also let a line show through another that it all but covers. */
static const struct {
    guint32 colour[2]; /* on light paper, and on dark */
    double dash[2];    /* on and off, in pixels; 0 for a solid line */
} LINES[] = {
    {{0x0072b2, 0x56b4e9}, {0}},    {{0xd89000, 0xf5b041}, {0}},    {{0x009e73, 0x3ddba5}, {9, 4}},
    {{0xd55e00, 0xff7b63}, {3, 3}}, {{0xc2549a, 0xf09fd0}, {0}},    {{0x613583, 0xb9a0ff}, {9, 4}},
    {{0x865e3c, 0xcdab8f}, {9, 4}}, {{0x1ba1c4, 0x8fe8f0}, {3, 3}}, {{0x5e5c64, 0xc0bfbc}, {0}},
};

static void stroke(cairo_t *cr, bool dark, int index, double width, double opacity, bool is_solid)
{
    const gsize line = index % G_N_ELEMENTS(LINES);
    bt_set_colour(cr, LINES[line].colour[dark], opacity);
    cairo_set_line_width(cr, width);
    cairo_set_dash(cr, LINES[line].dash, is_solid || LINES[line].dash[0] == 0 ? 0 : 2, 0);
    cairo_stroke(cr);
    cairo_set_dash(cr, NULL, 0, 0);
}

void bt_stroke_rival(const BtPainter *painter, int index, bool is_bold)
{
    stroke(painter->cr, painter->dark, index, is_bold ? BOLD_WIDTH : THIN_WIDTH, is_bold ? 1 : THIN_OPACITY, is_bold);
}

static void draw_swatch(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer index)
{
    cairo_move_to(cr, 0, height / 2.0);
    cairo_rel_line_to(cr, width, 0);
    stroke(cr, bt_is_dark(), *(const int *)index, BOLD_WIDTH, 1, false);
}

GtkWidget *bt_swatch_new(int index)
{
    GtkWidget *swatch = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", SWATCH_LENGTH, "accessible-role",
                                     GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(swatch), draw_swatch, g_memdup2(&index, sizeof index), g_free);
    bt_follow_style(swatch, G_CALLBACK(gtk_widget_queue_draw));
    return swatch;
}
