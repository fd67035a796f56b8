#include "app/plot/view.h"

#include "app/commands/points.h"
#include "app/editor/reading.h"
#include "app/widgets/backing-store.h"
#include "methods/quintic/target.h"
#include "model/edit.h"
#include "render/highlights.h"
#include "render/marks.h"

#include <glib/gi18n-lib.h>

static const guint MOST_OVERLAYS = 40;
static const double MOST_WIDENING = 2; /* of its own range, by which overlays may widen the plot each way */

struct _BtPlotView {
    GtkDrawingArea parent;
    BtEditor *editor;
    const BtState *state;
    BtPlot plot;
    BtBackingStore store; /* its ground has the axes and the ghost */
                          /* The handles of the curve's target, which take the place of the points' markers; or NULL. */
    BtTarget *target;
    BtVec pointer;  /* NAN when it is elsewhere */
    BtHandle under; /* the marker under the pointer or held by it; its point is -1 if there is none */
    bool is_pressed, has_moved, shows_ghost;
    int keyed; /* the marker that the arrow keys move, or -1 since the pointer moved */
};

G_DEFINE_FINAL_TYPE(BtPlotView, bt_plot_view, GTK_TYPE_DRAWING_AREA)

const BtPlot *bt_plot_view_plot(BtPlotView *view)
{
    return &view->plot;
}

const BtBackingStore *bt_plot_view_store(BtPlotView *view)
{
    return &view->store;
}

GArray *bt_plot_view_markers(BtPlotView *view)
{
    const BtSamples *samples = view->state->samples;
    const bool has_markers = view->plot.kind && view->plot.kind->curvature && samples && view->state->curve &&
                             samples == view->state->judged;
    if (has_markers && !view->target) {
        return bt_plot_markers_new(&view->plot, view->state->curve, samples, view->state->chosen);
    }
    GArray *markers = g_array_new(FALSE, FALSE, sizeof(BtHandle));
    for (int i = 0; has_markers && i < view->target->count; i++) {
        const double u = view->target->u[i];
        BtHandle marker = {
            .pin = {i, BT_LEAVING, BT_PIN_CURVATURE}, .is_set = true, .value = bt_target_curvature(view->target, u)};
        marker.position =
            bt_plot_position(&view->plot, samples, u * bt_samples_length(samples), BT_LEAVING, marker.value);
        g_array_append_val(markers, marker);
    }
    return markers;
}

static BtHandle marker_at(BtPlotView *view, BtVec pixel)
{
    g_autoptr(GArray) markers = bt_plot_view_markers(view);
    BtHandle nearest = {.pin.point = -1, .position = pixel + BT_REACH};
    for (guint i = 0; i < markers->len && !view->state->is_dragging; i++) {
        const BtHandle *marker = &g_array_index(markers, BtHandle, i);
        if (cabs(marker->position - pixel) < cabs(nearest.position - pixel)) {
            nearest = *marker;
        }
    }
    return nearest;
}

static bool can_drag(const BtPlotView *view, BtPin pin)
{
    return pin.point >= 0 && bt_can_edit(view->state) && (view->target || bt_pin_is_honoured(view->state->curve, pin));
}

static BtHandle keyed_marker(BtPlotView *view)
{
    g_autoptr(GArray) markers = bt_plot_view_markers(view);
    if (view->keyed >= (int)markers->len) {
        return (BtHandle){.pin.point = -1};
    }
    const BtHandle marker = g_array_index(markers, BtHandle, view->keyed);
    g_autofree char *value = bt_describe_pin(BT_PIN_CURVATURE, marker.value, bt_unit_name(view->state->document->unit));
    g_autofree char *spoken = g_strdup_printf(view->target ? _("Target handle %d: %s") : _("Curvature at point %d: %s"),
                                              marker.pin.point + 1, value);
    gtk_accessible_update_property(GTK_ACCESSIBLE(view), GTK_ACCESSIBLE_PROPERTY_LABEL, spoken, -1);
    return marker;
}

