/* The edits of one curve's points, pins and method. */
#include "support/curves.h"
#include "edit/fairing/fairing.h"
#include "edit/repair.h"
#include "methods/quintic/polygon.h"
#include "methods/quintic/target.h"
#include "model/conditions.h"
#include "model/demands.h"
#include "model/edit.h"
#include "model/equation.h"
#include "numeric/decimal.h"
#include "walk/edits.h"

static const char *random_method(const Walk *walk)
{
    return bt_methods[pick(walk, (int)g_strv_length((char **)bt_methods))]->name;
}

static bool has_point(const BtState *state)
{
    return state->point >= 0;
}

static bool has_span(const BtState *state)
{
    return state->span >= 0;
}

static bool has_handles(const BtState *state)
{
    return has_point(state) && is_solved(state);
}

void draw_curve(const Walk *walk)
{
    const char *method = random_method(walk);
    const int count = 3 + pick(walk, 3);
    BtCurve *curve =
        pick(walk, 5) ? random_walk(walk->random, method, count, 40, 4) : random_ring(walk->random, method, count);
    for (int i = 0; bt_curve_uses_controls(curve) && i < bt_curve_span_count(curve); i++) {
        const BtVec start = curve->points[i].position;
        const BtVec chord = curve->points[(i + 1) % count].position - start;
        const BtVec controls[] = {start + chord * bt_vec(0.3, 0.1), start + chord * bt_vec(0.7, within(walk, 0.2))};
        curve->points[i].controls = g_bytes_new(controls, sizeof controls);
    }
    apply(walk, curve);
}

static void extend(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const bool at_start = pick(walk, 2);
    const BtVec end = curve->points[at_start ? 0 : curve->count - 1].position;
    const BtVec ahead = curve->count > 1 ? end - curve->points[at_start ? 1 : curve->count - 2].position : 20;
    apply(walk,
          curve->closed ? NULL : bt_edit_extend(curve, at_start ? 0 : curve->count, end + ahead + random_step(walk)));
}

static void insert_anywhere(const Walk *walk)
{
    const BtPath *path = walk->state->answer.good->path;
    bt_insert_point_at(walk->editor, g_rand_double(walk->random) * bt_path_length(path));
}

static void nudge(const Walk *walk)
{
    bt_editor_amend(walk->editor, bt_edit_move(walk->state->curve, walk->state->chosen, random_step(walk)), "Nudge");
}

static void drag_point(const Walk *walk)
{
    const int point = walk->state->point;
    bt_editor_begin_point_drag(walk->editor, point);
    const BtVec position = walk->state->curve->points[point].position + random_step(walk);
    bt_editor_drag(walk->editor, bt_edit_position(walk->state->curve, point, position));
    if (pick(walk, 4)) {
        bt_editor_end_drag(walk->editor, "Move");
    } else {
        bt_editor_cancel_drag(walk->editor);
    }
}

/* Near what the curve has there, as a drag of the handle would leave it; now and then it is freed. */
static void pin(const Walk *walk)
{
    const BtState *state = walk->state;
    const BtSide side = bt_curve_breaks_at(state->curve, state->point) && pick(walk, 2) ? BT_ARRIVING : BT_LEAVING;
    const BtPinKind kind = pick(walk, 2) ? BT_PIN_TANGENT : BT_PIN_CURVATURE;
    const double now = state->answer.good->interpolant.points[state->point].value[side][kind];
    const double value = now + within(walk, kind == BT_PIN_TANGENT ? 10 : 0.005);
    bt_set_pin(walk->editor, (BtPin){state->point, side, kind}, pick(walk, 6) ? value : NAN);
}

static void set_method(const Walk *walk)
{
    apply(walk, bt_edit_method(walk->state->curve, random_method(walk)));
}

static void set_option(const Walk *walk)
{
    const BtMethod *method = walk->state->curve->method;
    const int options = bt_method_option_count(method);
    const BtOption *option = options > 0 ? &method->options[pick(walk, options)] : NULL;
    int choices = 0;
    while (option && option->choices && option->choices[choices].json) {
        choices++;
    }
    if (choices > 0) { /* the row that ends them removes the option */
        apply(walk, bt_edit_option(walk->state->curve, option->name, option->choices[pick(walk, choices + 1)].json));
    }
}

static bool can_follow_target(const BtState *state)
{
    g_autofree char *refusal = bt_target_refusal(state->curve);
    return g_str_equal(state->curve->method->name, "quintic") && !refusal && is_solved(state);
}

static void set_target(const Walk *walk)
{
    const BtTargetShape shape = pick(walk, BT_TARGET_DRAWN + 1);
    g_autoptr(BtTarget) target =
        shape == BT_TARGET_DRAWN
            ? bt_target_from_solution(walk->state->curve, bt_result_base(own_result(walk))->solution)
            : bt_target_new(shape, pick(walk, 2));
    apply(walk, bt_edit_target(walk->state->curve, pick(walk, 4) ? target : NULL));
}

