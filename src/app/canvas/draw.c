/* The canvas's picture, from the back to the front. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "app/commands/transform.h"
#include "render/curve.h"
#include "render/evolute.h"
#include "render/grid.h"
#include "render/guides.h"
#include "render/highlights.h"
#include "render/labels.h"
#include "render/marks.h"

static const double SPOT_RADIUS = 26; /* pixels */

/* Other curves that are chosen, or under the pointer, and the guide that is. */
static void draw_lit(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    const BtHit *under = &canvas->under;
    for (int i = 0; i < state->document->count; i++) {
        const BtItem *item = state->document->items[i];
        const bool is_under = (under->kind == BT_HIT_POINT || under->kind == BT_HIT_CURVE) && under->item == item->id;
        if (i != state->index && !item->hidden &&
            (is_under || (state->selected_count > 1 && bt_state_selects(state, i)))) {
            const BtAnswer answer = bt_state_answer(state, i);
            bt_canvas_path_item(canvas, painter, i, BT_LINE_MARGIN);
            bt_paint_stroke(painter, BT_INK_SELECTED, 1, bt_state_selects(state, i) ? 2 : 1.5, 0);
            if (is_under && answer.curve && !item->locked) {
                bt_draw_points(painter, &canvas->view, answer.curve, NULL);
            }
        }
    }
    if (under->kind == BT_HIT_GUIDE && !state->is_dragging && under->index < state->document->guide_count) {
        bt_path_axis(painter, &canvas->view, bt_guide_axis(&state->document->guides[under->index]));
        bt_paint_stroke(painter, BT_INK_GUIDE, 0.3, 5, 0);
    }
}

static void draw_curve(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    const BtSamples *samples = state->samples;
    const double opacity = bt_state_opacity(state);
    if (samples && bt_canvas_shows_comb(canvas)) {
        bt_draw_comb(painter, &canvas->view, &canvas->comb, state->judged, opacity);
    }

    if (samples && samples->result->base) { /* the sharp corners, and what is trimmed off */
        bt_path_samples(painter, &canvas->view, bt_samples_of(bt_result_base(samples->result)), -1);
        bt_paint_stroke(painter, BT_INK_QUIET, 0.7 * opacity, 1, 3);
    }
    if (state->curve && (!samples || state->answer.latest != state->answer.good)) {
        bt_path_chords(painter, &canvas->view, state->curve, -1);
        bt_paint_stroke(painter, BT_INK_QUIET, 0.7, 1, 2);
    }
    if (state->curve && state->answer.latest) {
        bt_draw_faults(painter, &canvas->view, state->curve, state->answer.latest);
    }
    if (state->span >= 0) {
        if (bt_answer_holds(state->answer)) {
            bt_path_samples(painter, &canvas->view, samples, state->span);
        } else {
            bt_path_chords(painter, &canvas->view, state->curve, state->span);
        }
        bt_paint_stroke(painter, BT_INK_SELECTED, 0.4, 7, 0);
    }
    if (samples) {
        bt_path_samples(painter, &canvas->view, samples, -1);
        bt_paint_stroke(painter, state->selected_count > 1 ? BT_INK_SELECTED : BT_INK_CURVE, opacity, 2, 0);
    }
    if (samples && opacity > BT_DIMMED) {
        bt_draw_comb_marks(painter, &canvas->view, &canvas->comb, state->judged, state->settings.threshold);
    }
}

static void draw_aids(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    const BtSamples *samples = state->samples;
    if (!samples || bt_state_opacity(state) <= BT_DIMMED) {
        return;
    }
    if (state->settings.shows_evolute) {
        bt_draw_evolute(painter, &canvas->view, samples, state->side);
    }
    if (state->settings.shows_polygon) {
        bt_draw_polygons(painter, &canvas->view, samples->result->solution);
    }
    bt_draw_conditions(painter, &canvas->view, samples);
    bt_draw_misses(painter, &canvas->view, samples, bt_unit_name(state->document->unit));
    if (canvas->under.kind == BT_HIT_LAMP || bt_canvas_keyed(canvas).kind == BT_HIT_LAMP) {
        bt_paint_halo(painter, bt_canvas_lamp(canvas));
    }
    if (!isnan(creal(bt_canvas_lamp(canvas)))) {
        bt_draw_lamp(painter, &canvas->view, samples, bt_state_lamp(state));
    }
}