static void follow_pointer(BtPlotView *view)
{
    const BtState *state = view->state;
    if (!view->is_pressed) {
        view->under = view->keyed >= 0 ? keyed_marker(view) : marker_at(view, view->pointer);
        gtk_widget_set_cursor_from_name(GTK_WIDGET(view), can_drag(view, view->under.pin) ? "ns-resize" : NULL);
    }
    if (!isnan(creal(view->pointer))) {
        const bool reads = view->plot.kind && state->samples && view->under.pin.point < 0 && !view->is_pressed;
        bt_editor_hover(view->editor, reads ? bt_plot_arc_at(&view->plot, state->judged, view->pointer) : NAN);
    }
    gtk_widget_queue_draw(GTK_WIDGET(view));
}

/* How many strands are plotted. Those after the first are overlays. */
static guint count_plotted(const BtState *state)
{
    return state->company && state->settings.plot->value ? MIN(state->company->strands->len, MOST_OVERLAYS + 1) : 1;
}

/* The scales hold still during a drag. */
static void choose_scales(BtPlotView *view)
{
    const BtState *state = view->state;
    const BtVec size = bt_vec(gtk_widget_get_width(GTK_WIDGET(view)), gtk_widget_get_height(GTK_WIDGET(view)));
    const BtPlotAxis *axis = state->settings.plots_over_angle ? &bt_axis_angle : &bt_axis_length;
    if (!state->samples) {
        view->plot.kind = NULL;
        view->store.has_ground = false;
    } else if (!state->ghost || state->is_previewing ||
               state->ghost->result->interpolant.count != state->answer.good->interpolant.count ||
               view->plot.kind != state->settings.plot) {
        view->store.has_ground = false;
        view->plot = bt_plot_over(state->settings.plot, axis, state->judged, state->side, size);
        const BtBox own = view->plot.range;
        const bool has_scale = state->judged->result->certificate->peak > 0;
        const BtBox most = bt_box_grown(own, has_scale ? MOST_WIDENING * (own.top - own.bottom) : INFINITY);
        for (guint i = 1; i < count_plotted(state); i++) {
            bt_plot_widen(&view->plot, bt_samples_of(bt_company_strand(state->company, i)->result), most);
        }
    }
}

static void follow_editor(BtPlotView *view)
{
    const BtSamples *samples = view->state->samples;
    if (!view->is_pressed || !view->state->is_dragging) {
        const BtSolution *solution = samples ? samples->result->solution : NULL;
        const bool had_target = view->target != NULL;
        g_clear_pointer(&view->target, bt_target_free);
        view->target =
            solution && solution->target ? bt_target_from_solution(samples->result->interpolant.curve, solution) : NULL;
        view->is_pressed = view->is_pressed && had_target == (view->target != NULL);
    }
    choose_scales(view);
    follow_pointer(view);
}

static void draw_marker(BtPlotView *view, const BtPainter *painter, const BtHandle *marker)
{
    if (view->target) {
        bt_paint_mark(painter, BT_SHAPE_CIRCLE, marker->position, 4, BT_INK_SELECTED, true);
        return;
    }
    const bool is_chosen = view->state->chosen[marker->pin.point];
    const BtInk ink = is_chosen || marker->is_set ? BT_INK_SELECTED : BT_INK_CURVE;
    if (can_drag(view, marker->pin)) {
        bt_paint_mark(painter, BT_SHAPE_DIAMOND, marker->position, is_chosen ? 5.25 : 4, ink, marker->is_set);
    } else {
        bt_paint_mark(painter, BT_SHAPE_CIRCLE, marker->position, 2, ink, true);
    }
}

