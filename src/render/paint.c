#include "render/paint.h"

#include "numeric/decimal.h"

static const double LABEL_SCALE = 0.82; /* of the interface's font */

static const double MARK_LINE = 1.5;     /* pixels */
static const double WIDEST_UNJOINED = 2; /* pixels of a stroke whose corners need no filling */
static const double DOT_RADIUS = 3;      /* pixels, up to which an octagon passes for a circle */
static const double DOT_REACH = 1.05;    /* of its corners, for the same area */

/* Rising and falling are Okabe and Ito's orange and blue, which colour-blind people can tell apart. */
static const guint32 COLOURS[BT_INK_COUNT][2] = {
    [BT_INK_PAPER] = {0xffffff, 0x1e1e1e},    [BT_INK_MARGIN] = {0xf4f4f4, 0x2b2b2b},
    [BT_INK_CURVE] = {0x241f31, 0xf6f5f4},    [BT_INK_QUIET] = {0x6f6e76, 0xa3a2a0},
    [BT_INK_RISING] = {0xe69f00, 0xf5b041},   [BT_INK_FALLING] = {0x0072b2, 0x56b4e9},
    [BT_INK_EXTREMUM] = {0xc01c28, 0xff7b63}, [BT_INK_SELECTED] = {0x813d9c, 0xdc8add},
    [BT_INK_ALLOWED] = {0x26a269, 0x57e389},  [BT_INK_GUIDE] = {0x12909e, 0x4fd1dc},
};

BtPainter bt_painter_over(cairo_t *cr, PangoLayout *layout, bool dark, int width, int height)
{
    PangoAttrList *attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_scale_new(LABEL_SCALE));
    pango_attr_list_insert(attributes, pango_attr_font_features_new("tnum"));
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    return (BtPainter){.cr = cr,
                       .layout = layout,
                       .dark = dark,
                       .page = {0, 0, width, height},
                       .taken = g_array_new(FALSE, FALSE, sizeof(BtBox))};
}

BtPainter bt_painter_begin(cairo_t *cr, PangoLayout *layout, bool dark, int width, int height)
{
    const BtPainter painter = bt_painter_over(cr, layout, dark, width, height);
    bt_paint_ink(&painter, BT_INK_PAPER, 1);
    cairo_paint(cr);
    return painter;
}

void bt_painter_end(BtPainter *painter)
{
    g_clear_object(&painter->layout);
    g_clear_pointer(&painter->taken, g_array_unref);
}

guint32 bt_ink_colour(BtInk ink, bool dark)
{
    return COLOURS[ink][dark];
}

void bt_set_colour(cairo_t *cr, guint32 colour, double opacity)
{
    cairo_set_source_rgba(cr, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0, (colour & 0xff) / 255.0, opacity);
}

void bt_paint_ink(const BtPainter *painter, BtInk ink, double opacity)
{
    bt_set_colour(painter->cr, bt_ink_colour(ink, painter->dark), opacity);
}

BtInk bt_trend_ink(int trend)
{
    return trend > 0 ? BT_INK_RISING : trend < 0 ? BT_INK_FALLING : BT_INK_QUIET;
}

void bt_paint_move(const BtPainter *painter, BtVec to)
{
    cairo_move_to(painter->cr, creal(to), cimag(to));
}

void bt_paint_line(const BtPainter *painter, BtVec to)
{
    cairo_line_to(painter->cr, creal(to), cimag(to));
}

void bt_paint_box(const BtPainter *painter, BtBox box)
{
    cairo_rectangle(painter->cr, box.left, box.bottom, box.right - box.left, box.top - box.bottom);
}

/* Narrows [low, high] to where start + t × step lies from `least` to `most`. */
static void clip_range(double start, double step, double least, double most, double *low, double *high)
{
    if (step == 0) {
        *high = start < least || start > most ? -1 : *high;
        return;
    }
    *low = fmax(*low, ((step > 0 ? least : most) - start) / step);
    *high = fmin(*high, ((step > 0 ? most : least) - start) / step);
}

