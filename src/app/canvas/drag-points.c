/* Dragging points, and choosing them with a click or a band. */
#include "app/canvas/private.h"

#include "analysis/anchor.h"
#include "app/commands/points.h"
#include "app/commands/transform.h"
#include "app/editor/coordinates.h"
#include "model/edit.h"
#include "model/links.h"

#include "edit/links.h"
#include "geom/index.h"
#include "model/demands.h"
#include "model/round.h"
#include <glib/gi18n-lib.h>

static const double ON_CURVE = 1e-7; /* of its length */

static bool extends(const BtCanvas *canvas)
{
    return canvas->held & GDK_SHIFT_MASK;
}

static void press_point(BtCanvas *canvas)
{
    const BtHit *hit = &canvas->gesture.hit;
    if (bt_pen_end(canvas->state) < 0 && !extends(canvas)) { /* the pen goes on from where it was */
        bt_editor_select(canvas->editor, hit->item);
        if (!canvas->state->chosen[hit->point]) {
            bt_editor_select_point(canvas->editor, hit->point);
        }
    }
}

static void hold_points(BtCanvas *canvas, bool is_alone, const char *label)
{
    BtGesture *gesture = &canvas->gesture;
    bt_canvas_take_hold(canvas, label);
    gesture->chosen = g_new(bool, gesture->origin->count);
    for (int i = 0; i < gesture->origin->count; i++) {
        gesture->chosen[i] = is_alone ? i == gesture->hit.point : canvas->state->chosen[i];
    }
}

static void begin_points(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit *hit = &canvas->gesture.hit;
    const bool has_pen = bt_pen_end(state) >= 0;
    if (!has_pen && (hit->item != bt_canvas_edited(canvas) || !state->chosen[hit->point])) {
        bt_editor_select(canvas->editor, hit->item);
        bt_editor_select_point(canvas->editor, hit->point);
    }
    const bool is_alone = has_pen || state->chosen_count == 1;
    hold_points(canvas, is_alone, canvas->gesture.by_key ? _("Nudge") : is_alone ? _("Move Point") : _("Move Points"));
    if (!canvas->gesture.by_key && !bt_curve_link_at(state->curve, hit->point)) {
        bt_editor_begin_point_drag(canvas->editor, is_alone ? hit->point : -1);
    }
}

/* A linked end slides along the curve that it follows. */
static void slide(BtCanvas *canvas, const BtLink *link, BtVec to)
{
    const BtGesture *gesture = &canvas->gesture;
    const BtResult *other = bt_editor_result(canvas->editor, link->item);
    if (other->path) {
        const BtLink slid = bt_link_slid(link, other, to);
        bt_canvas_put_curve(canvas, bt_edit_link(gesture->origin, gesture->hit.point == 0 ? BT_START : BT_END, slid));
    }
}

static void move_points(BtCanvas *canvas, BtVec step)
{
    const BtGesture *gesture = &canvas->gesture;
    const int point = gesture->hit.point;
    const BtVec from = gesture->origin->points[point].position;
    const BtLink *link = canvas->state->chosen_count == 1 ? bt_curve_link_at(gesture->origin, point) : NULL;
    if (link && !(canvas->held & bt_primary_mask())) {
        slide(canvas, link, from + step);
        return;
    }
    g_autoptr(BtCurve) origin = link ? bt_edit_link(gesture->origin, point == 0 ? BT_START : BT_END, (BtLink){0})
                                     : bt_curve_ref(gesture->origin);
    const BtVec to = gesture->by_key ? from + step : bt_canvas_snap(canvas, from, from + step);
    g_autoptr(BtCurve) moved = bt_edit_move(origin, gesture->chosen, to - from);
    /* The sum has rounding noise. An end that the move has kept on a mirror's axis stays there, though. */
    const bool has_come = cabs(moved->points[point].position - to) < 1e-3 / canvas->view.scale;
    BtCurve *curve = has_come ? bt_edit_position(moved, point, to) : bt_curve_copy(moved);
    if (!gesture->by_key && bt_snap_is_firm(canvas->snap)) {
        bt_curve_fix_point(curve, point);
    }
    bt_canvas_put_curve(canvas, curve);
    if (gesture->is_fine) {
        bt_canvas_set_reading(canvas,
                              bt_describe_position(canvas->state, canvas->state->curve->points[point].position));
    }
}