static void draw_markers(BtPlotView *view, const BtPainter *painter)
{
    g_autoptr(GArray) markers = bt_plot_view_markers(view);
    const BtHandle *read = NULL;
    for (guint i = 0; i < markers->len; i++) {
        const BtHandle *marker = &g_array_index(markers, BtHandle, i);
        if (bt_pin_equal(marker->pin, view->under.pin)) {
            bt_paint_halo(painter, marker->position);
            read = marker;
        }
        draw_marker(view, painter, marker);
    }
    if (read) {
        g_autofree char *text =
            bt_describe_pin(BT_PIN_CURVATURE, read->value, bt_unit_name(view->state->document->unit));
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
    const BtVec at = bt_plot_within(plot, &reading.sample);
    bt_paint_rule(painter, bt_vec(creal(at), plot->frame.bottom), bt_vec(creal(at), plot->frame.top));
    bt_paint_stroke(painter, plot->kind->value ? reading.ink : BT_INK_SELECTED, plot->kind->value ? 0.45 : 1, 1, 0);
    g_autofree char *value = bt_plot_describe(plot, &reading.sample, bt_unit_name(state->document->unit));
    if (value) {
        bt_paint_mark(painter, BT_SHAPE_CIRCLE, at, 2.5, reading.ink, true);
        bt_paint_pill(painter, reading.ink != BT_INK_CURVE ? reading.text : value, at, painter->page, reading.ink);
    }
}

static void draw_graph(BtPlotView *view, const BtPainter *painter, const BtSamples *samples, double opacity)
{
    const BtState *state = view->state;
    const BtPlot *plot = &view->plot;

    bt_draw_plot_line(painter, plot, samples, opacity);
    bt_draw_plot_target(painter, plot, samples);
    if (state->limits.has_range && state->curve && samples->result->interpolant.count == state->curve->count) {
        bt_draw_plot_range(painter, plot, samples, state->limits.pin, &state->limits.range);
    }
    if (opacity > BT_DIMMED && plot->axis->follows_curve) {
        bt_draw_plot_marks(painter, plot, samples, state->settings.threshold);
    }
    draw_markers(view, painter);
}

static void draw_ground(BtPlotView *view, const BtPainter *painter)
{
    const BtState *state = view->state;
    if (!state->samples || !view->plot.kind) {
        bt_paint_text(painter, _("A curve's curvature is plotted here."),
                      bt_vec(painter->page.right, painter->page.top) / 2, bt_vec(0.5, 1), BT_INK_QUIET);
        return;
    }
    bt_draw_plot_axes(painter, &view->plot, bt_unit_name(state->document->unit));
    if (state->ghost && view->plot.kind->value && state->judged == state->samples) {
        bt_draw_plot_ghost(painter, &view->plot, state->ghost, BT_INK_QUIET);
    }
}

/* The names of the pieces of what is judged, and the other strands. */
static void draw_company(BtPlotView *view, const BtPainter *painter)
{
    static const BtInk INKS[] = {BT_INK_ALLOWED, BT_INK_SELECTED, BT_INK_GUIDE, BT_INK_QUIET};
    const BtState *state = view->state;
    const GArray *pieces = bt_company_strand(state->company, 0)->pieces;
    for (guint i = 0; i < pieces->len && pieces->len > 1 && view->plot.axis->follows_curve; i++) {
        const BtStrandPiece *piece = &g_array_index(pieces, BtStrandPiece, i);
        g_autofree char *name = bt_titles_get(state->titles, piece->item);
        bt_draw_plot_section(painter, &view->plot, state->judged, piece->start, name);
    }
    for (guint i = 1; i < count_plotted(state); i++) {
        const BtStrand *strand = bt_company_strand(state->company, i);
        g_autofree char *name = bt_state_strand_name(state, strand);
        bt_draw_plot_overlay(painter, &view->plot, bt_samples_of(strand->result), INKS[(i - 1) % G_N_ELEMENTS(INKS)],
                             name);
    }
}

static void draw_curve(BtPlotView *view, const BtPainter *painter, const BtSamples *samples)
{
    const BtState *state = view->state;
    if (state->proposal && view->plot.kind->value) {
        bt_draw_plot_ghost(painter, &view->plot, state->proposal, BT_INK_SELECTED);
    }
    if (view->plot.axis->follows_curve) {
        bt_draw_plot_points(painter, &view->plot, samples,
                            state->curve && samples->result->interpolant.count == state->curve->count ? state->chosen
                                                                                                      : NULL);
    }
    if (state->company) {
        draw_company(view, painter);
    }
    if (view->plot.kind->value) {
        draw_graph(view, painter, samples, bt_state_opacity(state));
    } else {
        bt_draw_highlights(painter, &view->plot, samples, bt_state_lamp(state), bt_state_opacity(state));
    }
    draw_hover(view, painter);
}

static void draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    BtPlotView *view = BT_PLOT_VIEW(area);
    view->store.has_ground &= view->shows_ghost == (view->state->ghost != NULL);
    view->shows_ghost = view->state->ghost != NULL;
    BtPainter painter = bt_backing_store_begin(&view->store, GTK_WIDGET(view));
    if (!view->store.has_ground) {
        draw_ground(view, &painter);
        bt_backing_store_keep_ground(&view->store);
    }
    if (view->state->samples && view->plot.kind) {
        draw_curve(view, &painter, view->state->judged);
    }
    bt_backing_store_show(&view->store, &painter, cr);
}

