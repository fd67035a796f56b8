/* The pen: placing a point or closing the curve, pulling out a tangent there, and the curve to the pointer. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "app/widgets/job.h"
#include "model/demands.h"
#include "model/edit.h"
#include "numeric/decimal.h"
#include "render/curve.h"

#include <glib/gi18n-lib.h>

static const double CLICK_TOLERANCE = 1.5; /* pixels, of a new curve */
static const double LEAST_PULL = 10;       /* pixels; less is the slip of a click */

static bool asks_for_corner(const BtCanvas *canvas)
{
    return canvas->held & bt_primary_mask();
}

/* An end holds its pins as those that leave it. A corner that the pen goes past keeps them for the span behind it. */
static void pass_corner(BtPoint *point)
{
    for (int kind = 0; kind < 2 && point->corner; kind++) {
        point->pin[BT_ARRIVING][kind] = point->pin[BT_LEAVING][kind];
        point->pin[BT_LEAVING][kind] = point->speed = NAN;
    }
}

static bool is_at_start(const BtState *state)
{
    return bt_pen_end(state) == 0 && state->curve->count > 1;
}

/* What a press at that place makes of the pen's curve, and which point it is about. */
static BtCurve *curve_after_press(const BtCanvas *canvas, const BtCurve *curve, BtVec place, bool closes, int *point)
{
    const bool goes_backwards = is_at_start(canvas->state);
    *point = goes_backwards == closes ? curve->count - closes : 0;
    g_autoptr(BtCurve) marked = closes ? bt_curve_copy(curve) : bt_edit_extend(curve, *point, place);
    marked->points[*point].corner |= asks_for_corner(canvas);
    if (curve->count > 1 && (closes || !goes_backwards) && !bt_curve_uses_controls(curve)) {
        pass_corner(&marked->points[curve->count - 1]);
    }
    if (!closes && bt_snap_is_firm(canvas->snap)) {
        bt_curve_fix_point(marked, *point);
    }
    return closes ? bt_edit_closed(marked, true) : g_steal_pointer(&marked);
}

static void press_pen(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    BtGesture *gesture = &canvas->gesture;
    const int end = bt_pen_end(state);
    const bool closes = bt_canvas_closes_at(canvas, &gesture->hit);
    if (!closes && !bt_has_room(state, 1, end >= 0)) {
        bt_toast(GTK_WIDGET(canvas), _("The limit on the number of points is reached."));
        bt_canvas_end_gesture(canvas);
        return;
    }
    g_autoptr(BtCurve) empty = bt_curve_new_fair(bt_decimal_value(CLICK_TOLERANCE / canvas->view.scale, 2));
    const BtCurve *old = end >= 0 ? bt_editor_curve(canvas->editor) : empty;
    int point = 0;
    gesture->pulls_backwards = is_at_start(state);
    BtCurve *curve =
        curve_after_press(canvas, old, closes ? 0 : bt_canvas_pen_place(canvas, gesture->pixel), closes, &point);
    bt_editor_begin_drag(canvas->editor);
    if (end < 0) {
        bt_editor_turn_to_new(canvas->editor);
    }
    bt_editor_drag(canvas->editor, curve);
    bt_editor_select_point(canvas->editor, point);
    gesture->hit = canvas->under = (BtHit){.kind = BT_HIT_NOTHING, .item = bt_canvas_edited(canvas), .point = point};
    bt_canvas_take_hold(canvas, closes ? _("Close Curve") : _("Add Point"));
}

/* At a corner the pull is for the span that has just been drawn. */
static void pull_tangent(BtCanvas *canvas, BtVec step)
{
    BtGesture *gesture = &canvas->gesture;
    const int point = gesture->hit.point;
    const bool arrives = bt_curve_breaks_at(gesture->origin, point) && !gesture->pulls_backwards;
    const BtPin pin = {point, arrives ? BT_ARRIVING : BT_LEAVING, BT_PIN_TANGENT};
    const bool pulls = cabs(bt_view_step_to_screen(&canvas->view, step)) >= LEAST_PULL;
    if (!pulls || !(gesture->origin->method->honours & BT_HONOURS_INNER_TANGENT)) {
        gesture->held = 0;
        bt_canvas_set_reading(canvas, pulls ? g_strdup(_("This method takes no tangent here")) : NULL);
        bt_canvas_put_curve(canvas, bt_curve_ref(gesture->origin));
        return;
    }
    const double angle = bt_canvas_snap_angle(canvas, bt_degrees(carg(gesture->pulls_backwards ? -step : step)));
    gesture->held = cabs(step) * bt_direction_of_degrees(angle);
    bt_canvas_set_reading(canvas, g_strconcat(bt_decimal_fixed(angle, 1).text, "°", NULL));
    bt_canvas_put_curve(canvas, bt_edit_pin(gesture->origin, point, pin.side, pin.kind, angle));
}

