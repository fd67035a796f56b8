#include "render/curve.h"

static const double LEAST_STEP = 2;    /* pixels; samples that are closer are passed over */
static const double LINE_STEP = 6;     /* pixels; samples that are closer are joined by a line */
static const double POINT_SPACING = 7; /* pixels; points that are closer would hide the curve */
static const guint CROWD = 150;        /* points in sight, beyond which they are drawn small */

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
        if (length * view->scale < LEAST_STEP && to < last && !to[1].after_break &&
            (span < 0 || to[1].span == from->span)) {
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

double bt_curve_under(const BtView *view, const BtSamples *samples, BtVec pixel, double reach)
{
    const double s = bt_samples_nearest(samples, bt_view_to_document(view, pixel), reach / bt_view_least_scale(view));
    if (isnan(s) || !view->squeeze) {
        return s;
    }
    /* What is nearest in the document is not so on a squeezed screen. Slide along the tangent to what is. */
    const BtSample near = bt_samples_at(samples, s, BT_LEAVING);
    const BtVec along = bt_view_step_to_screen(view, near.tangent);
    const double slide = bt_dot(pixel - bt_view_to_screen(view, near.position), along) / bt_dot(along, along);
    const double slid = CLAMP(s + slide, 0, bt_samples_length(samples));
    return cabs(bt_view_to_screen(view, bt_samples_at(samples, slid, BT_LEAVING).position) - pixel) <= reach ? slid
                                                                                                             : NAN;
}

void bt_path_chords(const BtPainter *painter, const BtView *view, const BtCurve *curve, int span)
{
    for (int i = MAX(span, 0); i < bt_curve_span_count(curve) && (span < 0 || i == span); i++) {
        bt_paint_rule(painter, bt_view_to_screen(view, curve->points[i].position),
                      bt_view_to_screen(view, curve->points[(i + 1) % curve->count].position));
    }
}

/* The places of the points that are chosen or not, round [0] and square [1]. */
static void list_points(const BtPainter *painter, const BtView *view, const BtCurve *curve, const bool *chosen,
                        bool is_chosen, GArray **places)
{
    const BtBox page = bt_box_grown(painter->page, POINT_SPACING);
    BtVec last = INFINITY;
    for (int i = 0; i < curve->count; i++) {
        const BtVec at = bt_view_to_screen(view, curve->points[i].position);
        if ((chosen && chosen[i]) == is_chosen && bt_box_holds(page, at) && !bt_is_near(at, last, POINT_SPACING)) {
            g_array_append_val(places[bt_curve_breaks_at(curve, i)], at);
            last = at;
        }
    }
}

void bt_draw_points(const BtPainter *painter, const BtView *view, const BtCurve *curve, const bool *chosen)
{
    for (int pass = 0; pass <= (chosen != NULL); pass++) { /* the chosen ones go on top */
        GArray *places[] = {g_array_new(FALSE, FALSE, sizeof(BtVec)), g_array_new(FALSE, FALSE, sizeof(BtVec))};
        list_points(painter, view, curve, chosen, pass, places);
        const bool is_crowded = places[0]->len + places[1]->len > CROWD;
        const BtInk ink = pass ? BT_INK_SELECTED : chosen ? BT_INK_CURVE : BT_INK_QUIET;
        const double radius = is_crowded || !chosen ? 2.5 : pass ? 5 : 4;
        for (int corner = 0; corner < 2; corner++) {
            const BtMarking marking = {corner ? BT_SHAPE_SQUARE : BT_SHAPE_CIRCLE, radius, ink, pass};
            bt_paint_marks(painter, marking, (gconstpointer)places[corner]->data, (int)places[corner]->len);
            g_array_unref(places[corner]);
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

void bt_draw_faults(const BtPainter *painter, const BtView *view, const BtCurve *curve, const BtSamples *samples)
{
    const GArray *messages = samples->result->solution->messages;
    for (guint i = 0; i < messages->len && samples->result->interpolant.count == curve->count; i++) {
        const BtMessage *message = &g_array_index(messages, BtMessage, i);
        const BtWhere where = message->where;
        if (message->status == BT_STATUS_OK) {
            continue;
        }
        if (where.span >= 0 && samples->count > 0) {
            bt_path_samples(painter, view, samples, where.span);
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
