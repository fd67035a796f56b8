/* The pointer's presses and drags. What each kind of drag does is in the files drag-*.c. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "kinds/figure.h"
#include "render/grid.h"

static const double SLOW = 0.1; /* with Alt */

void bt_canvas_end_gesture(BtCanvas *canvas)
{
    BtGesture *gesture = &canvas->gesture;
    g_clear_pointer(&gesture->document, bt_document_unref);
    g_clear_pointer(&gesture->pressed, bt_document_unref);
    g_clear_pointer(&gesture->origin, bt_curve_unref);
    g_clear_pointer(&gesture->trail, g_array_unref);
    g_clear_pointer(&gesture->snap_points, g_array_unref);
    g_free(gesture->chosen);
    g_free(gesture->reading);
    *gesture = (BtGesture){0};
}

void bt_canvas_take_hold(BtCanvas *canvas, const char *label)
{
    canvas->gesture.document = bt_document_ref(canvas->state->document);
    canvas->gesture.origin = canvas->state->curve ? bt_curve_ref(bt_editor_curve(canvas->editor)) : NULL;
    canvas->gesture.label = label;
    bt_region_image_clear(&canvas->region_image);
}

void bt_canvas_set_reading(BtCanvas *canvas, char *reading)
{
    g_free(canvas->gesture.reading);
    canvas->gesture.reading = reading;
}

void bt_canvas_put_curve(BtCanvas *canvas, BtCurve *curve)
{
    if (canvas->gesture.by_key) {
        bt_editor_amend(canvas->editor, curve, canvas->gesture.label);
    } else {
        bt_editor_drag(canvas->editor, curve);
    }
}

void bt_canvas_put_document(BtCanvas *canvas, BtDocument *document)
{
    if (canvas->gesture.by_key) {
        bt_editor_amend_document(canvas->editor, document, canvas->gesture.label);
    } else {
        bt_editor_drag_document(canvas->editor, document);
    }
}

static void press_for_owner(BtCanvas *canvas)
{
    canvas->extra.point(canvas->gesture.pixel, true, canvas->extra.data);
}

static void move_for_owner(BtCanvas *canvas, BtVec step)
{
    if (bt_canvas_is_pointing(canvas)) {
        canvas->extra.point(bt_view_to_screen(&canvas->view, canvas->gesture.start + step), false, canvas->extra.data);
    }
}

static const BtDrag DRAG_FOR_OWNER = {.press = press_for_owner, .move = move_for_owner};

static const BtDrag *choose_drag(BtCanvas *canvas, guint button, const BtHit *hit, BtVec pixel)
{
    static const BtDrag *const BY_HIT[] = {
        [BT_HIT_POINT] = &bt_drag_points,
        [BT_HIT_HANDLE] = &bt_drag_handle,
        [BT_HIT_CONTROL] = &bt_drag_control,
        [BT_HIT_LAMP] = &bt_drag_lamp,
        [BT_HIT_AXIS] = &bt_drag_axis,
        [BT_HIT_GUIDE] = &bt_drag_guide,
        [BT_HIT_RULER] = &bt_drag_guide,
        [BT_HIT_GRIP] = &bt_drag_grip,
        [BT_HIT_FRAME] = &bt_drag_frame,
        [BT_HIT_DEMAND] = &bt_drag_demand,
        [BT_HIT_SHAPE_GRIP] = &bt_drag_shape_grip,
    };
    static const BtDrag *const BY_TOOL[] = {
        [BT_TOOL_SELECT] = &bt_drag_band,      [BT_TOOL_PEN] = &bt_drag_pen,      [BT_TOOL_PENCIL] = &bt_drag_pencil,
        [BT_TOOL_TRANSFORM] = &bt_drag_curves, [BT_TOOL_PICTURE] = &bt_drag_view,
    };
    const BtPointerTool tool = canvas->state->settings.tool;
    if (button != GDK_BUTTON_PRIMARY || canvas->holds_space) {
        return button == GDK_BUTTON_PRIMARY || button == GDK_BUTTON_MIDDLE ? &bt_drag_view : NULL;
    }
    if (canvas->state->is_previewing) {
        return bt_canvas_is_pointing(canvas) ? &DRAG_FOR_OWNER : &bt_drag_view;
    }
    if (bt_canvas_closes_at(canvas, hit)) {
        return &bt_drag_pen;
    }
    if (hit->kind == BT_HIT_SHAPE_GRIP && hit->shape.kind == BT_SHAPE_GRIP_STROKE) {
        return &bt_drag_width;
    }
    if (BY_HIT[hit->kind] || fmin(creal(pixel), cimag(pixel)) <= BT_RULER_WIDTH) {
        return BY_HIT[hit->kind];
    }
    if (bt_pointer_tool_draws_figure(tool)) {
        return &bt_drag_figure;
    }
    const bool is_moved_whole =
        tool == BT_TOOL_TRANSFORM || bt_item_figure(bt_document_item(canvas->state->document, hit->item));
    return is_moved_whole && hit->kind == BT_HIT_CURVE ? &bt_drag_frame : BY_TOOL[tool];
}

