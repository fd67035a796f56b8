#include "app/canvas-private.h"

#include "app/commands.h"
#include "app/reading.h"
#include "render/grid.h"
#include "render/looks.h"

#include <glib/gi18n-lib.h>

/* The comb keeps its scale while the peak stays within this factor, so that it does not jump after every edit. */
static const double COMB_SLACK = 1.4;
static const double CURVE_REACH = 6; /* pixels */
static const double LAMP_REACH = 14;
static const double RADIUS_TOOTH = 0.35; /* of the comb's height, at the smallest radius */

G_DEFINE_FINAL_TYPE(BtCanvas, bt_canvas, GTK_TYPE_DRAWING_AREA)

static GParamSpec *hint_property;

const BtView *bt_canvas_view(BtCanvas *canvas)
{
    return &canvas->view;
}

void bt_canvas_set_extra(BtCanvas *canvas, BtCanvasExtra draw, GObject *owner)
{
    canvas->extra = draw;
    g_set_weak_pointer(&canvas->extra_owner, owner);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

GArray *bt_canvas_handles(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    /* They would be in the way of the pen's next click. */
    if (!state->curve || state->settings.tool == BT_TOOL_PEN || state->is_previewing) {
        return g_array_new(FALSE, FALSE, sizeof(BtHandle));
    }
    return bt_handles_new(&canvas->view, &canvas->comb, state->curve, state->answer.good, state->chosen);
}

static bool is_nearer(BtVec a, BtVec b, double *least)
{
    const bool is = bt_dot(a - b, a - b) < bt_square(*least);
    *least = is ? cabs(a - b) : *least;
    return is;
}

static void hit_points(BtCanvas *canvas, int index, BtVec pixel, double *least, BtHit *hit)
{
    const BtCurve *curve = canvas->state->document->curves[index];
    for (int i = 0; i < curve->count; i++) {
        if (is_nearer(bt_view_to_screen(&canvas->view, curve->points[i].position), pixel, least)) {
            *hit = (BtHit){.kind = BT_HIT_POINT, .curve = index, .point = i, .s = NAN};
        }
    }
}

static void hit_curve(BtCanvas *canvas, int index, BtVec pixel, BtHit *hit)
{
    const BtTrace *trace = bt_editor_answer(canvas->editor, canvas->state->document->curves[index]).good;
    const BtVec place = bt_view_to_document(&canvas->view, pixel);
    const double s = trace ? bt_trace_nearest(trace, place, CURVE_REACH / canvas->view.scale) : NAN;
    if (!isnan(s)) {
        *hit = (BtHit){.kind = BT_HIT_CURVE, .curve = index, .s = s};
    }
}

static double extremum_under(BtCanvas *canvas, BtVec pixel)
{
    const BtTrace *trace = canvas->state->answer.good;
    const GArray *extrema = trace ? trace->result->certificate->extrema : NULL;
    double least = BT_REACH;
    double s = NAN;
    for (guint i = 0; extrema && i < extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(extrema, BtExtremum, i);
        s = is_nearer(bt_comb_mark_position(&canvas->view, &canvas->comb, trace, extremum), pixel, &least)
                ? extremum->mark.s
                : s;
    }
    return s;
}

BtVec bt_canvas_lamp(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const bool shows = !state->settings.plot->value && state->answer.good;
    return shows ? bt_lamp_position(&canvas->view, state->answer.good, bt_state_lamp(state)) : NAN;
}

/* The edited curve's points and handles come first, then other points, then curves. */
BtHit bt_canvas_hit(BtCanvas *canvas, BtVec pixel)
{
    const BtState *state = canvas->state;
    BtHit hit = {.kind = BT_HIT_NOTHING, .curve = state->index, .s = NAN};
    if (!state->curve || !(creal(pixel) > BT_RULER_WIDTH && cimag(pixel) > BT_RULER_WIDTH)) {
        return hit;
    }
    if (state->is_previewing) {
        hit_curve(canvas, state->index, pixel, &hit);
        return hit;
    }
    if (cabs(bt_canvas_lamp(canvas) - pixel) < LAMP_REACH) {
        hit.kind = BT_HIT_LAMP;
        return hit;
    }
    double least = BT_REACH;
    hit_points(canvas, state->index, pixel, &least, &hit);
    g_autoptr(GArray) handles = bt_canvas_handles(canvas);
    for (guint i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index(handles, BtHandle, i);
        if (is_nearer(handle->position, pixel, &least)) {
            hit = (BtHit){.kind = BT_HIT_HANDLE, .curve = state->index, .handle = *handle, .s = NAN};
        }
    }
    if (bt_pen_end(state) >= 0) { /* the pen may put its point on another curve */
        return hit;
    }
    for (int i = 0; i < state->document->count && hit.kind == BT_HIT_NOTHING; i++) {
        hit_points(canvas, i, pixel, &least, &hit);
    }
    for (int i = 0; i < state->document->count && hit.kind == BT_HIT_NOTHING; i++) {
        hit_curve(canvas, (state->index + i) % state->document->count, pixel, &hit);
    }
    if (hit.kind == BT_HIT_NOTHING) {
        hit.s = extremum_under(canvas, pixel);
    }
    return hit;
}

bool bt_canvas_closes_at(BtCanvas *canvas, const BtHit *hit)
{
    const BtCurve *curve = canvas->state->curve;
    const int end = bt_pen_end(canvas->state);
    return end >= 0 && hit->kind == BT_HIT_POINT && hit->point != end && bt_curve_is_end(curve, hit->point) &&
           curve->count >= bt_method_find(curve->method)->least_closed;
}

static void choose_comb(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtTrace *trace = state->answer.good;
    if (trace && !state->ghost) {
        const double ratio = trace->usual_peak / canvas->comb_peak;
        if (canvas->comb_curve != state->curve->id || !(ratio < COMB_SLACK && ratio > 1 / COMB_SLACK)) {
            canvas->comb_peak = trace->usual_peak;
            canvas->comb_curve = state->curve->id;
        }
    }
    canvas->comb = (BtComb){
        .scale = state->settings.comb_height / canvas->comb_peak,
        .spacing = bt_round_step(state->settings.comb_spacing / canvas->view.scale),
        .side = state->side,
        .radius_scale =
            state->settings.comb_shows_radius ? RADIUS_TOOTH * state->settings.comb_height * canvas->comb_peak : 0,
    };
}

static const char *choose_cursor(BtCanvas *canvas)
{
    const BtHit *hit = &canvas->under;
    if (canvas->gesture.kind == BT_GESTURE_PAN || canvas->holds_space) {
        return canvas->gesture.kind == BT_GESTURE_PAN ? "grabbing" : "grab";
    }
    if (hit->kind == BT_HIT_POINT || hit->kind == BT_HIT_LAMP) {
        return bt_canvas_closes_at(canvas, hit) ? "pointer" : "move";
    }
    if (hit->kind == BT_HIT_HANDLE) { /* either kind of handle moves across the curve */
        static const char *const ACROSS[] = {"ns-resize", "nwse-resize", "ew-resize", "nesw-resize"};
        return ACROSS[(lround(carg(hit->handle.tangent) / G_PI_4) + 4) % 4];
    }
    return canvas->state->settings.tool == BT_TOOL_PEN ? "crosshair"
           : hit->kind == BT_HIT_CURVE                 ? "pointer"
                                                       : "default";
}

static const char *choose_hint(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const BtHit *hit = &canvas->under;
    if (state->is_previewing) {
        return _("A preview. The old curve is dashed, and Esc cancels.");
    }
    if (state->leeway.has_range || state->leeway.has_region) {
        return state->leeway.has_range ? _("Green adds no extremum. Esc cancels. Double-click the handle to free it.")
                                       : _("In the green area the points force no further extremum. Esc cancels.");
    }
    if (hit->kind == BT_HIT_LAMP) {
        return _("Drag to move the light.");
    }
    if (state->is_dragging) {
        return state->dragged.point >= 0 ? _("Esc cancels. Double-click the handle to free it.") : _("Esc cancels.");
    }
    if (state->settings.tool == BT_TOOL_PEN) {
        return bt_canvas_closes_at(canvas, hit) ? _("Click to close the curve.")
               : bt_pen_end(state) >= 0         ? _("Click to add a point. Enter or Esc ends the curve.")
                                                : _("Click to start a curve.");
    }
    if (hit->kind == BT_HIT_HANDLE) {
        return hit->handle.is_set                       ? _("Drag to change it. Double-click to free it.")
               : hit->handle.pin.kind == BT_PIN_TANGENT ? _("Drag to pin the tangent.")
                                                        : _("Drag to pin the curvature.");
    }
    if (hit->kind != BT_HIT_NOTHING && hit->curve != state->index) {
        return _("Click to edit this curve.");
    }
    return state->curve ? _("Drag a point or a handle. Double-click the curve to add a point.")
                        : _("Choose the pen to draw a curve.");
}

void bt_canvas_refresh(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    choose_comb(canvas);
    if (canvas->gesture.kind == BT_GESTURE_NONE) {
        canvas->under = bt_canvas_hit(canvas, canvas->pointer);
        if (!isnan(creal(canvas->pointer))) {
            bt_editor_hover(canvas->editor, canvas->under.curve == state->index ? canvas->under.s : NAN);
        }
    }
    const char *cursor = choose_cursor(canvas);
    GdkCursor *shown = gtk_widget_get_cursor(GTK_WIDGET(canvas));
    if (!shown || !g_str_equal(gdk_cursor_get_name(shown), cursor)) {
        gtk_widget_set_cursor_from_name(GTK_WIDGET(canvas), cursor);
    }
    const char *hint = choose_hint(canvas);
    if (hint != canvas->hint) {
        canvas->hint = hint;
        g_object_notify_by_pspec(G_OBJECT(canvas), hint_property);
    }
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void follow_editor(BtCanvas *canvas)
{
    if (!canvas->state->leeway.has_region) {
        bt_region_image_clear(&canvas->region_image);
    }
    choose_comb(canvas);
    bt_canvas_keep_fitted(canvas);
    bt_canvas_refresh(canvas);
}

static void bt_canvas_resize(GtkDrawingArea *area, int width, int height)
{
    BtCanvas *canvas = BT_CANVAS(area);
    canvas->view.size = bt_vec(width, height);
    bt_canvas_keep_fitted(canvas);
    choose_comb(canvas);
    gtk_popover_present(GTK_POPOVER(canvas->menu));
}

void bt_canvas_attach(BtCanvas *canvas, BtEditor *editor, GMenuModel *menu)
{
    canvas->editor = g_object_ref(editor);
    canvas->state = bt_editor_state(editor);
    gtk_popover_menu_set_menu_model(GTK_POPOVER_MENU(canvas->menu), menu);
    g_signal_connect_object(editor, "changed", G_CALLBACK(follow_editor), canvas, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "hovered", G_CALLBACK(gtk_widget_queue_draw), canvas, G_CONNECT_SWAPPED);
    g_signal_connect_object(editor, "replaced", G_CALLBACK(bt_canvas_fit), canvas, G_CONNECT_SWAPPED);
}

static void bt_canvas_get_property(GObject *object, guint id, GValue *value, GParamSpec *property)
{
    g_value_set_string(value, BT_CANVAS(object)->hint);
}

static void bt_canvas_dispose(GObject *object)
{
    BtCanvas *canvas = BT_CANVAS(object);
    bt_canvas_end_gesture(canvas);
    g_clear_weak_pointer(&canvas->extra_owner);
    bt_region_image_clear(&canvas->region_image);
    g_clear_pointer(&canvas->menu, gtk_widget_unparent);
    G_OBJECT_CLASS(bt_canvas_parent_class)->dispose(object);
    g_clear_object(&canvas->editor);
}

static void bt_canvas_class_init(BtCanvasClass *class)
{
    G_OBJECT_CLASS(class)->dispose = bt_canvas_dispose;
    G_OBJECT_CLASS(class)->get_property = bt_canvas_get_property;
    GTK_DRAWING_AREA_CLASS(class)->resize = bt_canvas_resize;
    gtk_widget_class_set_accessible_role(GTK_WIDGET_CLASS(class), GTK_ACCESSIBLE_ROLE_IMG);
    hint_property = g_param_spec_string("hint", NULL, NULL, "", G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
    g_object_class_install_property(G_OBJECT_CLASS(class), 1, hint_property);
}

static void bt_canvas_init(BtCanvas *canvas)
{
    canvas->view.scale = 1;
    canvas->stays_fitted = true;
    canvas->comb_peak = 1;
    canvas->pointer = bt_vec(NAN, NAN);
    canvas->hint = "";
    canvas->menu = gtk_popover_menu_new_from_model(NULL);
    gtk_popover_set_has_arrow(GTK_POPOVER(canvas->menu), FALSE);
    gtk_widget_set_halign(canvas->menu, GTK_ALIGN_START);
    gtk_widget_set_parent(canvas->menu, GTK_WIDGET(canvas));
    gtk_widget_set_focusable(GTK_WIDGET(canvas), TRUE);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(canvas), bt_canvas_draw, NULL, NULL);
    bt_follow_style(GTK_WIDGET(canvas), G_CALLBACK(gtk_widget_queue_draw));
    bt_canvas_init_navigation(canvas);
    bt_canvas_init_editing(canvas);
}
