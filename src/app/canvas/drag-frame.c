/* Moving, scaling and turning what is in the frame, and choosing whole curves for it. */
#include "app/canvas/private.h"

#include "app/commands/artwork.h"
#include "app/commands/transform.h"
#include "app/editor/coordinates.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double SCALE_STEP = 1e-3;

static void hold_frame(BtCanvas *canvas, const char *label)
{
    bt_editor_evaluate(canvas->editor, canvas->state->selection);
    canvas->gesture.frame = bt_selection_frame(canvas->editor);
    if (bt_frame_shows(&canvas->gesture.frame)) {
        bt_canvas_take_hold(canvas, label);
    } else {
        bt_canvas_end_gesture(canvas);
    }
}

static void transform(BtCanvas *canvas, BtAffine how, char *reading)
{
    bt_canvas_set_reading(canvas, reading);
    bt_canvas_put_document(canvas, bt_selection_transformed(canvas->state, canvas->gesture.document, how));
}

/* What snaps is the point of the selection that is nearest to the press. */
static BtVec held_point(const BtCanvas *canvas)
{
    const BtGesture *gesture = &canvas->gesture;
    BtVec nearest = INFINITY;
    for (int i = 0; i < canvas->state->document->count; i++) {
        const BtCurve *curve = bt_state_answer(canvas->state, i).curve;
        for (int k = 0; curve && k < curve->count && bt_state_selects(canvas->state, i); k++) {
            const BtVec position = curve->points[k].position;
            nearest = cabs(position - gesture->start) < cabs(nearest - gesture->start) ? position : nearest;
        }
    }
    return isinf(creal(nearest)) ? gesture->start : nearest;
}

/* The Transform tool takes a whole group or shape, unless Ctrl is held. */
static void select_curve(BtCanvas *canvas, guint id, bool toggles)
{
    if (canvas->state->settings.tool == BT_TOOL_TRANSFORM && !(canvas->held & bt_primary_mask())) {
        bt_select_whole(canvas->editor, id, toggles);
    } else if (toggles) {
        bt_toggle_selected(canvas->editor, id);
    } else {
        bt_editor_select(canvas->editor, id);
        bt_editor_select_point(canvas->editor, -1);
    }
}

static void begin_move(BtCanvas *canvas)
{
    const BtHit *hit = &canvas->gesture.hit;
    if (hit->kind == BT_HIT_CURVE && !bt_id_set_has(canvas->state->selection, hit->item)) {
        select_curve(canvas, hit->item, false);
    }
    hold_frame(canvas, _("Move"));
    canvas->gesture.held = held_point(canvas);
}

static void move(BtCanvas *canvas, BtVec step)
{
    const BtState *state = canvas->state;
    const BtVec pixels = bt_view_step_to_screen(&canvas->view, step);
    if (state->settings.tool == BT_TOOL_TRANSFORM && !canvas->gesture.by_key) {
        const BtVec from = canvas->gesture.held;
        step = bt_canvas_snap(canvas, from, from + step) - from;
    } else if (!canvas->gesture.by_key) {
        const BtVec along_axis = fabs(creal(pixels)) > fabs(cimag(pixels)) ? creal(step) : bt_vec(0, cimag(step));
        step = bt_canvas_round(canvas, canvas->held & GDK_SHIFT_MASK ? along_axis : step);
    }
    g_autofree char *x = bt_format_length(state, creal(step));
    g_autofree char *y = bt_format_length(state, cimag(step));
    transform(canvas, bt_translation(step), g_strdup_printf("Δx %s, Δy %s", x, y));
}

static void click_curve(BtCanvas *canvas)
{
    if (canvas->gesture.hit.kind == BT_HIT_CURVE) {
        select_curve(canvas, canvas->gesture.hit.item, canvas->held & GDK_SHIFT_MASK);
    }
}

const BtDrag bt_drag_frame = {.begin = begin_move, .move = move, .click = click_curve};

static void begin_grip(BtCanvas *canvas)
{
    hold_frame(canvas, canvas->gesture.hit.index == BT_GRIP_KNOB ? _("Rotate") : _("Scale"));
}

static void turn(BtCanvas *canvas, BtVec step)
{
    const BtVec centre = canvas->gesture.frame.centre;
    const BtVec arm = canvas->gesture.start - centre;
    const double degrees = bt_canvas_snap_angle(canvas, bt_degrees(bt_turn(arm, arm + step)));
    transform(canvas, bt_rotation(centre, degrees), g_strconcat(bt_decimal_rounded(degrees, 6).text, "°", NULL));
}

/* The opposite grip stays. A corner keeps the proportions. */
static void scale(BtCanvas *canvas, BtVec step)
{
    const BtGesture *gesture = &canvas->gesture;
    const int grip = gesture->hit.index;
    const BtVec fixed = bt_frame_place(&gesture->frame, (grip + BT_GRIP_KNOB / 2) % BT_GRIP_KNOB);
    const BtVec arm = bt_frame_place(&gesture->frame, grip) - fixed;
    const double finest = SCALE_STEP / (gesture->is_fine ? 10 : 1);
    const double factor = fmax(bt_round_to_step(1 + bt_dot(step, arm) / bt_dot(arm, arm), finest), finest);
    const bool is_side = grip % 2 == 1;
    const bool is_level = fabs(creal(arm)) > fabs(cimag(arm));
    transform(canvas, bt_scaling(fixed, is_side && !is_level ? 1 : factor, is_side && is_level ? 1 : factor),
              g_strconcat(bt_decimal_rounded(100 * factor, 6).text, "\u00a0%", NULL));
}

static void move_grip(BtCanvas *canvas, BtVec step)
{
    if (canvas->gesture.hit.index == BT_GRIP_KNOB) {
        turn(canvas, step);
    } else {
        scale(canvas, step);
    }
}

const BtDrag bt_drag_grip = {.begin = begin_grip, .move = move_grip};

static void band_curves(BtCanvas *canvas, BtVec step)
{
    const BtDocument *document = canvas->state->document;
    const BtBox band = bt_box_with(bt_box_with(bt_box_empty(), canvas->gesture.start), canvas->gesture.last);
    g_autoptr(BtIdSet) selection = bt_id_set_new(0);
    for (int i = 0; i < document->count; i++) {
        const BtItem *item = document->items[i];
        const BtAnswer answer = bt_state_answer(canvas->state, i);
        bool is_caught = !answer.curve && answer.good && bt_box_overlaps(band, bt_result_bounds(answer.good));
        for (int k = 0; answer.curve && k < answer.curve->count && !is_caught; k++) {
            is_caught = bt_box_holds(band, answer.curve->points[k].position);
        }
        const bool stays = canvas->held & GDK_SHIFT_MASK && bt_state_selects(canvas->state, i);
        bt_id_set_add(selection, stays || (is_caught && !item->hidden && !item->locked) ? item->id : 0);
    }
    if (g_hash_table_size(selection) > 0) {
        bt_editor_select_point(canvas->editor, -1);
        bt_editor_select_items(canvas->editor, selection);
    }
}

static void choose_one(BtCanvas *canvas)
{
    bt_editor_select(canvas->editor, bt_canvas_edited(canvas));
    bt_editor_select_point(canvas->editor, -1);
}

const BtDrag bt_drag_curves = {.move = band_curves, .click = choose_one};
