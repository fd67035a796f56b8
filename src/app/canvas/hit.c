/* What lies under a pixel. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "app/commands/strokes.h"
#include "app/commands/transform.h"
#include "methods/quintic/polygon.h"
#include "model/mirror.h"
#include "render/curve.h"
#include "render/grid.h"
#include "render/guides.h"
#include "render/highlights.h"
#include "render/marks.h"

static const double CURVE_REACH = 6; /* pixels */
static const double LINE_REACH = 4;
static const double LAMP_REACH = 14;
static const double GATE_MIDDLE = 6; /* from its tip */

/* With any other tool they would be in the way. */
static bool shows_handles(const BtState *state)
{
    return bt_can_edit(state) && state->settings.tool == BT_TOOL_SELECT && !state->is_previewing;
}

GArray *bt_canvas_controls(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    if (!shows_handles(state)) {
        return g_array_new(FALSE, FALSE, sizeof(BtControl));
    }
    const BtResult *result = state->samples ? state->answer.good : NULL;
    GArray *controls = bt_controls_new(state->curve, result, state->chosen, state->span);
    if (result && state->settings.shows_polygon && bt_polygon_can_move(state->curve)) {
        bt_controls_add_polygons(controls, state->curve, result->solution);
    }
    return controls;
}

/* The BtDemandGrips that can be dragged. */
static GArray *demand_grips(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    return shows_handles(state) ? bt_demand_grips_new(&canvas->view, state->curve, state->samples)
                                : g_array_new(FALSE, FALSE, sizeof(BtDemandGrip));
}

GArray *bt_canvas_shape_grips(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const bool shows = bt_can_change(state) && state->settings.tool == BT_TOOL_SELECT && !state->is_previewing;
    if (shows && bt_item_stroke(state->item)) {
        const BtResult *spine =
            bt_can_set_widths(state)
                ? bt_state_answer(state, bt_document_find(state->document, bt_item_source(state->item))).good
                : NULL;
        return bt_width_grips_new(&canvas->view, bt_item_stroke(state->item), spine);
    }
    return shows ? bt_shape_grips_new(&canvas->view, state->item, state->samples ? state->answer.good : NULL)
                 : g_array_new(FALSE, FALSE, sizeof(BtShapeGrip));
}

GArray *bt_canvas_handles(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    if (!shows_handles(state)) {
        return g_array_new(FALSE, FALSE, sizeof(BtHandle));
    }
    return bt_handles_new(&canvas->view, &canvas->comb, state->curve, state->samples, state->chosen);
}

static bool is_nearer(BtVec a, BtVec b, double *least)
{
    const bool is = bt_dot(a - b, a - b) < bt_square(*least);
    *least = is ? cabs(a - b) : *least;
    return is;
}

static void hit_points(BtCanvas *canvas, int index, BtVec pixel, double *least, BtHit *hit)
{
    const BtItem *item = canvas->state->document->items[index];
    const BtCurve *curve = item->hidden || item->locked ? NULL : bt_state_answer(canvas->state, index).curve;
    for (int i = 0; curve && i < curve->count; i++) {
        if (is_nearer(bt_view_to_screen(&canvas->view, curve->points[i].position), pixel, least)) {
            *hit = (BtHit){.kind = BT_HIT_POINT, .item = item->id, .point = i, .s = NAN};
        }
    }
}

static void hit_curve(BtCanvas *canvas, int index, BtVec pixel, BtHit *hit)
{
    const BtItem *item = canvas->state->document->items[index];
    const BtResult *result = item->hidden ? NULL : bt_state_answer(canvas->state, index).good;
    const double s = result ? bt_curve_under(&canvas->view, result, pixel, CURVE_REACH) : NAN;
    if (!isnan(s)) {
        *hit = (BtHit){.kind = BT_HIT_CURVE, .item = item->id, .s = s};
    }
}

