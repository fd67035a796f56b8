/* Presses, drags and keys on the canvas, as edits. */
#include "app/canvas-private.h"

#include "app/commands.h"
#include "model/edit.h"
#include "render/grid.h"
#include "render/looks.h"

#include <glib/gi18n-lib.h>

static const double TANGENT_STEP = 0.01; /* degrees */
static const double SPEED_STEP = 0.001;
static const double LEAST_SPEED = 0.05;
static const double ZERO_SNAP = 1.5; /* pixels of a tooth that count as straight */
static const double LONG_NUDGE = 10; /* times the short one */

/* Positions are rounded to a decimal step below a pixel, so that files hold no meaningless digits. */
static BtVec rounded(const BtCanvas *canvas, BtVec place)
{
    const double step = pow(10, floor(log10(0.5 / canvas->view.scale)));
    return bt_vec(bt_round_to_step(creal(place), step), bt_round_to_step(cimag(place), step));
}

void bt_canvas_end_gesture(BtCanvas *canvas)
{
    g_clear_pointer(&canvas->gesture.origin, bt_curve_unref);
    g_clear_pointer(&canvas->gesture.points, g_free);
    canvas->gesture.kind = BT_GESTURE_NONE;
}

/* Notes the curve as it is now, with `point` alone, or with the chosen points for -1. */
static void take_hold(BtCanvas *canvas, BtGestureKind kind, int point, const char *label)
{
    const BtState *state = canvas->state;
    BtGesture *gesture = &canvas->gesture;
    gesture->kind = kind;
    gesture->label = label;
    if (state->curve) {
        gesture->origin = bt_curve_ref(state->curve);
        gesture->points = g_new(bool, state->curve->count);
        for (int i = 0; i < state->curve->count; i++) {
            gesture->points[i] = point < 0 ? state->chosen[i] : i == point;
        }
    }
}

/* The new point can be dragged before the button comes up, in the same undo step. */
static void add_point(BtCanvas *canvas, BtVec place)
{
    const BtState *state = canvas->state;
    const int end = bt_pen_end(state);
    if (!bt_has_room(state, 1, end >= 0)) {
        bt_toast(GTK_WIDGET(canvas), _("The limit on the number of points is reached."));
        return;
    }
    g_autoptr(BtCurve) empty = bt_curve_new(0);
    const BtCurve *curve = end >= 0 ? state->curve : empty;
    const int index = end == 0 && curve->count > 1 ? 0 : curve->count;
    BtCurve *longer = bt_edit_extend(curve, index, place);
    if (end < 0) {
        bt_editor_select_point(canvas->editor, -1);
    }
    bt_editor_begin_drag(canvas->editor);
    bt_editor_drag(canvas->editor, longer);
    bt_editor_select_point(canvas->editor, index);
    canvas->gesture.hit = canvas->under = (BtHit){.kind = BT_HIT_NOTHING, .curve = state->index, .point = index};
    take_hold(canvas, BT_GESTURE_POINTS, index, _("Add Point"));
}

static void press_point(BtCanvas *canvas, const BtHit *hit)
{
    const BtState *state = canvas->state;
    if (bt_pen_end(state) >= 0) { /* the pen goes on from where it was */
        take_hold(canvas, BT_GESTURE_POINTS, hit->point, _("Move Point"));
        return;
    }
    bt_editor_select_curve(canvas->editor, hit->curve);
    if (canvas->gesture.extends) {
        g_autofree bool *chosen = g_memdup2(state->chosen, state->curve->count * sizeof(bool));
        chosen[hit->point] = !chosen[hit->point];
        bt_editor_select_points(canvas->editor, chosen);
    } else if (!state->chosen[hit->point]) {
        bt_editor_select_point(canvas->editor, hit->point);
    }
    if (state->chosen[hit->point]) {
        take_hold(canvas, BT_GESTURE_POINTS, -1, state->chosen_count > 1 ? _("Move Points") : _("Move Point"));
    }
}

static void press(BtCanvas *canvas, BtVec pixel)
{
    const BtHit hit = canvas->gesture.hit;
    if (hit.kind == BT_HIT_POINT) {
        press_point(canvas, &hit);
    } else if (hit.kind == BT_HIT_LAMP) {
        canvas->gesture.kind = BT_GESTURE_LAMP;
    } else if (hit.kind == BT_HIT_HANDLE) {
        bt_editor_select_point(canvas->editor, hit.handle.pin.point);
        take_hold(canvas, BT_GESTURE_HANDLE, hit.handle.pin.point, bt_pin_label(hit.handle.pin.kind));
    } else if (canvas->state->settings.tool == BT_TOOL_PEN) {
        add_point(canvas, rounded(canvas, bt_view_to_document(&canvas->view, pixel)));
    } else {
        bt_editor_select_curve(canvas->editor, hit.curve);
        if (!canvas->gesture.extends) {
            bt_editor_select_point(canvas->editor, -1);
        }
        take_hold(canvas, BT_GESTURE_BAND, -1, NULL);
    }
}

