#include "render/demands.h"

#include "model/demands.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
static const double GATE_SIZE = 12;
static const double LONGEST_SPOKE = 90;
static const double ARC_REACH = 260; /* of the least circle, to each side */
static const double LABEL_GAP = 10;

static const int ARC_STEPS = 32;

static BtDemandGrip gate_grip(const BtView *view, const BtCurve *curve, const BtSamples *samples, int index)
{
    const BtGate *gate = &curve->gates[index];
    const double s = samples ? bt_samples_nearest(samples, gate->position, INFINITY) : NAN;
    const BtVec tangent = isnan(s) ? 1 : bt_samples_at(samples, s, BT_LEAVING).tangent;
    return (BtDemandGrip){BT_GRIP_OF_GATE, index, bt_view_to_screen(view, gate->position),
                          bt_view_direction(view, -gate->side * bt_left(tangent)), 0};
}

/* The middle of the tightest stretch. */
static BtSample tightest(const BtSamples *samples)
{
    const double peak = samples->result->certificate->peak;
    int first = 0;
    while (first + 1 < samples->count && fabs(samples->at[first].curvature) < 0.999 * peak) {
        first++;
    }
    int last = first;
    while (last + 1 < samples->count && fabs(samples->at[last + 1].curvature) >= 0.999 * peak) {
        last++;
    }
    return bt_samples_at(samples, (samples->at[first].s + samples->at[last].s) / 2, BT_LEAVING);
}

static BtDemandGrip radius_grip(const BtView *view, const BtSamples *samples, double radius)
{
    const BtSample sample = tightest(samples);
    const BtVec inwards = (sample.curvature < 0 ? -1 : 1) * bt_left(sample.tangent);
    const BtVec spoke = bt_view_step_to_screen(view, radius * inwards);
    return (BtDemandGrip){BT_GRIP_OF_RADIUS, 0,
                          bt_view_to_screen(view, sample.position) + spoke * fmin(1, LONGEST_SPOKE / cabs(spoke)),
                          spoke / cabs(spoke), sample.position};
}

/* At the centroid, unless lobes of both signs put that far away. */
static BtDemandGrip area_grip(const BtView *view, const BtSamples *samples)
{
    const BtVec origin = samples->at[0].position;
    BtVec moment = 0;
    double area = DBL_MIN;
    for (const BtSample *a = samples->at; a + 1 < samples->at + samples->count; a++) {
        const double part = fabs(bt_cross(a->position - origin, a[1].position - origin));
        moment += part * (a->position + a[1].position - 2 * origin) / 3;
        area += part;
    }
    return (BtDemandGrip){BT_GRIP_OF_AREA, 0, bt_view_to_screen(view, origin + moment / area), bt_vec(0, -1), 0};
}

GArray *bt_demand_grips_new(const BtView *view, const BtCurve *curve, const BtSamples *samples)
{
    GArray *grips = g_array_new(FALSE, FALSE, sizeof(BtDemandGrip));
    for (int i = 0; i < curve->gate_count && curve->method->honours & BT_HONOURS_GATES; i++) {
        const BtDemandGrip grip = gate_grip(view, curve, samples, i);
        g_array_append_val(grips, grip);
    }
    if (samples && bt_curve_demand(curve, BT_DEMAND_RADIUS) > 0) {
        const BtDemandGrip grip = radius_grip(view, samples, bt_curve_demand(curve, BT_DEMAND_RADIUS));
        g_array_append_val(grips, grip);
    }
    if (samples && !isnan(curve->area) && curve->method->honours & BT_HONOURS_AREA) {
        const BtDemandGrip grip = area_grip(view, samples);
        g_array_append_val(grips, grip);
    }
    return grips;
}

/* A wedge whose tip is the gate. */
static void draw_gate(const BtPainter *painter, const BtDemandGrip *grip)
{
    bt_paint_move(painter, grip->position);
    bt_paint_line(painter, grip->position + GATE_SIZE * grip->way * bt_vec(-1, 0.5));
    bt_paint_line(painter, grip->position + GATE_SIZE * grip->way * bt_vec(-1, -0.5));
    bt_paint_fill(painter, BT_INK_GUIDE, 1);
}

static void draw_least_circle(const BtPainter *painter, const BtView *view, const BtDemandGrip *grip, double radius)
{
    const BtVec spoke = bt_view_step_to_document(view, grip->way);
    const BtVec inwards = spoke / cabs(spoke);
    const double reach = fmin(ARC_REACH / view->scale / radius, G_PI);
    for (int i = -ARC_STEPS; i <= ARC_STEPS; i++) {
        const double half = reach * i / ARC_STEPS / 2;
        const BtVec chord = 2 * radius * sin(half) * bt_direction(-half) * bt_left(inwards);
        bt_paint_to(painter, bt_view_to_screen(view, grip->foot + chord), i == -ARC_STEPS);
    }
    bt_paint_rule(painter, bt_view_to_screen(view, grip->foot), grip->position);
    bt_paint_stroke(painter, BT_INK_GUIDE, 0.9, 1, 3);
}

static void draw_labelled(const BtPainter *painter, const BtDemandGrip *grip, char *text)
{
    bt_paint_mark(painter, BT_SHAPE_DIAMOND, grip->position, 5, BT_INK_GUIDE, true);
    bt_paint_text(painter, text, grip->position + LABEL_GAP, bt_vec(0, 0.5), BT_INK_GUIDE);
    g_free(text);
}

static void draw_area(const BtPainter *painter, const BtView *view, const BtSamples *samples)
{
    const BtBox room = bt_box_grown(painter->page, 1e4); /* cairo has no room for far coordinates */
    for (int i = 0; i < samples->count; i++) {
        const BtVec at = bt_view_to_screen(view, samples->at[i].position);
        bt_paint_to(painter, bt_vec(CLAMP(creal(at), room.left, room.right), CLAMP(cimag(at), room.bottom, room.top)),
                    i == 0);
    }
    bt_paint_fill(painter, BT_INK_GUIDE, 0.1);
}

void bt_draw_demands(const BtPainter *painter, const BtView *view, const BtCurve *curve, const BtSamples *samples,
                     const char *unit)
{
    g_autoptr(GArray) grips = bt_demand_grips_new(view, curve, samples);
    for (guint i = 0; i < grips->len; i++) {
        const BtDemandGrip *grip = &g_array_index(grips, BtDemandGrip, i);
        if (grip->kind == BT_GRIP_OF_AREA) {
            draw_area(painter, view, samples);
        }
        if (!bt_box_holds(bt_box_grown(painter->page, ARC_REACH), grip->position)) {
            continue;
        }
        if (grip->kind == BT_GRIP_OF_GATE) {
            draw_gate(painter, grip);
        } else if (grip->kind == BT_GRIP_OF_RADIUS) {
            const double radius = bt_curve_demand(curve, BT_DEMAND_RADIUS);
            draw_least_circle(painter, view, grip, radius);
            draw_labelled(painter, grip, g_strdup_printf(_("R ≥ %s %s"), bt_decimal_rounded(radius, 4).text, unit));
        } else {
            draw_labelled(painter, grip,
                          g_strdup_printf("%s\u00a0%s²", bt_decimal_rounded(fabs(curve->area), 6).text, unit));
        }
    }
}
