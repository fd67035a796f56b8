#include "app/commands/demands.h"

#include "app/commands/points.h"
#include "geom/index.h"
#include "model/demands.h"

#include <glib/gi18n.h>

static const double GATE_DEPTH = 0.03; /* of the length, from the curve to a gate that was given no place */

bool bt_is_fair(const BtState *state)
{
    return state->curve && state->curve->method->approximates;
}

/* Of the chosen points that can be either: all, or those that are approximate. */
static int count_chosen(const BtState *state, bool only_approximate)
{
    const double tolerance = bt_is_fair(state) && state->chosen_count > 0 ? bt_curve_tolerance(state->curve) : NAN;
    int count = 0;
    for (int i = 0; !isnan(tolerance) && i < state->curve->count; i++) {
        count += state->chosen[i] && !bt_point_must_be_exact(state->curve, i) &&
                 (!only_approximate || bt_point_tolerance(state->curve, i, tolerance) > 0);
    }
    return count;
}

bool bt_can_make_exact(const BtState *state)
{
    return count_chosen(state, false) > 0;
}

bool bt_is_exact(const BtState *state)
{
    return state->chosen_count > 0 && count_chosen(state, true) == 0;
}

void bt_toggle_exact(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const bool is_exact = !bt_is_exact(state);
    bt_editor_edit(editor, bt_edit_exact(bt_editor_curve(editor), state->chosen, is_exact),
                   is_exact ? _("Make Exact") : _("Make Approximate"));
}

bool bt_can_keep_shape(const BtState *state)
{
    return state->curve && !bt_curve_uses_controls(state->curve) && (!bt_is_fair(state) || bt_can_edit(state));
}

const char *bt_keep_shape_label(const BtState *state)
{
    const BtSamples *samples = state->ghost ? state->ghost : state->samples;
    const double most = state->curve ? bt_curve_demand(state->curve, BT_DEMAND_EXTREMA) : NAN;
    const bool has_extrema =
        isnan(most) ? samples && bt_result_base(samples->result)->certificate->extrema->len > 0 : most > 0;
    return has_extrema ? _("Keep This Shape") : _("Keep Monotone");
}

void bt_toggle_keep_shape(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    if (!bt_is_fair(state)) {
        BtSettings settings = state->settings;
        settings.keeps_monotone = !settings.keeps_monotone;
        bt_editor_set_settings(editor, settings);
        return;
    }
    const BtResult *result = bt_editor_result(editor, state->item->id);
    const double most = bt_state_keeps_shape(state) ? NAN
                        : result->path              ? (double)bt_result_most_extrema(bt_result_base(result))
                                                    : 0;
    bt_editor_edit(editor, bt_edit_demand(state->curve, BT_DEMAND_EXTREMA, most),
                   isnan(most) ? _("Free the Extrema") : bt_keep_shape_label(state));
}

bool bt_is_convex(const BtState *state)
{
    return state->curve && bt_curve_demand(state->curve, BT_DEMAND_CONVEX) == 1;
}

bool bt_is_log_convex(const BtState *state)
{
    return state->curve && bt_curve_demand(state->curve, BT_DEMAND_LOG_CONVEX) == 1;
}

static void toggle(BtEditor *editor, BtDemand demand)
{
    const BtCurve *curve = bt_editor_curve(editor);
    bt_editor_edit(editor, bt_edit_demand(curve, demand, bt_curve_demand(curve, demand) == 1 ? NAN : 1),
                   _("Change Demand"));
}

void bt_toggle_convex(BtEditor *editor)
{
    toggle(editor, BT_DEMAND_CONVEX);
}

void bt_toggle_log_convex(BtEditor *editor)
{
    toggle(editor, BT_DEMAND_LOG_CONVEX);
}

bool bt_can_add_gate(const BtState *state)
{
    return bt_is_fair(state) && state->curve->count >= 2 && state->curve->gate_count < BT_MOST_GATES;
}

void bt_add_gate(BtEditor *editor, BtVec place)
{
    const BtState *state = bt_editor_state(editor);
    const BtResult *result = bt_editor_result(editor, state->item->id);
    const BtPath *path = result->path;
    int side = path ? bt_result_main_side(result) : -1;
    if (path && isnan(creal(place))) {
        const BtPlace middle = bt_path_place(path, bt_path_length(path) / 2, BT_LEAVING);
        place = bt_path_position(path, middle) +
                side * GATE_DEPTH * bt_path_length(path) * bt_left(bt_path_jet(path, middle).tangent);
    } else if (path) {
        const BtPlace foot = bt_path_nearest(path, place);
        side = bt_cross(bt_path_jet(path, foot).tangent, place - bt_path_position(path, foot)) < 0 ? -1 : 1;
    } else if (isnan(creal(place))) {
        place = (state->curve->points[0].position + state->curve->points[1].position) / 2;
    }
    bt_editor_edit(editor, bt_edit_gate(state->curve, state->curve->gate_count, place, side), _("Add Gate"));
}