static void drop_pen(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    if (bt_snap_is_firm(canvas->snap)) {
        bt_canvas_link_end(canvas, canvas->gesture.hit.point);
    }
    if (state->curve->closed) {
        bt_choose_tool(canvas->editor, BT_TOOL_SELECT);
    } else if (state->curve->count == 2 && state->curve->points[0].tolerance == 0) {
        bt_canvas_link_end(canvas, 0); /* which could not be while it was alone */
    }
}

const BtDrag bt_drag_pen = {.press = press_pen, .move = pull_tangent, .drop = drop_pen};

static bool awaits_press(BtCanvas *canvas)
{
    return bt_pen_end(canvas->state) >= 0 && !canvas->gesture.drag && !canvas->state->is_previewing &&
           !isnan(creal(canvas->pointer)) &&
           (canvas->under.kind == BT_HIT_NOTHING || bt_canvas_closes_at(canvas, &canvas->under));
}

static gpointer solve_preview(gpointer curve, GCancellable *cancel)
{
    BtResult *result = bt_result_new(curve, cancel);
    bt_samples_of(result); /* here, and not in the frame that draws them */
    return result;
}

static void take_preview(gpointer owner, gpointer curve, gpointer result)
{
    BtCanvas *canvas = owner;
    g_clear_pointer(&canvas->pen.preview, bt_result_unref);
    canvas->pen.preview = bt_result_ref(result);
    bt_canvas_preview_pen(canvas);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

void bt_canvas_forget_pen(BtCanvas *canvas)
{
    bt_job_cancel(&canvas->pen.job);
    g_clear_pointer(&canvas->pen.preview, bt_result_unref);
    g_clear_pointer(&canvas->pen.item, bt_item_unref);
}

/* A solve that has begun is left to finish, or a pointer on the move would never see one. */
void bt_canvas_preview_pen(BtCanvas *canvas)
{
    static const BtJob PREVIEW = {solve_preview, take_preview, (GDestroyNotify)bt_curve_unref,
                                  (GDestroyNotify)bt_result_unref};
    BtPenPreview *pen = &canvas->pen;
    if (!awaits_press(canvas) || pen->item != canvas->state->item) {
        bt_canvas_forget_pen(canvas);
    }
    const bool closes = canvas->under.kind != BT_HIT_NOTHING;
    const BtVec place = closes ? INFINITY : canvas->snap.place;
    if (awaits_press(canvas) && !pen->job &&
        (!pen->item || place != pen->place || asks_for_corner(canvas) != pen->is_corner)) {
        pen->item = pen->item ? pen->item : bt_item_ref(canvas->state->item);
        pen->place = place;
        pen->is_corner = asks_for_corner(canvas);
        bt_job_start(&pen->job, &PREVIEW, canvas,
                     curve_after_press(canvas, canvas->state->curve, place, closes, &(int){0}));
    }
}

void bt_canvas_draw_pen(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    const BtGesture *gesture = &canvas->gesture;
    if (gesture->drag == &bt_drag_pen && gesture->held != 0) {
        const BtVec place = gesture->origin->points[gesture->hit.point].position;
        const BtVec tips[] = {bt_view_to_screen(&canvas->view, place - gesture->held),
                              bt_view_to_screen(&canvas->view, place + gesture->held)};
        bt_paint_rule(painter, tips[0], tips[1]);
        bt_paint_stroke(painter, BT_INK_SELECTED, 1, 1, 0);
        bt_paint_marks(painter, (BtMarking){BT_SHAPE_CIRCLE, 3, BT_INK_SELECTED, true}, tips, 2);
    } else if (awaits_press(canvas)) {
        if (canvas->pen.preview && canvas->pen.preview->path) {
            bt_path_samples(painter, &canvas->view, bt_samples_of(canvas->pen.preview), -1);
        } else {
            bt_paint_rule(painter, bt_view_to_screen(&canvas->view, state->curve->points[state->point].position),
                          canvas->pointer);
        }
        bt_paint_stroke(painter, BT_INK_SELECTED, 0.9, 1.25, 0);
    }
}
