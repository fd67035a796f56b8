#include "app/editor/drag-limits.h"

#include "app/widgets/job.h"
#include "model/edit.h"

/* On a border the curvature is a bare step, so a kept point stays this share of the way back to where it began. */
static const double MARGIN = 0.05;
static const int BISECTIONS = 40;

/* Of the way to the pointer, by the real solver at each step of a drag. */
static const int TRIALS = 6;
static const int MOST_TRIAL_POINTS = 100;

void bt_drag_limits_clear(BtDragLimits *limits)
{
    bt_job_cancel(&limits->job);
    g_clear_pointer(&limits->kept, bt_result_unref);
    *limits = (BtDragLimits){.point = -1};
}

void bt_drag_limits_begin(BtDragLimits *limits, const BtResult *kept)
{
    bt_drag_limits_clear(limits);
    if (kept && kept->path) {
        limits->kept = bt_result_ref(kept);
        limits->extrema = (int)kept->certificate->extrema->len;
        limits->status = kept->solution->status;
    }
}

void bt_drag_limits_point(BtDragLimits *limits, const BtCurve *curve, int point)
{
    if (curve->method->has_ranges) {
        limits->point = point;
        limits->has_region = true;
        limits->region = bt_region_of(curve, point);
        limits->start = curve->points[point].position;
    }
}

typedef struct {
    BtCurve *curve;
    BtPin pin;
} Question;

static void question_free(gpointer data)
{
    bt_curve_unref(((Question *)data)->curve);
    g_free(data);
}

static gpointer find_range(gpointer input, GCancellable *cancel)
{
    const Question *question = input;
    const BtPin pin = question->pin;
    BtHandleRange range;
    return bt_handle_range(question->curve, pin.point, pin.side, pin.kind, cancel, &range)
               ? g_memdup2(&range, sizeof range)
               : NULL;
}

static void take_range(gpointer owner, gpointer input, gpointer output)
{
    BtDragLimits *limits = owner;
    limits->has_range = output != NULL;
    if (output) {
        limits->range = *(const BtHandleRange *)output;
    }
    limits->on_ready(limits->data);
}

void bt_drag_limits_handle(BtDragLimits *limits, const BtCurve *curve, BtPin pin, GSourceFunc on_ready, gpointer data)
{
    static const BtJob FIND_RANGE = {find_range, take_range, question_free, g_free};
    if (curve->method->has_ranges) {
        limits->point = pin.point;
        limits->pin = pin;
        limits->on_ready = on_ready;
        limits->data = data;
        const Question question = {bt_curve_ref(curve), pin};
        bt_job_start(&limits->job, &FIND_RANGE, limits, g_memdup2(&question, sizeof question));
    }
}

/* The place of a border that is nearest to `place`. The form stays exact as the circle becomes a line. */
static BtVec foot_on(const BtRegionBorder *border, BtVec place)
{
    const BtVec local = (place - border->point) * conj(border->tangent);
    const double k = border->curvature;
    const double angle = atan2(k * creal(local), 1 - k * cimag(local));
    const BtVec foot = k != 0 ? 2 * sin(angle / 2) / k * bt_direction(angle / 2) : creal(local);
    return border->point + foot * border->tangent;
}

/* The last allowed place on the way from `inside` to `outside`. */
static BtVec last_allowed(const BtRegion *region, BtVec inside, BtVec outside)
{
    for (int step = 0; step < BISECTIONS; step++) {
        const BtVec middle = (inside + outside) / 2;
        if (bt_region_allows(region, middle)) {
            inside = middle;
        } else {
            outside = middle;
        }
    }
    return inside;
}

/* The allowed place nearest to `wanted`, so that a kept point slides along the border. */
static BtVec keep_position(const BtDragLimits *limits, BtVec wanted)
{
    const BtRegion *region = &limits->region;
    double room = INFINITY;
    for (int i = 0; i < region->border_count; i++) {
        room = fmin(room, cabs(foot_on(&region->borders[i], limits->start) - limits->start));
    }
    BtVec best = wanted;
    if (!bt_region_allows(region, wanted)) {
        best = limits->start + (1 - MARGIN) * (last_allowed(region, limits->start, wanted) - limits->start);
    }
    for (int i = 0; i < region->border_count && best != wanted; i++) {
        const BtVec foot = foot_on(&region->borders[i], wanted);
        const BtVec beyond = foot + MARGIN * room * (foot - wanted) / cabs(foot - wanted);
        if (cabs(beyond - wanted) < cabs(best - wanted) && bt_region_allows(region, beyond)) {
            best = beyond;
        }
    }
    return best;
}

static BtCurve *within_bounds(const BtDragLimits *limits, const BtCurve *dragged)
{
    if (limits->has_region) {
        return bt_edit_position(dragged, limits->point, keep_position(limits, dragged->points[limits->point].position));
    }
    if (limits->has_range) {
        const BtPin pin = limits->pin;
        const double value = bt_handle_range_keep(&limits->range, dragged->points[pin.point].pin[pin.side][pin.kind]);
        return bt_edit_pin(dragged, pin.point, pin.side, pin.kind, value);
    }
    return limits->job ? NULL : bt_curve_ref(dragged);
}

/* That share of the way from a solved curve to one with the same points. A new pin sets out from the curve's own value.
 */
static BtCurve *part_way(const BtResult *from, const BtCurve *to, double share)
{
    BtCurve *curve = bt_curve_copy(to);
    for (int i = 0; i < curve->count; i++) {
        BtPoint *point = &curve->points[i];
        const BtVec start = from->interpolant.curve->points[i].position;
        point->position = start + share * (point->position - start);
        for (int k = 0; k < 4; k++) {
            double *pin = &point->pin[k / 2][k % 2];
            const double pinned = from->interpolant.curve->points[i].pin[k / 2][k % 2];
            const double old = isnan(pinned) ? from->interpolant.points[i].value[k / 2][k % 2] : pinned;
            *pin =
                *pin == old ? old : old + share * (k % 2 == BT_PIN_TANGENT ? remainder(*pin - old, 360) : *pin - old);
        }
    }
    return curve;
}

/* A fair curve has its own limit, and so only needs to exist. */
static bool takes(BtDragLimits *limits, const BtCurve *curve)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    const bool holds = result->path && result->solution->status <= limits->status &&
                       (curve->method->approximates || (int)result->certificate->extrema->len <= limits->extrema);
    if (holds) {
        bt_result_unref(limits->kept);
        limits->kept = g_steal_pointer(&result);
    }
    return holds;
}

BtCurve *bt_drag_limits_keep(BtDragLimits *limits, const BtCurve *dragged)
{
    g_autoptr(BtCurve) wanted = limits->kept ? within_bounds(limits, dragged) : bt_curve_ref(dragged);
    if (!limits->kept || !wanted || wanted->count > MOST_TRIAL_POINTS || takes(limits, wanted)) {
        return g_steal_pointer(&wanted);
    }
    g_autoptr(BtResult) from = bt_result_ref(limits->kept);
    double share = 0;
    for (int trial = 1; trial <= TRIALS; trial++) {
        g_autoptr(BtCurve) nearer = part_way(from, wanted, share + ldexp(1, -trial));
        share += takes(limits, nearer) ? ldexp(1, -trial) : 0;
    }
    return bt_curve_ref(limits->kept->interpolant.curve);
}
