#include "render/controls.h"

#include "model/mirror.h"

static const guint MOST_CONTROLS = 400; /* more would hide the curve */

static void add_outline(GArray *controls, const BtCurve *curve, int span)
{
    int count = 0;
    const BtVec *positions = bt_point_controls(&curve->points[span], &count);
    for (int k = 0; k < count; k++) {
        const BtControl control = {BT_CONTROL_OF_OUTLINE, span, k, 2 * k < count ? span : (span + 1) % curve->count,
                                   .position = positions[k]};
        g_array_append_val(controls, control);
    }
}

static void add_element(GArray *controls, const BtCurve *curve, const BtSegment *segment)
{
    const BtVec *at = segment->bezier.control;
    for (BtShapeHandle handle = 0; handle < BT_HANDLE_COUNT; handle++) {
        const int side = (int)handle % 2;
        const int step = side ? -1 : 1;
        const BtVec *end = &at[5 * side];
        const BtVec *own = end + step * (handle <= BT_HANDLE_ALPHA_END ? 1 : 2);
        const BtVec way = cabs(at[5] - at[0]) * (end[step] - *end) / cabs(end[step] - *end);
        const BtControl control = {BT_CONTROL_OF_ELEMENT,
                                   segment->span,
                                   (int)handle,
                                   (segment->span + side) % curve->count,
                                   *own,
                                   own[-step],
                                   way};
        g_array_append_val(controls, control);
    }
}

GArray *bt_controls_new(const BtCurve *curve, const BtResult *result, const bool *chosen, int span)
{
    GArray *controls = g_array_new(FALSE, FALSE, sizeof(BtControl));
    const BtResult *base = result ? bt_result_base(result) : NULL;
    const bool has_elements = base && base->solution->has_handles && base->interpolant.curve->count == curve->count &&
                              base->interpolant.curve->closed == curve->closed;
    const int spans = has_elements || bt_curve_uses_controls(curve) ? bt_curve_span_count(curve) : 0;
    const bool follows_image = has_elements && bt_curve_is_mirrored(base->interpolant.curve) &&
                               !bt_mirror_joins(base->interpolant.curve, BT_END);
    for (int i = 0; i < spans && controls->len < MOST_CONTROLS; i++) {
        if (!chosen[i] && !chosen[(i + 1) % curve->count] && i != span) {
            continue;
        }
        if (has_elements) {
            add_element(controls, curve, &base->path->segments[follows_image * spans + i]);
        } else {
            add_outline(controls, curve, i);
        }
    }
    return controls;
}

static int nearest_point(const BtCurve *curve, BtVec position)
{
    int nearest = 0;
    for (int i = 1; i < curve->count; i++) {
        nearest =
            bt_size_of(curve->points[i].position - position) < bt_size_of(curve->points[nearest].position - position)
                ? i
                : nearest;
    }
    return nearest;
}

void bt_controls_add_polygons(GArray *controls, const BtCurve *curve, const BtSolution *solution)
{
    for (guint run = 0; solution->polygons && run < solution->polygons->len && curve->count <= (int)MOST_CONTROLS;
         run++) {
        const GArray *polygon = g_ptr_array_index(solution->polygons, run);
        const BtVec *corners = (const BtVec *)polygon->data;
        const guint count = polygon->len - (corners[0] == corners[polygon->len - 1]);
        for (guint i = 0; i < count; i++) {
            const BtControl control = {BT_CONTROL_OF_POLYGON, (int)run, (int)i, nearest_point(curve, corners[i]),
                                       .position = corners[i]};
            g_array_append_val(controls, control);
        }
    }
}

static void add_outline_legs(const BtPainter *painter, const BtView *view, const BtCurve *curve,
                             const BtControl *control)
{
    int count = 0;
    const BtVec *positions = bt_point_controls(&curve->points[control->span], &count);
    const BtVec at = bt_view_to_screen(view, control->position);
    const BtVec before = control->index > 0 ? positions[control->index - 1] : curve->points[control->span].position;
    if (control->index == 0 || count > 2) {
        bt_paint_rule(painter, bt_view_to_screen(view, before), at);
    }
    if (control->index == count - 1) {
        bt_paint_rule(painter, at, bt_view_to_screen(view, curve->points[(control->span + 1) % curve->count].position));
    }
}

void bt_draw_controls(const BtPainter *painter, const BtView *view, const BtCurve *curve, const GArray *controls)
{
    const BtControl *first = (const BtControl *)controls->data;
    for (guint i = 0; i < controls->len; i++) {
        if (first[i].kind == BT_CONTROL_OF_OUTLINE) {
            add_outline_legs(painter, view, curve, &first[i]);
        } else if (first[i].kind == BT_CONTROL_OF_ELEMENT) {
            bt_paint_rule(painter, bt_view_to_screen(view, first[i].anchor),
                          bt_view_to_screen(view, first[i].position));
        }
    }
    bt_paint_stroke(painter, BT_INK_SELECTED, 0.8, 1, 0);
    for (guint i = 0; i < controls->len; i++) {
        const BtControl *control = &first[i];
        const bool is_free = control->kind == BT_CONTROL_OF_ELEMENT &&
                             isnan(bt_point_handle(&curve->points[control->span], control->index));
        bt_paint_mark(painter, BT_SHAPE_CIRCLE, bt_view_to_screen(view, control->position), 3, BT_INK_SELECTED,
                      !is_free);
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