static void draw_demands(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    if (canvas->under.kind == BT_HIT_DEMAND && !state->is_dragging) {
        bt_paint_halo(painter, canvas->under.demand.position);
    }
    bt_draw_demands(painter, &canvas->view, state->curve, state->samples, bt_unit_name(state->document->unit));
    if (state->proposal) {
        bt_path_samples(painter, &canvas->view, state->proposal, -1);
        bt_paint_stroke(painter, BT_INK_SELECTED, 1, 1.5, 0);
    }
    if (state->proposal && bt_canvas_shows_comb(canvas)) {
        bt_draw_comb_ghost(painter, &canvas->view, &canvas->comb, state->proposal, BT_INK_SELECTED);
    }
}

static bool is_same_handle(const BtHandle *a, const BtHandle *b)
{
    return bt_pin_equal(a->pin, b->pin) && a->arm == b->arm;
}

static void draw_handles(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    const BtHit keyed = bt_canvas_keyed(canvas);
    const BtHit *under = keyed.kind != BT_HIT_NOTHING && canvas->uses_keys ? &keyed : &canvas->under;
    g_autoptr(GArray) controls = bt_canvas_controls(canvas);
    if (under->kind == BT_HIT_CONTROL && !state->is_dragging) {
        bt_paint_halo(painter, bt_view_to_screen(&canvas->view, under->control.position));
    }
    bt_draw_controls(painter, &canvas->view, state->curve, controls);
    const int index = bt_document_find(state->document, under->item);
    const BtCurve *hovered = index == state->index ? state->curve : bt_state_answer(state, index).curve;
    if (under->kind == BT_HIT_POINT && hovered && under->point < hovered->count) {
        bt_paint_halo(painter, bt_view_to_screen(&canvas->view, hovered->points[under->point].position));
    }
    g_autoptr(GArray) handles = bt_canvas_handles(canvas);
    const BtHandle *read = NULL;
    for (guint i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index(handles, BtHandle, i);
        const bool is_under = under->kind == BT_HIT_HANDLE && is_same_handle(handle, &under->handle);
        if (is_under) {
            bt_paint_halo(painter, handle->position);
        }
        if (is_under || (!read && bt_pin_equal(handle->pin, state->dragged))) {
            read = handle;
        }
        if (state->limits.has_range && bt_pin_equal(handle->pin, state->limits.pin)) {
            bt_draw_handle_range(painter, &canvas->view, &canvas->comb, handle, &state->limits.range);
        }
        bt_draw_handle(painter, handle);
    }
    bt_draw_points(painter, &canvas->view, state->curve, state->item->locked ? NULL : state->chosen);
    if (read) {
        bt_draw_handle_reading(painter, &canvas->view, read, bt_unit_name(state->document->unit));
    }
}

static void draw_shape_grips(BtCanvas *canvas, const BtPainter *painter)
{
    g_autoptr(GArray) grips = bt_canvas_shape_grips(canvas);
    if (canvas->under.kind == BT_HIT_SHAPE_GRIP && !canvas->state->is_dragging) {
        bt_paint_halo(painter, bt_view_to_screen(&canvas->view, canvas->under.shape.place));
    }
    bt_draw_shape_grips(painter, &canvas->view, grips);
}

static void draw_hover(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    if (isnan(state->hover) || !bt_answer_holds(state->answer) || state->item->hidden) {
        return;
    }
    g_auto(BtHoverReading) reading = bt_read_hover(state);
    const BtVec foot = bt_view_to_screen(&canvas->view, reading.sample.position);
    const BtVec tip = foot + bt_comb_reach(&canvas->comb, reading.sample.curvature) *
                                 bt_comb_direction(&canvas->view, reading.sample.tangent);
    if (bt_canvas_shows_comb(canvas)) {
        bt_paint_rule(painter, foot, tip);
        bt_paint_stroke(painter, reading.ink, 1, 1.25, 0);
    }
    bt_paint_mark(painter, BT_SHAPE_CIRCLE, foot, 2.5, reading.ink, true);
    if (bt_box_holds(painter->page, foot)) {
        bt_paint_pill(painter, reading.text, isnan(creal(canvas->pointer)) ? foot : canvas->pointer, painter->page,
                      reading.ink);
    }
}

static void draw_spot(BtCanvas *canvas, const BtPainter *painter)
{
    const BtVec at = bt_view_to_screen(&canvas->view, canvas->state->spot);
    if (!isnan(creal(at)) && bt_box_holds(painter->page, at)) {
        cairo_new_path(painter->cr);
        cairo_arc(painter->cr, creal(at), cimag(at), SPOT_RADIUS, 0, 2 * G_PI);
        bt_paint_stroke(painter, BT_INK_SELECTED, 0.8, 3, 0);
    }
}

