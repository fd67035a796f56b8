/* Drawing a figure, and dragging the handles of figures, offsets, strokes and rounded corners. */
#include "app/canvas/private.h"

#include "app/commands/points.h"
#include "app/commands/shapes.h"
#include "app/commands/strokes.h"
#include "app/editor/coordinates.h"
#include "io/batten/formulas.h"
#include "kinds/figure.h"
#include "kinds/offset.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const double CLICKED_SIZE = 60; /* pixels from the centre, of a figure that is clicked and not dragged */
static const double CLICKED_ASPECT = 1.5;
static const double FIRST_SWEEP = 180; /* degrees */
static const double LEAST_SWEEP = 1;

static BtFigureForm form_of(const BtCanvas *canvas)
{
    return (BtFigureForm)(canvas->state->settings.tool - BT_TOOL_CIRCLE);
}

static char *describe_radius(const BtCanvas *canvas, double radius)
{
    g_autofree char *number = bt_describe_length(canvas->state, radius);
    return g_strdup_printf(_("R\u00a0%s"), number);
}

static char *describe_size(const BtCanvas *canvas, const BtFigure *figure)
{
    if (bt_figure_has(figure, BT_FIGURE_RADIUS)) {
        return describe_radius(canvas, figure->numbers[BT_FIGURE_RADIUS]);
    }
    g_autofree char *width = bt_format_length(canvas->state, figure->numbers[BT_FIGURE_WIDTH]);
    g_autofree char *height = bt_describe_length(canvas->state, figure->numbers[BT_FIGURE_HEIGHT]);
    return g_strdup_printf("%s × %s", width, height);
}

/* A size that the pointer gave: at least a pixel, and as round as the zoom allows unless it has snapped. */
static double size_from(const BtCanvas *canvas, double size)
{
    const double least = bt_canvas_round_length(canvas, 1 / canvas->view.scale);
    return fmax(canvas->snap.onto ? size : bt_canvas_round_length(canvas, size), least);
}

/* A circle or an arc is drawn from its centre, and the others from corner to corner. */
static void put_figure(BtCanvas *canvas, BtVec from, BtVec to)
{
    g_autoptr(BtFigure) figure = bt_figure_copy(&(BtFigure){.form = form_of(canvas)});
    const bool is_round = bt_figure_has(figure, BT_FIGURE_RADIUS);
    bt_figure_place(figure, is_round ? from : (from + to) / 2);
    bt_figure_set(figure, BT_FIGURE_RADIUS, size_from(canvas, cabs(to - from)));
    bt_figure_set(figure, BT_FIGURE_WIDTH, size_from(canvas, fabs(creal(to - from))));
    bt_figure_set(figure, BT_FIGURE_HEIGHT, size_from(canvas, fabs(cimag(to - from))));
    if (figure->form == BT_FIGURE_ARC) {
        figure->numbers[BT_FIGURE_ANGLE] = canvas->snap.onto
                                               ? bt_degrees(carg(to - from))
                                               : round(bt_canvas_snap_angle(canvas, bt_degrees(carg(to - from))));
        figure->numbers[BT_FIGURE_SWEEP] = FIRST_SWEEP;
    }
    BtDocument *document = bt_document_copy(canvas->gesture.document);
    BtItem *item = bt_item_new(&bt_figure_kinds[figure->form], figure);
    item->id = canvas->gesture.hit.item;
    bt_document_append(document, item);
    bt_canvas_set_reading(canvas, canvas->gesture.has_moved ? describe_size(canvas, figure) : NULL);
    bt_canvas_put_document(canvas, document);
    bt_editor_select(canvas->editor, canvas->gesture.hit.item);
}

static void press_figure(BtCanvas *canvas)
{
    BtGesture *gesture = &canvas->gesture;
    gesture->held = bt_canvas_pen_place(canvas, gesture->pixel);
    gesture->hit.item = bt_item_new_id();
    bt_canvas_take_hold(canvas, _("Add Shape"));
    bt_editor_begin_drag(canvas->editor);
}

