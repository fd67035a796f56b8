#include "render/guides.h"

static const int CIRCLE_STEPS = 360;

double bt_pixels_from_axis(const BtView *view, BtAxis axis, BtVec pixel)
{
    const BtVec foot = bt_view_to_screen(view, bt_axis_foot(axis, view->centre));
    return fabs(bt_cross(bt_view_direction(view, axis.direction), pixel - foot));
}

void bt_path_axis(const BtPainter *painter, const BtView *view, BtAxis axis)
{
    const BtVec foot = bt_view_to_screen(view, bt_axis_foot(axis, view->centre));
    const BtVec crisp = bt_vec(floor(creal(foot)) + 0.5, floor(cimag(foot)) + 0.5);
    const BtVec reach = (cabs(view->size) + cabs(foot - view->size / 2)) * bt_view_direction(view, axis.direction);
    bt_paint_rule(painter, crisp - reach, crisp + reach);
}

void bt_draw_guides(const BtPainter *painter, const BtView *view, const BtDocument *document)
{
    for (int i = 0; i < document->guide_count; i++) {
        bt_path_axis(painter, view, bt_guide_axis(&document->guides[i]));
        bt_paint_stroke(painter, BT_INK_GUIDE, 0.7, 1, 0);
    }
}

void bt_draw_base_circle(const BtPainter *painter, const BtView *view, double radius)
{
    for (int i = 0; i < CIRCLE_STEPS; i++) {
        bt_paint_rule(painter, bt_view_to_screen(view, radius * bt_direction(2 * G_PI * i / CIRCLE_STEPS)),
                      bt_view_to_screen(view, radius * bt_direction(2 * G_PI * (i + 1) / CIRCLE_STEPS)));
    }
    bt_paint_stroke(painter, BT_INK_GUIDE, 0.7, 1, 0);
}

void bt_draw_mirror_axis(const BtPainter *painter, const BtView *view, BtAxis axis, BtInk ink, double opacity)
{
    static const double DASH_DOT[] = {12, 4, 2, 4};
    bt_path_axis(painter, view, axis);
    bt_paint_ink(painter, ink, opacity);
    cairo_set_line_width(painter->cr, 1);
    cairo_set_dash(painter->cr, DASH_DOT, G_N_ELEMENTS(DASH_DOT), 0);
    cairo_stroke(painter->cr);
    cairo_set_dash(painter->cr, NULL, 0, 0);
}