/* The result that this place lies on, and that the end may follow; or NULL. A fair curve's points count as on it. */
static const BtResult *curve_at(const BtState *state, BtEnd end, BtVec place, double reach, double *s)
{
    for (int i = 0; i < state->document->count; i++) {
        const BtResult *other = state->evaluation->results[i];
        if (!other->path || state->document->items[i]->hidden || i == state->index ||
            !bt_box_holds(bt_box_grown(bt_result_bounds(other), reach), place)) {
            continue;
        }
        const BtPlace foot = bt_path_nearest(other->path, place);
        const double slack = ON_CURVE * bt_path_length(other->path);
        bool is_on = cabs(bt_path_position(other->path, foot) - place) <= slack;
        for (int k = 0; k < other->interpolant.count; k++) {
            is_on |= other->interpolant.curve->points[k].position == place &&
                     !bt_point_is_rounded(other->interpolant.curve, k);
        }
        g_autofree char *refusal = is_on ? bt_link_refusal(state->document, state->item->id, end, other->id) : NULL;
        if (is_on && !refusal) {
            *s = bt_path_arc(other->path, foot);
            *s = *s <= slack ? 0 : *s >= bt_path_length(other->path) - slack ? bt_path_length(other->path) : *s;
            return other;
        }
    }
    return NULL;
}

/* A snap holds. The pen's curve has not found its way yet, so it takes only the place. */
void bt_canvas_link_end(BtCanvas *canvas, int point)
{
    const BtState *state = canvas->state;
    const BtEnd end = point == 0 ? BT_START : BT_END;
    if (!state->curve || state->curve->count < 2 || !bt_curve_is_end(state->curve, point) ||
        state->curve->links[end].item) {
        return;
    }
    bt_editor_evaluate(canvas->editor, NULL);
    double s = 0;
    const BtResult *other =
        curve_at(state, end, state->curve->points[point].position, BT_REACH / canvas->view.scale, &s);
    if (other) {
        BtLink link = bt_link_as_it_meets(state->evaluation->results[state->index], end, other, s);
        link.continuity = state->settings.tool == BT_TOOL_PEN ? BT_G0 : link.continuity;
        g_autoptr(BtCurve) linked = bt_edit_link(state->curve, end, link);
        bt_editor_drag_document(canvas->editor,
                                bt_document_with_curve(state->document, state->evaluation, state->item->id, linked));
    }
}

static void drop_point(BtCanvas *canvas)
{
    if (bt_snap_is_firm(canvas->snap) && canvas->state->chosen_count == 1) {
        bt_canvas_link_end(canvas, canvas->gesture.hit.point);
    }
}

static void click_point(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit *hit = &canvas->gesture.hit;
    if (bt_pen_end(state) >= 0) {
        return;
    }
    if (extends(canvas) && hit->item != bt_canvas_edited(canvas)) {
        bt_toggle_selected(canvas->editor, hit->item);
    } else if (extends(canvas)) {
        g_autofree bool *chosen = g_memdup2(state->chosen, state->curve->count * sizeof(bool));
        chosen[hit->point] = !chosen[hit->point];
        bt_editor_select_points(canvas->editor, chosen);
    } else {
        bt_editor_select_point(canvas->editor, hit->point);
    }
}

static void double_click_point(BtCanvas *canvas)
{
    if (canvas->gesture.hit.point == bt_pen_end(canvas->state) && canvas->state->curve->count > 1) {
        bt_end_drawing(canvas->editor);
    }
}

const BtDrag bt_drag_points = {press_point, begin_points, move_points, click_point, double_click_point, drop_point};

static void press_band(BtCanvas *canvas)
{
    if (!extends(canvas)) {
        bt_editor_select(canvas->editor, canvas->gesture.hit.item);
        bt_editor_select_point(canvas->editor, -1);
    }
}

static void begin_band(BtCanvas *canvas)
{
    if (bt_can_edit(canvas->state)) {
        canvas->gesture.hit.item = bt_canvas_edited(canvas);
        hold_points(canvas, false, NULL);
    }
}

static void move_band(BtCanvas *canvas, BtVec step)
{
    const BtGesture *gesture = &canvas->gesture;
    const BtBox band = bt_box_with(bt_box_with(bt_box_empty(), gesture->start), gesture->last);
    const BtCurve *curve = canvas->state->curve;
    if (gesture->origin && curve && gesture->hit.item == bt_canvas_edited(canvas) &&
        gesture->origin->count == curve->count) {
        g_autofree bool *chosen = g_new(bool, curve->count);
        for (int i = 0; i < curve->count; i++) {
            chosen[i] = gesture->chosen[i] || bt_box_holds(band, curve->points[i].position);
        }
        bt_editor_select_points(canvas->editor, chosen);
    }
}

static void click_curve(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit *hit = &canvas->gesture.hit;
    if (hit->kind == BT_HIT_CURVE && extends(canvas)) {
        bt_toggle_selected(canvas->editor, hit->item);
    } else if (hit->kind == BT_HIT_CURVE && bt_can_edit(state) && bt_answer_holds(state->answer)) {
        bt_select_span_at(canvas->editor, hit->s);
    }
}

static void double_click_curve(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit *hit = &canvas->gesture.hit;
    if (hit->kind == BT_HIT_CURVE && hit->item == bt_canvas_edited(canvas) && bt_can_edit(state)) {
        bt_insert_point_at(canvas->editor, hit->s);
    }
}

const BtDrag bt_drag_band = {press_band, begin_band, move_band, click_curve, double_click_curve, NULL};
