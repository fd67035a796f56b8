#include "app/plot-view.h"

#include "app/commands.h"
#include "app/reading.h"

#include <glib/gi18n-lib.h>

struct _BtPlotView {
    GtkDrawingArea parent;
    BtEditor *editor;
    const BtState *state;
    BtPlot plot;
    BtVec pointer;  /* NAN when it is elsewhere */
    BtHandle under; /* the marker under the pointer or held by it; its point is -1 if there is none */
    bool is_pressed, has_moved;
};

G_DEFINE_FINAL_TYPE(BtPlotView, bt_plot_view, GTK_TYPE_DRAWING_AREA)

const BtPlot *bt_plot_view_plot(BtPlotView *view)
{
    return &view->plot;
}

GArray *bt_plot_view_markers(BtPlotView *view)
{
    const BtState *state = view->state;
    if (!view->plot.kind || !view->plot.kind->curvature || !state->answer.good) {
        return g_array_new(FALSE, FALSE, sizeof(BtHandle));
    }
    return bt_plot_markers_new(&view->plot, state->curve, state->answer.good, state->chosen);
}

static BtHandle marker_at(BtPlotView *view, BtVec pixel)
{
    g_autoptr(GArray) markers = bt_plot_view_markers(view);
    BtHandle nearest = {.pin.point = -1, .position = pixel + BT_REACH};
    for (guint i = 0; i < markers->len; i++) {
        const BtHandle *marker = &g_array_index(markers, BtHandle, i);
        if (cabs(marker->position - pixel) < cabs(nearest.position - pixel)) {
            nearest = *marker;
        }
    }
    return nearest;
}

static bool can_drag(const BtPlotView *view)
{
    return view->under.pin.point >= 0 && bt_pin_is_honoured(view->state->curve, view->under.pin);
}

