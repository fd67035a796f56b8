#include "app/commands/points.h"

#include "edit/items.h"
#include "edit/links.h"
#include "geom/index.h"
#include "model/conditions.h"
#include "model/edit.h"
#include "model/mirror.h"
#include "model/round.h"

#include <glib/gi18n-lib.h>

bool bt_has_curve(const BtState *state)
{
    return state->curve != NULL;
}

bool bt_has_item(const BtState *state)
{
    return state->item != NULL;
}

bool bt_can_change(const BtState *state)
{
    return state->item && !state->item->locked && !state->item->hidden;
}

bool bt_can_edit(const BtState *state)
{
    return state->curve && bt_can_change(state);
}

bool bt_has_points(const BtState *state)
{
    return bt_can_edit(state) && state->chosen_count > 0;
}

char *bt_selection_title(const BtState *state)
{
    if (state->selected_count > 1 || !state->curve) {
        return state->selected_count > 1 ? g_strdup_printf(_("%d curves"), state->selected_count)
                                         : g_strdup(_(state->item->kind->title));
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
    bt_editor_select_span(editor, bt_route_spot(bt_editor_state(editor)->answer.good->route, s).span);
}

bool bt_has_room(const BtState *state, int points, bool in_curve)
{
    return bt_document_point_count(state->document) + points <= BT_MOST_DOCUMENT_POINTS &&
           !(in_curve && state->curve->count + points > BT_MOST_CURVE_POINTS);
}

void bt_select_all(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    if (state->curve && state->settings.tool != BT_TOOL_TRANSFORM) {
        g_autofree bool *all = g_new(bool, state->curve->count + 1);
        bt_editor_select_points(editor, memset(all, true, state->curve->count));
        return;
    }
    g_autoptr(BtIdSet) shown = bt_id_set_new(state->item->id);
    for (int i = 0; i < state->document->count; i++) {
        bt_id_set_add(shown, state->document->items[i]->hidden ? 0 : state->document->items[i]->id);
    }
    bt_editor_select_items(editor, shown);
}

static bool chooses_curves(const BtState *state)
{
    return state->selected_count > 1 || !state->curve ||
           (state->settings.tool == BT_TOOL_TRANSFORM && state->chosen_count == 0);
}

bool bt_can_delete(const BtState *state)
{
    return bt_can_change(state) && state->settings.tool != BT_TOOL_PICTURE &&
           (state->chosen_count > 0 || chooses_curves(state));
}

void bt_delete_selection(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    if (chooses_curves(state) || state->chosen_count == state->curve->count) {
        bt_delete_items(editor);
        return;
    }
    const bool keeps_drawing = bt_pen_end(state) >= 0;
    bt_editor_edit(editor, bt_edit_delete(bt_editor_curve(editor), state->chosen), _("Delete the Selected Points"));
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
    bt_editor_edit(editor, bt_edit_insert(bt_editor_curve(editor), span, t, position), _("Insert a Point"));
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
    const BtResult *result = bt_result_base(bt_editor_result(editor, state->item->id));
    if (result->path) {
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
        const BtResult *result = state->answer.good;
        const BtRoute route = bt_result_base(result)->route;
        if (result->base) {
            const BtVec place = bt_path_position(result->path, bt_path_place(result->path, s, BT_LEAVING));
            s = bt_path_arc(route.path, bt_path_nearest(route.path, place));
        }
        BtSpot spot = bt_route_spot(route, s);
        spot.image = 0;
        insert_at(editor, route.path, bt_route_place(route, spot));
    }
}

/* An end may be marked as the corner that it will be once the pen has gone on. */
static bool may_be_corner(const BtState *state, int point)
{
    return bt_point_can_be_corner(state->curve, point) || point == bt_pen_end(state) ||
           state->curve->points[point].corner;
}

static int count_chosen_corners(const BtState *state, bool only_corners)
{
    int count = 0;
    for (int i = 0; state->curve && i < state->curve->count; i++) {
        count += state->chosen[i] && may_be_corner(state, i) && (state->curve->points[i].corner || !only_corners);
    }
    return count;
}

bool bt_can_make_corner(const BtState *state)
{
    return count_chosen_corners(state, false) > 0;
}

bool bt_is_corner(const BtState *state)
{
    return bt_can_make_corner(state) && count_chosen_corners(state, true) == count_chosen_corners(state, false);
}

void bt_toggle_corner(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const bool corner = !bt_is_corner(state);
    BtCurve *curve = bt_edit_corner(bt_editor_curve(editor), state->chosen, corner);
    if (bt_pen_end(state) >= 0) {
        curve->points[state->point].corner = corner;
    }
    bt_editor_edit(editor, curve, corner ? _("Make Corner") : _("Make Smooth"));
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
    bt_editor_edit(editor, bt_edit_free_pins(bt_editor_curve(editor), state->chosen), _("Free Handles"));
}

BtCurve *bt_curve_with_pin(const BtState *state, BtPin pin, double value)
{
    BtCurve *curve = bt_edit_pin(state->curve, pin.point, pin.side, pin.kind, value);
    const double speed = bt_pin_speed(state->curve, state->samples, pin);
    if (!isnan(value) && !isnan(speed)) { /* without the speed that it has, the curve would jump */
        curve->points[pin.point].speed = speed;
    }
    return curve;
}

const char *bt_pin_label(BtPinKind kind)
{
    return kind == BT_PIN_TANGENT ? _("Pin Tangent") : _("Pin Curvature");
}

void bt_set_pin_to(BtEditor *editor, BtPin pin, BtFormula amount)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_result(editor, state->item->id);
    if (!isnan(amount.value) || bt_pin_is_set(state->curve, pin)) {
        BtCurve *curve = bt_curve_with_pin(state, pin, amount.value);
        bt_keys_set_formula(&curve->points[pin.point].kept, amount);
        bt_editor_edit(editor, curve, isnan(amount.value) ? _("Free Handle") : bt_pin_label(pin.kind));
    }
}

