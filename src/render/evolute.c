#include "render/evolute.h"

static const double FARTHEST = 1e5; /* pixels; a centre beyond this is at infinity */
static const int MOST_CIRCLES = 200;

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

void bt_draw_evolute(const BtPainter *painter, const BtView *view, const BtSamples *samples, int side)
{
    draw_base_circles(painter, view, samples->result->path);
    for (int trend = -1; trend <= 1; trend++) {
        for (const BtSample *to = samples->at + 1; to < samples->at + samples->count; to++) {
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
    for (int i = 0; i < samples->result->interpolant.count && i < MOST_CIRCLES; i++) { /* the radius at each point */
        const BtSample sample = bt_samples_at(samples, samples->result->interpolant.points[i].s, BT_LEAVING);
        const double radius = CLAMP(1 / sample.curvature, -FARTHEST / view->scale, FARTHEST / view->scale);
        if (sample.curvature != 0) {
            bt_paint_rule(painter, bt_view_to_screen(view, sample.position),
                          bt_view_to_screen(view, sample.position + radius * bt_left(sample.tangent)));
        }
    }
    bt_paint_stroke(painter, BT_INK_QUIET, 0.5, 1, 2);
}