static double extremum_under(BtCanvas *canvas, BtVec pixel)
{
    const BtSamples *samples = canvas->state->samples;
    const GArray *extrema = samples && samples == canvas->state->judged && !canvas->state->item->hidden
                                ? samples->result->certificate->extrema
                                : NULL;
    double least = BT_REACH;
    double s = NAN;
    for (guint i = 0; extrema && i < extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(extrema, BtExtremum, i);
        const BtFinding *finding = &bt_findings_of(samples->result)->at[i];
        s = bt_finding_gravity(finding, canvas->state->settings.threshold) != BT_GRAVITY_QUIET &&
                    is_nearer(bt_comb_mark_position(&canvas->view, &canvas->comb, samples, extremum), pixel, &least)
                ? extremum->mark.s
                : s;
    }
    return s;
}

BtVec bt_canvas_lamp(BtCanvas *canvas)
{
    const BtState *state = canvas->state;
    const bool shows = !state->settings.plot->value && state->samples;
    return shows ? bt_lamp_position(&canvas->view, state->samples, bt_state_lamp(state)) : NAN;
}

static void hit_handles(BtCanvas *canvas, BtVec pixel, double *least, BtHit *hit)
{
    g_autoptr(GArray) handles = bt_canvas_handles(canvas);
    for (guint i = 0; i < handles->len; i++) {
        const BtHandle *handle = &g_array_index(handles, BtHandle, i);
        if (is_nearer(handle->position, pixel, least)) {
            *hit = (BtHit){
                .kind = BT_HIT_HANDLE, .item = hit->item, .point = handle->pin.point, .handle = *handle, .s = NAN};
        }
    }
    g_autoptr(GArray) controls = bt_canvas_controls(canvas);
    for (guint i = 0; i < controls->len; i++) {
        const BtControl *control = &g_array_index(controls, BtControl, i);
        if (is_nearer(bt_view_to_screen(&canvas->view, control->position), pixel, least)) {
            *hit = (BtHit){
                .kind = BT_HIT_CONTROL, .item = hit->item, .point = control->point, .control = *control, .s = NAN};
        }
    }
}

static void hit_demands(BtCanvas *canvas, BtVec pixel, double *least, BtHit *hit)
{
    g_autoptr(GArray) grips = demand_grips(canvas);
    for (guint i = 0; i < grips->len; i++) {
        const BtDemandGrip *grip = &g_array_index(grips, BtDemandGrip, i);
        if (is_nearer(grip->position - (grip->kind == BT_GRIP_OF_GATE ? GATE_MIDDLE * grip->way : 0), pixel, least)) {
            *hit = (BtHit){.kind = BT_HIT_DEMAND, .item = hit->item, .demand = *grip, .s = NAN};
        }
    }
}

static void hit_shape_grips(BtCanvas *canvas, BtVec pixel, double *least, BtHit *hit)
{
    g_autoptr(GArray) grips = bt_canvas_shape_grips(canvas);
    for (guint i = 0; i < grips->len; i++) {
        const BtShapeGrip *grip = &g_array_index(grips, BtShapeGrip, i);
        if (is_nearer(bt_view_to_screen(&canvas->view, grip->place), pixel, least)) {
            *hit = (BtHit){.kind = BT_HIT_SHAPE_GRIP, .item = hit->item, .shape = *grip, .s = NAN};
        }
    }
}

static void hit_curves(BtCanvas *canvas, BtVec pixel, BtHit *hit)
{
    const BtState *state = canvas->state;
    for (int i = 0; i < state->document->count && hit->kind == BT_HIT_NOTHING; i++) {
        hit_curve(canvas, (state->index + i) % state->document->count, pixel, hit);
    }
}

static void hit_lines(BtCanvas *canvas, BtVec pixel, BtHit *hit)
{
    const BtState *state = canvas->state;
    for (int i = 0; i < state->document->guide_count && hit->kind == BT_HIT_NOTHING; i++) {
        const BtGuideLine *guide = &state->document->guides[i];
        if (bt_pixels_from_axis(&canvas->view, bt_guide_axis(guide), pixel) < LINE_REACH) {
            *hit = (BtHit){.kind = BT_HIT_GUIDE, .item = hit->item, .index = i, .upright = guide->upright, .s = NAN};
        }
    }
    const bool has_axes = state->curve && bt_can_edit(state) && bt_curve_is_mirrored(state->curve);
    for (int i = 0; has_axes && i < state->curve->mirror.axes && hit->kind == BT_HIT_NOTHING; i++) {
        if (bt_pixels_from_axis(&canvas->view, bt_mirror_axis(&state->curve->mirror, i), pixel) < LINE_REACH) {
            hit->kind = BT_HIT_AXIS;
            hit->index = i;
        }
    }
}