static void rename_curve(const Walk *walk)
{
    static const char *const NAMES[] = {"Sheer", "\"R&D\" <1> \\", "船首", NULL};
    BtDocument *document = bt_document_copy(walk->state->document);
    bt_item_name(bt_document_change(document, walk->state->index), g_strdup(NAMES[pick(walk, G_N_ELEMENTS(NAMES))]));
    bt_editor_commit(walk->editor, document, "Rename");
}

static void set_span_type(const Walk *walk)
{
    bt_set_span_type(walk->editor, walk->state->span, pick(walk, BT_SPAN_TYPE_COUNT));
}

static void fix_length(const Walk *walk)
{
    int from = 0;
    int to = 0;
    if (bt_selected_stretch(walk->state, &from, &to)) {
        const double now = bt_result_length_between(walk->state->answer.good, from, to);
        apply(walk, bt_edit_length(walk->state->curve, from, to, now * (1 + within(walk, 0.002))));
    }
}

static void free_lengths(const Walk *walk)
{
    apply(walk, walk->state->curve->length_count > 0 ? bt_edit_untied(walk->state->curve) : NULL);
}

static void draw_corner(const Walk *walk)
{
    BtCurve *curve = random_walk(walk->random, pick(walk, 2) ? "g3" : "clothoid", 3, 120, 4);
    curve->points[1].corner = true;
    apply(walk, curve);
    bt_editor_select_point(walk->editor, 1);
}

static bool has_extrema(const BtState *state)
{
    return is_solved(state) && bt_result_base(state->answer.good)->certificate->extrema->len > 0;
}

static bool can_repair(const BtState *state)
{
    const BtResult *result = has_extrema(state) ? bt_result_base(state->answer.good) : NULL;
    return result && result->interpolant.forced_with_pins > result->interpolant.forced;
}

static void repair(const Walk *walk)
{
    apply(walk, bt_repair(walk->state->curve, NULL));
}

static void accept_outcome(const Walk *walk, BtOutcome *outcome)
{
    g_assert_true(outcome->curve || outcome->reason);
    apply(walk, outcome->curve ? bt_curve_ref(outcome->curve) : NULL);
    bt_outcome_unref(outcome);
}

static void fair(const Walk *walk)
{
    accept_outcome(walk, bt_fair(walk->state->curve, STEP, chosen_or_all(walk->state), NULL));
}

static void simplify(const Walk *walk)
{
    accept_outcome(walk, bt_simplify(walk->state->curve, STEP / 4, chosen_or_all(walk->state), NULL));
}

static bool is_outline(const BtState *state)
{
    return is_solved(state) && bt_curve_uses_controls(state->curve);
}

static void keep_nodes(const Walk *walk)
{
    accept_outcome(walk, bt_keep_nodes(walk->state->curve, STEP / 4, NULL, NULL));
}

static void move_control(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const int span = pick(walk, bt_curve_span_count(curve));
    int count = 0;
    const BtVec *controls = bt_point_controls(&curve->points[span], &count);
    if (count > 0) {
        const int control = pick(walk, count);
        const BtVec position = controls[control] + random_step(walk);
        apply(walk, bt_edit_control(curve, span, control, position, pick(walk, 2)));
    }
}

/* One of the demands, near what the curve has, or its removal. */
static void demand(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const double size = bt_box_size(bt_curve_bounds(curve));
    const double values[] = {[BT_DEMAND_TOLERANCE] = size * pow(10, within(walk, 1) - 2.5),
                             [BT_DEMAND_EXTREMA] = pick(walk, 5),
                             [BT_DEMAND_CONVEX] = 1,
                             [BT_DEMAND_RADIUS] = size * pow(10, within(walk, 1) - 1),
                             [BT_DEMAND_LOG_CONVEX] = 1,
                             [BT_DEMAND_LOG_SLOPE] = within(walk, BT_MOST_LOG_SLOPE)};
    G_STATIC_ASSERT(G_N_ELEMENTS(values) == BT_DEMAND_COUNT);
    const BtDemand which = pick(walk, BT_DEMAND_COUNT);
    apply(walk, bt_edit_demand(curve, which, pick(walk, 3) && size > 0 ? values[which] : NAN));
}

static void add_or_remove_gate(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const BtVec place = curve->points[pick(walk, curve->count)].position + 0.2 * random_step(walk);
    apply(walk, bt_edit_gate(curve, 0, place, curve->gate_count > 0 ? 0 : 2 * pick(walk, 2) - 1));
}

static void make_exact(const Walk *walk)
{
    apply(walk, bt_edit_exact(walk->state->curve, walk->state->chosen, pick(walk, 2)));
}

static bool is_fair(const BtState *state)
{
    return is_solved(state) && state->curve->method->approximates;
}