static void note_keys(BtCanvas *canvas, GtkGestureDrag *drag)
{
    canvas->held = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(drag));
    canvas->gesture.is_fine |= (canvas->held & GDK_ALT_MASK) != 0;
}

static void begin_drag(GtkGestureDrag *drag, double x, double y, BtCanvas *canvas)
{
    const BtVec pixel = bt_vec(x, y);
    const BtVec place = bt_view_to_document(&canvas->view, pixel);
    gtk_widget_grab_focus(GTK_WIDGET(canvas)); /* first, so that a field commits to the point that it shows */
    bt_canvas_end_gesture(canvas);
    canvas->under = bt_canvas_hit(canvas, pixel);
    canvas->gesture = (BtGesture){
        .drag =
            choose_drag(canvas, gtk_gesture_single_get_current_button(GTK_GESTURE_SINGLE(drag)), &canvas->under, pixel),
        .hit = canvas->under,
        .start = place,
        .last = place,
        .pixel = pixel,
        .pressed = bt_document_ref(canvas->state->document),
        .is_second = canvas->click_count == 2,
    };
    note_keys(canvas, drag);
    canvas->stays_fitted = false;
    canvas->keyed = -1;
    bt_editor_hover(canvas->editor, NAN);
    if (canvas->gesture.drag && canvas->gesture.drag->press) {
        canvas->gesture.drag->press(canvas);
    }
    bt_canvas_refresh(canvas);
}

/* A key may edit the document between a press and its first move. What was pressed on may then be gone. */
static bool is_stale(const BtCanvas *canvas)
{
    return !canvas->state->is_dragging && canvas->state->document != canvas->gesture.pressed;
}

static void begin_moving(BtCanvas *canvas)
{
    BtGesture *gesture = &canvas->gesture;
    gesture->has_moved = true;
    if (gesture->drag->begin) {
        gesture->drag->begin(canvas);
        if (gesture->label && !canvas->state->is_dragging) {
            bt_editor_begin_drag(canvas->editor);
        }
    }
}

/* GTK gives one motion for each frame, and keeps the others as its history. A quick hand needs them all. */
static void extend_trail(BtCanvas *canvas, GtkGestureDrag *drag)
{
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(drag));
    guint count = 0;
    const bool has_history = event && gdk_event_get_event_type(event) == GDK_MOTION_NOTIFY;
    g_autofree GdkTimeCoord *history = has_history ? gdk_event_get_history(event, &count) : NULL;
    double x = 0;
    double y = 0;
    for (guint i = 0; history && i < count && gdk_event_get_position(event, &x, &y); i++) {
        const BtVec earlier = bt_vec(history[i].axes[GDK_AXIS_X] - x, history[i].axes[GDK_AXIS_Y] - y);
        const BtVec place = bt_view_to_document(&canvas->view, canvas->gesture.pixel + earlier);
        g_array_append_vals(canvas->gesture.trail, &place, (history[i].flags & GDK_AXIS_FLAG_X) != 0);
    }
    g_array_append_val(canvas->gesture.trail, canvas->gesture.last);
}

