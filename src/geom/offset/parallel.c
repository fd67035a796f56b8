/* With w = 1 − distance × κ, a parallel has the base's tangent, the length w ds and the curvature κ / w. While w is
 * positive, that has the base's signs, and rises and falls with it. */
#include "geom/offset/parallel.h"

#include "geom/involute.h"

/* Where the base halts, its parallel still moves, as it does right beside that place. */
static BtJet moving_jet(const BtSegment *base, double t)
{
    const BtJet jet = bt_segment_jet(base, t);
    if (jet.speed > 0) {
        return jet;
    }
    BtJet beside = bt_segment_jet(base, t < 0.5 ? t + BT_BESIDE_CUSP : t - BT_BESIDE_CUSP);
    beside.tangent = jet.tangent;
    return beside;
}

double bt_parallel_stretch(const BtSegment *base, double t, double distance)
{
    return 1 - distance * moving_jet(base, t).curvature;
}

static double on_base(const BtParallel *parallel, double t)
{
    return (1 - t) * parallel->from + t * parallel->to;
}

static BtVec parallel_position(const BtSegment *segment, double t)
{
    const BtParallel *parallel = &segment->parallel;
    const double u = on_base(parallel, t);
    return bt_segment_position(parallel->base, u) +
           parallel->distance * bt_left(bt_segment_jet(parallel->base, u).tangent);
}

static BtJet parallel_jet(const BtSegment *segment, double t)
{
    const BtParallel *parallel = &segment->parallel;
    const BtJet base = moving_jet(parallel->base, on_base(parallel, t));
    const double w = 1 - parallel->distance * base.curvature;
    return (BtJet){
        .tangent = base.tangent,
        .speed = base.speed * fabs(w) * (parallel->to - parallel->from),
        .curvature = base.curvature / w,
        .slope = base.slope / (w * w * w),
        .bend = (base.bend + 3 * parallel->distance * bt_square(base.slope) / w) / bt_square(w * w),
    };
}

static void narrow_runs(const BtParallel *parallel, GArray *runs)
{
    guint count = 0;
    double start = 0;
    for (guint i = 0; i < runs->len; i++) {
        const BtSignRun run = g_array_index(runs, BtSignRun, i);
        if (run.end > parallel->from && start < parallel->to) {
            const double end = (run.end - parallel->from) / (parallel->to - parallel->from);
            g_array_index(runs, BtSignRun, count++) = (BtSignRun){run.sign, fmin(end, 1)};
        }
        start = run.end;
    }
    g_array_set_size(runs, count);
}

static void parallel_signs(const BtSegment *segment, BtSigns *signs)
{
    const BtParallel *parallel = &segment->parallel;
    bt_segment_signs(parallel->base, signs);
    narrow_runs(parallel, signs->sides);
    narrow_runs(parallel, signs->moves);
    g_array_set_size(signs->cusps, 0);
    signs->size = bt_segment_arc(segment, 1);
}

/* The base's error, magnified by d(κ / w) / dκ = 1 / w² where the parallel is most squeezed. */
static double parallel_curvature_error(const BtSegment *segment, const BtSigns *signs)
{
    const BtParallel *parallel = &segment->parallel;
    g_auto(BtSigns) of_base;
    bt_signs_init(&of_base);
    bt_segment_signs(parallel->base, &of_base);
    if (of_base.cusps->len > 0) {
        return INFINITY;
    }
    const double error = bt_segment_curvature_error(parallel->base, &of_base);
    double least = fmin(bt_parallel_stretch(parallel->base, parallel->from, parallel->distance),
                        bt_parallel_stretch(parallel->base, parallel->to, parallel->distance));
    for (guint i = 0; i < signs->moves->len; i++) {
        const double t = on_base(parallel, g_array_index(signs->moves, BtSignRun, i).end);
        least = fmin(least, bt_parallel_stretch(parallel->base, t, parallel->distance));
    }
    least -= fabs(parallel->distance) * error;
    return least > 0 ? 2 * error / bt_square(least) : INFINITY;
}

/* Nothing is proved: the base's logarithm does not carry over. */
static bool parallel_log_convex(const BtSegment *segment, const BtSigns *signs)
{
    return false;
}

static void parallel_describe(const BtSegment *segment, const BtFieldSink *sink)
{
    const BtParallel *parallel = &segment->parallel;
    parallel->base->kind->describe(parallel->base, sink);
    sink->numbers(sink->data, "part", (double[]){parallel->from, parallel->to}, 2);
    sink->number(sink->data, "offset", parallel->distance);
}

static const BtSegmentKind PARALLEL = {
    .name = "parallel",
    .position = parallel_position,
    .jet = parallel_jet,
    .signs = parallel_signs,
    .curvature_error = parallel_curvature_error,
    .log_convex = parallel_log_convex,
    .describe = parallel_describe,
};

static BtSegment arc_beside(const BtSegment *base, double from, double to, double distance)
{
    const BtJet middle = bt_segment_jet(base, (from + to) / 2);
    const BtVec start = bt_segment_position(base, from);
    if (bt_segment_bezier(base)) { /* a line, whose jet is noise where it halts */
        const BtVec chord = bt_segment_position(base, to) - start;
        const BtSpiral line = {start + distance * bt_left(chord / cabs(chord)), carg(chord), cabs(chord), {0}};
        return bt_spiral_segment(base->span, line);
    }
    const BtVec tangent = bt_segment_jet(base, from).tangent;
    const double w = 1 - distance * middle.curvature;
    const double length = w * (bt_segment_arc(base, to) - bt_segment_arc(base, from));
    const BtSpiral arc = {start + distance * bt_left(tangent), carg(tangent), length, {middle.curvature / w}};
    return bt_spiral_segment(base->span, arc);
}

BtSegment bt_parallel_segment(const BtSegment *base, double from, double to, double distance)
{
    BtSegment segment = {.kind = &PARALLEL, .span = base->span, .parallel = {base, from, to, distance}};
    if (base->kind == &PARALLEL) {
        const BtParallel *inner = &base->parallel;
        segment.parallel =
            (BtParallel){inner->base, on_base(inner, from), on_base(inner, to), inner->distance + distance};
    } else if (bt_segment_is_circular(base)) {
        segment = arc_beside(base, from, to, distance);
    } else if (base->kind->base_circle) {
        const BtSegment part = base->kind->part(base, from, to, NULL);
        bt_involute_offset(&part, distance, &segment); /* it leaves one that touches its base circle as it is */
    }
    return segment;
}

const BtParallel *bt_segment_parallel(const BtSegment *segment)
{
    return segment->kind == &PARALLEL ? &segment->parallel : NULL;
}