void bt_paint_rule(const BtPainter *painter, BtVec from, BtVec to)
{
    const BtBox page = bt_box_grown(painter->page, 8);
    double low = 0;
    double high = 1;
    clip_range(creal(from), creal(to - from), page.left, page.right, &low, &high);
    clip_range(cimag(from), cimag(to - from), page.bottom, page.top, &low, &high);
    if (low <= high && isfinite(cabs(to - from))) {
        bt_paint_move(painter, from + low * (to - from));
        bt_paint_line(painter, from + high * (to - from));
    }
}

/* Paints what has been added to the raster. */
static void fill_raster(const BtPainter *painter, BtInk ink, double opacity)
{
    BtBox clip;
    cairo_clip_extents(painter->cr, &clip.left, &clip.bottom, &clip.right, &clip.top);
    bt_raster_fill(painter->raster, bt_ink_colour(ink, painter->dark), opacity, clip);
}

/* Moves the present path to the raster: as a stroke of that width, or for 0 as an outline. */
static void rasterise_path(const BtPainter *painter, double width)
{
    cairo_path_t *path = cairo_copy_path_flat(painter->cr);
    BtVec start = 0;
    BtVec last = 0;
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        const cairo_path_data_t *step = &path->data[i];
        const bool moves = step->header.type == CAIRO_PATH_MOVE_TO;
        const BtVec next =
            step->header.type == CAIRO_PATH_CLOSE_PATH ? start : bt_vec(step[1].point.x, step[1].point.y);
        if (width == 0) {
            bt_raster_edge(painter->raster, last, moves ? start : next);
        } else if (!moves) {
            bt_raster_line(painter->raster, last, next, width);
        }
        start = moves ? next : start;
        last = next;
    }
    bt_raster_edge(painter->raster, last, width == 0 ? start : last);
    cairo_path_destroy(path);
    cairo_new_path(painter->cr);
}

void bt_paint_stroke(const BtPainter *painter, BtInk ink, double opacity, double width, double dash)
{
    if (painter->raster && dash == 0 && width <= WIDEST_UNJOINED) {
        rasterise_path(painter, width);
        fill_raster(painter, ink, opacity);
        return;
    }
    bt_paint_ink(painter, ink, opacity);
    cairo_set_line_width(painter->cr, width);
    cairo_set_dash(painter->cr, (double[]){dash, 3}, dash > 0 ? 2 : 0, 0);
    cairo_stroke(painter->cr);
}

void bt_paint_fill(const BtPainter *painter, BtInk ink, double opacity)
{
    if (painter->raster) {
        rasterise_path(painter, 0);
        fill_raster(painter, ink, opacity);
        return;
    }
    bt_paint_ink(painter, ink, opacity);
    cairo_fill(painter->cr);
}

void bt_paint_bar(const BtPainter *painter, BtBox box, BtInk ink, double opacity)
{
    if (painter->raster) {
        bt_raster_box(painter->raster, box, bt_ink_colour(ink, painter->dark), opacity);
    } else {
        bt_paint_box(painter, box);
        bt_paint_fill(painter, ink, opacity);
    }
}

static const struct {
    int corners;
    double reach, first_angle;
} SHAPES[] = {
    [BT_SHAPE_CIRCLE] = {16, 1.01, 0}, /* on a raster */
    [BT_SHAPE_SQUARE] = {4, 1.25, G_PI / 4},   [BT_SHAPE_DIAMOND] = {4, 1.25, 0},
    [BT_SHAPE_TRIANGLE] = {3, 1.3, -G_PI / 2}, [BT_SHAPE_CROSS] = {4, 1.2, G_PI / 4},
};

