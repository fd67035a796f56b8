#include "app/commands/shapes.h"

#include "app/commands/points.h"
#include "edit/plain.h"
#include "edit/trim.h"
#include "kinds/figure.h"
#include "kinds/offset.h"
#include "model/edit.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double SUGGESTED_USE = 0.2; /* of the shorter side, by a plain arc of the suggested radius */
/* The size that was last used is suggested again, unless it is more than so many times the usual one. */
static const double MOST_REMEMBERED = 8;
static const double MOST_REMEMBERED_RADIUS = 1.5;
static const double SUGGESTED_SMOOTHNESS = 0.5;
static const double SUGGESTED_OFFSET = 0.02; /* of the size */

BtDocument *bt_with_definition(const BtDocument *document, guint id, gpointer definition)
{
    BtDocument *copy = bt_document_copy(document);
    bt_item_define(bt_document_change(copy, bt_document_find(copy, id)), definition);
    return copy;
}

static bool is_changeable(const BtState *state, int index)
{
    const BtItem *item = state->document->items[index];
    return !item->locked && !item->hidden &&
           (state->chosen_count > 0 ? index == state->index : bt_state_selects(state, index));
}

static const BtFigure *rectangle_of(const BtItem *item)
{
    return bt_item_figure(item) && bt_item_figure(item)->form == BT_FIGURE_RECTANGLE ? item->definition : NULL;
}

/* Two lines meet in a corner, marked or not. */
static bool is_meant(const BtState *state, const BtCurve *curve, int point)
{
    const bool joins_lines = curve->points[point].span == BT_SPAN_LINE &&
                             curve->points[(point + curve->count - 1) % curve->count].span == BT_SPAN_LINE;
    return (state->chosen_count > 0 ? state->chosen[point] : curve->points[point].corner || joins_lines) &&
           bt_point_can_be_corner(curve, point);
}

/* The first that is meant, and with `is_on` also has a rounding; or NULL. */
static const BtRound *find_round(const BtState *state, bool is_on, int *point)
{
    const BtDocument *document = state->document;
    for (int k = 0; k < (state->selected_count > 1 ? document->count : state->selected_count); k++) {
        const int i = (state->index + k) % document->count;
        const BtCurve *curve = is_changeable(state, i) ? bt_document_curve(document, i) : NULL;
        const BtFigure *rectangle = is_changeable(state, i) ? rectangle_of(document->items[i]) : NULL;
        *point = 0;
        if (rectangle && (!is_on || bt_round_is_on(&rectangle->round))) {
            return &rectangle->round;
        }
        for (; curve && *point < curve->count; (*point)++) {
            if (is_meant(state, curve, *point) && (!is_on || bt_point_is_rounded(curve, *point))) {
                return &curve->points[*point].round;
            }
        }
    }
    return NULL;
}

bool bt_can_round(const BtState *state)
{
    return find_round(state, false, &(int){0}) != NULL;
}

const BtRound *bt_selected_round(const BtState *state, int *point)
{
    return find_round(state, true, point ? point : &(int){0});
}

static BtCurve *with_rounds_changed(const BtState *state, const BtCurve *curve, bool takes_sharp, BtRoundChange change,
                                    gconstpointer data)
{
    g_autofree bool *meant = g_new0(bool, curve->count);
    for (int i = 0; i < curve->count; i++) {
        meant[i] = is_meant(state, curve, i) && (takes_sharp || bt_point_is_rounded(curve, i));
    }
    BtCurve *changed = bt_edit_corner(curve, meant, true);
    for (int i = 0; i < curve->count; i++) {
        if (meant[i]) {
            change(&changed->points[i].round, data);
        }
    }
    return changed;
}

static BtDocument *change_rounds(const BtState *state, const BtDocument *document, bool takes_sharp,
                                 BtRoundChange change, gconstpointer data)
{
    BtDocument *changed = bt_document_copy(document);
    for (int i = 0; i < document->count; i++) {
        const BtFigure *rectangle = is_changeable(state, i) ? rectangle_of(document->items[i]) : NULL;
        if (rectangle && (takes_sharp || bt_round_is_on(&rectangle->round))) {
            BtFigure *figure = bt_figure_copy(rectangle);
            change(&figure->round, data);
            bt_item_define(bt_document_change(changed, i), figure);
        } else if (is_changeable(state, i) && bt_document_curve(document, i)) {
            bt_document_put(changed, i,
                            with_rounds_changed(state, bt_document_curve(document, i), takes_sharp, change, data));
        }
    }
    return changed;
}

BtDocument *bt_with_rounds_changed(const BtState *state, const BtDocument *document, BtRoundChange change,
                                   gconstpointer data)
{
    return change_rounds(state, document, !bt_selected_round(state, NULL), change, data);
}

/* The way from a point to the next corner or end, as the crow flies from point to point. */
static double side_length(const BtState *state, const BtCurve *curve, int point, int step)
{
    double length = 0;
    for (int i = 0; i < curve->count; i++) {
        const int next = (point + step + curve->count) % curve->count;
        if (!curve->closed && next != point + step) {
            break;
        }
        length += cabs(curve->points[next].position - curve->points[point].position);
        point = next;
        if (curve->points[point].corner || is_meant(state, curve, point)) {
            break;
        }
    }
    return length > 0 ? length : INFINITY;
}

