#include "app/commands/points.h"

#include "edit/transform.h"
#include "io/svg/paint.h"
#include "model/conditions.h"
#include "model/edit.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

static const double DUPLICATE_SHIFT = 0.05; /* of the curve's size, so that the copy can be seen */

bool bt_has_curve(const BtState *state)
{
    return state->curve != NULL;
}

bool bt_can_edit(const BtState *state)
{
    return state->curve && !state->curve->locked && !state->curve->hidden;
}

bool bt_has_points(const BtState *state)
{
    return bt_can_edit(state) && state->chosen_count > 0;
}

char *bt_selection_title(const BtState *state)
{
    if (state->chosen_curve_count > 1) {
        return g_strdup_printf(_("%d curves"), state->chosen_curve_count);
    }
    if (state->point >= 0) {
        return g_strdup_printf(_("Point %d of %d"), state->point + 1, state->curve->count);
    }
    if (state->span >= 0) {
        return g_strdup_printf(_("Span %d–%d"), state->span + 1, (state->span + 1) % state->curve->count + 1);
    }
    const int count = state->chosen_count > 0 ? state->chosen_count : state->curve->count;
    return state->chosen_count > 0
               ? g_strdup_printf(_("%d of %d points"), count, state->curve->count)
               : g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%d point", "%d points", count), count);
}

void bt_select_span_at(BtEditor *editor, double s)
{
    bt_editor_select_span(editor, bt_route_spot(bt_editor_state(editor)->answer.good->result->route, s).span);
}

bool bt_has_room(const BtState *state, int points, bool in_curve)
{
    return bt_document_point_count(state->document) + points <= BT_MOST_DOCUMENT_POINTS &&
           !(in_curve && state->curve->count + points > BT_MOST_CURVE_POINTS);
}

void bt_select_all(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const bool takes_curves = state->settings.tool == BT_TOOL_TRANSFORM;
    const int count = takes_curves ? state->document->count : state->curve->count;
    g_autofree bool *all = g_new(bool, count);
    for (int i = 0; i < count; i++) {
        all[i] = !takes_curves || i == state->index || !state->document->curves[i]->hidden;
    }
    if (takes_curves) {
        bt_editor_select_curves(editor, all);
    } else {
        bt_editor_select_points(editor, all);
    }
}

static bool chooses_curves(const BtState *state)
{
    return state->chosen_curve_count > 1 || (state->settings.tool == BT_TOOL_TRANSFORM && state->chosen_count == 0);
}

bool bt_can_delete(const BtState *state)
{
    return bt_can_edit(state) && state->settings.tool != BT_TOOL_PICTURE &&
           (state->chosen_count > 0 || chooses_curves(state));
}

void bt_delete_selection(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    if (chooses_curves(state) || state->chosen_count == state->curve->count) {
        bt_delete_curve(editor);
        return;
    }
    const bool keeps_drawing = bt_pen_end(state) >= 0;
    bt_editor_edit(editor, bt_edit_delete(state->curve, state->chosen), _("Delete Points"));
    if (!keeps_drawing) {
        bt_editor_select_point(editor, -1);
    }
}

static int span_to_cut(const BtState *state)
{
    return state->span >= 0 || state->point < 0 ? state->span
                                                : MIN(state->point, bt_curve_span_count(state->curve) - 1);
}

bool bt_can_insert(const BtState *state)
{
    return span_to_cut(state) >= 0 && bt_has_room(state, 1, true);
}

static void insert(BtEditor *editor, int span, double t, BtVec position)
{
    bt_editor_edit(editor, bt_edit_insert(bt_editor_state(editor)->curve, span, t, position), _("Insert Point"));
    bt_editor_select_point(editor, span + 1);
}

static void insert_at(BtEditor *editor, const BtPath *path, BtPlace place)
{
    insert(editor, path->segments[place.segment].span, place.t, bt_path_position(path, place));
}

void bt_insert_point(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const int span = span_to_cut(state);
    if (bt_answer_holds(state->answer)) {
        const BtResult *result = state->answer.good->result;
        const double middle = bt_result_span_middle(result, span);
        insert_at(editor, result->path, bt_path_place(result->path, middle, BT_LEAVING));
    } else { /* a further point is the usual cure for a span without a curve */
        const BtPoint *points = state->curve->points;
        insert(editor, span, 0.5, (points[span].position + points[(span + 1) % state->curve->count].position) / 2);
    }
}