static void drag_points(BtCanvas *canvas, BtVec step)
{
    const BtGesture *gesture = &canvas->gesture;
    const int point = gesture->hit.point;
    const BtVec from = gesture->origin->points[point].position;
    const BtVec to = rounded(canvas, from + step);
    g_autoptr(BtCurve) moved = bt_edit_move(gesture->origin, gesture->points, to - from);
    bt_editor_drag(canvas->editor, bt_edit_position(moved, point, to));
}

static void drag_tangent(BtCanvas *canvas, BtVec step)
{
    const BtHandle *handle = &canvas->gesture.hit.handle;
    const BtVec arm = handle->arm * (conj(handle->position - handle->anchor) + step * canvas->view.scale);
    BtCurve *curve =
        bt_curve_with_pin(canvas->state, handle->pin, bt_round_to_step(bt_degrees(carg(arm)), TANGENT_STEP));
    if (!isnan(handle->speed)) {
        const double speed = handle->speed * cabs(arm) / cabs(handle->position - handle->anchor);
        curve->points[handle->pin.point].speed = bt_round_to_step(fmax(speed, LEAST_SPEED), SPEED_STEP);
    }
    bt_editor_drag(canvas->editor, curve);
}

static void drag_curvature(BtCanvas *canvas, BtVec step)
{
    const BtHandle *handle = &canvas->gesture.hit.handle;
    const double before = canvas->comb.scale * handle->value;
    const double tooth = before + bt_dot(bt_view_step_to_screen(&canvas->view, step), bt_left(handle->along));
    const bool snaps = fabs(tooth) < ZERO_SNAP && fabs(before) > 2 * ZERO_SNAP;
    bt_editor_drag(canvas->editor,
                   bt_curve_with_pin(canvas->state, handle->pin, snaps ? 0 : tooth / canvas->comb.scale));
}

static void drag_band(BtCanvas *canvas, BtVec corner)
{
    const BtGesture *gesture = &canvas->gesture;
    const BtBox band = bt_box_with(bt_box_with(bt_box_empty(), gesture->start), corner);
    if (gesture->origin && gesture->origin == canvas->state->curve) {
        g_autofree bool *chosen = g_new(bool, gesture->origin->count);
        for (int i = 0; i < gesture->origin->count; i++) {
            chosen[i] = gesture->points[i] || bt_box_holds(band, gesture->origin->points[i].position);
        }
        bt_editor_select_points(canvas->editor, chosen);
    }
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

/* A click is a press that never became a drag. */
static void click(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtGesture *gesture = &canvas->gesture;
    const BtHit *hit = &gesture->hit;
    if (gesture->kind == BT_GESTURE_PAN || gesture->kind == BT_GESTURE_NONE || gesture->origin != state->curve) {
        return;
    }
    if (bt_canvas_closes_at(canvas, hit)) {
        bt_toggle_closed(canvas->editor);
        bt_choose_tool(canvas->editor, BT_TOOL_SELECT);
    } else if (hit->kind == BT_HIT_POINT && !gesture->extends && bt_pen_end(state) < 0) {
        bt_editor_select_point(canvas->editor, hit->point);
    } else if (hit->kind == BT_HIT_CURVE && !gesture->extends && bt_answer_holds(state->answer)) {
        bt_editor_select_span(canvas->editor, bt_trace_at(state->answer.good, hit->s, BT_LEAVING).span);
    }
}

static void double_click(BtCanvas *canvas, BtVec pixel)
{
    const BtHit *hit = &canvas->gesture.hit;
    if (hit->kind == BT_HIT_HANDLE) {
        bt_set_pin(canvas->editor, hit->handle.pin, NAN);
    } else if (hit->kind == BT_HIT_CURVE) {
        bt_insert_point_near(canvas->editor, bt_view_to_document(&canvas->view, pixel));
    } else if (hit->kind == BT_HIT_POINT && hit->point == bt_pen_end(canvas->state) &&
               canvas->state->curve->count > 1) {
        bt_choose_tool(canvas->editor, BT_TOOL_SELECT);
    }
}

static void begin_drag(GtkGestureDrag *drag, double x, double y, BtCanvas *canvas)
{
    const guint button = gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag));
    const BtVec pixel = bt_vec(x, y);
    gtk_widget_grab_focus(GTK_WIDGET(canvas)); /* first, so that a field commits to the point that it shows */
    bt_canvas_end_gesture(canvas);
    canvas->gesture = (BtGesture){
        .hit = canvas->under = bt_canvas_hit(canvas, pixel),
        .start = bt_view_to_document(&canvas->view, pixel),
        .pixel = pixel,
        .extends = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag)) & GDK_SHIFT_MASK,
        .is_second = canvas->click_count == 2,
    };
    canvas->stays_fitted = false;
    if (button == GDK_BUTTON_MIDDLE ||
        (button == GDK_BUTTON_PRIMARY && (canvas->holds_space || canvas->state->is_previewing))) {
        canvas->gesture.kind = BT_GESTURE_PAN;
    } else if (button == GDK_BUTTON_PRIMARY && x > BT_RULER_WIDTH && y > BT_RULER_WIDTH) {
        bt_editor_hover(canvas->editor, NAN);
        press(canvas, pixel);
    }
    bt_canvas_refresh(canvas);
}