void bt_set_pin(BtEditor *editor, BtPin pin, double value)
{
    bt_set_pin_to(editor, pin, (BtFormula){bt_pin_name(pin.side, pin.kind), NULL, value});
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
    const BtCurve *curve = bt_editor_curve(editor);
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
    return span_is(state, type) || (state->span >= 0 && state->curve->method->honours & bt_span_condition(type));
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
    return state->curve ? state->curve->closed : state->samples && state->answer.good->path->closed;
}

void bt_toggle_closed(BtEditor *editor)
{
    const BtCurve *curve = bt_editor_curve(editor);
    bt_editor_edit(editor, bt_edit_closed(curve, !curve->closed), curve->closed ? _("Open Curve") : _("Close Curve"));
}

void bt_reverse_curve(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    g_autofree bool *chosen = g_new(bool, state->curve->count);
    for (int i = 0; i < state->curve->count; i++) {
        chosen[bt_reversed_index(state->curve, i)] = state->chosen[i];
    }
    bt_editor_commit(editor, bt_document_reversed(state->document, state->evaluation, state->item->id),
                     _("Reverse Curve"));
    bt_editor_select_points(editor, chosen);
}

void bt_delete_items(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    g_autoptr(BtIdSet) doomed = bt_id_set_new(0);
    for (int i = 0; i < state->document->count; i++) {
        const BtItem *item = state->document->items[i];
        bt_id_set_add(doomed, bt_state_selects(state, i) && !item->locked ? item->id : 0);
    }
    bt_editor_commit(editor, bt_document_without(state->document, state->evaluation, doomed),
                     state->selected_count > 1 ? _("Delete Curves") : _("Delete Curve"));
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
        bt_delete_items(editor);
    }
    BtSettings settings = state->settings;
    settings.tool = tool;
    settings.starts_curve = false;
    bt_editor_set_settings(editor, settings);
}

void bt_end_drawing(BtEditor *editor)
{
    const bool had_pen = bt_pen_end(bt_editor_state(editor)) >= 0;
    bt_choose_tool(editor, BT_TOOL_SELECT);
    if (had_pen) {
        bt_editor_select_point(editor, -1);
    }
}
