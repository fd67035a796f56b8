/* The page, the painted shapes, and a glyph's frame. */
#include "app/canvas/private.h"

#include "app/commands/artwork.h"
#include "io/font/font.h"
#include "io/svg/page.h"
#include "io/svg/paint.h"
#include "render/shape.h"

static const double VEIL = 0.4; /* the strength of the paint while curves are edited, so that their marks stand out */
static const double MITER_LIMIT = 4;     /* as in SVG */
static const double WIDEST_STROKE = 1e4; /* pixels */

static double opacity_of(const char *text)
{
    char *end = NULL;
    const double value = text ? g_ascii_strtod(text, &end) : 1;
    return !text || end == text || !isfinite(value) ? 1 : CLAMP(*end == '%' ? value / 100 : value, 0, 1);
}

static void set_paint(cairo_t *cr, const BtStyle *style, BtPaintProperty property, BtPaintProperty opacity)
{
    const GdkRGBA colour = bt_style_colour(style, property);
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue,
                          colour.alpha * opacity_of(style->paint[opacity]) *
                              opacity_of(style->paint[BT_PAINT_OPACITY]));
}

static bool is_keyword(const BtStyle *style, BtPaintProperty property, const char *word)
{
    return g_strcmp0(style->paint[property], word) == 0;
}

static void paint_path(cairo_t *cr, const BtStyle *style, double width)
{
    if (bt_style_has_fill(style)) {
        set_paint(cr, style, BT_PAINT_FILL, BT_PAINT_FILL_OPACITY);
        cairo_set_fill_rule(cr, bt_style_is_even_odd(style) ? CAIRO_FILL_RULE_EVEN_ODD : CAIRO_FILL_RULE_WINDING);
        cairo_fill_preserve(cr);
    }
    if (bt_style_has_stroke(style)) {
        set_paint(cr, style, BT_PAINT_STROKE, BT_PAINT_STROKE_OPACITY);
        cairo_set_line_width(cr, width);
        cairo_set_line_cap(cr, is_keyword(style, BT_PAINT_STROKE_LINECAP, "round")    ? CAIRO_LINE_CAP_ROUND
                               : is_keyword(style, BT_PAINT_STROKE_LINECAP, "square") ? CAIRO_LINE_CAP_SQUARE
                                                                                      : CAIRO_LINE_CAP_BUTT);
        cairo_set_line_join(cr, is_keyword(style, BT_PAINT_STROKE_LINEJOIN, "round")   ? CAIRO_LINE_JOIN_ROUND
                                : is_keyword(style, BT_PAINT_STROKE_LINEJOIN, "bevel") ? CAIRO_LINE_JOIN_BEVEL
                                                                                       : CAIRO_LINE_JOIN_MITER);
        cairo_stroke_preserve(cr);
    }
    cairo_new_path(cr);
}

void bt_canvas_path_item(const BtCanvas *canvas, const BtPainter *painter, int index, double margin)
{
    const BtState *state = canvas->state;
    const BtResult *result = state->document->items[index]->hidden ? NULL : bt_state_answer(state, index).good;
    if (result && bt_box_overlaps(bt_state_bounds(state, index), bt_view_bounds(&canvas->view, margin))) {
        bt_path_whole(painter, &canvas->view, result->path, margin);
    }
}

/* In the order of an export. */
static void paint_shapes(BtCanvas *canvas, const BtPainter *painter)
{
    const BtDocument *document = canvas->state->document;
    BtSvgPage page;
    g_strfreev(bt_svg_page_recall(document, &page));
    g_autofree int *order = bt_svg_source_order(document, page.shapes);
    cairo_set_miter_limit(painter->cr, MITER_LIMIT);
    cairo_set_dash(painter->cr, NULL, 0, 0);
    for (int k = 0; k < document->count;) {
        const BtStyle *style = &document->items[order[k]]->style;
        const double millimetres = style->stroke_width >= 0 ? style->stroke_width : bt_unit_millimetres(BT_UNIT_PX);
        const double width =
            bt_style_has_stroke(style)
                ? fmin(millimetres / bt_unit_millimetres(document->unit) * canvas->view.scale, WIDEST_STROKE)
                : 0;
        do {
            if (style->element > 0) {
                bt_canvas_path_item(canvas, painter, order[k], MITER_LIMIT * width);
            }
        } while (++k < document->count && style->element > 0 &&
                 document->items[order[k]]->style.element == style->element);
        if (cairo_has_current_point(painter->cr)) {
            paint_path(painter->cr, style, width);
        }
    }
}