static void begin_edit(BtCanvas *canvas)
{
    const BtGesture *gesture = &canvas->gesture;
    bt_region_image_clear(&canvas->region_image);
    if (gesture->kind == BT_GESTURE_HANDLE) {
        bt_editor_begin_handle_drag(canvas->editor, gesture->hit.handle.pin);
    } else if (canvas->state->chosen_count == 1) {
        bt_editor_begin_point_drag(canvas->editor, gesture->hit.point);
    } else {
        bt_editor_begin_drag(canvas->editor);
    }
}

static void drag_lamp(BtCanvas *canvas, BtVec place)
{
    BtSettings settings = canvas->state->settings;
    if (canvas->state->answer.good) {
        settings.lamp = bt_lamp_at(canvas->state->answer.good, place);
        bt_editor_set_settings(canvas->editor, settings);
    }
}

static void update_drag(GtkGestureDrag *drag, double dx, double dy, BtCanvas *canvas)
{
    BtGesture *gesture = &canvas->gesture;
    double x = 0;
    double y = 0;
    gtk_gesture_drag_get_start_point(drag, &x, &y);
    const BtVec pixel = bt_vec(x + dx, y + dy);
    const BtVec place = bt_view_to_document(&canvas->view, pixel);
    const bool edits = gesture->kind == BT_GESTURE_POINTS || gesture->kind == BT_GESTURE_HANDLE;
    if (!gesture->has_moved &&
        (hypot(dx, dy) < BT_DRAG_THRESHOLD || (edits && gesture->origin != canvas->state->curve))) {
        return;
    }
    if (!gesture->has_moved && edits && !canvas->state->is_dragging) {
        begin_edit(canvas);
    }
    gesture->has_moved = true;
    gesture->pixel = pixel;
    if (edits && !canvas->state->is_dragging) { /* cancelled */
        bt_canvas_end_gesture(canvas);
    } else if (gesture->kind == BT_GESTURE_PAN) {
        canvas->view.centre += gesture->start - place;
        bt_canvas_refresh(canvas);
    } else if (gesture->kind == BT_GESTURE_LAMP) {
        drag_lamp(canvas, place);
    } else if (gesture->kind == BT_GESTURE_BAND) {
        drag_band(canvas, place);
    } else if (gesture->kind == BT_GESTURE_POINTS) {
        drag_points(canvas, place - gesture->start);
    } else if (gesture->kind == BT_GESTURE_HANDLE) {
        (gesture->hit.handle.pin.kind == BT_PIN_TANGENT ? drag_tangent : drag_curvature)(canvas,
                                                                                         place - gesture->start);
    }
}

static void end_drag(GtkGestureDrag *drag, double dx, double dy, BtCanvas *canvas)
{
    const BtGesture *gesture = &canvas->gesture;
    const bool is_click = !gesture->has_moved && gesture->kind != BT_GESTURE_NONE && gesture->kind != BT_GESTURE_PAN;
    if (canvas->state->is_dragging && gesture->label) {
        bt_editor_end_drag(canvas->editor, gesture->label);
    } else if (is_click && gesture->is_second) {
        double_click(canvas, gesture->pixel);
    } else if (is_click) {
        click(canvas);
    }
    bt_canvas_end_gesture(canvas);
    bt_canvas_refresh(canvas);
}

