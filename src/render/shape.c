#include "render/shape.h"

#include "numeric/decimal.h"

static const double SAFE_PIXELS = 1e4; /* beyond the page; cairo has no room for far coordinates */
static const double LEAST_STEP = 1;    /* pixels; samples that are closer are passed over */
static const int MOST_HALVINGS = 48;
static const double BEARING_DROP = 14; /* pixels under the baseline */

static BtVec clamped(BtVec pixel, BtBox box)
{
    return bt_vec(CLAMP(creal(pixel), box.left, box.right), CLAMP(cimag(pixel), box.bottom, box.top));
}

/* What lies wholly outside is drawn along the edge of `room`, which leaves the inside of the shape as it is. */
static void add_cubic(const BtPainter *painter, const BtVec *p, BtBox room, int halvings)
{
    const BtBox box = bt_box_with(bt_box_with(bt_box_with(bt_box_with(bt_box_empty(), p[0]), p[1]), p[2]), p[3]);
    if (!bt_box_overlaps(box, room) || halvings == MOST_HALVINGS) {
        bt_paint_line(painter, clamped(p[0], room));
        bt_paint_line(painter, clamped(p[3], room));
    } else if (bt_box_size(box) <= SAFE_PIXELS) {
        bt_paint_line(painter, p[0]);
        cairo_curve_to(painter->cr, creal(p[1]), cimag(p[1]), creal(p[2]), cimag(p[2]), creal(p[3]), cimag(p[3]));
    } else {
        const BtVec middle = (p[0] + 3 * p[1] + 3 * p[2] + p[3]) / 8;
        add_cubic(painter, (BtVec[]){p[0], (p[0] + p[1]) / 2, (p[0] + 2 * p[1] + p[2]) / 4, middle}, room,
                  halvings + 1);
        add_cubic(painter, (BtVec[]){middle, (p[1] + 2 * p[2] + p[3]) / 4, (p[2] + p[3]) / 2, p[3]}, room,
                  halvings + 1);
    }
}

void bt_path_whole(const BtPainter *painter, const BtView *view, const BtSamples *samples, double margin)
{
    const BtBox room = bt_box_grown(painter->page, fmin(margin, SAFE_PIXELS) + 1);
    const BtSample *last = samples->at + samples->count - 1;
    cairo_new_sub_path(painter->cr);
    for (const BtSample *from = samples->at, *to = from + 1; to <= last; to++) {
        const double length = to->s - from->s;
        if (to < last && length > 0 && (to[1].s - from->s) * view->scale < LEAST_STEP) {
            continue;
        }
        if (length > 0) {
            add_cubic(painter,
                      (BtVec[]){bt_view_to_screen(view, from->position),
                                bt_view_to_screen(view, from->position + length / 3 * from->tangent),
                                bt_view_to_screen(view, to->position - length / 3 * to->tangent),
                                bt_view_to_screen(view, to->position)},
                      room, 0);
        }
        from = to;
    }
    if (samples->result->path->closed) {
        cairo_close_path(painter->cr);
    }
}

static void add_rule(const BtPainter *painter, const BtView *view, BtVec from, BtVec to)
{
    if (isfinite(cabs(from)) && isfinite(cabs(to))) {
        bt_paint_rule(painter, bt_view_to_screen(view, from), bt_view_to_screen(view, to));
    }
}

void bt_draw_glyph_frame(const BtPainter *painter, const BtView *view, BtGlyphFrame frame)
{
    const BtBox seen = bt_view_bounds(view, 0);
    const double heights[] = {frame.ascender, frame.descender, frame.x_height, frame.cap_height};
    for (guint i = 0; i < G_N_ELEMENTS(heights); i++) {
        add_rule(painter, view, bt_vec(0, heights[i]), bt_vec(frame.advance, heights[i]));
    }
    bt_paint_stroke(painter, BT_INK_GUIDE, 0.3, 1, 0);
    add_rule(painter, view, seen.left, seen.right);
    add_rule(painter, view, bt_vec(0, seen.bottom), bt_vec(0, seen.top));
    add_rule(painter, view, bt_vec(frame.advance, seen.bottom), bt_vec(frame.advance, seen.top));
    bt_paint_stroke(painter, BT_INK_GUIDE, 0.8, 1, 0);
}

void bt_draw_bearings(const BtPainter *painter, const BtView *view, BtGlyphFrame frame, BtBox ink)
{
    const double bearings[] = {ink.left, frame.advance - ink.right};
    for (int side = 0; side < 2 && !bt_box_is_empty(ink); side++) {
        const BtVec at = bt_view_to_screen(view, side * frame.advance) + bt_vec(side ? 4 : -4, BEARING_DROP);
        if (bt_box_holds(painter->page, at)) {
            bt_paint_text(painter, bt_decimal_rounded(round(10 * bearings[side]) / 10 + 0.0, 6).text, at,
                          bt_vec(!side, 0.5), BT_INK_GUIDE);
        }
    }
}
