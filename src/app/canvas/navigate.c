/* The view: fit, zoom and pan, and where the pointer is. */
#include "app/canvas/private.h"

#include "app/commands/artwork.h"
#include "io/svg/page.h"
#include "render/grid.h"

static const BtBox FIT_MARGINS = {.left = BT_RULER_WIDTH + 36, .bottom = BT_RULER_WIDTH + 68, .right = 36, .top = 56};
static const double EMPTY_PAGE_MM = 300;
static const double MOST_PAGE = 2;       /* of the drawing's size, for a fit to show it too */
static const double WHEEL_ZOOM = 1.2;    /* for one notch */
static const double TOUCHPAD_NOTCH = 30; /* pixels */
static const double COMB_SHARE = 0.25;   /* of the room, the most that a fit leaves for a tooth */
static const double SMALL_SHARE = 0.3;   /* of the view; a smaller curve is zoomed in on when it is visited */
static const int FIT_ROUNDS = 4;         /* the comb's size in the document depends on the zoom */

static BtBox drawing_bounds(BtCanvas *canvas)
{
    const BtDocument *document = canvas->state->document;
    const BtFrame picture = bt_state_picture_frame(canvas->state);
    BtBox box = bt_box_empty();
    for (int corner = 0; corner < BT_GRIP_KNOB && bt_frame_shows(&picture); corner += 2) {
        box = bt_box_with(box, bt_frame_place(&picture, corner));
    }
    for (int i = 0; i < document->count; i++) {
        if (document->items[i]->hidden) {
            continue;
        }
        const BtAnswer answer = bt_state_answer(canvas->state, i);
        box = bt_box_union(box, bt_answer_extent(answer));
        box = bt_answer_holds(answer) ? bt_box_union(box, bt_state_bounds(canvas->state, i)) : box;
    }
    BtBox sheet;
    if (bt_document_page(document, &sheet) &&
        (bt_box_is_empty(box) || bt_box_size(sheet) <= MOST_PAGE * bt_box_size(box))) {
        box = bt_box_union(box, sheet);
    }
    if (bt_has_glyph(canvas->state)) {
        box = bt_box_with(bt_box_with(box, 0), bt_glyph_frame(document, bt_state_glyph(canvas->state)).advance);
    }
    if (bt_box_size(box) > 0) {
        return box;
    }
    const double page = EMPTY_PAGE_MM / bt_unit_millimetres(document->unit);
    return bt_box_is_empty(box) ? (BtBox){0, 0, page, page / 2} : bt_box_grown(box, page / 4);
}

/* With teeth of at most `most` pixels. */
static BtBox with_comb(BtCanvas *canvas, BtBox box, double most)
{
    const BtState *state = canvas->state;
    const BtSamples *samples = state->judged;
    const bool has_comb = bt_answer_holds(state->answer) && bt_canvas_shows_comb(canvas) && !state->item->hidden;
    for (int i = 0; has_comb && i < samples->count; i++) {
        const BtSample *sample = &samples->at[i];

        const double tooth = CLAMP(bt_comb_reach(&canvas->comb, sample->curvature), -most, most);
        box = bt_box_with(box, sample->position +
                                   bt_view_step_to_document(&canvas->view,
                                                            tooth * bt_comb_direction(&canvas->view, sample->tangent)));
    }
    return box;
}

void bt_canvas_keep_fitted(BtCanvas *canvas)
{
    const BtVec size = canvas->view.size;
    if (!canvas->stays_fitted || size == 0) {
        return;
    }
    const BtBox room = {FIT_MARGINS.left, FIT_MARGINS.bottom, creal(size) - FIT_MARGINS.right,
                        cimag(size) - FIT_MARGINS.top};
    const double longest = CLAMP(COMB_SHARE * fmin(room.right - room.left, room.top - room.bottom), 0,
                                 canvas->state->settings.comb_height);
    const BtBox box = drawing_bounds(canvas);
    bt_view_fit(&canvas->view, box, room);
    for (int round = 0; round < FIT_ROUNDS; round++) {
        bt_canvas_choose_comb(canvas);
        bt_view_fit(&canvas->view, with_comb(canvas, box, longest), room);
    }
}

void bt_canvas_fit(BtCanvas *canvas)
{
    canvas->stays_fitted = true;
    bt_canvas_keep_fitted(canvas);
    bt_canvas_refresh(canvas);
}

static void zoom_about(BtCanvas *canvas, BtVec pixel, double factor)
{
    canvas->stays_fitted = false;
    bt_view_zoom(&canvas->view, isnan(creal(pixel)) ? canvas->view.size / 2 : pixel, factor,
                 bt_box_size(drawing_bounds(canvas)));
    bt_canvas_refresh(canvas);
}

void bt_canvas_zoom(BtCanvas *canvas, double factor)
{
    zoom_about(canvas, canvas->pointer, factor);
}

static void pan(BtCanvas *canvas, BtVec pixels)
{
    canvas->stays_fitted = false;
    bt_view_pan(&canvas->view, pixels);
    bt_canvas_refresh(canvas);
}

void bt_canvas_reveal(BtCanvas *canvas, BtVec place)
{
    if (!bt_box_holds(bt_view_bounds(&canvas->view, -BT_RULER_WIDTH), place)) {
        pan(canvas, canvas->view.size / 2 - bt_view_to_screen(&canvas->view, place));
    }
}

