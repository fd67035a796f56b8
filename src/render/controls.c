#include "render/controls.h"

static const guint MOST_CONTROLS = 400; /* more would hide the curve */

GArray *bt_controls_new(const BtCurve *curve, const bool *chosen, int span)
{
    GArray *controls = g_array_new(FALSE, FALSE, sizeof(BtControl));
    const int spans = bt_curve_uses_controls(curve) ? bt_curve_span_count(curve) : 0;
    for (int i = 0; i < spans && controls->len < MOST_CONTROLS; i++) {
        const int next = (i + 1) % curve->count;
        int count = 0;
        const BtVec *positions = bt_point_controls(&curve->points[i], &count);
        for (int k = 0; k < count && (chosen[i] || chosen[next] || i == span); k++) {
            const BtControl control = {i, k, 2 * k < count ? i : next, positions[k]};
            g_array_append_val(controls, control);
        }
    }
    return controls;
}

void bt_draw_controls(const BtPainter *painter, const BtView *view, const BtCurve *curve, const GArray *controls)
{
    for (guint i = 0; i < controls->len; i++) {
        const BtControl *control = &g_array_index(controls, BtControl, i);
        int count = 0;
        const BtVec *positions = bt_point_controls(&curve->points[control->span], &count);
        const BtVec at = bt_view_to_screen(view, control->position);
        const BtVec before = control->index > 0 ? positions[control->index - 1] : curve->points[control->span].position;
        if (control->index == 0 || count > 2) {
            bt_paint_rule(painter, bt_view_to_screen(view, before), at);
        }
        if (control->index == count - 1) {
            bt_paint_rule(painter, at,
                          bt_view_to_screen(view, curve->points[(control->span + 1) % curve->count].position));
        }
    }
    bt_paint_stroke(painter, BT_INK_SELECTED, 0.8, 1, 0);
    for (guint i = 0; i < controls->len; i++) {
        const BtVec at = bt_view_to_screen(view, g_array_index(controls, BtControl, i).position);
        bt_paint_mark(painter, BT_SHAPE_CIRCLE, at, 3, BT_INK_SELECTED, true);
    }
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