static void hit_frame(BtCanvas *canvas, BtVec pixel, BtHit *hit)
{
    const BtFrame frame = bt_selection_frame(canvas->editor);
    double least = BT_REACH;
    for (int grip = 0; grip < BT_GRIP_COUNT && bt_frame_shows(&frame); grip++) {
        if (is_nearer(bt_frame_grip(&canvas->view, &frame, grip), pixel, &least)) {
            hit->kind = BT_HIT_GRIP;
            hit->index = grip;
        }
    }
    if (canvas->state->settings.tool == BT_TOOL_TRANSFORM) {
        hit_curves(canvas, pixel, hit);
    }
    if (hit->kind == BT_HIT_NOTHING && bt_frame_holds(&canvas->view, &frame, pixel)) {
        hit->kind = BT_HIT_FRAME;
    }
}

/* The edited curve's points and handles come first, then other points, then curves, then lines. */
static void hit_drawing(BtCanvas *canvas, BtVec pixel, BtHit *hit)
{
    const BtState *state = canvas->state;
    if (bt_awaits_new_curve(state) || state->settings.tool == BT_TOOL_PENCIL ||
        bt_pointer_tool_draws_figure(state->settings.tool)) {
        return;
    }
    double least = BT_REACH;
    if (state->curve) {
        hit_points(canvas, state->index, pixel, &least, hit);
        hit_handles(canvas, pixel, &least, hit);
        hit_demands(canvas, pixel, &least, hit);
    }
    hit_shape_grips(canvas, pixel, &least, hit);
    if (bt_pen_end(state) >= 0) { /* the pen may put its point on another curve */
        return;
    }
    for (int i = 0; i < state->document->count && hit->kind == BT_HIT_NOTHING; i++) {
        hit_points(canvas, i, pixel, &least, hit);
    }
    if (state->settings.tool == BT_TOOL_PEN) {
        return;
    }
    hit_curves(canvas, pixel, hit);
    hit_lines(canvas, pixel, hit);
    if (hit->kind == BT_HIT_NOTHING) {
        hit->s = extremum_under(canvas, pixel);
    }
}

BtHit bt_canvas_hit(BtCanvas *canvas, BtVec pixel)
{
    const BtState *state = canvas->state;
    const bool is_left = creal(pixel) <= BT_RULER_WIDTH;
    const bool is_above = cimag(pixel) <= BT_RULER_WIDTH;
    BtHit hit = {.kind = BT_HIT_NOTHING, .item = bt_canvas_edited(canvas), .s = NAN};
    if (isnan(creal(pixel)) || bt_canvas_is_pointing(canvas)) {
        return hit;
    }
    if (is_left || is_above) {
        hit.kind = is_left != is_above && !state->is_previewing ? BT_HIT_RULER : BT_HIT_NOTHING;
        hit.index = state->document->guide_count;
        hit.upright = is_left;
    } else if (state->is_previewing && state->item) {
        hit_curve(canvas, state->index, pixel, &hit);
    } else if (cabs(bt_canvas_lamp(canvas) - pixel) < LAMP_REACH) {
        hit.kind = BT_HIT_LAMP;
    } else if (bt_pointer_tool_has_frame(state->settings.tool)) {
        hit_frame(canvas, pixel, &hit);
    } else {
        hit_drawing(canvas, pixel, &hit);
    }
    return hit;
}

bool bt_canvas_closes_at(BtCanvas *canvas, const BtHit *hit)
{
    const BtCurve *curve = canvas->state->curve;
    const int end = bt_pen_end(canvas->state);
    return end >= 0 && !curve->mirror.is_on && hit->kind == BT_HIT_POINT && hit->point != end &&
           bt_curve_is_end(curve, hit->point) && curve->count >= curve->method->least_closed;
}