static void move_pointer(GtkEventControllerMotion *controller, double x, double y, BtPlotView *view)
{
    view->keyed = view->pointer == bt_vec(x, y) ? view->keyed : -1;
    view->pointer = bt_vec(x, y);
    follow_pointer(view);
}

static void lose_pointer(GtkEventControllerMotion *controller, BtPlotView *view)
{
    bt_editor_hover(view->editor, NAN);
    move_pointer(controller, NAN, NAN, view);
}

static void press(GtkGestureDrag *drag, double x, double y, BtPlotView *view)
{
    gtk_widget_grab_focus(GTK_WIDGET(view));
    view->under = marker_at(view, bt_vec(x, y));
    view->is_pressed = view->under.pin.point >= 0 && bt_can_edit(view->state);
    view->has_moved = false;
    if (view->is_pressed && !view->target) {
        bt_editor_select_point(view->editor, view->under.pin.point);
    }
}

static void begin_drag(BtPlotView *view)
{
    const BtState *state = view->state;
    g_autofree char *refusal = view->target ? NULL : bt_pin_refusal(state->curve, view->under.pin);
    if (refusal) {
        g_autoptr(BtCurve) usual = bt_edit_method(state->curve, BT_DEFAULT_METHOD);
        g_autofree char *way = bt_pin_is_honoured(usual, view->under.pin) && usual->method != state->curve->method
                                   ? g_strdup_printf(_("Use %s"), _(usual->method->title))
                                   : NULL;
        bt_toast_offer(GTK_WIDGET(view), refusal, way, way ? "win.method" : NULL, way ? BT_DEFAULT_METHOD : NULL);
    } else if (view->target) {
        bt_editor_begin_drag(view->editor);
    } else {
        bt_editor_begin_handle_drag(view->editor, view->under.pin);
    }
}

/* The curve with a marker moved `dy` pixels down, or NULL if no curvature is plotted there. */
static BtCurve *with_marker_moved(BtPlotView *view, const BtHandle *marker, double dy)
{
    const BtPlotKind *kind = view->plot.kind;
    const double value = cimag(bt_plot_from_screen(&view->plot, marker->position + bt_vec(0, dy)));
    const double curvature = kind && kind->curvature ? kind->curvature(value, marker->value, view->plot.side) : NAN;
    if (isfinite(curvature) && view->target) {
        bt_target_set_curvature(view->target, marker->pin.point, curvature);
        return bt_edit_target(view->state->curve, view->target);
    }
    return isfinite(curvature) ? bt_curve_with_pin(view->state, marker->pin, curvature) : NULL;
}

static const char *edit_label(const BtPlotView *view)
{
    return view->target ? _("Shape the Target") : bt_pin_label(BT_PIN_CURVATURE);
}

