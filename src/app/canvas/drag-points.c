/* Dragging points, placing them with the pen, and choosing them with a click or a band. */
#include "app/canvas/private.h"

#include "analysis/anchor.h"
#include "app/commands/points.h"
#include "app/commands/transform.h"
#include "app/editor/coordinates.h"
#include "model/edit.h"
#include "model/links.h"

#include "model/demands.h"
#include "numeric/decimal.h"
#include <glib/gi18n-lib.h>

static const double CLICK_TOLERANCE = 1.5; /* pixels, of a new curve */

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
    const BtLink *link = bt_curve_link_at(gesture->origin, point);
    if (link && canvas->state->chosen_count == 1) {
        slide(canvas, link, from + step);
        return;
    }
    const BtVec to = gesture->by_key ? from + step : bt_canvas_snap(canvas, from, from + step);
    g_autoptr(BtCurve) moved = bt_edit_move(gesture->origin, gesture->chosen, to - from);
    /* The sum has rounding noise. An end that the move has kept on a mirror's axis stays there, though. */
    const bool has_come = cabs(moved->points[point].position - to) < 1e-3 / canvas->view.scale;
    BtCurve *curve = has_come ? bt_edit_position(moved, point, to) : bt_curve_copy(moved);
    if (!gesture->by_key && canvas->snap.onto) {
        bt_curve_fix_point(curve, point);
    }
    bt_canvas_put_curve(canvas, curve);
    if (gesture->is_fine) {
        bt_canvas_set_reading(canvas,
                              bt_describe_position(canvas->state, canvas->state->curve->points[point].position));
    }
}

static void click_point(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit *hit = &canvas->gesture.hit;
    if (bt_canvas_closes_at(canvas, hit)) {
        bt_toggle_closed(canvas->editor);
        bt_choose_tool(canvas->editor, BT_TOOL_SELECT);
    } else if (bt_pen_end(state) >= 0) {
        return;
    } else if (extends(canvas) && hit->item != bt_canvas_edited(canvas)) {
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
        bt_choose_tool(canvas->editor, BT_TOOL_SELECT);
    }
}

const BtDrag bt_drag_points = {press_point, begin_points, move_points, click_point, double_click_point};

/* The new point can be dragged before the button comes up, in the same undo step. */
static void add_point(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const int end = bt_pen_end(state);
    if (!bt_has_room(state, 1, end >= 0)) {
        bt_toast(GTK_WIDGET(canvas), _("The limit on the number of points is reached."));
        bt_canvas_end_gesture(canvas);
        return;
    }
    g_autoptr(BtCurve) empty = bt_curve_new_fair(bt_decimal_value(CLICK_TOLERANCE / canvas->view.scale, 2));
    const BtCurve *curve = end >= 0 ? bt_editor_curve(canvas->editor) : empty;
    const int index = end == 0 && curve->count > 1 ? 0 : curve->count;
    BtCurve *longer = bt_edit_extend(curve, index, bt_canvas_pen_place(canvas, canvas->gesture.pixel));
    if (canvas->snap.onto) {
        bt_curve_fix_point(longer, index);
    }
    bt_editor_begin_drag(canvas->editor);
    if (end < 0) {
        bt_editor_turn_to_new(canvas->editor);
    }
    bt_editor_drag(canvas->editor, longer);
    bt_editor_select_point(canvas->editor, index);
    canvas->gesture.hit = canvas->under =
        (BtHit){.kind = BT_HIT_NOTHING, .item = bt_canvas_edited(canvas), .point = index};
    hold_points(canvas, true, _("Add Point"));
}

const BtDrag bt_drag_pen = {.press = add_point, .move = move_points};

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

const BtDrag bt_drag_band = {press_band, begin_band, move_band, click_curve, double_click_curve};
