#include "render/looks.h"

static const double FARTHEST = 1e5; /* pixels; a centre beyond this is at infinity */
static const int MOST_CIRCLES = 200;
static const double LAMP_GAP = 0.2;    /* of the curve's size, beyond its box */
static const double LEAST_LAMP = 0.01; /* likewise, from its middle; there it would have no direction */
static const BtBox LAMP_MARGINS = {.left = 44, .bottom = 96, .right = 20, .top = 44}; /* pixels */
static const double STRIPE_PIXELS = 36; /* of one light and one dark stripe */

static void draw_base_circles(const BtPainter *painter, const BtView *view, const BtPath *path)
{
    int drawn = 0;
    for (const BtSegment *segment = path->segments; segment < path->segments + path->count && drawn < MOST_CIRCLES;
         segment++) {
        BtVec centre = 0;
        const double radius =
            segment->kind->base_circle ? view->scale * segment->kind->base_circle(segment, &centre) : NAN;
        centre = bt_view_to_screen(view, centre);
        if (radius < FARTHEST && bt_box_holds(bt_box_grown(painter->page, radius), centre)) {
            cairo_save(painter->cr);
            cairo_translate(painter->cr, creal(centre), cimag(centre));
            cairo_scale(painter->cr, creal(bt_view_scales(view)) / view->scale,
                        cimag(bt_view_scales(view)) / view->scale);
            cairo_new_sub_path(painter->cr);
            cairo_arc(painter->cr, 0, 0, fmax(radius, 1), 0, 2 * G_PI);
            cairo_restore(painter->cr);
            drawn++;
        }
    }
    bt_paint_stroke(painter, BT_INK_QUIET, 0.45, 1, 0);
}

void bt_draw_evolute(const BtPainter *painter, const BtView *view, const BtTrace *trace, int side)
{
    draw_base_circles(painter, view, trace->result->path);
    for (int trend = -1; trend <= 1; trend++) {
        for (const BtSample *to = trace->samples + 1; to < trace->samples + trace->count; to++) {
            const BtSample *from = to - 1;
            const bool is_near = fmin(fabs(from->curvature), fabs(to->curvature)) * FARTHEST > view->scale;
            if (side * to->trend == trend && !to->after_break && from->curvature * to->curvature > 0 && is_near) {
                bt_paint_rule(painter,
                              bt_view_to_screen(view, bt_centre_of_curvature(from->position, bt_sample_jet(from))),
                              bt_view_to_screen(view, bt_centre_of_curvature(to->position, bt_sample_jet(to))));
            }
        }
        cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_ROUND); /* an arc's evolute is one dot */
        bt_paint_stroke(painter, bt_trend_ink(trend), 1, 1.5, 0);
        cairo_set_line_cap(painter->cr, CAIRO_LINE_CAP_BUTT);
    }
    for (int i = 0; i < trace->result->curve->count && i < MOST_CIRCLES; i++) { /* the radius at each point */
        const BtSample sample = bt_trace_at(trace, trace->result->points[i].s, BT_LEAVING);
        const double radius = CLAMP(1 / sample.curvature, -FARTHEST / view->scale, FARTHEST / view->scale);
        if (sample.curvature != 0) {
            bt_paint_rule(painter, bt_view_to_screen(view, sample.position),
                          bt_view_to_screen(view, sample.position + radius * bt_left(sample.tangent)));
        }
    }
    bt_paint_stroke(painter, BT_INK_QUIET, 0.5, 1, 2);
}

void bt_draw_polygons(const BtPainter *painter, const BtView *view, const BtSolution *solution)
{
    for (guint run = 0; solution->polygons && run < solution->polygons->len; run++) {
        const GArray *polygon = g_ptr_array_index(solution->polygons, run);
        const BtVec *corners = (const BtVec *)polygon->data;
        for (guint i = 1; i < polygon->len; i++) {
            bt_paint_rule(painter, bt_view_to_screen(view, corners[i - 1]), bt_view_to_screen(view, corners[i]));
        }
        bt_paint_stroke(painter, BT_INK_QUIET, 0.8, 1, 0);
        for (guint i = 0; i < polygon->len; i++) {
            bt_paint_mark(painter, BT_SHAPE_SQUARE, bt_view_to_screen(view, corners[i]), 1.5, BT_INK_QUIET, true);
        }
    }
}

static BtVec middle_of(BtBox box)
{
    return bt_vec(box.left + box.right, box.bottom + box.top) / 2;
}

BtVec bt_lamp_at(const BtTrace *trace, BtVec place)
{
    const BtVec lamp = (place - middle_of(trace->bounds)) / bt_box_size(trace->bounds);
    return cabs(lamp) < LEAST_LAMP ? bt_vec(0, LEAST_LAMP) : lamp;
}

BtVec bt_lamp_place(const BtTrace *trace, BtVec lamp)
{
    return middle_of(trace->bounds) + bt_box_size(trace->bounds) * lamp;
}

