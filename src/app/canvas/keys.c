/* The canvas without a pointer. An arrow key is a drag of one step, so it can do all that a drag can. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "app/commands/transform.h"
#include "kinds/figure.h"

static const double PAN_STEPS = 10; /* times the step of a point */

/* The BtHits that H steps through. */
static GArray *keyable(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    GArray *hits = g_array_new(FALSE, FALSE, sizeof(BtHit));
    const BtHit blank = {.item = bt_canvas_edited(canvas), .point = state->point, .s = NAN};
    g_autoptr(GArray) handles = bt_canvas_handles(canvas);
    for (guint i = 0; i < handles->len; i++) {
        BtHit hit = blank;
        hit.kind = BT_HIT_HANDLE;
        hit.handle = g_array_index(handles, BtHandle, i);
        const bool has_twin =
            i + 1 < handles->len && bt_pin_equal(g_array_index(handles, BtHandle, i + 1).pin, hit.handle.pin);
        if (hit.handle.pin.point == state->point && !has_twin) {
            g_array_append_val(hits, hit);
        }
    }
    g_autoptr(GArray) controls = bt_canvas_controls(canvas);
    for (guint i = 0; i < controls->len; i++) {
        BtHit hit = blank;
        hit.kind = BT_HIT_CONTROL;
        hit.control = g_array_index(controls, BtControl, i);
        if (hit.control.point == state->point) {
            g_array_append_val(hits, hit);
        }
    }
    if (!isnan(creal(bt_canvas_lamp(canvas)))) {
        BtHit hit = blank;
        hit.kind = BT_HIT_LAMP;
        g_array_append_val(hits, hit);
    }
    return hits;
}

BtHit bt_canvas_keyed(BtCanvas *canvas)
{
    g_autoptr(GArray) hits = canvas->keyed >= 0 && canvas->keyed_point == canvas->state->point ? keyable(canvas) : NULL;
    if (hits && canvas->keyed < (int)hits->len) {
        return g_array_index(hits, BtHit, canvas->keyed);
    }
    return (BtHit){.kind = BT_HIT_NOTHING, .item = bt_canvas_edited(canvas), .s = NAN};
}

void bt_canvas_follow_keys(BtCanvas *canvas)
{
    canvas->keyed = -1;
    canvas->uses_keys = true;
    gtk_widget_grab_focus(GTK_WIDGET(canvas));
    bt_canvas_refresh(canvas);
}

void bt_canvas_next_handle(BtCanvas *canvas)
{
    const int next = bt_canvas_keyed(canvas).kind == BT_HIT_NOTHING ? 0 : canvas->keyed + 1;
    bt_canvas_follow_keys(canvas);
    canvas->keyed = next;
    canvas->keyed_point = canvas->state->point;
    bt_canvas_refresh(canvas);
}

/* Up and down turn a tangent or lengthen a tooth, however it lies. Right and left lengthen and shorten an arm that has
 * a speed, and else do the same. */
static BtVec step_of_handle(const BtCanvas *canvas, const BtHandle *handle, BtVec arrow)
{
    const double forward = creal(arrow) + cimag(arrow);
    if (handle->pin.kind == BT_PIN_CURVATURE) {
        return bt_view_step_to_document(&canvas->view, forward * canvas->comb.side * bt_left(handle->along));
    }
    const BtVec arm = bt_view_step_to_document(&canvas->view, handle->position - handle->anchor);
    if (!isnan(handle->speed) && creal(arrow) != 0) {
        return arm * creal(arrow) / cabs(handle->position - handle->anchor);
    }
    return arm * (bt_direction(bt_radians(forward)) - 1);
}