static void trace_shape(const BtPainter *painter, BtShape shape, BtVec centre, double radius)
{
    cairo_new_path(painter->cr);
    if (shape == BT_SHAPE_CIRCLE) {
        cairo_arc(painter->cr, creal(centre), cimag(centre), radius, 0, 2 * G_PI);
    }
    for (int i = 0; i < SHAPES[shape].corners && shape != BT_SHAPE_CIRCLE; i++) {
        if (shape == BT_SHAPE_CROSS) {
            bt_paint_move(painter, centre);
        }
        const double angle = SHAPES[shape].first_angle + 2 * G_PI * i / SHAPES[shape].corners;
        bt_paint_line(painter, centre + radius * SHAPES[shape].reach * bt_direction(angle));
    }
    cairo_close_path(painter->cr);
}

/* Fills the shapes, with their sides moved outwards by `growth`. */
static void raster_shapes(const BtPainter *painter, BtMarking marking, const BtVec *centres, int count, double growth,
                          BtInk ink)
{
    const bool is_dot = marking.shape == BT_SHAPE_CIRCLE && marking.radius <= DOT_RADIUS;
    const int corners = SHAPES[marking.shape].corners / (is_dot ? 2 : 1);
    const BtVec turn = bt_direction(2 * G_PI / corners);
    const double reach = marking.radius * (is_dot ? DOT_REACH : SHAPES[marking.shape].reach) +
                         (marking.shape == BT_SHAPE_CROSS ? 0 : growth / fmax(cos(G_PI / corners), 0.7));
    const BtVec first = reach * bt_direction(SHAPES[marking.shape].first_angle);
    for (int i = 0; i < count; i++) {
        BtVec arm = first;
        for (int k = 0; k < corners; k++) {
            const BtVec next = k + 1 < corners ? arm * turn : first;
            if (marking.shape == BT_SHAPE_CROSS) {
                bt_raster_line(painter->raster, centres[i], centres[i] + arm, MARK_LINE);
            } else {
                bt_raster_edge(painter->raster, centres[i] + arm, centres[i] + next);
            }
            arm = next;
        }
    }
    fill_raster(painter, ink, 1);
}

void bt_paint_marks(const BtPainter *painter, BtMarking marking, const BtVec *centres, int count)
{
    if (painter->raster) {
        raster_shapes(painter, marking, centres, count, MARK_LINE / 2, marking.ink);
        raster_shapes(painter, marking, centres, marking.filled || marking.shape == BT_SHAPE_CROSS ? 0 : count,
                      -MARK_LINE / 2, BT_INK_PAPER);
        return;
    }
    for (int i = 0; i < count; i++) {
        if (bt_box_holds(bt_box_grown(painter->page, 2 * marking.radius), centres[i])) {
            trace_shape(painter, marking.shape, centres[i], marking.radius);
            bt_paint_ink(painter, marking.filled ? marking.ink : BT_INK_PAPER, 1);
            cairo_fill_preserve(painter->cr);
            bt_paint_stroke(painter, marking.ink, 1, MARK_LINE, 0);
        }
    }
}

void bt_paint_mark(const BtPainter *painter, BtShape shape, BtVec centre, double radius, BtInk ink, bool filled)
{
    bt_paint_marks(painter, (BtMarking){shape, radius, ink, filled}, &centre, 1);
}

void bt_paint_halo(const BtPainter *painter, BtVec centre)
{
    trace_shape(painter, BT_SHAPE_CIRCLE, centre, 11);
    bt_paint_fill(painter, BT_INK_SELECTED, 0.25);
}

/* Shaping a text costs more than drawing it, and most labels are the same from frame to frame. */
static PangoLayout *layout_of(const BtPainter *painter, const char *text)
{
    PangoLayout *layout = painter->texts ? g_hash_table_lookup(painter->texts, text) : NULL;
    if (layout) {
        return layout;
    }
    layout = painter->texts ? pango_layout_copy(painter->layout) : painter->layout;
    pango_layout_set_text(layout, text, -1);
    if (painter->texts) {
        g_hash_table_insert(painter->texts, g_strdup(text), layout);
    }
    return layout;
}

