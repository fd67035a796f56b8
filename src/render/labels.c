#include "render/labels.h"

#include "model/conditions.h"
#include "numeric/decimal.h"

#include "model/demands.h"
#include <glib/gi18n-lib.h>

static const double GAP = 8;           /* pixels from the curve to a label */
static const double LEAST_LEADER = 3;  /* pixels; a shorter one would hide under its point */
static const double LEAST_MISS = 1e-7; /* of the length; less is the solver's rounding */

const char *bt_span_type_title(BtSpanType type)
{
    static const char *const TITLES[BT_SPAN_TYPE_COUNT] = {N_("Free"), N_("Line"), N_("Arc"), N_("Clothoid")};
    return _(TITLES[type]);
}

/* Puts a text on the side that has no comb, `rows` lines further out, unless it is wider than `room` pixels. */
static void draw_beside(const BtPainter *painter, const BtView *view, const BtSamples *samples, double s, int rows,
                        const char *text, double room)
{
    const BtSample sample = bt_samples_at(samples, s, BT_LEAVING);
    const int side = sample.curvature != 0 ? bt_sign(sample.curvature, 0) : bt_result_main_side(samples->result);
    const BtVec away = -side * bt_left(bt_view_direction(view, sample.tangent));
    const BtVec foot = bt_view_to_screen(view, sample.position);
    if (!bt_box_holds(painter->page, foot)) {
        return;
    }
    const BtVec size = bt_paint_text_size(painter, text);
    const double half = (fabs(creal(away)) * creal(size) + fabs(cimag(away)) * cimag(size)) / 2;
    if (fabs(cimag(away)) * creal(size) + fabs(creal(away)) * cimag(size) <= room) {
        bt_paint_label(painter, text, foot + (GAP + half) * away + bt_vec(0, copysign(rows * cimag(size), cimag(away))),
                       bt_vec(0.5, 0.5), BT_INK_SELECTED, painter->page);
    }
}

void bt_draw_conditions(const BtPainter *painter, const BtView *view, const BtSamples *samples)
{
    const BtResult *result = samples->result;
    const BtCurve *curve = result->interpolant.curve;
    const BtHonours honours = curve->method->honours;
    /* On an outline every span has its type, and the words would be noise. */
    for (int i = 0; i < bt_curve_span_count(curve) && !(honours & BT_HONOURS_CONTROLS); i++) {
        const double start = result->interpolant.points[i].s;
        const double end = bt_result_span_end(result, i);
        if (honours & bt_span_condition(curve->points[i].span)) {
            draw_beside(painter, view, samples, (start + end) / 2, 0, bt_span_type_title(curve->points[i].span),
                        (end - start) * bt_view_least_scale(view));
        }
    }
    for (int i = 0; i < curve->length_count && honours & BT_HONOURS_LENGTH; i++) {
        const BtLength *length = &curve->lengths[i];
        const double middle = fmod(result->interpolant.points[length->from].s +
                                       bt_result_length_between(result, length->from, length->to) / 2,
                                   bt_samples_length(samples));
        /* Translators: the numbers of two points, and the fixed length between them. */
        g_autofree char *text = g_strdup_printf(_("%d–%d: length %s"), length->from + 1, length->to + 1,
                                                bt_decimal_rounded(length->length, 7).text);
        if (bt_curve_spans_between(curve, length->from, length->to) > 0) {
            draw_beside(painter, view, samples, middle, 1, text, INFINITY);
        }
    }
}

/* Under a method with tolerances, only a point that is beyond its own gets the figure, and only the farthest of those.
 */
void bt_draw_misses(const BtPainter *painter, const BtView *view, const BtSamples *samples, const char *unit)
{
    const BtResult *result = samples->result;
    const bool has_tolerances = result->interpolant.curve->method->approximates;
    const BtMessage *moved = bt_solution_find(result->solution, "moved");
    const double least = has_tolerances ? LEAST_LEADER / view->scale : LEAST_MISS * bt_samples_length(samples);
    double last = -INFINITY;
    for (int i = 0; i < result->interpolant.count; i++) {
        const BtPointValues *got = &result->interpolant.points[i];
        const BtVec asked = result->interpolant.curve->points[i].position;
        if (cabs(asked - got->position) <= least) {
            continue;
        }
        bt_paint_rule(painter, bt_view_to_screen(view, asked), bt_view_to_screen(view, got->position));
        bt_paint_stroke(painter, BT_INK_SELECTED, 1, has_tolerances ? 1 : 1.5, 0);
        if (!has_tolerances || (moved && moved->where.point == i)) {
            g_autofree char *text =
                g_strdup_printf("%s\u00a0%s", bt_decimal_rounded(cabs(asked - got->position), 2).text, unit);
            const double room = (got->s - last) * bt_view_least_scale(view) - GAP;
            if (creal(bt_paint_text_size(painter, text)) <= room) {
                draw_beside(painter, view, samples, got->s, 0, text, INFINITY);
                last = got->s;
            }
        }
    }
}
