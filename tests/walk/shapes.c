/* The edits of figures, offsets, strokes, roundings, trims and values. */
#include "app/commands/shapes.h"
#include "app/commands/strokes.h"
#include "edit/plain.h"
#include "edit/sketch/redraw.h"
#include "edit/trim.h"
#include "io/batten/formulas.h"
#include "kinds/figure.h"
#include "model/mirror.h"
#include "walk/edits.h"

/* Across the edited item, so that the two cross. */
static void draw_figure(const Walk *walk)
{
    BtFigure *figure = bt_figure_copy(&(BtFigure){.form = pick(walk, BT_FIGURE_FORMS)});
    const BtVec centre = walk->state->curve ? walk->state->curve->points[0].position : 0;
    bt_figure_place(figure, centre + random_step(walk));
    for (BtFigureNumber number = BT_FIGURE_RADIUS; number < BT_FIGURE_NUMBERS; number++) {
        bt_figure_set(figure, number, number >= BT_FIGURE_ANGLE ? within(walk, 360) : 30 + within(walk, 25));
    }
    BtDocument *document = bt_document_copy(walk->state->document);
    const guint id = bt_document_append(document, bt_item_new(&bt_figure_kinds[figure->form], figure))->id;
    bt_figure_unref(figure);
    commit(walk, document);
    bt_editor_select(walk->editor, id);
}

static void set_shape(BtRound *round, gconstpointer shape)
{
    round->shape = *(const BtRounding *)shape;
}

static void change_rounding(const Walk *walk)
{
    BtRounding shape = {.radius = pow(10, within(walk, 2)), .is_g3 = pick(walk, 2)};
    shape.smoothness = pick(walk, 2) ? pick(walk, 5) / 4.0 : 0;
    for (int side = 0; side < 2 && shape.smoothness == 0; side++) {
        shape.transition[side] = pick(walk, 2) * pow(10, within(walk, 1));
    }
    commit(walk, bt_with_rounds_changed(walk->state, walk->state->document, set_shape, &shape));
}

static void set_axes(const Walk *walk)
{
    apply(walk, bt_edit_axes(walk->state->curve, 1 + pick(walk, 4)));
}

static void cut_at_crossings(const Walk *walk)
{
    const BtEvaluation *evaluation = walk->state->evaluation;
    const BtResult *result = own_result(walk);
    const char *reason = NULL;
    const int mode = pick(walk, 5);
    BtDocument *document = mode == 0  ? bt_document_split_at_crossings(evaluation, result, &reason)
                           : mode < 3 ? bt_document_extend(evaluation, result, pick(walk, 2), &reason)
                                      : bt_document_trim_at(evaluation, result, any_place(walk, result), &reason);
    g_assert_true(document || reason);
    commit(walk, document);
}

static void trim_end(const Walk *walk)
{
    BtDocument *document = bt_document_copy(walk->state->document);
    bt_document_trim_end(document, own_result(walk), any_place(walk, own_result(walk)), pick(walk, 2));
    commit(walk, document);
}

static bool can_make_plain(const BtState *state)
{
    return is_solved(state) && !bt_item_is_plain(state->item);
}

static void make_plain(const Walk *walk)
{
    g_autoptr(BtDocument) document = bt_document_copy(walk->state->document);
    if (bt_document_make_plain(document, own_result(walk))) {
        commit(walk, g_steal_pointer(&document));
    }
}

static void set_value(const Walk *walk)
{
    commit(walk, bt_document_with_value(walk->state->document, "A", bt_decimal_exact(within(walk, 4)).text, NULL));
}

static bool has_value(const BtState *state)
{
    return bt_values_count(state->document->values) > 0;
}

static bool can_use_value(const BtState *state)
{
    return has_value(state) && state->point >= 0 && !state->curve->mirror.is_on &&
           !bt_curve_link_at(state->curve, state->point);
}

static void use_value(const Walk *walk)
{
    const BtDocument *document = walk->state->document;
    BtCurve *curve = bt_curve_copy(walk->state->curve);
    BtPoint *point = &curve->points[walk->state->point];
    g_autofree char *text = g_strdup_printf("A + %s", bt_decimal_exact(round(creal(point->position))).text);
    BtFormula formula = {.name = "x"};
    g_assert_true(bt_values_evaluate(document->values, text, document->unit, &formula, NULL));
    point->position = bt_vec(formula.value, cimag(point->position));
    bt_keys_set_formula(&point->kept, formula);
    apply(walk, curve);
}

static void remove_value(const Walk *walk)
{
    commit(walk, bt_document_without_value(walk->state->document, "A", NULL));
}

static void set_width(const Walk *walk)
{
    const double width = pick(walk, 4) ? fabs(within(walk, 2 * STEP)) : NAN;
    commit(walk, bt_with_width(walk->state->document, bt_state_stroke(walk->state)->id, pick(walk, 4), width));
}

static void redraw(const Walk *walk)
{
    const BtPath *path = own_result(walk)->path;
    const double from = any_place(walk, own_result(walk));
    const double to = any_place(walk, own_result(walk));
    const BtVec bulge = random_step(walk);
    g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(BtVec));
    for (int i = 0; i <= 40; i++) {
        const BtVec place = bt_path_position(path, bt_path_place(path, from + (to - from) * i / 40, BT_LEAVING)) +
                            bulge * sin(G_PI * i / 40);
        g_array_append_val(places, place);
    }
    const double tolerance = bt_path_length(path) / 300;
    apply(walk, bt_curve_redrawn(own_result(walk), places, tolerance, 3 * tolerance));
}

const Edit shape_edits[] = {
    {"figure", 5, .edit = draw_figure, .takes_any_item = true},
    {"offset", 5, .is_possible = bt_can_offset, .command = bt_add_offset, .takes_any_item = true},
    {"stroke", 3, .is_possible = bt_can_offset, .command = bt_add_stroke, .takes_any_item = true},
    {"width", 30, .is_possible = bt_can_set_widths, .edit = set_width, .takes_any_item = true},
    {"redraw", 5, .is_possible = is_solved, .edit = redraw},
    {"round", 25, .is_possible = bt_can_round, .command = bt_round_corners, .takes_any_item = true},
    {"rounding", 25, .is_possible = bt_can_round, .edit = change_rounding, .takes_any_item = true},
    {"axes", 40, .is_possible = bt_is_mirrored, .edit = set_axes},
    {"crossings", 15, .is_possible = is_solved, .edit = cut_at_crossings, .takes_any_item = true},
    {"trim an end", 4, .is_possible = is_solved, .edit = trim_end, .takes_any_item = true},
    {"remove the trim", 15, .is_possible = bt_is_trimmed, .command = bt_remove_trim, .takes_any_item = true},
    {"make plain", 4, .is_possible = can_make_plain, .edit = make_plain, .takes_any_item = true},
    {"value", 5, .edit = set_value, .takes_any_item = true},
    {"use a value", 15, .is_possible = can_use_value, .edit = use_value},
    {"remove a value", 1, .is_possible = has_value, .edit = remove_value, .takes_any_item = true},
    {0},
};
