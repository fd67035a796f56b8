#include "app/editor/drag-limits.h"

#include "app/widgets/job.h"
#include "model/edit.h"

/* On a border the curvature is a bare step, so a kept point stays this share of the way back to where it began. */
static const double MARGIN = 0.05;
static const int BISECTIONS = 40;

void bt_drag_limits_clear(BtDragLimits *limits)
{
    bt_job_cancel(&limits->job);
    *limits = (BtDragLimits){.point = -1};
}

void bt_drag_limits_point(BtDragLimits *limits, const BtCurve *curve, int point)
{
    bt_drag_limits_clear(limits);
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
    bt_drag_limits_clear(limits);
    if (curve->method->has_ranges) {
        *limits = (BtDragLimits){.point = pin.point, .pin = pin, .on_ready = on_ready, .data = data};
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

BtCurve *bt_drag_limits_keep(const BtDragLimits *limits, const BtCurve *dragged)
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