/* The radius of a plain arc that takes the shorter side whole, going by the chords. */
static double largest_radius(const BtState *state, int index)
{
    const BtFigure *rectangle = rectangle_of(state->document->items[index]);
    const BtCurve *curve = bt_document_curve(state->document, index);
    double radius =
        rectangle ? fmin(rectangle->numbers[BT_FIGURE_WIDTH], rectangle->numbers[BT_FIGURE_HEIGHT]) : INFINITY;
    for (int i = 0; curve && i < curve->count; i++) {
        if (is_meant(state, curve, i)) {
            const BtVec at = curve->points[i].position;
            const double turn = bt_curve_is_end(curve, i)
                                    ? G_PI_2
                                    : bt_turn(at - curve->points[(i + curve->count - 1) % curve->count].position,
                                              curve->points[(i + 1) % curve->count].position - at);
            radius = fmin(radius, fmin(side_length(state, curve, i, -1), side_length(state, curve, i, 1)) /
                                      fmax(tan(fabs(turn) / 2), 1.0 / 4));
        }
    }
    return radius;
}

static void round_if_sharp(BtRound *round, gconstpointer model)
{
    if (!bt_round_is_on(round)) {
        bt_round_set(round, model);
    }
}

/* That of the last item which has one, or NULL. */
static const BtRound *latest_round(const BtDocument *document)
{
    for (int i = document->count - 1; i >= 0; i--) {
        const BtFigure *rectangle = rectangle_of(document->items[i]);
        const BtCurve *curve = bt_document_curve(document, i);
        if (rectangle && bt_round_is_on(&rectangle->round)) {
            return &rectangle->round;
        }
        for (int k = 0; curve && k < curve->count; k++) {
            if (bt_point_is_rounded(curve, k)) {
                return &curve->points[k].round;
            }
        }
    }
    return NULL;
}

double bt_suggest_size(const BtDocument *document, double (*size_of)(const BtItem *item), double usual)
{
    double latest = 0;
    for (int i = 0; i < document->count; i++) {
        latest = size_of(document->items[i]) > 0 ? size_of(document->items[i]) : latest;
    }
    return latest > 0 && latest <= MOST_REMEMBERED * usual ? latest : bt_decimal_value(usual, 1);
}

static double distance_of(const BtItem *item)
{
    return item->kind == &bt_kind_offset ? fabs(((const BtOffset *)item->definition)->distance) : 0;
}

void bt_round_corners(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    double radius = BT_MOST_COORDINATE;
    for (int i = 0; i < state->document->count; i++) {
        radius = is_changeable(state, i) ? fmin(radius, SUGGESTED_USE * largest_radius(state, i)) : radius;
    }
    const BtRound suggested = {
        .shape = {.radius = bt_decimal_value(fmax(radius, BT_LEAST_SIZE), 1), .smoothness = SUGGESTED_SMOOTHNESS}};
    const BtRound *latest = latest_round(state->document);
    const BtRound *present = bt_selected_round(state, NULL);
    if (!present && latest && latest->shape.radius <= MOST_REMEMBERED_RADIUS * radius) {
        present = latest;
    }
    bt_editor_commit(editor,
                     change_rounds(state, state->document, true, round_if_sharp, present ? present : &suggested),
                     _("Round the Corners"));
}

bool bt_can_offset(const BtState *state)
{
    return state->item && !state->item->hidden && (!state->curve || state->curve->count >= 2);
}

void bt_add_offset(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    const BtResult *result = bt_editor_result(editor, state->item->id);
    const double size = result->path ? bt_box_size(bt_path_bounds(result->path)) : 1;
    const int side = result->path && result->path->closed && result->certificate->measures.area < 0 ? -1 : 1;
    BtOffset *offset = bt_offset_copy(&(BtOffset){
        state->item->id, side * bt_suggest_size(state->document, distance_of, SUGGESTED_OFFSET * size), NULL});
    BtDocument *document = bt_document_copy(state->document);
    const guint id = bt_document_append(document, bt_item_new(&bt_kind_offset, offset))->id;
    g_atomic_rc_box_release(offset); /* the item has it now */
    bt_editor_commit(editor, document, _("Add Offset"));
    bt_editor_select(editor, id);
    bt_choose_tool(editor, BT_TOOL_SELECT);
}

bool bt_can_make_plain(const BtState *state)
{
    return bt_can_change(state) && (state->selected_count > 1 || !bt_item_is_plain(state->item));
}

/* Followers come first, so that each is made of the shape that it has now. */
void bt_make_plain(const BtContext *context)
{
    const BtState *state = context->state;
    g_autoptr(BtDocument) document = bt_document_copy(state->document);
    for (int k = document->count - 1; k >= 0; k--) {
        const int i = state->evaluation->order[k];
        const BtItem *item = document->items[i];
        if (!bt_state_selects(state, i) || item->locked || bt_item_is_plain(item)) {
            continue;
        }
        g_autoptr(BtDocument) before = bt_document_copy(document);
        g_autoptr(BtResult) result = bt_evaluate_item(before, state->evaluation, item->id);
        if (!bt_document_make_plain(document, result)) {
            bt_toast(GTK_WIDGET(context->window), result->path ? _("The limit on the number of points is reached.")
                                                               : _("Only what has a shape can be made plain."));
            return;
        }
    }
    bt_editor_commit(context->editor, g_steal_pointer(&document), _("Make Plain"));
}

bool bt_is_trimmed(const BtState *state)
{
    return bt_can_change(state) && bt_trim_is_on(&state->item->trim);
}

void bt_remove_trim(BtEditor *editor)
{
    const BtState *state = bt_editor_state(editor);
    bt_editor_commit(editor, bt_document_untrimmed(state->document, state->item->id), _("Remove Trim"));
}
