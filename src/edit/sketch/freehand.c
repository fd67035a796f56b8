#include "edit/sketch/freehand.h"

#include "edit/fairing/features.h"
#include "edit/fairing/polyline.h"
#include "edit/fairing/refit.h"
#include "model/demands.h"
#include "model/edit.h"
#include "numeric/decimal.h"

static const double SAMPLE_STEP = 1.5; /* tolerances */
static const int LEAST_SAMPLES = 16;
static const int MOST_SAMPLES = 20000;
static const double CIRCLE_SHARE = 0.8; /* of the tolerance */
static const double CIRCLE_OWN = 0.25;  /* likewise, for the points of a circle */

/* Places at even steps. A loop does not repeat its first. */
static GArray *resampled(const GArray *places, BtFreehand terms)
{
    g_autoptr(GArray) polyline = bt_polyline_new();
    for (guint i = 0; i < places->len + terms.closed; i++) {
        bt_polyline_add(polyline, bt_within_limits(g_array_index(places, BtVec, i % places->len)));
    }
    const double length = bt_polyline_end(polyline).s;
    const int steps = (int)CLAMP(ceil(length / (SAMPLE_STEP * terms.tolerance)), LEAST_SAMPLES, MOST_SAMPLES);
    GArray *samples = g_array_new(FALSE, FALSE, sizeof(BtVec));
    for (int i = 0; i < steps + !terms.closed; i++) {
        const BtVec place = bt_polyline_at(polyline, length * i / steps);
        g_array_append_val(samples, place);
    }
    return samples;
}

static BtCurve *curve_through(const BtVec *places, int count, bool closed)
{
    BtCurve *curve = bt_curve_new(count);
    curve->method = bt_method_find(BT_FAIR_METHOD);
    curve->closed = closed;
    for (int i = 0; i < count; i++) {
        curve->points[i].position = bt_within_limits(places[i]);
    }
    return curve;
}

static BtVec mean_of(const GArray *samples)
{
    BtVec mean = 0;
    for (guint i = 0; i < samples->len; i++) {
        mean += g_array_index(samples, BtVec, i) / samples->len;
    }
    return mean;
}

/* The samples' principal axis, from the foot of the first to that of the last. NULL unless all are close to it. */
static BtCurve *as_line(const GArray *samples, double tolerance)
{
    const BtVec *places = (const BtVec *)samples->data;
    const BtVec mean = mean_of(samples);
    BtVec squares = 0;
    for (guint i = 0; i < samples->len; i++) {
        squares += (places[i] - mean) * (places[i] - mean);
    }
    const BtVec axis = bt_direction(carg(squares) / 2);
    const double ends[] = {bt_dot(places[0] - mean, axis), bt_dot(places[samples->len - 1] - mean, axis)};
    for (guint i = 0; i < samples->len; i++) {
        const double along = fmin(fmax(bt_dot(places[i] - mean, axis), fmin(ends[0], ends[1])), fmax(ends[0], ends[1]));
        if (cabs(places[i] - mean - along * axis) > tolerance) {
            return NULL;
        }
    }
    BtCurve *line = curve_through((const BtVec[]){mean + ends[0] * axis, mean + ends[1] * axis}, 2, false);
    line->points[0].span = BT_SPAN_LINE;
    return line;
}

/* Kåsa's circle, which makes the squares of |z − c|² − r² least. NULL unless the samples go once round it, close by. */
static BtCurve *as_circle(const GArray *samples, BtFreehand terms)
{
    const BtVec *places = (const BtVec *)samples->data;
    const int count = (int)samples->len;
    const BtVec mean = mean_of(samples);
    double spread = 0;
    BtVec squares = 0;
    BtVec cubes = 0;
    for (int i = 0; i < count; i++) {
        const BtVec z = places[i] - mean;
        spread += bt_dot(z, z);
        squares += z * z;
        cubes += bt_dot(z, z) * z;
    }
    const BtVec shift = (spread * cubes - squares * conj(cubes)) / (spread * spread - bt_dot(squares, squares));
    const BtVec centre = mean + shift;
    const double radius = sqrt(spread / count + bt_dot(shift, shift));
    double turn = 0;
    bool is_close = isfinite(radius);
    for (int i = 0; i < count && is_close; i++) {
        turn += bt_turn(places[i] - centre, places[(i + 1) % count] - centre);
        is_close =
            fabs(cabs(places[i] - centre) - radius) <= fmax(CIRCLE_SHARE * terms.tolerance, terms.roundness * radius);
    }
    if (!is_close || lround(fabs(turn) / (2 * G_PI)) != 1) {
        return NULL;
    }
    const BtVec up = bt_vec(0, copysign(radius, turn));
    g_autoptr(BtCurve) circle =
        curve_through((const BtVec[]){centre + radius, centre + up, centre - radius, centre - up}, 4, true);
    return bt_edit_demand(circle, BT_DEMAND_TOLERANCE, bt_decimal_value(CIRCLE_OWN * terms.tolerance, 2));
}

static bool has_free_span(const BtCurve *curve)
{
    bool has = false;
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        has |= curve->points[i].span == BT_SPAN_FREE;
    }
    return has;
}

BtCurve *bt_curve_along(const GArray *places, BtFreehand terms, GCancellable *cancel)
{
    bool has_extent = false;
    for (guint i = 0; i < places->len; i++) {
        has_extent |= cabs(g_array_index(places, BtVec, i) - g_array_index(places, BtVec, 0)) > terms.tolerance;
    }
    g_autoptr(GArray) samples = has_extent ? resampled(places, terms) : NULL;
    BtCurve *figure = !samples ? NULL : terms.closed ? as_circle(samples, terms) : as_line(samples, terms.tolerance);
    if (figure || !samples) {
        return figure;
    }
    g_autoptr(BtCurve) dense = curve_through((const BtVec *)samples->data, (int)samples->len, terms.closed);
    g_autoptr(BtCurve) found = bt_find_features(dense, terms.tolerance, terms.is_clean);
    g_autoptr(BtResult) featured = found ? bt_fit_dense(found, samples, terms.tolerance, cancel) : NULL;
    const bool is_sure = featured && (terms.is_clean || !has_free_span(found));
    g_autoptr(BtResult) smooth = is_sure ? NULL : bt_fit_dense(dense, samples, terms.tolerance, cancel);
    const BtResult *best = bt_features_pay(featured, smooth) ? featured : smooth;
    return g_cancellable_is_cancelled(cancel) ? NULL
           : best                             ? bt_curve_ref(best->interpolant.curve)
                                              : bt_edit_method(dense, BT_OUTLINE_METHOD);
}