/* Starts the gesture that the arrow keys stand for; or none, if they pan the view. */
static void begin_nudge(BtCanvas *canvas)
{
    static const BtDrag *const DRAGS[] = {
        [BT_HIT_HANDLE] = &bt_drag_handle, [BT_HIT_CONTROL] = &bt_drag_control, [BT_HIT_LAMP] = &bt_drag_lamp};
    const BtState *state = canvas->state;
    BtGesture *gesture = &canvas->gesture;
    const BtHit keyed = bt_canvas_keyed(canvas);
    *gesture =
        (BtGesture){.drag = DRAGS[keyed.kind], .hit = keyed, .by_key = true, .is_fine = canvas->held & GDK_ALT_MASK};
    if (keyed.kind == BT_HIT_LAMP) {
        gesture->start = bt_view_to_document(&canvas->view, bt_canvas_lamp(canvas));
    } else if (!gesture->drag && (bt_pointer_tool_has_frame(state->settings.tool) || bt_item_figure(state->item))) {
        gesture->drag = &bt_drag_frame;
    } else if (!gesture->drag && bt_has_points(state)) {
        gesture->drag = &bt_drag_points;
        while (!state->chosen[gesture->hit.point]) {
            gesture->hit.point++;
        }
    }
    if (gesture->drag && gesture->drag->begin) {
        gesture->drag->begin(canvas);
    }
}

static void nudge(BtCanvas *canvas, BtVec direction)
{
    const double size = bt_key_step(canvas->held);
    const BtVec scales = bt_view_scales(&canvas->view);
    const BtVec step = size * bt_vec(creal(direction) * bt_round_step(0.5 / creal(scales)),
                                     cimag(direction) * bt_round_step(0.5 / cimag(scales)));
    const BtGesture *gesture = &canvas->gesture;
    canvas->stays_fitted = false;
    if (!gesture->drag && !canvas->state->is_dragging) {
        begin_nudge(canvas);
    }
    if (gesture->drag && gesture->by_key) {
        canvas->uses_keys = true;
        gesture->drag->move(canvas, gesture->hit.kind == BT_HIT_HANDLE
                                        ? step_of_handle(canvas, &gesture->hit.handle, size * direction)
                                        : step);
    } else {
        canvas->view.centre += PAN_STEPS * step;
    }
    if (gesture->by_key) {
        bt_canvas_end_gesture(canvas);
    }
    bt_canvas_refresh(canvas);
}

static void open_menu_at_selection(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtVec place = state->point >= 0 ? state->curve->points[state->point].position : canvas->view.centre;
    bt_canvas_reveal(canvas, place);
    bt_canvas_open_menu(canvas, bt_view_to_screen(&canvas->view, place));
}

static gboolean press_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType held,
                          BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit keyed = bt_canvas_keyed(canvas);
    canvas->held = held;
    if (held & bt_primary_mask()) {
        return GDK_EVENT_PROPAGATE;
    }
    if (key >= GDK_KEY_Left && key <= GDK_KEY_Down) {
        const BtVec directions[] = {bt_vec(-1, 0), bt_vec(0, 1), bt_vec(1, 0), bt_vec(0, -1)};
        nudge(canvas, directions[key - GDK_KEY_Left]);
    } else if (key == GDK_KEY_Escape && canvas->gesture.drag && !state->is_previewing) {
        bt_canvas_end_gesture(canvas);
        bt_editor_cancel_drag(canvas->editor);
    } else if (key == GDK_KEY_Escape && keyed.kind != BT_HIT_NOTHING) {
        bt_canvas_follow_keys(canvas);
    } else if (key == GDK_KEY_Delete && keyed.kind == BT_HIT_HANDLE && !state->is_dragging) {
        bt_set_pin(canvas->editor, keyed.handle.pin, NAN);
    } else if (key == GDK_KEY_Delete && keyed.kind == BT_HIT_CONTROL && keyed.control.kind == BT_CONTROL_OF_ELEMENT &&
               !state->is_dragging) {
        bt_canvas_free_control(canvas, &keyed.control);
    } else if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !state->is_dragging) {
        bt_end_drawing(canvas->editor);
    } else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && held & GDK_SHIFT_MASK)) {
        open_menu_at_selection(canvas);
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

void bt_canvas_init_keys(BtCanvas *canvas)
{
    g_signal_connect(bt_widget_control(canvas, gtk_event_controller_key_new()), "key-pressed", G_CALLBACK(press_key),
                     canvas);
}
