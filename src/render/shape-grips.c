#include "render/shape-grips.h"

#include "kinds/curve.h"
#include "kinds/figure.h"
#include "kinds/offset.h"

static const double LEAST_INSET = 16; /* pixels from a corner to the handle of its rounding */
static const double LEAST_DEPTH =
    0.3;                            /* of a rounding under its corner, per radius; less would make a drag too touchy */
static const double LEAST_ARM = 11; /* pixels from a spine to the handle of its width */
static const guint MOST_GRIPS = 500;

static void add(GArray *grips, BtShapeGripKind kind, BtVec place, BtVec way, double value)
{
    g_array_append_val(grips, ((BtShapeGrip){kind, -1, place, way, value, false}));
}

/* `depth` leads from the corner to the middle of its rounding, for each unit of the radius. */
static void add_rounding(GArray *grips, const BtView *view, int point, BtVec corner, BtVec depth, double radius)
{
    const BtVec inwards = depth / cabs(depth);
    const BtVec place = corner + fmax(radius * cabs(depth), LEAST_INSET / view->scale) * inwards;
    if (isfinite(cabs(place))) {
        g_array_append_val(grips, ((BtShapeGrip){BT_SHAPE_GRIP_ROUNDING, point, place,
                                                 fmax(cabs(depth), LEAST_DEPTH) * inwards, radius, false}));
    }
}

static void add_figure(GArray *grips, const BtView *view, const BtFigure *figure)
{
    const BtEllipse frame = bt_figure_frame(figure);
    const double *numbers = figure->numbers;
    const BtVec axes[] = {frame.u, frame.v, -frame.u, -frame.v};
    add(grips, BT_SHAPE_GRIP_CENTRE, frame.centre, 0, 0);
    for (int i = 0; i < 4 && figure->form != BT_FIGURE_ARC; i++) {
        const BtVec outwards = axes[i] / cabs(axes[i]);
        if (figure->form == BT_FIGURE_CIRCLE) {
            add(grips, BT_SHAPE_GRIP_RADIUS, frame.centre + axes[i], outwards, numbers[BT_FIGURE_RADIUS]);
        } else {
            add(grips, i % 2 ? BT_SHAPE_GRIP_HEIGHT : BT_SHAPE_GRIP_WIDTH, frame.centre + axes[i], outwards / 2,
                2 * cabs(axes[i]));
        }
        const BtVec next = axes[(i + 1) % 4];
        if (figure->form == BT_FIGURE_RECTANGLE && !bt_round_is_on(&figure->round) &&
            fmin(cabs(axes[i]), cabs(next)) * view->scale > 2 * LEAST_INSET) {
            add_rounding(grips, view, i, frame.centre + axes[i] + next,
                         (G_SQRT2 / 2 - 1) * (outwards + next / cabs(next)), 0);
        }
    }
    for (int i = 0; i < 3 && figure->form == BT_FIGURE_ARC; i++) {
        static const BtShapeGripKind KINDS[] = {BT_SHAPE_GRIP_START, BT_SHAPE_GRIP_RADIUS, BT_SHAPE_GRIP_END};
        const double angle = numbers[BT_FIGURE_ANGLE] + i * numbers[BT_FIGURE_SWEEP] / 2;
        const BtVec outwards = bt_direction_of_degrees(angle);
        const double radius = numbers[BT_FIGURE_RADIUS];
        add(grips, KINDS[i], frame.centre + radius * outwards,
            i == 1 ? outwards : bt_radians(radius) * bt_left(outwards), i == 1 ? radius : angle);
    }
}

GArray *bt_shape_grips_new(const BtView *view, const BtItem *item, const BtResult *result)
{
    GArray *grips = g_array_new(FALSE, FALSE, sizeof(BtShapeGrip));
    const BtFigure *figure = bt_item_figure(item);
    const BtCurve *curve = bt_item_curve(item);
    if (figure) {
        add_figure(grips, view, figure);
    }
    if (bt_item_offset(item) && result && result->path) {
        const BtPlace place = bt_path_place(result->path, bt_path_length(result->path) / 5, BT_LEAVING);
        add(grips, BT_SHAPE_GRIP_DISTANCE, bt_path_position(result->path, place),
            bt_left(bt_path_jet(result->path, place).tangent), bt_item_offset(item)->distance);
    }
    for (guint i = 0; result && result->fillets && i < MIN(result->fillets->len, MOST_GRIPS); i++) {
        const BtFilletMark *mark = &g_array_index(result->fillets, BtFilletMark, i);
        if (figure ? bt_round_is_on(&figure->round)
                   : curve && mark->point < curve->count && bt_point_is_rounded(curve, mark->point)) {
            add_rounding(grips, view, mark->point, mark->corner, (mark->middle - mark->corner) / mark->radius,
                         mark->radius);
        }
    }
    return grips;
}

GArray *bt_width_grips_new(const BtView *view, const BtStrokeItem *stroke, const BtResult *source)
{
    GArray *grips = g_array_new(FALSE, FALSE, sizeof(BtShapeGrip));
    g_autoptr(GArray) stations = source ? bt_stroke_stations(stroke, source) : NULL;
    for (guint i = 0; stations && i < 2 * MIN(stations->len, MOST_GRIPS); i++) {
        const BtStrokeStation *station = &g_array_index(stations, BtStrokeStation, i / 2);
        const BtVec way = (i % 2 ? -0.5 : 0.5) * station->across;
        const BtVec place = station->place + fmax(station->width, 2 * LEAST_ARM / view->scale) * way;
        g_array_append_val(
            grips, ((BtShapeGrip){BT_SHAPE_GRIP_STROKE, (int)i / 2, place, way, station->width, !station->is_set}));
    }
    return grips;
}

void bt_draw_shape_grips(const BtPainter *painter, const BtView *view, const GArray *grips)
{
    for (guint i = 0; i < grips->len; i++) {
        const BtShapeGrip *grip = &g_array_index(grips, BtShapeGrip, i);
        const BtVec at = bt_view_to_screen(view, grip->place);
        if (!bt_box_holds(painter->page, at)) {
            continue;
        }
        if (grip->kind == BT_SHAPE_GRIP_CENTRE) {
            bt_paint_rule(painter, at - 6, at + 6);
            bt_paint_rule(painter, at - bt_vec(0, 6), at + bt_vec(0, 6));
            bt_paint_stroke(painter, BT_INK_SELECTED, 1, 1.5, 0);
        } else if (grip->kind == BT_SHAPE_GRIP_STROKE) {
            if (i % 2 == 0) { /* its twin follows */
                bt_paint_rule(painter, at, bt_view_to_screen(view, grip[1].place));
                bt_paint_stroke(painter, BT_INK_SELECTED, 0.8, 1, grip->is_free ? 2 : 0);
            }
            bt_paint_mark(painter, BT_SHAPE_DIAMOND, at, 5, BT_INK_SELECTED, !grip->is_free);
        } else if (grip->kind == BT_SHAPE_GRIP_ROUNDING) {
            bt_paint_mark(painter, BT_SHAPE_CIRCLE, at, 5, BT_INK_SELECTED, false);
            bt_paint_mark(painter, BT_SHAPE_CIRCLE, at, 1.5, BT_INK_SELECTED, true);
        } else {
            const bool is_end = grip->kind == BT_SHAPE_GRIP_START || grip->kind == BT_SHAPE_GRIP_END;
            bt_paint_mark(painter, is_end ? BT_SHAPE_CIRCLE : BT_SHAPE_SQUARE, at, 4, BT_INK_SELECTED, false);
        }
    }
}
