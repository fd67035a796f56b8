#include "render/curve.h"

#include "model/demands.h"

#include <float.h>

static const double LEAST_STEP = 2;    /* pixels; samples that are closer are passed over */
static const double LINE_STEP = 6;     /* pixels; samples that are closer are joined by a line */
static const double POINT_SPACING = 7; /* pixels; points that are closer would hide the curve */
static const guint CROWD = 150;        /* points in sight, beyond which they are drawn small */
static const double SMALL_POINT = 2.5; /* pixels, the radius of those */
static const double HAZE = 3;          /* pixels round an approximate point */
static const double PICKING_STEP = 1;  /* pixels along a curve, where it nears the pointer */

void bt_path_samples(const BtPainter *painter, const BtView *view, const BtSamples *samples, int span)
{
    const BtBox visible = bt_view_bounds(view, 8);
    if (!bt_box_overlaps(visible, samples->bounds)) {
        return;
    }
    const BtSample *last = samples->at + samples->count - 1;
    bool is_down = false;
    for (const BtSample *from = samples->at, *to = from + 1; to <= last; to++) {
        const double length = to->s - from->s;
        /* A long piece must start with its own tangent. */
        if (length * view->scale < LEAST_STEP && to < last && !to[1].after_break &&
            (to[1].s - to->s) * view->scale < LINE_STEP && !to->after_break && (span < 0 || to[1].span == from->span)) {
            continue;
        }
        const bool shows = (span < 0 || (from->span == span && to->span == span)) &&
                           bt_box_holds(bt_box_grown(visible, length), from->position);
        if (shows && !is_down) {
            bt_paint_move(painter, bt_view_to_screen(view, from->position));
        }
        const BtVec end = bt_view_to_screen(view, to->position);
        if (shows && length * view->scale < LINE_STEP) {
            bt_paint_line(painter, end);
        } else if (shows) {
            const BtVec first = bt_view_to_screen(view, from->position + length / 3 * from->tangent);
            const BtVec second = bt_view_to_screen(view, to->position - length / 3 * to->tangent);
            cairo_curve_to(painter->cr, creal(first), cimag(first), creal(second), cimag(second), creal(end),
                           cimag(end));
        }
        is_down = shows;
        from = to;
    }
}

static BtVec pixel_at(const BtView *view, const BtPath *path, double s)
{
    return bt_view_to_screen(view, bt_path_position(path, bt_path_place(path, s, BT_LEAVING)));
}

/* A place that is d pixels farther than the nearest so far has no nearer one within d pixels along the curve. */
double bt_curve_under(const BtView *view, const BtResult *result, BtVec pixel, double reach)
{
    const BtPath *path = result->path;
    if (!bt_box_holds(bt_box_grown(bt_result_bounds(result), reach / bt_view_least_scale(view)),
                      bt_view_to_document(view, pixel))) {
        return NAN;
    }
    const double length = bt_path_length(path);
    const double least_step = fmax(PICKING_STEP / view->scale, DBL_EPSILON * length);
    double nearest = NAN;
    double least = reach + PICKING_STEP;
    for (double s = 0, before = -1; before < length;) {
        const double distance = cabs(pixel_at(view, path, s) - pixel);
        nearest = distance < least ? s : nearest;
        least = fmin(least, distance);
        before = s;
        s = fmin(s + fmax((distance - least) / view->scale, least_step), length);
    }
    if (isnan(nearest)) {
        return NAN;
    }
    const BtVec along =
        bt_view_step_to_screen(view, bt_path_jet(path, bt_path_place(path, nearest, BT_LEAVING)).tangent);
    const double slide = bt_dot(pixel - pixel_at(view, path, nearest), along) / bt_dot(along, along);
    const double slid = CLAMP(nearest + slide, 0, length);
    const double distance = cabs(pixel_at(view, path, slid) - pixel);
    return fmin(distance, least) > reach ? NAN : distance <= least ? slid : nearest;
}

void bt_path_chords(const BtPainter *painter, const BtView *view, const BtCurve *curve, int span)
{
    for (int i = MAX(span, 0); i < bt_curve_span_count(curve) && (span < 0 || i == span); i++) {
        bt_paint_rule(painter, bt_view_to_screen(view, curve->points[i].position),
                      bt_view_to_screen(view, curve->points[(i + 1) % curve->count].position));
    }
}

typedef enum {
    POINT_EXACT,
    POINT_CORNER,
    POINT_APPROXIMATE,
    POINT_LOOKS,
} Look;

