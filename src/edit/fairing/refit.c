#include "edit/fairing/refit.h"

#include "edit/fairing/features.h"
#include "edit/fairing/polyline.h"
#include "edit/fairing/stretches.h"
#include "geom/index.h"
#include "model/demands.h"
#include "model/edit.h"

#include <glib/gi18n-lib.h>

/* A span of up to so many tolerances is stood for by its ends. A longer one gets samples at this step, or so many. */
static const double SAMPLE_STEP = 12;
static const int MOST_SAMPLES = 24;

/* Of the tolerance, for the curve through all samples. The first leaves the few points more room, and is taken unless
 * the second gives fewer extrema. */
static const double MODEL_SHARES[] = {0.86, 0.96};

/* A part of the model is a straight if it has at most this share of the peak curvature, is so many tolerances long and
 * this share of the whole, and sags by at most this share of the tolerance. */
static const double STRAIGHT_CURVATURE = 0.03;
static const double STRAIGHT_LENGTH = 40;
static const double STRAIGHT_SHARE = 0.05;
static const double STRAIGHT_SAG = 0.3;

static void add_point(GArray *points, BtVec position, bool is_corner, BtSpanType span)
{
    BtPoint point = bt_point_at(position);
    point.corner = is_corner;
    point.span = span;
    g_array_append_val(points, point);
}

/* The curve of method `fair` through samples of the stretches, with their corners and lines. */
static BtCurve *sampled(const BtCurve *old, const GArray *stretches, double tolerance)
{
    g_autoptr(GArray) points = g_array_new(FALSE, FALSE, sizeof(BtPoint));
    const BtSourceSpan *const first = (const BtSourceSpan *)stretches->data;
    for (const BtSourceSpan *stretch = first; stretch < first + stretches->len; stretch++) {
        const double length = bt_polyline_end(stretch->polyline).s;
        const int least = bt_curve_uses_controls(old) ? 2 : 1;
        const int count = stretch->is_straight
                              ? !stretch->continues_line
                              : (int)CLAMP(ceil(length / (SAMPLE_STEP * tolerance)), least, MOST_SAMPLES);
        for (int k = 0; k < count; k++) {
            add_point(points, bt_polyline_at(stretch->polyline, length * k / count), k == 0 && stretch->is_corner,
                      stretch->is_straight ? BT_SPAN_LINE : BT_SPAN_FREE);
        }
    }
    if (!old->closed) {
        add_point(points, bt_polyline_end(first[stretches->len - 1].polyline).position, false, BT_SPAN_FREE);
    }
    BtCurve *curve = bt_curve_new_for(old, (int)points->len);
    curve->method = bt_method_find(BT_FAIR_METHOD);
    memcpy(curve->points, points->data, points->len * sizeof(BtPoint));
    for (BtEnd end = BT_START; end <= BT_END && !old->closed; end++) {
        bt_point_keep_relations(&curve->points[bt_curve_end_point(curve, end)], old, bt_curve_end_point(old, end));
    }
    return curve;
}

static void add_places(GArray *samples, const BtCurve *curve)
{
    for (int i = 0; i < curve->count; i++) {
        g_array_append_val(samples, curve->points[i].position);
    }
}

/* NULL unless it has a shape within that tolerance. */
static BtResult *solve_within(const BtCurve *curve, double tolerance, GCancellable *cancel)
{
    g_autoptr(BtCurve) loose = bt_edit_demand(curve, BT_DEMAND_TOLERANCE, tolerance);
    g_autoptr(BtResult) result = bt_result_new(loose, cancel);
    return result && result->path && result->solution->distance <= tolerance ? g_steal_pointer(&result) : NULL;
}

static bool is_flat_at(const BtResult *model, int point)
{
    const BtPoint *own = &model->interpolant.curve->points[point];
    return !own->corner && own->span == BT_SPAN_FREE && !bt_curve_is_end(model->interpolant.curve, point) &&
           fabs(model->interpolant.points[point].value[BT_LEAVING][BT_PIN_CURVATURE]) <=
               STRAIGHT_CURVATURE * model->certificate->peak;
}

static bool is_straight(const BtResult *model, int from, int steps, double tolerance)
{
    const BtPointValues *points = model->interpolant.points;
    const int count = model->interpolant.count;
    const BtVec chord = points[(from + steps) % count].position - points[from].position;
    bool is_flat = cabs(chord) >= fmax(STRAIGHT_LENGTH * tolerance, STRAIGHT_SHARE * bt_path_length(model->path));
    for (int k = 1; k < steps && is_flat; k++) {
        is_flat = fabs(bt_cross(chord, points[(from + k) % count].position - points[from].position)) <=
                  STRAIGHT_SAG * tolerance * cabs(chord);
    }
    return is_flat && steps > 1;
}

/* The model with lines where it is all but straight between bends; NULL if it is nowhere. */
static BtCurve *with_straights(const BtResult *model, double tolerance)
{
    g_autoptr(BtCurve) curve = bt_curve_copy(model->interpolant.curve);
    const int count = curve->count;
    g_autofree bool *is_spare = g_new0(bool, count);
    bool has_found = false;
    for (int from = 0; from < count; from++) {
        int steps = 0;
        while (is_flat_at(model, from) && !is_flat_at(model, (from + count - 1) % count) &&
               is_flat_at(model, (from + steps + 1) % count)) {
            steps++;
        }
        if (is_straight(model, from, steps, tolerance)) {
            has_found = true;
            for (int k = 0; k <= steps; k++) {
                is_spare[(from + k) % count] = k > 0 && k < steps;
                curve->points[(from + k) % count].position = model->interpolant.points[(from + k) % count].position;
            }
        }
    }
    BtCurve *straight = has_found ? bt_edit_delete(curve, is_spare) : NULL;
    for (int i = 0, kept = 0; straight && i < count; kept += !is_spare[i++]) {
        if (!is_spare[i] && is_spare[(i + 1) % count]) {
            straight->points[kept].span = BT_SPAN_LINE;
        }
    }
    return straight;
}