void bt_canvas_visit(BtCanvas *canvas, BtVec place)
{
    const BtSamples *judged = canvas->state->judged;
    const double room = fmin(creal(canvas->view.size), cimag(canvas->view.size));
    const double share = judged ? bt_box_size(judged->bounds) * canvas->view.scale / room : 1;
    const bool is_small = share > 0 && share < SMALL_SHARE;
    if (is_small) {
        zoom_about(canvas, NAN, 2 * SMALL_SHARE / share);
    }
    if (is_small || !bt_box_holds(bt_view_bounds(&canvas->view, -FIT_MARGINS.top), place)) {
        pan(canvas, canvas->view.size / 2 - bt_view_to_screen(&canvas->view, place));
    }
}

static void move_view(BtCanvas *canvas, BtVec step)
{
    canvas->view.centre += canvas->gesture.start - canvas->gesture.last;
    bt_canvas_refresh(canvas);
}

const BtDrag bt_drag_view = {.move = move_view};

/* A wheel zooms. Two fingers on a touchpad pan, or zoom with Ctrl. */
static gboolean scroll(GtkEventControllerScroll *controller, double dx, double dy, BtCanvas *canvas)
{
    const bool is_wheel = gtk_event_controller_scroll_get_unit(controller) == GDK_SCROLL_UNIT_WHEEL;
    GdkDevice *device = gtk_event_controller_get_current_event_device(GTK_EVENT_CONTROLLER(controller));
    const bool is_touchpad = !is_wheel || (device && gdk_device_get_source(device) == GDK_SOURCE_TOUCHPAD);
    const BtVec pixels = bt_vec(dx, dy) * (is_wheel ? TOUCHPAD_NOTCH : 1);
    if (dy != 0 && (!is_touchpad || gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller)) &
                                        bt_primary_mask())) {
        zoom_about(canvas, canvas->pointer, pow(WHEEL_ZOOM, -cimag(pixels) / TOUCHPAD_NOTCH));
    } else {
        pan(canvas, -pixels);
    }
    return GDK_EVENT_STOP;
}

static void begin_pinch(GtkGesture *gesture, GdkEventSequence *sequence, BtCanvas *canvas)
{
    canvas->zoom_at_pinch = canvas->view.scale;
}

static void pinch(GtkGesture *gesture, double scale, BtCanvas *canvas)
{
    double x = NAN;
    double y = NAN;
    gtk_gesture_get_bounding_box_center(gesture, &x, &y);
    zoom_about(canvas, bt_vec(x, y), canvas->zoom_at_pinch * scale / canvas->view.scale);
}

static void move_pointer(GtkEventControllerMotion *controller, double x, double y, BtCanvas *canvas)
{
    if (canvas->pointer != bt_vec(x, y)) {
        canvas->pointer = bt_vec(x, y);
        canvas->held = gtk_event_controller_get_current_event_state(GTK_EVENT_CONTROLLER(controller));
        canvas->uses_keys = false;
        bt_canvas_refresh(canvas);
    }
}

static void lose_pointer(GtkEventControllerMotion *controller, BtCanvas *canvas)
{
    canvas->pointer = bt_vec(NAN, NAN);
    bt_editor_hover(canvas->editor, NAN);
    bt_canvas_refresh(canvas);
}

static bool is_clean_key(guint key)
{
    return gdk_keyval_to_lower(key) == GDK_KEY_q;
}

static gboolean press_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType held,
                          BtCanvas *canvas)
{
    const bool cleans = is_clean_key(key) && !(held & bt_primary_mask());
    if (key == GDK_KEY_space || cleans) {
        canvas->holds_space |= !cleans;
        canvas->shows_clean |= cleans;
        bt_canvas_refresh(canvas);
    }
    return key == GDK_KEY_space || cleans;
}

static void release_all(BtCanvas *canvas)
{
    canvas->holds_space = canvas->shows_clean = false;
    bt_canvas_refresh(canvas);
}

static void release_key(GtkEventControllerKey *controller, guint key, guint code, GdkModifierType held,
                        BtCanvas *canvas)
{
    if (key == GDK_KEY_space || is_clean_key(key)) {
        canvas->holds_space &= key != GDK_KEY_space;
        canvas->shows_clean &= key == GDK_KEY_space;
        bt_canvas_refresh(canvas);
    }
}

void bt_canvas_init_navigation(BtCanvas *canvas)
{
    gpointer wheel = bt_widget_control(canvas, gtk_event_controller_scroll_new(GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES));
    g_signal_connect(wheel, "scroll", G_CALLBACK(scroll), canvas);

    gpointer fingers = bt_widget_control(canvas, gtk_gesture_zoom_new());
    g_signal_connect(fingers, "begin", G_CALLBACK(begin_pinch), canvas);
    g_signal_connect(fingers, "scale-changed", G_CALLBACK(pinch), canvas);

    gpointer motion = bt_widget_control(canvas, gtk_event_controller_motion_new());
    g_signal_connect(motion, "enter", G_CALLBACK(move_pointer), canvas);
    g_signal_connect(motion, "motion", G_CALLBACK(move_pointer), canvas);
    g_signal_connect(motion, "leave", G_CALLBACK(lose_pointer), canvas);

    gpointer keys = bt_widget_control(canvas, gtk_event_controller_key_new());
    g_signal_connect(keys, "key-pressed", G_CALLBACK(press_key), canvas);
    g_signal_connect(keys, "key-released", G_CALLBACK(release_key), canvas);
    g_signal_connect_swapped(bt_widget_control(canvas, gtk_event_controller_focus_new()), "leave",
                             G_CALLBACK(release_all), canvas);
}