bool bt_canvas_page(BtCanvas *canvas, BtBox *pixels)
{
    BtBox page;
    if (!bt_document_page(canvas->state->document, &page)) {
        return false;
    }
    *pixels = bt_box_with(bt_box_with(bt_box_empty(), bt_view_to_screen(&canvas->view, bt_vec(page.left, page.top))),
                          bt_view_to_screen(&canvas->view, bt_vec(page.right, page.bottom)));
    return true;
}

static BtBox cut_to(BtBox box, BtBox room)
{
    return (BtBox){CLAMP(box.left, room.left, room.right), CLAMP(box.bottom, room.bottom, room.top),
                   CLAMP(box.right, room.left, room.right), CLAMP(box.top, room.bottom, room.top)};
}

void bt_canvas_draw_page(BtCanvas *canvas, const BtPainter *painter)
{
    BtBox page;
    if (bt_canvas_page(canvas, &page)) {
        page = cut_to(page, bt_box_grown(painter->page, 2));
        bt_paint_bar(painter, painter->page, BT_INK_MARGIN, 1);
        bt_paint_bar(painter, page, BT_INK_PAPER, 1);
        bt_paint_box(painter, page);
        bt_paint_stroke(painter, BT_INK_QUIET, 0.6, 1, 0);
    }
}

static bool has_shapes(const BtDocument *document)
{
    int i = 0;
    while (i < document->count && document->items[i]->style.element == 0) {
        i++;
    }
    return i < document->count;
}

void bt_canvas_draw_paint(BtCanvas *canvas, const BtPainter *painter)
{
    if (!has_shapes(canvas->state->document)) {
        return;
    }
    cairo_push_group(painter->cr);
    paint_shapes(canvas, painter);
    cairo_pattern_t *paint = cairo_pop_group(painter->cr);
    if (painter->dark) { /* black ink would not show */
        bt_paint_ink(painter, BT_INK_CURVE, VEIL / 2);
        cairo_mask(painter->cr, paint);
    }
    cairo_set_source(painter->cr, paint);
    cairo_paint_with_alpha(painter->cr, VEIL);
    cairo_pattern_destroy(paint);
    bt_paint_ink(painter, BT_INK_CURVE, 1); /* the context lets go of the pattern */
}

void bt_canvas_draw_plain(BtCanvas *canvas, const BtPainter *painter)
{
    const BtDocument *document = canvas->state->document;
    paint_shapes(canvas, painter);
    for (int i = 0; i < document->count; i++) {
        if (document->items[i]->style.element == 0) {
            bt_canvas_path_item(canvas, painter, i, BT_LINE_MARGIN);
        }
    }
    bt_paint_stroke(painter, BT_INK_CURVE, 1, 1.25, 0);
}

BtGlyphFrame bt_glyph_frame(const BtDocument *document, const BtGroup *glyph)
{
    const BtFontMetrics metrics = bt_font_metrics(document);
    const double unit = bt_font_unit(document);
    return (BtGlyphFrame){unit * glyph->advance, unit * metrics.ascender, unit * metrics.descender,
                          unit * metrics.x_height, unit * metrics.cap_height};
}

void bt_canvas_draw_glyph(BtCanvas *canvas, const BtPainter *painter)
{
    const BtDocument *document = canvas->state->document;
    const BtGroup *glyph = bt_state_glyph(canvas->state);
    if (!glyph || canvas->state->item->hidden) {
        return;
    }
    BtBox ink = bt_box_empty();
    for (int i = 0; i < document->count; i++) {
        const BtResult *result =
            bt_group_holds(glyph, document->items[i]->group) ? bt_state_answer(canvas->state, i).good : NULL;
        ink = result ? bt_box_union(ink, bt_result_bounds(result)) : ink;
    }
    bt_draw_glyph_frame(painter, &canvas->view, bt_glyph_frame(document, glyph));
    bt_draw_bearings(painter, &canvas->view, bt_glyph_frame(document, glyph), ink);
}