static void draw_band(BtCanvas *canvas, const BtPainter *painter)
{
    const BtGesture *gesture = &canvas->gesture;
    if ((gesture->drag == &bt_drag_band || gesture->drag == &bt_drag_curves) && gesture->has_moved) {
        const BtBox band =
            bt_box_with(bt_box_with(bt_box_empty(), gesture->pixel), bt_view_to_screen(&canvas->view, gesture->start));
        bt_paint_box(painter, band);
        bt_paint_fill(painter, BT_INK_SELECTED, 0.1);
        bt_paint_box(painter, band);
        bt_paint_stroke(painter, BT_INK_SELECTED, 0.8, 1, 0);
    }
}

static void draw_frame(BtCanvas *canvas, const BtPainter *painter)
{
    const BtState *state = canvas->state;
    if (!bt_pointer_tool_has_frame(state->settings.tool) || state->is_dragging) {
        return;
    }
    const BtFrame frame = bt_selection_frame(canvas->editor);
    if (bt_frame_shows(&frame) && canvas->under.kind == BT_HIT_GRIP) {
        bt_paint_halo(painter, bt_frame_grip(&canvas->view, &frame, canvas->under.index));
    }
    if (bt_frame_shows(&frame)) {
        bt_draw_frame(painter, &canvas->view, &frame);
    }
}

/* What holds the dragged thing, and what the drag has come to. */
static void draw_readings(BtCanvas *canvas, const BtPainter *painter)
{
    const BtVec at = bt_view_to_screen(&canvas->view, canvas->snap.place);
    if (canvas->snap.onto && bt_box_holds(painter->page, at)) {
        bt_paint_box(painter, bt_box_grown(bt_box_with(bt_box_empty(), at), 8));
        bt_paint_stroke(painter, BT_INK_GUIDE, 1, 1.5, 0);
        bt_paint_text(painter, canvas->snap.onto, at + bt_vec(12, 8), 0, BT_INK_GUIDE);
    }
    if (canvas->gesture.reading) {
        bt_paint_pill(painter, canvas->gesture.reading, canvas->gesture.pixel, painter->page, BT_INK_SELECTED);
    }
}

void bt_canvas_draw(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    BtCanvas *canvas = BT_CANVAS(area);
    const BtState *state = canvas->state;
    const char *unit = bt_unit_name(state->document->unit);
    const bool shows_curve = state->item && !state->item->hidden;
    if (canvas->shows_clean) {
        bt_canvas_draw_clean(canvas, cr);
        return;
    }
    BtPainter painter = bt_canvas_begin_frame(canvas);
    bt_paint_box(&painter, (BtBox){BT_RULER_WIDTH, BT_RULER_WIDTH, width, height});
    cairo_clip(painter.cr);
    if (state->limits.has_region) {
        bt_draw_region(&painter, &canvas->view, &state->limits.region, &canvas->region_image);
    }
    if (state->settings.coordinates == BT_COORDINATES_LIFT) {
        bt_draw_base_circle(&painter, &canvas->view, state->settings.base_radius);
    }
    bt_canvas_draw_glyph(canvas, &painter);
    draw_lit(canvas, &painter);
    if (shows_curve && state->samples && bt_canvas_shows_comb(canvas)) { /* first, so that labels keep off it */
        bt_draw_comb_key(&painter, &canvas->comb, unit, bt_vec(width - 12, height - 8));
    }
    if (shows_curve) {
        draw_curve(canvas, &painter);
    }
    if (shows_curve && state->curve) {
        draw_aids(canvas, &painter);
        draw_demands(canvas, &painter);
        bt_canvas_draw_pen(canvas, &painter);
        draw_handles(canvas, &painter);
    }
    if (state->item) {
        bt_canvas_draw_relations(canvas, &painter);
        draw_shape_grips(canvas, &painter);
    }
    draw_frame(canvas, &painter);
    if (canvas->extra_owner) {
        canvas->extra.draw(&painter, &canvas->view, canvas->extra.data);
    }
    draw_spot(canvas, &painter);
    bt_canvas_draw_trail(canvas, &painter);
    draw_band(canvas, &painter);
    cairo_reset_clip(painter.cr);
    bt_draw_pointer_on_rulers(&painter, canvas->pointer);
    draw_readings(canvas, &painter);
    draw_hover(canvas, &painter);
    bt_backing_store_show(&canvas->store, &painter, cr);
}
