#include "render/grid.h"

#include "numeric/decimal.h"

static const double LABEL_PIXELS = 90; /* the least distance between two numbered lines */

/* The grid lines across one axis. */
typedef struct {
    double step;
    int per_label;
    double first; /* in steps */
    int count;
    bool upright;
} Lines;

static Lines lines_across(const BtView *view, bool upright)
{
    const BtBox bounds = bt_view_bounds(view, 0);
    const double labelled =
        bt_round_step(LABEL_PIXELS / (upright ? creal(bt_view_scales(view)) : cimag(bt_view_scales(view))));
    const bool is_two = round(labelled / pow(10, floor(log10(1.5 * labelled)))) == 2;
    Lines lines = {.per_label = is_two ? 4 : 5, .upright = upright};
    lines.step = labelled / lines.per_label;
    lines.first = ceil((upright ? bounds.left : bounds.bottom) / lines.step);
    lines.count = (int)(floor((upright ? bounds.right : bounds.top) / lines.step) - lines.first) + 1;
    return lines;
}

BtVec bt_grid_steps(const BtView *view)
{
    return bt_vec(lines_across(view, true).step, lines_across(view, false).step);
}

/* The middle of the pixel that line i runs through. */
static double pixel_of(const BtView *view, const Lines *lines, int i)
{
    const double value = (lines->first + i) * lines->step;
    const BtVec pixel = bt_view_to_screen(view, bt_vec(value, value));
    return floor(lines->upright ? creal(pixel) : cimag(pixel)) + 0.5;
}

static bool is_labelled(const Lines *lines, int i)
{
    return fmod(lines->first + i, lines->per_label) == 0;
}

static void add_line(const BtPainter *painter, bool upright, double at, double from, double to)
{
    bt_paint_move(painter, upright ? bt_vec(at, from) : bt_vec(from, at));
    bt_paint_line(painter, upright ? bt_vec(at, to) : bt_vec(to, at));
}

void bt_draw_grid(const BtPainter *painter, const BtView *view)
{
    for (int upright = 0; upright < 2; upright++) {
        const Lines lines = lines_across(view, upright);
        for (int i = 0; i < lines.count; i++) {
            add_line(painter, upright, pixel_of(view, &lines, i), 0, upright ? cimag(view->size) : creal(view->size));
            const double opacity = lines.first + i == 0 ? 0.2 : is_labelled(&lines, i) ? 0.1 : 0.04;
            bt_paint_stroke(painter, BT_INK_CURVE, opacity, 1, 0);
        }
    }
}

static void draw_label(const BtPainter *painter, const Lines *lines, int i, double at)
{
    const double step = lines->step * lines->per_label;
    const BtDecimal label = bt_decimal_fixed((lines->first + i) * lines->step, bt_step_decimals(step));
    const double half = creal(bt_paint_text_size(painter, label.text)) / 2;
    if (at - half < BT_RULER_WIDTH || at + half > (lines->upright ? painter->page.right : painter->page.top)) {
        return;
    }
    cairo_save(painter->cr);
    if (!lines->upright) {
        cairo_rotate(painter->cr, -G_PI / 2);
    }
    bt_paint_text(painter, label.text, bt_vec(lines->upright ? at : -at, 9), bt_vec(0.5, 0.5), BT_INK_QUIET);
    cairo_restore(painter->cr);
}

void bt_draw_rulers(const BtPainter *painter, const BtView *view, const char *unit)
{
    bt_paint_box(painter, (BtBox){0, 0, creal(view->size), BT_RULER_WIDTH});
    bt_paint_box(painter, (BtBox){0, 0, BT_RULER_WIDTH, cimag(view->size)});
    bt_paint_fill(painter, BT_INK_MARGIN, 1);
    for (int upright = 0; upright < 2; upright++) {
        const Lines lines = lines_across(view, upright);
        for (int i = 0; i < lines.count; i++) {
            const double at = pixel_of(view, &lines, i);
            if (is_labelled(&lines, i)) {
                draw_label(painter, &lines, i, at);
            }
            if (at > BT_RULER_WIDTH) {
                add_line(painter, upright, at, BT_RULER_WIDTH - (is_labelled(&lines, i) ? 7 : 3), BT_RULER_WIDTH);
                bt_paint_stroke(painter, BT_INK_QUIET, 0.7, 1, 0);
            }
        }
    }
    bt_paint_text(painter, unit, bt_vec(BT_RULER_WIDTH, BT_RULER_WIDTH) / 2, bt_vec(0.5, 0.5), BT_INK_QUIET);
}

void bt_draw_pointer_on_rulers(const BtPainter *painter, BtVec pointer)
{
    for (int upright = 0; upright < 2; upright++) {
        const double marked = upright ? creal(pointer) : cimag(pointer);
        if (marked > BT_RULER_WIDTH) {
            add_line(painter, upright, floor(marked) + 0.5, BT_RULER_WIDTH - 9, BT_RULER_WIDTH);
            bt_paint_stroke(painter, BT_INK_SELECTED, 1, 1, 0);
        }
    }
}