void bt_insert_point_at(BtEditor *editor, double s)
{
    const BtState *state = bt_editor_state(editor);
    if (bt_answer_holds(state->answer) && bt_has_room(state, 1, true)) {
        const BtRoute route = state->answer.good->result->route;
        BtSpot spot = bt_route_spot(route, s);
        spot.on_reflection = false;
        insert_at(editor, route.path, bt_route_place(route, spot));
    }
}

static int count_chosen_inner(const BtState *state, bool only_corners)
{
    int count = 0;
    for (int i = 0; state->curve && i < state->curve->count; i++) {
        count += state->chosen[i] && (!bt_curve_is_end(state->curve, i) || bt_mirror_joins_at(state->curve, i)) &&
                 (state->curve->points[i].corner || !only_corners);
    }
    return count;
}

bool bt_can_make_corner(const BtState *state)
{
    return count_chosen_inner(state, false) > 0;
}

bool bt_is_corner(const BtState *state)
{
    return bt_can_make_corner(state) && count_chosen_inner(state, true) == count_chosen_inner(state, false);
}

void bt_toggle_corner(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const bool corner = !bt_is_corner(state);
    bt_editor_edit(editor, bt_edit_corner(state->curve, state->chosen, corner),
                   corner ? _("Make Corner") : _("Make Smooth"));
}

bool bt_has_pins(const BtState *state)
{
    for (int i = 0; state->curve && i < state->curve->count; i++) {
        for (int k = 0; k < 4 && state->chosen[i]; k++) {
            if (!isnan(state->curve->points[i].pin[k / 2][k % 2])) {
                return true;
            }
        }
    }
    return false;
}

void bt_free_pins(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_edit(editor, bt_edit_free_pins(state->curve, state->chosen), _("Free Handles"));
}

BtCurve *bt_curve_with_pin(const BtState *state, BtPin pin, double value)
{
    BtCurve *curve = bt_edit_pin(state->curve, pin.point, pin.side, pin.kind, value);
    const double speed = bt_pin_speed(state->curve, state->answer.good, pin);
    if (!isnan(value) && !isnan(speed)) { /* without the speed that it has, the curve would jump */
        curve->points[pin.point].speed = speed;
    }
    return curve;
}

const char *bt_pin_label(BtPinKind kind)
{
    return kind == BT_PIN_TANGENT ? _("Pin Tangent") : _("Pin Curvature");
}

void bt_set_pin(BtEditor *editor, BtPin pin, double value)
{
    const BtState *state = bt_editor_state(editor);
    if (!isnan(value) || bt_pin_is_set(state->curve, pin)) {
        bt_editor_edit(editor, bt_curve_with_pin(state, pin, value),
                       isnan(value) ? _("Free Handle") : bt_pin_label(pin.kind));
    }
}

bool bt_selected_stretch(const BtState *state, int *from, int *to)
{
    if (state->span >= 0) {
        *from = state->span;
        *to = (state->span + 1) % state->curve->count;
        return true;
    }
    int first = -1;
    int last = -1;
    int widest = 0;
    for (int i = 0; i < state->curve->count; i++) {
        if (state->chosen[i] && last >= 0 && i - last > widest) {
            widest = i - last;
            *from = i;
            *to = last;
        }
        first = state->chosen[i] && first < 0 ? i : first;
        last = state->chosen[i] ? i : last;
    }
    if (!state->curve->closed || first + state->curve->count - last >= widest) {
        *from = first;
        *to = last;
    }
    return first < last;
}

void bt_set_span_type(BtEditor *editor, int span, BtSpanType type)
{
    const BtCurve *curve = bt_editor_state(editor)->curve;
    if (curve->points[span].span != type) {
        bt_editor_edit(editor, bt_edit_span_type(curve, span, type), _("Change Span Type"));
    }
}

static bool span_is(const BtState *state, BtSpanType type)
{
    return state->span >= 0 && state->curve->points[state->span].span == type;
}

static bool span_can_be(const BtState *state, BtSpanType type)
{
    return span_is(state, type) ||
           (state->span >= 0 && bt_method_find(state->curve->method)->honours & bt_span_condition(type));
}

static void toggle_span(BtEditor *editor, BtSpanType type)
{
    const BtState *state = bt_editor_state(editor);
    bt_set_span_type(editor, state->span, span_is(state, type) ? BT_SPAN_FREE : type);
}

