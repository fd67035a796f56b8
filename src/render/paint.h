/* Colours, marks and labels that the canvas and the plot share. Places are in pixels, with y down. */
#pragma once

#include "render/raster.h"

#include <pango/pangocairo.h>

typedef enum {
    BT_INK_PAPER,
    BT_INK_MARGIN, /* behind the rulers */
    BT_INK_CURVE,
    BT_INK_QUIET, /* labels, ghosts and the other curves */
    BT_INK_RISING,
    BT_INK_FALLING,
    BT_INK_EXTREMUM,
    BT_INK_SELECTED,
    BT_INK_ALLOWED,
    BT_INK_GUIDE,
    BT_INK_COUNT,
} BtInk;

typedef struct {
    cairo_t *cr;
    PangoLayout *layout; /* in the font for labels */
    bool dark;
    BtBox page;        /* all that can be seen */
    BtRaster *raster;  /* if `cr` draws on its image, and is neither turned nor scaled; else NULL */
    GHashTable *texts; /* a text → its PangoLayout, kept by the caller; or NULL */
    GArray *taken;     /* BtBox: of each text so far, and of what else labels must keep off */
} BtPainter;

/* Lays the paper. `layout` is taken over, and its font made a little smaller. */
BtPainter bt_painter_begin(cairo_t *cr, PangoLayout *layout, bool dark, int width, int height);

/* The same without the paper. */
BtPainter bt_painter_over(cairo_t *cr, PangoLayout *layout, bool dark, int width, int height);

void bt_painter_end(BtPainter *painter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtPainter, bt_painter_end)

/* Whether two pixels are within `reach` of each other, without the cost of a root. */
static inline bool bt_is_near(BtVec a, BtVec b, double reach)
{
    return bt_dot(a - b, a - b) < reach * reach;
}

/* The colour as 0xRRGGBB. */
guint32 bt_ink_colour(BtInk ink, bool dark);
void bt_set_colour(cairo_t *cr, guint32 colour, double opacity);
void bt_paint_ink(const BtPainter *painter, BtInk ink, double opacity);

/* The ink of a stretch on which the plotted curvature rises (+1), falls (-1) or holds (0). */
BtInk bt_trend_ink(int trend);

void bt_paint_move(const BtPainter *painter, BtVec to);
void bt_paint_line(const BtPainter *painter, BtVec to);
void bt_paint_box(const BtPainter *painter, BtBox box);

/* Adds the part of a line that is on the page, since cairo has no room for far coordinates. */
void bt_paint_rule(const BtPainter *painter, BtVec from, BtVec to);

/* Strokes the present path; a `dash` of 0 is a solid line. */
void bt_paint_stroke(const BtPainter *painter, BtInk ink, double opacity, double width, double dash);
void bt_paint_fill(const BtPainter *painter, BtInk ink, double opacity);

/* Fills a box by itself, whatever the clip. On a raster its edges are not smoothed. */
void bt_paint_bar(const BtPainter *painter, BtBox box, BtInk ink, double opacity);

typedef enum {
    BT_SHAPE_CIRCLE,
    BT_SHAPE_SQUARE,
    BT_SHAPE_DIAMOND,
    BT_SHAPE_TRIANGLE,
    BT_SHAPE_CROSS,
} BtShape;

/* A hollow mark is filled with the paper's colour. */
void bt_paint_mark(const BtPainter *painter, BtShape shape, BtVec centre, double radius, BtInk ink, bool filled);

typedef struct {
    BtShape shape;
    double radius;
    BtInk ink;
    bool filled;
} BtMarking;

/* Many of one kind, which costs less than one by one. */
void bt_paint_marks(const BtPainter *painter, BtMarking marking, const BtVec *centres, int count);

/* The glow behind what is under the pointer. */
void bt_paint_halo(const BtPainter *painter, BtVec centre);

/* Width and height. */
BtVec bt_paint_text_size(const BtPainter *painter, const char *text);

/* `anchor` is the share of the text's width and height that lies left of and above `at`. */
void bt_paint_text(const BtPainter *painter, const char *text, BtVec at, BtVec anchor, BtInk ink);

/* The same on a veil of paper, unless it would leave `room` or cover what is taken. Returns whether it is drawn. */
bool bt_paint_label(const BtPainter *painter, const char *text, BtVec at, BtVec anchor, BtInk ink, BtBox room);
void bt_paint_reserve(const BtPainter *painter, BtBox box);

/* A rounded label above and beside `at`, kept within `room`. */
void bt_paint_pill(const BtPainter *painter, const char *text, BtVec at, BtBox room, BtInk ink);

/* The least of 1, 2 and 5 times a power of ten that is at least `least`. */
double bt_round_step(double least);

/* The multiple of a round step that is nearest to `value`, without binary noise in its digits. */
double bt_round_to_step(double value, double step);

/* How many decimals a multiple of that step needs. */
int bt_step_decimals(double step);

static inline void bt_paint_to(const BtPainter *painter, BtVec at, bool starts)
{
    if (starts) {
        bt_paint_move(painter, at);
    } else {
        bt_paint_line(painter, at);
    }
}