static void update_drag(GtkGestureDrag *drag, double dx, double dy, BtCanvas *canvas)
{
    BtGesture *gesture = &canvas->gesture;
    if (!gesture->drag || (!gesture->has_moved && hypot(dx, dy) < BT_DRAG_THRESHOLD)) {
        return;
    }
    note_keys(canvas, drag);
    if (!gesture->has_moved && !is_stale(canvas)) {
        begin_moving(canvas);
    }
    if (!gesture->has_moved || (gesture->label && !canvas->state->is_dragging)) { /* overtaken, or cancelled */
        bt_canvas_end_gesture(canvas);
        return;
    }
    double x = 0;
    double y = 0;
    gtk_gesture_drag_get_start_point(drag, &x, &y);
    gesture->pixel = bt_vec(x + dx, y + dy);
    const BtVec place = bt_view_to_document(&canvas->view, gesture->pixel);
    gesture->step += (place - gesture->last) * (canvas->held & GDK_ALT_MASK ? SLOW : 1);
    gesture->last = place;
    if (gesture->trail) {
        extend_trail(canvas, drag);
    } else {
        gesture->drag->move(canvas, gesture->step);
    }
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void end_drag(GtkGestureDrag *drag, double dx, double dy, BtCanvas *canvas)
{
    const BtGesture *gesture = &canvas->gesture;
    if (gesture->label && canvas->state->is_dragging) {
        if (gesture->drag->drop) {
            gesture->drag->drop(canvas);
        }
        bt_editor_end_drag(canvas->editor, gesture->label);
    } else if (gesture->drag && !gesture->has_moved && !is_stale(canvas)) {
        void (*click)(BtCanvas *) =
            gesture->is_second && gesture->drag->double_click ? gesture->drag->double_click : gesture->drag->click;
        if (click) {
            click(canvas);
        }
    }
    bt_canvas_end_gesture(canvas);
    bt_canvas_refresh(canvas);
}

void bt_canvas_open_menu(BtCanvas *canvas, BtVec pixel)
{
    const GdkRectangle at = {(int)creal(pixel), (int)cimag(pixel), 1, 1};
    gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(canvas->menu), canvas->menu_model);
    gtk_popover_set_pointing_to(GTK_POPOVER(canvas->menu), &at);
    gtk_popover_popup(GTK_POPOVER(canvas->menu));
}

/* The menu is for what was clicked, unless that is a part of the selection. */
static void select_for_menu(BtCanvas *canvas, BtHit hit)
{
    const BtState *state = canvas->state;
    if (!state->item || (bt_id_set_has(state->selection, hit.item) && state->selected_count > 1)) {
        return;
    }
    bt_editor_select(canvas->editor, hit.item);
    if (hit.kind == BT_HIT_CURVE && bt_can_edit(state) && bt_answer_holds(state->answer)) {
        bt_select_span_at(canvas->editor, hit.s);
    } else if ((hit.kind == BT_HIT_POINT || hit.kind == BT_HIT_HANDLE) && !state->chosen[hit.point]) {
        bt_editor_select_point(canvas->editor, hit.point);
    }
}

static void count_clicks(GtkGestureClick *clicks, int count, double x, double y, BtCanvas *canvas)
{
    canvas->click_count = count;
    GdkEvent *event = gtk_event_controller_get_current_event(GTK_EVENT_CONTROLLER(clicks));
    if (event && gdk_event_triggers_context_menu(event) && !canvas->state->is_dragging) {
        gtk_widget_grab_focus(GTK_WIDGET(canvas));
        select_for_menu(canvas, bt_canvas_hit(canvas, bt_vec(x, y)));
        gtk_gesture_set_state(GTK_GESTURE(clicks), GTK_EVENT_SEQUENCE_CLAIMED);
        bt_canvas_open_menu(canvas, bt_vec(x, y));
    }
}

void bt_canvas_init_gestures(BtCanvas *canvas)
{
    gpointer drag = bt_widget_control(canvas, gtk_gesture_drag_new());
    gtk_gesture_single_set_button(drag, 0);
    g_signal_connect(drag, "drag-begin", G_CALLBACK(begin_drag), canvas);
    g_signal_connect(drag, "drag-update", G_CALLBACK(update_drag), canvas);
    g_signal_connect(drag, "drag-end", G_CALLBACK(end_drag), canvas);

    gpointer clicks = bt_widget_control(canvas, gtk_gesture_click_new()); /* added later, so it hears a press first */
    gtk_gesture_single_set_button(clicks, 0);
    g_signal_connect(clicks, "pressed", G_CALLBACK(count_clicks), canvas);
}