BtVec bt_usual_lamp(const BtTrace *trace, int side)
{
    const BtVec chord = trace->samples[trace->count - 1].position - trace->samples[0].position;
    const bool has_chord = cabs(chord) > LEAST_LAMP * bt_box_size(trace->bounds);
    const BtVec towards = has_chord ? -side * bt_left(chord) / cabs(chord) : bt_vec(0, 1);
    double reach = 0;
    for (int i = 0; i < trace->count; i++) {
        reach = fmax(reach, bt_dot(bt_lamp_at(trace, trace->samples[i].position), towards));
    }
    return (reach + LAMP_GAP) * towards;
}

BtVec bt_lamp_position(const BtView *view, const BtTrace *trace, BtVec lamp)
{
    const BtVec at = bt_view_to_screen(view, bt_lamp_place(trace, lamp));
    return bt_vec(CLAMP(creal(at), LAMP_MARGINS.left, creal(view->size) - LAMP_MARGINS.right),
                  CLAMP(cimag(at), LAMP_MARGINS.bottom, cimag(view->size) - LAMP_MARGINS.top));
}

void bt_draw_lamp(const BtPainter *painter, const BtView *view, const BtTrace *trace, BtVec lamp)
{
    const BtVec at = bt_lamp_position(view, trace, lamp);
    const BtVec along = bt_view_direction(view, bt_left(lamp / cabs(lamp)));
    bt_paint_rule(painter, at - 150 * along, at - 18 * along);
    bt_paint_rule(painter, at + 150 * along, at + 18 * along);
    bt_paint_stroke(painter, BT_INK_CURVE, 0.6, 3, 9);
    for (int ray = 0; ray < 8; ray++) {
        bt_paint_rule(painter, at + 8 * bt_direction(ray * G_PI_4), at + 12 * bt_direction(ray * G_PI_4));
    }
    bt_paint_stroke(painter, BT_INK_CURVE, 1, 1.5, 0);
    bt_paint_mark(painter, BT_SHAPE_CIRCLE, at, 5, BT_INK_CURVE, false);
}

/* Fills in how far the stripes are shifted at each edge of `count` columns, in pixels; NAN where the light grazes.
 * The scale makes the usual line run at 45°. */
static void find_shifts(const BtPlot *plot, const BtTrace *trace, BtVec lamp, double *shifts, int count)
{
    const BtVec towards = lamp / cabs(lamp);
    const BtVec origin = middle_of(trace->bounds);
    const BtLight light = {towards, cabs(lamp) * bt_box_size(trace->bounds)};
    g_autofree double *steps = g_new(double, count + 1);
    int finite = 0;
    for (int x = 0; x <= count; x++) {
        const BtSample sample = bt_trace_at(trace, bt_plot_arc_at(plot, trace, plot->frame.left + x), BT_LEAVING);
        shifts[x] = bt_highlight_place(sample.position - origin, bt_sample_jet(&sample), light);
        steps[finite] = x > 0 ? fabs(shifts[x] - shifts[x - 1]) : NAN;
        finite += steps[finite] > 0;
    }
    qsort(steps, finite, sizeof(double), bt_by_value);
    for (int x = 0; x <= count && finite > 0; x++) {
        shifts[x] /= steps[finite / 2];
    }
}

void bt_draw_highlights(const BtPainter *painter, const BtPlot *plot, const BtTrace *trace, BtVec lamp, double opacity)
{
    const int width = (int)(plot->frame.right - plot->frame.left);
    const int height = (int)(plot->frame.top - plot->frame.bottom);
    g_autofree double *shifts = g_new(double, width + 1);
    find_shifts(plot, trace, lamp, shifts, width);

    cairo_surface_t *mask = cairo_image_surface_create(CAIRO_FORMAT_A8, width, height);
    guint8 *pixels = cairo_image_surface_get_data(mask);
    const int stride = cairo_image_surface_get_stride(mask);
    for (int x = 0; x < width; x++) {
        const double edge = hypot(1, shifts[x + 1] - shifts[x]); /* what a pixel covers across a stripe's border */
        const bool is_grey = !(edge < STRIPE_PIXELS / 2);
        for (int y = 0; y < height; y++) {
            const double inside =
                fabs(remainder((shifts[x] + shifts[x + 1]) / 2 + y, STRIPE_PIXELS)) - STRIPE_PIXELS / 4;
            pixels[y * stride + x] = is_grey ? 80 : (guint8)(255 * CLAMP(0.5 + inside / edge, 0, 1));
        }
    }
    cairo_surface_mark_dirty(mask);
    bt_paint_ink(painter, BT_INK_CURVE, 0.85 * opacity);
    cairo_mask_surface(painter->cr, mask, plot->frame.left, plot->frame.bottom);
    cairo_surface_destroy(mask);
}