static void update_drag(GtkGestureDrag *drag, double dx, double dy, BtPlotView *view)
{
    const BtState *state = view->state;
    const int held = view->under.pin.point;
    const bool is_there = view->target ? held < view->target->count : state->point == held;
    if (!view->is_pressed || !is_there || (!view->has_moved && hypot(dx, dy) < BT_DRAG_THRESHOLD)) {
        return;
    }
    if (!view->has_moved) {
        begin_drag(view);
    }
    view->has_moved = true;
    BtCurve *curve = state->is_dragging ? with_marker_moved(view, &view->under, dy) : NULL;
    if (curve) {
        bt_editor_drag(view->editor, curve);
    }
}

static void end_drag(GtkGestureDrag *drag, double dx, double dy, BtPlotView *view)
{
    if (view->is_pressed && view->state->is_dragging) {
        bt_editor_end_drag(view->editor, edit_label(view));
    }
    view->is_pressed = false;
    follow_pointer(view);
}

static void release(GtkGestureClick *clicks, int count, double x, double y, BtPlotView *view)
{
    const BtHandle marker = marker_at(view, bt_vec(x, y));
    if (count == 2 && marker.pin.point >= 0 && !view->has_moved && !view->target && bt_can_edit(view->state)) {
        bt_set_pin(view->editor, marker.pin, NAN);
    }
}

/* Left and right go from marker to marker, and up and down move one by a pixel. */
static gboolean press_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType held,
                          BtPlotView *view)
{
    g_autoptr(GArray) markers = bt_plot_view_markers(view);
    if (key < GDK_KEY_Left || key > GDK_KEY_Down || markers->len == 0 || view->state->is_dragging) {
        return GDK_EVENT_PROPAGATE;
    }
    const int step = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
    view->keyed = view->keyed < 0 ? 0 : CLAMP(view->keyed + step, 0, (int)markers->len - 1);
    const BtHandle *marker = &g_array_index(markers, BtHandle, view->keyed);
    const double dy = (key == GDK_KEY_Up ? -1 : 1) * bt_key_step(held);
    BtCurve *curve = step == 0 && can_drag(view, marker->pin) ? with_marker_moved(view, marker, dy) : NULL;
    if (curve) {
        bt_editor_amend(view->editor, curve, edit_label(view));
    } else if (!view->target) {
        bt_editor_select_point(view->editor, marker->pin.point);
    }
    follow_pointer(view);
    return GDK_EVENT_STOP;
}

static void lose_focus(BtPlotView *view)
{
    view->keyed = -1;
    follow_pointer(view);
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
    BtPlotView *view = BT_PLOT_VIEW(object);
    G_OBJECT_CLASS(bt_plot_view_parent_class)->dispose(object);
    g_clear_pointer(&view->target, bt_target_free);
    bt_backing_store_clear(&view->store);
    g_clear_object(&view->editor);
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
    view->under.pin.point = view->keyed = -1;
    gtk_widget_set_focusable(GTK_WIDGET(view), TRUE);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(view), draw, NULL, NULL);
    bt_follow_style(GTK_WIDGET(view), G_CALLBACK(gtk_widget_queue_draw));

    g_signal_connect(bt_widget_control(view, gtk_event_controller_key_new()), "key-pressed", G_CALLBACK(press_key),
                     view);
    g_signal_connect_swapped(bt_widget_control(view, gtk_event_controller_focus_new()), "leave", G_CALLBACK(lose_focus),
                             view);
    gpointer motion = bt_widget_control(view, gtk_event_controller_motion_new());
    g_signal_connect(motion, "motion", G_CALLBACK(move_pointer), view);
    g_signal_connect(motion, "leave", G_CALLBACK(lose_pointer), view);
    gpointer drag = bt_widget_control(view, gtk_gesture_drag_new());
    g_signal_connect(drag, "drag-begin", G_CALLBACK(press), view);
    g_signal_connect(drag, "drag-update", G_CALLBACK(update_drag), view);
    g_signal_connect(drag, "drag-end", G_CALLBACK(end_drag), view);
    g_signal_connect(bt_widget_control(view, gtk_gesture_click_new()), "released", G_CALLBACK(release), view);
}