/* One that nearly holds, on a curve of any method, since equations outlast a change of that. */
static void add_equation(const Walk *walk)
{
    const BtCurve *curve = walk->state->curve;
    const BtPointValues *values = bt_result_base(walk->state->answer.good)->interpolant.points;
    const int a = pick(walk, curve->count);
    const int b = pick(walk, curve->count);
    const BtPinKind kind = pick(walk, 2);
    const char *name = bt_pin_name(BT_LEAVING, kind);
    const double sum = values[a].value[BT_LEAVING][kind] + 2 * values[b].value[BT_LEAVING][kind];
    g_autofree char *text =
        g_strdup_printf("%s(%d) + 2 * %s(%d) = %s", name, a, name, b, bt_decimal_rounded(sum, 3).text);
    g_autoptr(BtEquation) equation = bt_equation_parse(text, 0, curve->count, NULL, NULL);
    g_autoptr(BtCurve) classic = bt_edit_method(curve, pick(walk, 2) ? "g3-classic" : curve->method->name);
    apply(walk,
          bt_edit_equation(classic, pick(walk, bt_curve_equation_count(curve) + 1), pick(walk, 5) ? equation : NULL));
}

static void set_shape_handle(const Walk *walk)
{
    g_autoptr(BtCurve) monotone = bt_edit_method(walk->state->curve, "monotone");
    g_autoptr(BtCurve) curve = bt_edit_option(monotone, "form", "\"shimizu-quintic\"");
    apply(walk, bt_edit_handle(curve, pick(walk, bt_curve_span_count(curve)), pick(walk, BT_HANDLE_COUNT),
                               pick(walk, 4) ? 0.2 + within(walk, 0.15) : NAN));
}

static bool has_polygon(const BtState *state)
{
    return is_solved(state) && bt_polygon_can_move(state->curve) && state->answer.good->solution->polygons;
}

static void move_polygon(const Walk *walk)
{
    const GPtrArray *polygons = walk->state->answer.good->solution->polygons;
    const int run = pick(walk, (int)polygons->len);
    const GArray *polygon = polygons->pdata[run];
    const int corner = pick(walk, (int)polygon->len - 1);
    apply(walk,
          bt_edit_polygon(walk->state->curve, run, corner, g_array_index(polygon, BtVec, corner) + random_step(walk)));
}

const Edit curve_edits[] = {
    {"draw a curve", 20, .edit = draw_curve},
    {"draw a corner", 4, .edit = draw_corner},
    {"extend", 15, .edit = extend},
    {"insert", 10, .is_possible = bt_can_insert, .command = bt_insert_point},
    {"insert anywhere", 5, .is_possible = is_solved, .edit = insert_anywhere},
    {"delete", 30, .is_possible = bt_can_delete, .command = bt_delete_selection},
    {"nudge", 30, .is_possible = bt_has_points, .edit = nudge},
    {"drag", 40, .is_possible = has_point, .edit = drag_point},
    {"pin", 60, .is_possible = has_handles, .edit = pin},
    {"free pins", 40, .is_possible = bt_has_pins, .command = bt_free_pins},
    {"corner", 25, .is_possible = bt_can_make_corner, .command = bt_toggle_corner},
    {"method", 30, .edit = set_method},
    {"option", 20, .edit = set_option},
    {"target", 15, .is_possible = can_follow_target, .edit = set_target},
    {"demand", 60, .is_possible = is_fair, .edit = demand},
    {"gate", 40, .is_possible = is_fair, .edit = add_or_remove_gate},
    {"exact", 40, .is_possible = is_fair, .edit = make_exact},
    {"rename", 5, .edit = rename_curve, .takes_any_item = true},
    {"span type", 15, .is_possible = has_span, .edit = set_span_type},
    {"line", 15, .is_possible = bt_can_make_line, .command = bt_toggle_line},
    {"arc", 15, .is_possible = bt_can_make_arc, .command = bt_toggle_arc},
    {"length", 10, .is_possible = is_solved, .edit = fix_length},
    {"free lengths", 20, .edit = free_lengths},
    {"close", 4, .command = bt_toggle_closed},
    {"reverse", 10, .command = bt_reverse_curve},
    {"duplicate", 4, .is_possible = bt_can_duplicate, .command = bt_duplicate_item, .takes_any_item = true},
    {"delete a curve", 10, .command = bt_delete_items, .takes_any_item = true},
    {"repair", 5, .is_possible = can_repair, .edit = repair},
    {"fair", 2, .is_possible = has_extrema, .edit = fair},
    {"simplify", 2, .is_possible = is_solved, .edit = simplify},
    {"keep nodes", 8, .is_possible = is_outline, .edit = keep_nodes},
    {"control point", 40, .is_possible = is_outline, .edit = move_control},
    {"polygon", 60, .is_possible = has_polygon, .edit = move_polygon},
    {"equation", 10, .is_possible = is_solved, .edit = add_equation},
    {"shape handle", 5, .is_possible = is_solved, .edit = set_shape_handle},
    {0},
};