BtVec bt_paint_text_size(const BtPainter *painter, const char *text)
{
    int width = 0;
    int height = 0;
    pango_layout_get_pixel_size(layout_of(painter, text), &width, &height);
    return bt_vec(width, height);
}

void bt_paint_reserve(const BtPainter *painter, BtBox box)
{
    g_array_append_val(painter->taken, box);
}

static BtBox text_box(const BtPainter *painter, const char *text, BtVec at, BtVec anchor)
{
    const BtVec size = bt_paint_text_size(painter, text);
    const double left = round(creal(at) - creal(anchor) * creal(size));
    const double upper = round(cimag(at) - cimag(anchor) * cimag(size));
    return (BtBox){left, upper, left + creal(size), upper + cimag(size)};
}

void bt_paint_text(const BtPainter *painter, const char *text, BtVec at, BtVec anchor, BtInk ink)
{
    const BtBox box = text_box(painter, text, at, anchor);
    bt_paint_reserve(painter, box);
    bt_paint_ink(painter, ink, 1);
    cairo_move_to(painter->cr, box.left, box.bottom);
    pango_cairo_show_layout(painter->cr, painter->texts ? layout_of(painter, text) : painter->layout);
    cairo_new_path(painter->cr);
}

bool bt_paint_label(const BtPainter *painter, const char *text, BtVec at, BtVec anchor, BtInk ink, BtBox room)
{
    const BtBox box = text_box(painter, text, at, anchor);
    bool is_free = bt_box_holds(room, bt_vec(box.left, box.bottom)) && bt_box_holds(room, bt_vec(box.right, box.top));
    for (guint i = 0; is_free && i < painter->taken->len; i++) {
        is_free = !bt_box_overlaps(box, g_array_index(painter->taken, BtBox, i));
    }
    if (is_free) {
        bt_paint_box(painter, bt_box_grown(box, -1));
        bt_paint_fill(painter, BT_INK_PAPER, 0.7);
        bt_paint_text(painter, text, at, anchor, ink);
    }
    return is_free;
}

void bt_paint_pill(const BtPainter *painter, const char *text, BtVec at, BtBox room, BtInk ink)
{
    static const double GAP = 12;
    const BtVec size = bt_paint_text_size(painter, text) + bt_vec(18, 6);
    const double radius = cimag(size) / 2;
    const bool fits_right = creal(at) + GAP + creal(size) <= room.right;
    const bool fits_above = cimag(at) - GAP - cimag(size) >= room.bottom;
    const double left = fmax(room.left, fits_right ? creal(at) + GAP : fmin(creal(at) - GAP, room.right) - creal(size));
    const double middle =
        CLAMP(cimag(at) + (fits_above ? -1 : 1) * (GAP + radius), room.bottom + radius, room.top - radius);
    cairo_new_path(painter->cr);
    cairo_arc(painter->cr, left + radius, middle, radius, G_PI / 2, -G_PI / 2);
    cairo_arc(painter->cr, left + creal(size) - radius, middle, radius, -G_PI / 2, G_PI / 2);
    bt_paint_fill(painter, ink, 1);
    bt_paint_text(painter, text, bt_vec(left + creal(size) / 2, middle), bt_vec(0.5, 0.5), BT_INK_PAPER);
}

double bt_round_step(double least)
{
    const double decade = pow(10, floor(log10(least)));
    const double share = least / decade;
    return decade * (share <= 1 ? 1 : share <= 2 ? 2 : share <= 5 ? 5 : 10);
}

int bt_step_decimals(double step)
{
    return MAX(0, (int)-floor(log10(1.5 * step)));
}

double bt_round_to_step(double value, double step)
{
    return g_ascii_strtod(bt_decimal_fixed(round(value / step) * step, bt_step_decimals(step)).text, NULL);
}