/* The places of the points that are chosen or not, by their Look. */
static void list_points(const BtPainter *painter, const BtView *view, const BtCurve *curve, const bool *chosen,
                        bool is_chosen, GArray **places)
{
    const BtBox page = bt_box_grown(painter->page, POINT_SPACING);
    const double tolerance = bt_curve_tolerance(curve);
    BtVec last = INFINITY;
    for (int i = 0; i < curve->count; i++) {
        const BtVec at = bt_view_to_screen(view, curve->points[i].position);
        if ((chosen && chosen[i]) == is_chosen && bt_box_holds(page, at) && !bt_is_near(at, last, POINT_SPACING)) {
            const Look look = curve->points[i].corner                       ? POINT_CORNER
                              : bt_point_tolerance(curve, i, tolerance) > 0 ? POINT_APPROXIMATE
                                                                            : POINT_EXACT;
            g_array_append_val(places[look], at);
            last = at;
        }
    }
}

/* A dot in a haze, where an exact point has a crisp ring. */
static void draw_approximate(const BtPainter *painter, const GArray *places, BtInk ink, double radius)
{
    for (guint i = 0; i < places->len && radius > SMALL_POINT; i++) {
        const BtVec at = g_array_index(places, BtVec, i);
        cairo_new_sub_path(painter->cr);
        cairo_arc(painter->cr, creal(at), cimag(at), radius + HAZE, 0, 2 * G_PI);
    }
    bt_paint_fill(painter, ink, ink == BT_INK_SELECTED ? 0.35 : 0.2);
    bt_paint_marks(painter, (BtMarking){BT_SHAPE_CIRCLE, radius / 2, ink, true}, (gconstpointer)places->data,
                   (int)places->len);
}

void bt_draw_points(const BtPainter *painter, const BtView *view, const BtCurve *curve, const bool *chosen)
{
    for (int pass = 0; pass <= (chosen != NULL); pass++) { /* the chosen ones go on top */
        GArray *places[POINT_LOOKS];
        for (Look look = 0; look < POINT_LOOKS; look++) {
            places[look] = g_array_new(FALSE, FALSE, sizeof(BtVec));
        }
        list_points(painter, view, curve, chosen, pass, places);
        const bool is_crowded =
            places[POINT_EXACT]->len + places[POINT_CORNER]->len + places[POINT_APPROXIMATE]->len > CROWD;
        const BtInk ink = pass ? BT_INK_SELECTED : chosen ? BT_INK_CURVE : BT_INK_QUIET;
        const double radius = is_crowded || !chosen ? SMALL_POINT : pass ? 5 : 4;
        for (Look look = 0; look < POINT_LOOKS; look++) {
            const BtMarking marking = {look == POINT_CORNER ? BT_SHAPE_SQUARE : BT_SHAPE_CIRCLE, radius, ink, pass};
            if (look != POINT_APPROXIMATE) {
                bt_paint_marks(painter, marking, (gconstpointer)places[look]->data, (int)places[look]->len);
            } else if (places[look]->len > 0) {
                draw_approximate(painter, places[look], ink, radius);
            }
            g_array_unref(places[look]);
        }
    }
}

static void draw_ring(const BtPainter *painter, BtVec at)
{
    if (bt_box_holds(painter->page, at)) {
        cairo_arc(painter->cr, creal(at), cimag(at), 10, 0, 2 * G_PI);
        bt_paint_stroke(painter, BT_INK_EXTREMUM, 1, 2, 0);
    }
}

void bt_draw_faults(const BtPainter *painter, const BtView *view, const BtCurve *curve, const BtResult *result)
{
    const GArray *messages = result->solution->messages;
    for (guint i = 0; i < messages->len && result->interpolant.count == curve->count; i++) {
        const BtMessage *message = &g_array_index(messages, BtMessage, i);
        const BtWhere where = message->where;
        if (message->status == BT_STATUS_OK) {
            continue;
        }
        if (where.span >= 0 && result->path) {
            bt_path_samples(painter, view, bt_samples_of(result), where.span);
            bt_paint_stroke(painter, BT_INK_EXTREMUM, 0.3, 8, 0);
        } else if (where.span >= 0) {
            bt_path_chords(painter, view, curve, where.span);
            bt_paint_stroke(painter, BT_INK_EXTREMUM, 1, 2, 6);
            draw_ring(painter, bt_view_to_screen(view, curve->points[where.span].position));
            draw_ring(painter, bt_view_to_screen(view, curve->points[(where.span + 1) % curve->count].position));
        } else if (where.point >= 0) {
            draw_ring(painter, bt_view_to_screen(view, curve->points[where.point].position));
        }
    }
}