static void move_figure(BtCanvas *canvas, BtVec step)
{
    const BtVec from = canvas->gesture.held;
    const BtVec wanted = canvas->gesture.start + step;
    const bool is_boxed = form_of(canvas) == BT_FIGURE_ELLIPSE || form_of(canvas) == BT_FIGURE_RECTANGLE;
    if (is_boxed && canvas->held & GDK_SHIFT_MASK) {
        const double side =
            bt_canvas_round_length(canvas, fmax(fabs(creal(wanted - from)), fabs(cimag(wanted - from))));
        canvas->snap.onto = NULL;
        put_figure(canvas, from,
                   from + bt_vec(copysign(side, creal(wanted - from)), copysign(side, cimag(wanted - from))));
    } else {
        put_figure(canvas, from, bt_canvas_pen_place(canvas, bt_view_to_screen(&canvas->view, wanted)));
    }
}

static void drop_figure(BtCanvas *canvas)
{
    const BtVec at = canvas->gesture.held;
    const double size = bt_decimal_value(CLICKED_SIZE / canvas->view.scale, 1);
    const bool is_round = form_of(canvas) == BT_FIGURE_CIRCLE || form_of(canvas) == BT_FIGURE_ARC;
    if (!canvas->gesture.has_moved) {
        const BtVec half = size * bt_vec(CLICKED_ASPECT, 1);
        put_figure(canvas, is_round ? at : at - half, is_round ? at + size : at + half);
    }
    bt_choose_tool(canvas->editor, BT_TOOL_SELECT);
}

const BtDrag bt_drag_figure = {.press = press_figure, .move = move_figure, .drop = drop_figure};

static void begin_grip(BtCanvas *canvas)
{
    const BtShapeGripKind kind = canvas->gesture.hit.shape.kind;
    bt_canvas_take_hold(canvas, kind == BT_SHAPE_GRIP_CENTRE     ? _("Move")
                                : kind == BT_SHAPE_GRIP_ROUNDING ? _("Change Rounding")
                                                                 : _("Change Shape"));
}

/* The handle's number, which for a rounding or a stroke does not snap. */
static double dragged_value(BtCanvas *canvas, BtVec step)
{
    const BtShapeGrip *grip = &canvas->gesture.hit.shape;
    if (grip->kind != BT_SHAPE_GRIP_ROUNDING && grip->kind != BT_SHAPE_GRIP_STROKE) {
        step = bt_canvas_snap(canvas, grip->place, grip->place + step) - grip->place;
    }
    const double value = grip->value + bt_dot(step, grip->way) / bt_dot(grip->way, grip->way);
    return canvas->snap.onto ? value : bt_canvas_round_length(canvas, value);
}

/* The other end stays, and the sweep keeps its sign. */
static void drag_end_of_arc(BtCanvas *canvas, BtFigure *arc, BtVec step)
{
    const BtShapeGrip *grip = &canvas->gesture.hit.shape;
    const BtVec radius =
        bt_canvas_pen_place(canvas, bt_view_to_screen(&canvas->view, grip->place + step)) - bt_figure_centre(arc);
    const double angle =
        canvas->snap.onto ? bt_degrees(carg(radius)) : bt_canvas_snap_angle(canvas, bt_degrees(carg(radius)));
    const double old = arc->numbers[BT_FIGURE_SWEEP];
    const double fixed = arc->numbers[BT_FIGURE_ANGLE] + (grip->kind == BT_SHAPE_GRIP_START ? old : 0);
    const double way = (grip->kind == BT_SHAPE_GRIP_START) == (old > 0) ? -1 : 1;
    const double size = fmax(fmod(fmod(way * (angle - fixed), 360) + 360, 360), LEAST_SWEEP);
    bt_figure_set(arc, BT_FIGURE_SWEEP, copysign(bt_decimal_value(size, DBL_DIG - 3), old));
    if (grip->kind == BT_SHAPE_GRIP_START) {
        bt_figure_set(arc, BT_FIGURE_ANGLE, angle);
    }
    bt_canvas_set_reading(canvas, g_strconcat(bt_decimal_fixed(size, 2).text, "°", NULL));
}