bool bt_can_make_line(const BtState *state)
{
    return span_can_be(state, BT_SPAN_LINE);
}

bool bt_is_line(const BtState *state)
{
    return span_is(state, BT_SPAN_LINE);
}

void bt_toggle_line(BtEditor *editor)
{
    toggle_span(editor, BT_SPAN_LINE);
}

bool bt_can_make_arc(const BtState *state)
{
    return span_can_be(state, BT_SPAN_ARC);
}

bool bt_is_arc(const BtState *state)
{
    return span_is(state, BT_SPAN_ARC);
}

void bt_toggle_arc(BtEditor *editor)
{
    toggle_span(editor, BT_SPAN_ARC);
}

void bt_add_curve(BtEditor *editor)
{
    bt_choose_tool(editor, BT_TOOL_SELECT);
    bt_editor_select_point(editor, -1);
    BtSettings settings = bt_editor_state(editor)->settings;
    settings.tool = BT_TOOL_PEN;
    settings.starts_curve = true;
    bt_editor_set_settings(editor, settings);
}

bool bt_is_closed(const BtState *state)
{
    return state->curve && state->curve->closed;
}

void bt_toggle_closed(BtEditor *editor)
{
    const BtCurve *curve = bt_editor_state(editor)->curve;
    bt_editor_edit(editor, bt_edit_closed(curve, !curve->closed), curve->closed ? _("Open Curve") : _("Close Curve"));
}

void bt_reverse_curve(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    g_autofree bool *chosen = g_new(bool, state->curve->count);
    for (int i = 0; i < state->curve->count; i++) {
        chosen[bt_reversed_index(state->curve, i)] = state->chosen[i];
    }
    bt_editor_edit(editor, bt_edit_reverse_whole(state->curve), _("Reverse Curve"));
    bt_editor_select_points(editor, chosen);
}

bool bt_can_duplicate(const BtState *state)
{
    return state->curve && bt_has_room(state, state->curve->count, false);
}

void bt_duplicate_curve(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const double size = bt_box_size(bt_curve_bounds(state->curve));
    const double shift = size > 0 ? bt_round_step(DUPLICATE_SHIFT * size) : 0;
    g_autoptr(BtCurve) moved = bt_edit_transform(state->curve, NULL, bt_translation(bt_vec(0, -shift)));
    BtCurve *copy = bt_curve_duplicate(moved);
    copy->hidden = copy->locked = false;
    if (bt_svg_path_number(copy) > 0) { /* within its original's path, it would cut holes into that */
        bt_svg_path_renumber(copy, bt_svg_last_path_number(state->document) + 1);
    }
    if (copy->name) {
        g_free(copy->name);
        copy->name = g_strdup_printf(_("%s (copy)"), moved->name);
    }
    bt_editor_edit(editor, copy, _("Duplicate Curve"));
    if (state->settings.tool != BT_TOOL_TRANSFORM) { /* so that a drag moves the whole copy */
        bt_select_all(editor);
    }
}

void bt_delete_curve(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    g_autofree bool *doomed = g_new(bool, state->document->count);
    for (int i = 0; i < state->document->count; i++) {
        doomed[i] = state->chosen_curves[i] && !state->document->curves[i]->locked;
    }
    bt_editor_commit(editor, bt_document_without_curves(state->document, doomed),
                     state->chosen_curve_count > 1 ? _("Delete Curves") : _("Delete Curve"));
}

int bt_pen_end(const BtState *state)
{
    const bool goes_on = state->settings.tool == BT_TOOL_PEN && bt_can_edit(state) && state->point >= 0 &&
                         bt_curve_is_end(state->curve, state->point);
    return goes_on ? state->point : -1;
}

bool bt_awaits_new_curve(const BtState *state)
{
    return state->settings.tool == BT_TOOL_PEN && state->settings.starts_curve && bt_pen_end(state) < 0;
}

void bt_choose_tool(BtEditor *editor, BtPointerTool tool)
{
    const BtState *state = bt_editor_state(editor);
    if (tool != BT_TOOL_PEN && bt_pen_end(state) >= 0 && state->curve->count == 1) {
        bt_delete_curve(editor);
    }
    BtSettings settings = state->settings;
    settings.tool = tool;
    settings.starts_curve = false;
    bt_editor_set_settings(editor, settings);
}