static void open_menu(BtCanvas *canvas, BtVec pixel)
{
    const GdkRectangle at = {(int)creal(pixel), (int)cimag(pixel), 1, 1};
    gtk_popover_set_pointing_to(GTK_POPOVER(canvas->menu), &at);
    gtk_popover_popup(GTK_POPOVER(canvas->menu));
}

static void count_clicks(GtkGestureClick *clicks, int count, double x, double y, BtCanvas *canvas)
{
    canvas->click_count = count;
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(clicks));
    if (!event || !gdk_event_triggers_context_menu(event) || canvas->state->is_dragging) {
        return;
    }
    gtk_widget_grab_focus(GTK_WIDGET(canvas));
    const BtHit hit = bt_canvas_hit(canvas, bt_vec(x, y));
    const int point = hit.kind == BT_HIT_HANDLE ? hit.handle.pin.point : hit.point;
    bt_editor_select_curve(canvas->editor, hit.curve);
    if (hit.kind == BT_HIT_CURVE && bt_answer_holds(canvas->state->answer)) {
        bt_editor_select_span(canvas->editor, bt_trace_at(canvas->state->answer.good, hit.s, BT_LEAVING).span);
    } else if ((hit.kind == BT_HIT_POINT || hit.kind == BT_HIT_HANDLE) && !canvas->state->chosen[point]) {
        bt_editor_select_point(canvas->editor, point);
    }
    gtk_gesture_set_state(GTK_GESTURE(clicks), GTK_EVENT_SEQUENCE_CLAIMED);
    open_menu(canvas, bt_vec(x, y));
}

static void nudge(BtCanvas *canvas, BtVec direction, bool is_long)
{
    const BtState *state = canvas->state;
    const BtVec step = direction * bt_round_step(0.5 / canvas->view.scale) * (is_long ? LONG_NUDGE : 1);
    canvas->stays_fitted = false;
    if (state->chosen_count > 0 && !state->is_dragging) {
        bt_editor_amend(canvas->editor, bt_edit_move(state->curve, state->chosen, step), _("Nudge"));
    } else {
        canvas->view.centre += LONG_NUDGE * step;
        bt_canvas_refresh(canvas);
    }
}

static gboolean press_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType held,
                          BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    if (held & (GDK_CONTROL_MASK | GDK_ALT_MASK)) {
        return GDK_EVENT_PROPAGATE;
    }
    if (key >= GDK_KEY_Left && key <= GDK_KEY_Down) {
        const BtVec directions[] = {bt_vec(-1, 0), bt_vec(0, 1), bt_vec(1, 0), bt_vec(0, -1)};
        nudge(canvas, directions[key - GDK_KEY_Left], held & GDK_SHIFT_MASK);
    } else if (key == GDK_KEY_Escape && canvas->gesture.kind > BT_GESTURE_PAN) {
        bt_canvas_end_gesture(canvas);
        bt_editor_cancel_drag(canvas->editor);
    } else if ((key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !state->is_dragging) {
        bt_choose_tool(canvas->editor, BT_TOOL_SELECT);
    } else if (key == GDK_KEY_Menu || (key == GDK_KEY_F10 && held & GDK_SHIFT_MASK)) {
        const BtVec place = state->point >= 0 ? state->curve->points[state->point].position : canvas->view.centre;
        bt_canvas_reveal(canvas, place);
        open_menu(canvas, bt_view_to_screen(&canvas->view, place));
    } else {
        return GDK_EVENT_PROPAGATE;
    }
    return GDK_EVENT_STOP;
}

void bt_canvas_init_editing(BtCanvas *canvas)
{
    gpointer drag = bt_widget_control(canvas, gtk_gesture_drag_new());
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(begin_drag), canvas);
    g_signal_connect(drag, "drag-update", G_CALLBACK(update_drag), canvas);
    g_signal_connect(drag, "drag-end", G_CALLBACK(end_drag), canvas);

    gpointer clicks = bt_widget_control(canvas, gtk_gesture_click_new()); /* added later, so it hears a press first */
    gtk_gesture_single_set_button(clicks, 0);
    g_signal_connect(clicks, "pressed", G_CALLBACK(count_clicks), canvas);

    g_signal_connect(bt_widget_control(canvas, gtk_event_controller_key_new()), "key-pressed", G_CALLBACK(press_key),
                     canvas);
}