static BtFigure *dragged_figure(BtCanvas *canvas, const BtFigure *old, BtVec step)
{
    static const BtFigureNumber NUMBERS[] = {[BT_SHAPE_GRIP_RADIUS] = BT_FIGURE_RADIUS,
                                             [BT_SHAPE_GRIP_WIDTH] = BT_FIGURE_WIDTH,
                                             [BT_SHAPE_GRIP_HEIGHT] = BT_FIGURE_HEIGHT};
    const BtShapeGrip *grip = &canvas->gesture.hit.shape;
    BtFigure *figure = bt_figure_copy(old);
    if (grip->kind == BT_SHAPE_GRIP_CENTRE) {
        bt_figure_place(figure, bt_canvas_snap(canvas, grip->place, grip->place + step));
        bt_canvas_set_reading(canvas, bt_describe_position(canvas->state, bt_figure_centre(figure)));
    } else if (grip->kind == BT_SHAPE_GRIP_START || grip->kind == BT_SHAPE_GRIP_END) {
        drag_end_of_arc(canvas, figure, step);
    } else if (grip->kind == BT_SHAPE_GRIP_ROUNDING) {
        const double radius = dragged_value(canvas, step);
        figure->round.shape.radius = radius < BT_LEAST_SIZE ? 0 : fmin(radius, BT_MOST_COORDINATE);
        bt_canvas_set_reading(canvas, describe_radius(canvas, figure->round.shape.radius));
    } else {
        bt_figure_set(figure, NUMBERS[grip->kind], size_from(canvas, fabs(dragged_value(canvas, step))));
        bt_canvas_set_reading(canvas, describe_size(canvas, figure));
    }
    return figure;
}

/* With the handle go the other chosen corners if its own is chosen, and else all that have its radius. */
static BtCurve *dragged_corners(BtCanvas *canvas, const BtCurve *old, BtVec step)
{
    const int point = canvas->gesture.hit.shape.point;
    const bool *chosen = canvas->state->chosen;
    const double radius = fmin(size_from(canvas, dragged_value(canvas, step)), BT_MOST_COORDINATE);
    BtCurve *curve = bt_curve_copy(old);
    for (int i = 0; i < curve->count; i++) {
        const bool is_alike = old->points[i].round.shape.radius == old->points[point].round.shape.radius;
        if (bt_point_is_rounded(old, i) && (chosen[point] ? chosen[i] : is_alike)) {
            curve->points[i].round.shape.radius = fmax(radius, BT_LEAST_SIZE);
        }
    }
    bt_canvas_set_reading(canvas, describe_radius(canvas, radius));
    return curve;
}

static BtOffset *dragged_offset(BtCanvas *canvas, const BtOffset *old, BtVec step)
{
    BtOffset *offset = bt_offset_copy(old);
    const double distance = dragged_value(canvas, step);
    offset->distance = CLAMP(distance, -BT_MOST_COORDINATE, BT_MOST_COORDINATE);
    bt_canvas_set_reading(canvas, bt_describe_length(canvas->state, fabs(offset->distance)));
    return offset;
}

static void move_grip(BtCanvas *canvas, BtVec step)
{
    const BtItem *item = bt_document_item(canvas->gesture.document, canvas->gesture.hit.item);
    gpointer definition = item->kind == &bt_kind_curve    ? (gpointer)dragged_corners(canvas, item->definition, step)
                          : item->kind == &bt_kind_offset ? (gpointer)dragged_offset(canvas, item->definition, step)
                                                          : (gpointer)dragged_figure(canvas, item->definition, step);
    g_autoptr(BtDocument) document = bt_with_definition(canvas->gesture.document, item->id, definition);
    bt_canvas_put_document(canvas, bt_document_values_dragged(document, item->id));
}

const BtDrag bt_drag_shape_grip = {.begin = begin_grip, .move = move_grip};

static void begin_width(BtCanvas *canvas)
{
    bt_canvas_take_hold(canvas, _("Change Width"));
}

static void move_width(BtCanvas *canvas, BtVec step)
{
    const BtGesture *gesture = &canvas->gesture;
    const double width = fmin(fmax(dragged_value(canvas, step), 0), BT_MOST_COORDINATE);
    bt_canvas_set_reading(canvas, bt_describe_length(canvas->state, width));
    bt_canvas_put_document(canvas,
                           bt_with_width(gesture->document, gesture->hit.item, gesture->hit.shape.point, width));
}

static void free_width(BtCanvas *canvas)
{
    const BtHit *hit = &canvas->gesture.hit;
    if (!hit->shape.is_free) {
        bt_editor_commit(canvas->editor, bt_with_width(canvas->state->document, hit->item, hit->shape.point, NAN),
                         _("Change Width"));
    }
}

const BtDrag bt_drag_width = {.begin = begin_width, .move = move_width, .double_click = free_width};