static void follow_pointer(BtPlotView *view)
{
    const BtState *state = view->state;
    if (!view->is_pressed) {
        view->under = marker_at(view, view->pointer);
        gtk_widget_set_cursor_from_name(GTK_WIDGET(view), can_drag(view) ? "ns-resize" : NULL);
    }
    if (!isnan(creal(view->pointer))) {
        const bool reads = view->plot.kind && state->answer.good && view->under.pin.point < 0 && !view->is_pressed;
        bt_editor_hover(view->editor, reads ? bt_plot_arc_at(&view->plot, state->answer.good, view->pointer) : NAN);
    }
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

/* The scales hold still during a drag. */
static void choose_scales(BtPlotView *view)
{
    const BtState *state = view->state;
    const BtVec size = bt_vec(gtk_widget_get_width(GTK_WIDGET(view)), gtk_widget_get_height(GTK_WIDGET(view)));
    if (!state->answer.good) {
        view->plot.kind = NULL;
    } else if (!state->ghost || state->is_previewing || view->plot.kind != state->settings.plot) {
        view->plot = bt_plot_for(state->settings.plot, state->answer.good, state->side, size);
    }
}

static void follow_editor(BtPlotView *view)
{
    choose_scales(view);
    follow_pointer(view);
}

static void draw_markers(BtPlotView *view, const BtPainter *painter)
{
    const BtState *state = view->state;
    g_autoptr(GArray) markers = bt_plot_view_markers(view);
    const BtHandle *read = NULL;
    for (guint i = 0; i < markers->len; i++) {
        const BtHandle *marker = &g_array_index(markers, BtHandle, i);
        const bool is_chosen = state->chosen[marker->pin.point];
        const BtInk ink = is_chosen || marker->is_set ? BT_INK_SELECTED : BT_INK_CURVE;
        if (bt_pin_equal(marker->pin, view->under.pin)) {
            bt_paint_halo(painter, marker->position);
            read = marker;
        }
        if (bt_pin_is_honoured(state->curve, marker->pin)) {
            bt_paint_mark(painter, BT_SHAPE_DIAMOND, marker->position, is_chosen ? 5.25 : 4, ink, marker->is_set);
        } else {
            bt_paint_mark(painter, BT_SHAPE_CIRCLE, marker->position, 2, ink, true);
        }
    }
    if (read) {
        g_autofree char *text = bt_describe_pin(BT_PIN_CURVATURE, read->value, bt_unit_name(state->document->unit));
        bt_paint_pill(painter, text, read->position, painter->page, BT_INK_SELECTED);
    }
}

static void draw_hover(BtPlotView *view, const BtPainter *painter)
{
    const BtState *state = view->state;
    const BtPlot *plot = &view->plot;
    if (isnan(state->hover) || !bt_answer_holds(state->answer)) {
        return;
    }
    g_auto(BtHoverReading) reading = bt_read_hover(state);
    const BtVec at = bt_plot_position(plot, state->answer.good, reading.sample.s, BT_LEAVING, reading.sample.curvature);
    bt_paint_rule(painter, bt_vec(creal(at), plot->frame.bottom), bt_vec(creal(at), plot->frame.top));
    bt_paint_stroke(painter, reading.ink, 0.45, 1, 0);
    bt_paint_mark(painter, BT_SHAPE_CIRCLE, at, 2.5, reading.ink, true);
    g_autofree char *value = bt_plot_describe(plot, &reading.sample, bt_unit_name(state->document->unit));
    bt_paint_pill(painter, reading.ink == BT_INK_EXTREMUM ? reading.text : value, at, painter->page, reading.ink);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    BtPlotView *view = BT_PLOT_VIEW(area);
    const BtState *state = view->state;
    const BtTrace *trace = state->answer.good;
    g_auto(BtPainter) painter = bt_painter_for(GTK_WIDGET(view), cr);
    if (!trace || !view->plot.kind) {
        bt_paint_text(&painter, _("A curve's curvature is plotted here."), bt_vec(width, height) / 2, bt_vec(0.5, 1),
                      BT_INK_QUIET);
        return;
    }
    const double opacity = bt_state_opacity(state);
    bt_draw_plot_axes(&painter, &view->plot, bt_unit_name(state->document->unit));
    bt_draw_plot_points(&painter, &view->plot, trace,
                        trace->result->curve->count == state->curve->count ? state->chosen : NULL);
    if (state->ghost) {
        bt_draw_plot_ghost(&painter, &view->plot, state->ghost);
    }
    bt_draw_plot_line(&painter, &view->plot, trace, opacity);
    if (opacity > BT_DIMMED) {
        bt_draw_plot_marks(&painter, &view->plot, trace);
    }
    draw_markers(view, &painter);
    draw_hover(view, &painter);
}

static void move_pointer(GtkEventControllerMotion *controller, double x, double y, BtPlotView *view)
{
    view->pointer = bt_vec(x, y);
    follow_pointer(view);
}

static void lose_pointer(GtkEventControllerMotion *controller, BtPlotView *view)
{
    bt_editor_hover(view->editor, NAN);
    move_pointer(controller, NAN, NAN, view);
}

static void begin_drag(GtkGestureDrag *drag, double x, double y, BtPlotView *view)
{
    gtk_widget_grab_focus(GTK_WIDGET(view));
    view->under = marker_at(view, bt_vec(x, y));
    view->is_pressed = view->under.pin.point >= 0 && !view->state->is_dragging;
    view->has_moved = false;
    if (view->is_pressed) {
        bt_editor_select_point(view->editor, view->under.pin.point);
    }
}

static void update_drag(GtkGestureDrag *drag, double dx, double dy, BtPlotView *view)
{
    const BtState *state = view->state;
    if (!view->is_pressed ||
        (!view->has_moved && (hypot(dx, dy) < BT_DRAG_THRESHOLD || state->point != view->under.pin.point))) {
        return;
    }
    if (!view->has_moved && can_drag(view)) {
        bt_editor_begin_drag(view->editor, &view->under.pin);
    } else if (!view->has_moved) {
        g_autofree char *refusal = bt_method_refusal(bt_method_find(state->curve->method),
                                                     bt_pin_condition(state->curve, state->point, BT_PIN_CURVATURE));
        bt_toast(GTK_WIDGET(view), refusal);
    }
    view->has_moved = true;
    const double value = cimag(bt_plot_from_screen(&view->plot, view->under.position + bt_vec(0, dy)));
    const double curvature =
        state->is_dragging ? view->plot.kind->curvature(value, view->under.value, view->plot.side) : NAN;
    if (isfinite(curvature)) {
        bt_editor_drag(view->editor, bt_curve_with_pin(state, view->under.pin, curvature));
    }
}

static void end_drag(GtkGestureDrag *drag, double dx, double dy, BtPlotView *view)
{
    if (view->is_pressed && view->state->is_dragging) {
        bt_editor_end_drag(view->editor, bt_pin_label(BT_PIN_CURVATURE));
    }
    view->is_pressed = false;
    follow_pointer(view);
}

static void release(GtkGestureClick *clicks, int count, double x, double y, BtPlotView *view)
{
    const BtHandle marker = marker_at(view, bt_vec(x, y));
    if (count == 2 && marker.pin.point >= 0 && !view->has_moved && !view->state->is_dragging) {
        bt_set_pin(view->editor, marker.pin, NAN);
    }
}

void bt_plot_view_attach(BtPlotView *view, BtEditor *editor)
{
    view->editor = g_object_ref(editor);
    view->state = bt_editor_state(editor);
    g_signal_connect_object(editor, "changed", G_CALLBACK(follow_editor), view, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "hovered", G_CALLBACK(gtk_widget_queue_draw), view, G_CONNECT_SWAPPED);
}

static void bt_plot_view_resize(GtkDrawingArea *area, int width, int height)
{
    choose_scales(BT_PLOT_VIEW(area));
}

static void bt_plot_view_dispose(GObject *object)
{
    G_OBJECT_CLASS(bt_plot_view_parent_class)->dispose(object);
    g_clear_object(&BT_PLOT_VIEW(object)->editor);
}

static void bt_plot_view_class_init(BtPlotViewClass *class)
{
    G_OBJECT_CLASS(class)->dispose = bt_plot_view_dispose;
    GTK_DRAWING_AREA_CLASS(class)->resize = bt_plot_view_resize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
}

static void bt_plot_view_init(BtPlotView *view)
{
    view->pointer = bt_vec(NAN, NAN);
    view->under.pin.point = -1;
    gtk_widget_set_focusable(GTK_WIDGET(view), TRUE);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(view), draw, NULL, NULL);
    bt_follow_style(GTK_WIDGET(view), G_CALLBACK(gtk_widget_queue_draw));

    gpointer motion = bt_widget_control(view, gtk_event_controller_motion_new());
    g_signal_connect(motion, "motion", G_CALLBACK(move_pointer), view);
    g_signal_connect(motion, "leave", G_CALLBACK(lose_pointer), view);
    gpointer drag = bt_widget_control(view, gtk_gesture_drag_new());
    g_signal_connect(drag, "drag-begin", G_CALLBACK(begin_drag), view);
    g_signal_connect(drag, "drag-update", G_CALLBACK(update_drag), view);
    g_signal_connect(drag, "drag-end", G_CALLBACK(end_drag), view);
    g_signal_connect(bt_widget_control(view, gtk_gesture_click_new()), "released", G_CALLBACK(release), view);
}
