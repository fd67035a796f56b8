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
    g_clear_pointer(&limits->wanted, bt_curve_unref);
    *limits = (BtDragLimits){.point = -1};
}

void bt_drag_limits_begin(BtDragLimits *limits, const BtResult *kept, BtDragAnswer answer, gpointer data)
{
    bt_drag_limits_clear(limits);
    limits->answer = answer;
    limits->data = data;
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

static void ask(BtDragLimits *limits);

static void take_range(gpointer owner, gpointer input, gpointer output)
{
    BtDragLimits *limits = owner;
    limits->has_range = output != NULL;
    if (output) {
        limits->range = *(const BtHandleRange *)output;
    }
    limits->answer(NULL, limits->data);
    ask(limits);
}

void bt_drag_limits_handle(BtDragLimits *limits, const BtCurve *curve, BtPin pin)
{
    static const BtJob FIND_RANGE = {find_range, take_range, question_free, g_free};
    if (curve->method->has_ranges) {
        limits->point = pin.point;
        limits->pin = pin;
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
    return bt_curve_ref(dragged);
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

typedef struct {
    BtCurve *dragged, *bounded;
    BtResult *kept;
    int extrema;
    BtStatus status;
    gint64 took;
} Trials;

static void trials_free(gpointer data)
{
    Trials *trials = data;
    bt_curve_unref(trials->dragged);
    bt_curve_unref(trials->bounded);
    bt_result_unref(trials->kept);
    g_free(trials);
}

/* A loop adds a whole turn, and may well take extrema away. */
static bool adds_loop(const BtResult *before, const BtResult *after)
{
    return fabs(after->certificate->measures.turn - before->certificate->measures.turn) > G_PI;
}

/* NULL unless it keeps the shape. A fair curve has its own limit, and so only needs to exist. */
static BtResult *try_curve(const Trials *trials, const BtCurve *curve, GCancellable *cancel)
{
    g_autoptr(BtResult) result = bt_result_new(curve, cancel);
    const bool holds = result && result->path && result->solution->status <= trials->status &&
                       !adds_loop(trials->kept, result) &&
                       (curve->method->approximates || (int)result->certificate->extrema->len <= trials->extrema);
    return holds ? g_steal_pointer(&result) : NULL;
}

/* The result that is farthest on the way and keeps the shape, or NULL. */
static gpointer make_trials(gpointer input, GCancellable *cancel)
{
    Trials *trials = input;
    const gint64 start = g_get_monotonic_time();
    BtResult *best = try_curve(trials, trials->bounded, cancel);
    double share = best ? 1 : 0;
    for (int trial = 1; trial <= TRIALS && share < 1; trial++) {
        g_autoptr(BtCurve) nearer = part_way(trials->kept, trials->bounded, share + ldexp(1, -trial));
        BtResult *result = try_curve(trials, nearer, cancel);
        if (result) {
            g_clear_pointer(&best, bt_result_unref);
            best = result;
            share += ldexp(1, -trial);
        }
    }
    trials->took = g_get_monotonic_time() - start;
    return best;
}

static void take_trials(gpointer owner, gpointer input, gpointer best)
{
    BtDragLimits *limits = owner;
    const Trials *trials = input;
    limits->took = trials->took;
    if (best) {
        bt_result_unref(limits->kept);
        limits->kept = bt_result_ref(best);
    }
    const bool is_asked = limits->wanted != NULL;
    if (limits->wanted == trials->dragged) {
        g_clear_pointer(&limits->wanted, bt_curve_unref);
    }
    limits->answer(is_asked ? bt_curve_ref(limits->kept->interpolant.curve) : NULL, limits->data);
    ask(limits);
}

/* Trials that are under way are not cancelled for a newer curve, so that the shape follows a drag that never rests. */
static void ask(BtDragLimits *limits)
{
    static const BtJob MAKE_TRIALS = {make_trials, take_trials, trials_free, (GDestroyNotify)bt_result_unref};
    if (!limits->wanted || (limits->kept && limits->job)) {
        return;
    }
    if (limits->kept && limits->wanted->count <= MOST_TRIAL_POINTS) {
        const Trials trials = {bt_curve_ref(limits->wanted),
                               within_bounds(limits, limits->wanted),
                               bt_result_ref(limits->kept),
                               limits->extrema,
                               limits->status,
                               0};
        bt_job_start(&limits->job, &MAKE_TRIALS, limits, g_memdup2(&trials, sizeof trials));
    } else {
        g_autoptr(BtCurve) dragged = g_steal_pointer(&limits->wanted);
        limits->answer(limits->kept ? within_bounds(limits, dragged) : bt_curve_ref(dragged), limits->data);
    }
}

void bt_drag_limits_want(BtDragLimits *limits, BtCurve *dragged, gint64 patience)
{
    const bool is_behind = limits->job != NULL;
    g_clear_pointer(&limits->wanted, bt_curve_unref);
    limits->wanted = dragged;
    ask(limits);
    if (limits->wanted && !is_behind) {
        bt_job_wait(&limits->job, limits->took <= patience ? patience : 0);
    }
}

void bt_drag_limits_finish(BtDragLimits *limits)
{
    while (limits->wanted) {
        bt_job_wait(&limits->job, G_TIME_SPAN_SECOND);
    }
}
