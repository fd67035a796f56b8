/* Dragging a tangent, a curvature, a control point, or the lamp. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "geom/affine.h"
#include "methods/quintic/polygon.h"
#include "model/edit.h"
#include "numeric/decimal.h"
#include "render/highlights.h"

#include <glib/gi18n-lib.h>

static const double SPEED_STEP = 0.001;
static const double HANDLE_STEP = 1e-4;
static const double LEAST_SPEED = 0.05;
static const double ZERO_SNAP = 1.5; /* pixels of a tooth that count as straight */

static void press_handle(BtCanvas *canvas)
{
    bt_editor_select_point(canvas->editor, canvas->gesture.hit.point);
}

static void begin_handle(BtCanvas *canvas)
{
    const BtPin pin = canvas->gesture.hit.handle.pin;
    bt_canvas_take_hold(canvas, bt_pin_label(pin.kind));
    if (!canvas->gesture.by_key) {
        bt_editor_begin_handle_drag(canvas->editor, pin);
    }
}

static void move_tangent(BtCanvas *canvas, const BtHandle *handle, BtVec step)
{
    const BtVec before = bt_view_step_to_document(&canvas->view, handle->position - handle->anchor);
    const BtVec arm = before + step;
    BtCurve *curve = bt_curve_with_pin(canvas->state, handle->pin,
                                       bt_canvas_snap_angle(canvas, bt_degrees(carg(handle->arm * arm))));
    if (!isnan(handle->speed)) {
        const double growth =
            cabs(bt_view_step_to_screen(&canvas->view, arm)) / cabs(handle->position - handle->anchor);
        curve->points[handle->pin.point].speed =
            bt_round_to_step(fmax(handle->speed * growth, LEAST_SPEED), SPEED_STEP);
    }
    bt_canvas_put_curve(canvas, curve);
}

static void move_curvature(BtCanvas *canvas, const BtHandle *handle, BtVec step)
{
    const double before = bt_comb_tooth(&canvas->comb, handle->value);
    const double tooth = before + bt_dot(bt_view_step_to_screen(&canvas->view, step), bt_left(handle->along));
    const bool snaps = fabs(tooth) < ZERO_SNAP && fabs(before) > 2 * ZERO_SNAP && !canvas->gesture.is_fine;
    bt_canvas_put_curve(
        canvas, bt_curve_with_pin(canvas->state, handle->pin, snaps ? 0 : bt_comb_curvature(&canvas->comb, tooth)));
}

static void move_handle(BtCanvas *canvas, BtVec step)
{
    const BtHandle *handle = &canvas->gesture.hit.handle;
    if (handle->pin.kind == BT_PIN_TANGENT) {
        move_tangent(canvas, handle, step);
    } else {
        move_curvature(canvas, handle, step);
    }
}

static void free_handle(BtCanvas *canvas)
{
    bt_set_pin(canvas->editor, canvas->gesture.hit.handle.pin, NAN);
}

const BtDrag bt_drag_handle = {
    .press = press_handle, .begin = begin_handle, .move = move_handle, .double_click = free_handle};

static void begin_control(BtCanvas *canvas)
{
    bt_canvas_take_hold(canvas, canvas->gesture.hit.control.kind == BT_CONTROL_OF_ELEMENT ? _("Move Shape Handle")
                                                                                          : _("Move Control Point"));
}

/* Only the move along the tangent counts; the curvature sets the rest. */
static void move_shape_handle(BtCanvas *canvas, const BtControl *control, BtVec step)
{
    const double share =
        bt_dot(control->position + step - control->anchor, control->way) / bt_dot(control->way, control->way);
    BtCurve *curve =
        bt_edit_handle(canvas->gesture.origin, control->span, control->index, bt_round_to_step(share, HANDLE_STEP));
    const double set = bt_point_handle(&curve->points[control->span], control->index);
    bt_canvas_set_reading(canvas, g_strdup_printf("%s = %s", control->index <= BT_HANDLE_ALPHA_END ? "α" : "β",
                                                  bt_decimal_fixed(set, 3).text));
    bt_canvas_put_curve(canvas, curve);
}

/* With Shift its arm keeps to steps of 15°. With Ctrl the arm on the other side of the pass point stays. */
static void move_outline_control(BtCanvas *canvas, const BtControl *control, BtVec step)
{
    const BtGesture *gesture = &canvas->gesture;
    const BtVec anchor = gesture->origin->points[control->point].position;
    const BtVec arm = control->position + step - anchor;
    BtVec to = gesture->by_key ? control->position + step : bt_canvas_round(canvas, control->position + step);
    if (canvas->held & GDK_SHIFT_MASK && !gesture->by_key) {
        const BtVec direction = bt_direction_of_degrees(bt_canvas_snap_angle(canvas, bt_degrees(carg(arm))));
        to = anchor + bt_dot(to - anchor, direction) * direction;
    }
    bt_canvas_put_curve(canvas, bt_edit_control(gesture->origin, control->span, control->index, to,
                                                !(canvas->held & bt_primary_mask())));
}

static void move_control(BtCanvas *canvas, BtVec step)
{
    const BtControl *control = &canvas->gesture.hit.control;
    if (control->kind == BT_CONTROL_OF_OUTLINE) {
        move_outline_control(canvas, control, step);
    } else if (control->kind == BT_CONTROL_OF_ELEMENT) {
        move_shape_handle(canvas, control, step);
    } else {
        bt_canvas_put_curve(
            canvas, bt_edit_polygon(canvas->gesture.origin, control->span, control->index, control->position + step));
    }
}

void bt_canvas_free_control(BtCanvas *canvas, const BtControl *control)
{
    const BtCurve *curve = bt_editor_curve(canvas->editor);
    if (control->kind == BT_CONTROL_OF_ELEMENT &&
        !isnan(bt_point_handle(&curve->points[control->span], control->index))) {
        bt_editor_edit(canvas->editor, bt_edit_handle(curve, control->span, control->index, NAN),
                       _("Free Shape Handle"));
    }
}

static void free_control(BtCanvas *canvas)
{
    bt_canvas_free_control(canvas, &canvas->gesture.hit.control);
}

const BtDrag bt_drag_control = {.begin = begin_control, .move = move_control, .double_click = free_control};

static void move_lamp(BtCanvas *canvas, BtVec step)
{
    BtSettings settings = canvas->state->settings;
    if (canvas->state->samples) {
        settings.lamp = bt_lamp_at(canvas->state->samples, canvas->gesture.start + step);
        bt_editor_set_settings(canvas->editor, settings);
    }
}

const BtDrag bt_drag_lamp = {.move = move_lamp};
