#include "app/plot/help.h"

#include <glib/gi18n-lib.h>

static const int SKETCH_HEIGHT = 84; /* pixels */
static const int STEPS = 120;

/* A made-up plot that rises to an extremum and falls through an inflection. */
static BtVec sketch_at(const BtPainter *painter, double share)
{
    const double height =
        share < 0.35 ? 0.45 + 0.55 * sin(G_PI_2 * share / 0.35) : 0.3 + 0.7 * cos(G_PI * (share - 0.35) / 0.65);
    return bt_vec(10 + share * (painter->page.right - 20), painter->page.top * (0.68 - 0.44 * height));
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    g_auto(BtPainter) painter = bt_painter_for(GTK_WIDGET(area), cr);
    const double zero = round(0.68 * height) + 0.5;
    const BtVec peak = sketch_at(&painter, 0.35);
    const BtVec crossing = sketch_at(&painter, 0.35 + 0.65 * acos(-0.3 / 0.7) / G_PI);
    bt_paint_rule(&painter, bt_vec(10, zero), bt_vec(width - 10, zero));
    bt_paint_stroke(&painter, BT_INK_QUIET, 0.6, 1, 0);
    for (int half = 0; half < 2; half++) {
        for (int i = 0; i <= STEPS; i++) {
            bt_paint_line(&painter, sketch_at(&painter, half ? 0.35 + 0.65 * i / STEPS : 0.35 * i / STEPS));
        }
        bt_paint_stroke(&painter, half ? BT_INK_FALLING : BT_INK_RISING, 1, 2, 0);
    }
    bt_paint_mark(&painter, BT_SHAPE_TRIANGLE, peak - bt_vec(0, 8), 4, BT_INK_EXTREMUM, true);
    bt_paint_mark(&painter, BT_SHAPE_CROSS, crossing, 4, BT_INK_EXTREMUM, true);
    bt_paint_text(&painter, _("extremum"), peak + bt_vec(10, -10), bt_vec(0, 0.5), BT_INK_EXTREMUM);
    bt_paint_text(&painter, _("inflection"), crossing + bt_vec(4, -6), bt_vec(0, 1), BT_INK_EXTREMUM);
    bt_paint_text(&painter, _("straight"), bt_vec(10, zero + 2), 0, BT_INK_QUIET);
}

GtkWidget *bt_plot_help_new(void)
{
    const char *const paragraphs[] = {
        _("The plot unrolls the curve from its start to its end. The higher the line, the tighter the bend. At zero "
          "the curve is straight, and below zero it bends the other way."),
        _("Orange rises and blue falls, as in the comb. One colour all the way is monotone, the fairest that a curve "
          "can be. A red triangle is a bump or a flat spot that a reflection would show, and a hollow one is needed by "
          "the shape."),
    };
    GtkWidget *card = gtk_box_new(GTK_ORIENTATION_VERTICAL, 8);
    GtkWidget *title = bt_paragraph_new(_("How to Read the Plot"));
    GtkWidget *sketch = g_object_new(GTK_TYPE_DRAWING_AREA, "content-width", 290, "content-height", SKETCH_HEIGHT,
                                     "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
    gtk_widget_add_css_class(title, "heading");
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(sketch), draw, NULL, NULL);
    bt_follow_style(sketch, G_CALLBACK(gtk_widget_queue_draw));
    gtk_box_append(GTK_BOX(card), title);
    gtk_box_append(GTK_BOX(card), sketch);
    for (guint i = 0; i < G_N_ELEMENTS(paragraphs); i++) {
        gtk_box_append(GTK_BOX(card), bt_paragraph_new(paragraphs[i]));
    }
    return card;
}
