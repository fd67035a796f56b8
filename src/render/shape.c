#include "render/shape.h"

#include "numeric/decimal.h"

static const double SAFE_PIXELS = 1e4;       /* beyond the page; cairo has no room for far coordinates */
static const double LEAST_STEP = 1;          /* pixels; shorter segments are drawn together as a line */
static const double MOST_ERROR = 0.05;       /* pixels */
static const double LEAST_PART = 1.0 / 1024; /* of a segment */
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

static BtVec on_cubic(const BtVec *p, double t)
{
    const double u = 1 - t;
    return u * u * (u * p[0] + 3 * t * p[1]) + t * t * (3 * u * p[2] + t * p[3]);
}

typedef struct {
    const BtPainter *painter;
    const BtView *view;
    BtBox room;
} Tracer;

static BtVec pixel_at(const Tracer *tracer, const BtSegment *segment, double t)
{
    return bt_view_to_screen(tracer->view, bt_segment_position(segment, t));
}

static BtVec velocity_at(const Tracer *tracer, const BtSegment *segment, double t)
{
    const BtJet jet = bt_segment_jet(segment, t);
    return jet.speed > 0 ? bt_view_step_to_screen(tracer->view, jet.speed * jet.tangent) : 0;
}

/* Hermite's cubic is exact for Béziers up to that degree. Others are halved until it follows them. */
static void add_part(const Tracer *tracer, const BtSegment *segment, double from, double to)
{
    const double width = to - from;
    const BtVec start = pixel_at(tracer, segment, from);
    const BtVec end = pixel_at(tracer, segment, to);
    const BtVec p[] = {start, start + width / 3 * velocity_at(tracer, segment, from),
                       end - width / 3 * velocity_at(tracer, segment, to), end};
    const bool is_exact = bt_segment_bezier(segment) && bt_segment_bezier(segment)->degree <= 3;
    bool follows = true;
    for (int third = 1; third < 3 && !is_exact && follows && width > LEAST_PART; third++) {
        follows = bt_is_near(on_cubic(p, third / 3.0), pixel_at(tracer, segment, from + width * third / 3), MOST_ERROR);
    }
    if (follows) {
        add_cubic(tracer->painter, p, tracer->room, 0);
    } else {
        add_part(tracer, segment, from, from + width / 2);
        add_part(tracer, segment, from + width / 2, to);
    }
}

void bt_path_whole(const BtPainter *painter, const BtView *view, const BtPath *path, double margin)
{
    const Tracer tracer = {painter, view, bt_box_grown(painter->page, fmin(margin, SAFE_PIXELS) + 1)};
    cairo_new_sub_path(painter->cr);
    for (int i = 0; i < path->count;) {
        const BtVec start = pixel_at(&tracer, &path->segments[i], 0);
        const BtVec edge = clamped(start, tracer.room);
        const double unseen = path->starts[i] + fmax(cabs(start - edge), LEAST_STEP) / view->scale;
        int next = i;
        while (next < path->count && path->starts[next + 1] <= unseen) {
            next++;
        }
        if (next == i) {
            add_part(&tracer, &path->segments[next++], 0, 1);
        } else {
            bt_paint_line(painter, edge);
            bt_paint_line(painter, clamped(pixel_at(&tracer, &path->segments[next - 1], 1), tracer.room));
        }
        i = next;
    }
    if (path->closed) {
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