static bool is_fairer(const BtResult *result, const BtResult *other, bool wins_tie)
{
    return result && (!other || bt_tally_of(result).extrema < bt_tally_of(other).extrema + wins_tie);
}

static BtResult *find_model(const BtCurve *dense, double tolerance, GCancellable *cancel)
{
    g_autoptr(BtResult) tight = solve_within(dense, MODEL_SHARES[0] * tolerance, cancel);
    g_autoptr(BtResult) loose = solve_within(dense, MODEL_SHARES[1] * tolerance, cancel);
    return is_fairer(tight, loose, true) ? g_steal_pointer(&tight) : g_steal_pointer(&loose);
}

BtResult *bt_fit_dense(const BtCurve *dense, const GArray *samples, double tolerance, GCancellable *cancel)
{
    g_autoptr(BtResult) model = find_model(dense, tolerance, cancel);
    if (!model) {
        return NULL;
    }
    g_autoptr(BtCurve) lined = with_straights(model, tolerance);
    g_autoptr(BtResult) straight = lined ? solve_within(lined, bt_curve_tolerance(lined), cancel) : NULL;
    g_autoptr(BtResult) few =
        is_fairer(straight, model, true) ? bt_few_points(straight, samples, tolerance, cancel) : NULL;
    return is_fairer(few, model, true) ? g_steal_pointer(&few) : bt_few_points(model, samples, tolerance, cancel);
}

/* The largest distance of a sample in each new span. */
static void record(const BtResult *after, const GArray *samples, BtOutcome *outcome)
{
    g_autofree double *distances = g_new0(double, samples->len);
    g_autofree BtPlace *places = g_new0(BtPlace, samples->len);
    bt_measure_samples(after->path, samples, distances, places);
    g_array_set_size(outcome->moves, bt_curve_span_count(after->interpolant.curve));
    memset(outcome->moves->data, 0, outcome->moves->len * sizeof(BtMove));
    for (guint i = 0; i < samples->len; i++) {
        BtMove *move = &g_array_index(outcome->moves, BtMove, after->path->segments[places[i].segment].span);
        if (distances[i] >= cabs(move->step)) {
            move->from = g_array_index(samples, BtVec, i);
            move->step = bt_path_position(after->path, places[i]) - move->from;
        }
        outcome->distance = fmax(outcome->distance, distances[i]);
    }
    for (guint i = outcome->moves->len; i-- > 0;) {
        if (g_array_index(outcome->moves, BtMove, i).step == 0) {
            g_array_remove_index_fast(outcome->moves, i);
        }
    }
}

/* With or without the features that are found in its points. */
static BtResult *refit(const BtResult *source, const BtCurve *old, double tolerance, GCancellable *cancel,
                       GArray *samples, const char **reason)
{
    g_autoptr(GArray) stretches = bt_stretches_new(source, tolerance, NULL, cancel, reason);
    g_autoptr(BtCurve) dense = stretches ? sampled(source->interpolant.curve, stretches, tolerance) : NULL;
    if (!dense || dense->count > BT_MOST_CURVE_POINTS) {
        return NULL;
    }
    g_array_set_size(samples, 0);
    add_places(samples, dense);
    if (source->interpolant.curve != old) {
        add_places(samples, old);
    }
    return bt_fit_dense(dense, samples, tolerance, cancel);
}

const char *bt_refit(const BtResult *before, double tolerance, GCancellable *cancel, BtOutcome *outcome)
{
    const BtCurve *old = before->interpolant.curve;
    const char *reason = _("No smooth curve was found within this tolerance. A larger one may do it.");
    g_autoptr(GArray) samples = g_array_new(FALSE, FALSE, sizeof(BtVec));
    g_autoptr(BtCurve) found = bt_curve_uses_controls(old) ? NULL : bt_find_features(old, tolerance, false);
    g_autoptr(BtResult) source = found ? bt_result_new(found, cancel) : NULL;
    g_autoptr(GArray) found_samples = g_array_new(FALSE, FALSE, sizeof(BtVec));
    g_autoptr(BtResult) featured = source ? refit(source, old, tolerance, cancel, found_samples, &reason) : NULL;
    g_autoptr(BtResult) smooth = refit(before, old, tolerance, cancel, samples, &reason);
    const bool has_features = bt_features_pay(featured, smooth);
    const BtResult *after = has_features ? featured : smooth;
    if (!after) {
        return reason;
    }
    if (!bt_curve_uses_controls(old) && after->interpolant.count >= old->count) {
        return _("No point can be spared within this tolerance. A larger one may do it.");
    }
    record(after, has_features ? found_samples : samples, outcome);
    outcome->curve = bt_curve_ref(after->interpolant.curve);
    outcome->after = bt_tally_of(after);
    outcome->dropped = bt_dropped_between(old, outcome->curve);
    return NULL;
}
