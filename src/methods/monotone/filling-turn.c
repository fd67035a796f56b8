/* Fillings of a span in which the curvature turns. Both are worked out over a chord from -1 to 1. */
#include "methods/monotone/filling.h"
#include "methods/monotone/slopes.h"
#include "numeric/newton.h"

static const double MOST_ANGLE = 4;    /* radians from the chord; a curve that swings further makes a loop */
static const int ANGLE_PROBES = 12;    /* on each segment, at which that is tested */
static const double SLOPE_UNIT = 20;   /* a middle slope times L² of this size moves the end by about half a chord */
static const double DIFFERENCE = 1e-6; /* about the root of a double's precision */
static const double LONGEST_GUESS = 10;

static const int TAIL_HALVINGS = 5;     /* of its length, which starts at half the chord */
static const int LEAST_TAIL_DROP = -14; /* of its curvature, in half octaves of the span's largest moment */
static const int MOST_TAIL_DROP = 8;
static const double MOST_REST_ANGLE = 3; /* radians from the chord, at which a blend is still found dependably */

static double angle_along(const BtSpiral *spiral, double s)
{
    return spiral->tangent + s * (spiral->k[0] + s * (spiral->k[1] / 2 + s * spiral->k[2] / 3));
}

static bool stays_clear_of_loop(const BtSpiral *spiral)
{
    for (int i = 1; i <= ANGLE_PROBES; i++) {
        if (!(fabs(angle_along(spiral, spiral->length * i / ANGLE_PROBES)) <= MOST_ANGLE)) {
            return false;
        }
    }
    return true;
}

/* Leaves the segments' starts to the caller, since only those need quadrature. */
static void shape_segments(const BtMonoGap *gap, double length, const double *slopes, int count, BtSegment *segments)
{
    const double step = length / count;
    BtMonoValues at = gap->start;
    for (int i = 0; i < count; i++) {
        const double bend = (slopes[i + 1] - slopes[i]) / (2 * step);
        const BtSpiral spiral = {gap->from, at.tangent, step, {at.curvature, slopes[i], bend}};
        segments[i] = bt_spiral_segment(gap->span, spiral);
        at = (BtMonoValues){{angle_along(&spiral, step), at.curvature + step * (slopes[i] + slopes[i + 1]) / 2}};
    }
}

static void chain_segments(BtSegment *segments, int count)
{
    for (int i = 1; i < count; i++) {
        segments[i].spiral.start = bt_segment_position(&segments[i - 1], 1);
    }
}

void bt_mono_follow_slopes(const BtMonoGap *gap, double length, const double *slopes, int count, BtSegment *segments)
{
    shape_segments(gap, length, slopes, count, segments);
    chain_segments(segments, count);
}

/* The unknowns are ln L and the middle slope. The end's curvature and tangent then give the other two slopes. */
static double smooth_slopes(BtMonoEnds ends, const double *x, double g[3])
{
    const double length = exp(x[0]);
    g[1] = SLOPE_UNIT * x[1] / bt_square(length);
    const double sum = 4 * (ends.b - ends.a) / length - 2 * g[1];
    const double moment = 24 * (ends.beta - ends.alpha - ends.a * length) / bt_square(length) - 6 * g[1];
    g[0] = (moment - sum) / 4;
    g[2] = sum - g[0];
    return length;
}

static bool attempt_smooth(const void *data, const double *x, BtNewtonTrial *trial)
{
    const BtMonoEnds *ends = data;
    double g[3];
    const double length = smooth_slopes(*ends, x, g);
    BtSegment halves[2];
    shape_segments(&(BtMonoGap){.from = -1, .start = {{ends->alpha, ends->a}}}, length, g, 2, halves);
    if (!stays_clear_of_loop(&halves[0].spiral) || !stays_clear_of_loop(&halves[1].spiral)) {
        return false;
    }
    chain_segments(halves, 2);
    const BtVec residual = bt_segment_position(&halves[1], 1) - 1;
    *trial = (BtNewtonTrial){{creal(residual), cimag(residual)}, cabs(residual)};
    return true;
}

BtMonoFilling bt_mono_fill_smooth(const BtMonoGap *gap)
{
    const BtMonoEnds ends = bt_mono_gap_ends(gap);
    const BtMonoSlopeModel model = bt_mono_slope_model(ends, 1);
    double g[3];
    bt_mono_slopes(&model, bt_mono_moments(ends), g);
    const double guess = fmin(fabs(bt_mono_arc_length((ends.beta - ends.alpha) / 2)), LONGEST_GUESS);
    double x[] = {log(guess), g[1] * model.length * guess / SLOPE_UNIT};
    if (!bt_newton_solve(&(BtEquations){2, DIFFERENCE, attempt_smooth, &ends}, BT_SOLVER_RESIDUAL, x)) {
        return (BtMonoFilling){0};
    }
    const double c = bt_mono_half_chord(gap);
    const double length = c * smooth_slopes(ends, x, g);
    BtMonoFilling filling = {.count = 2};
    bt_mono_follow_slopes(gap, length, (double[]){g[0] / (c * c), g[1] / (c * c), g[2] / (c * c)}, 2, filling.segments);
    return filling;
}

/* A piece from the start of a span to an extremum. */
typedef struct {
    double length;
    BtVec position; /* of the extremum */
    BtMonoValues values;
} Tail;

/* Whether the tail whose curvature falls by `drop` leaves a rest in which it can go the other way with room to spare.
 */
static bool attempt_tail(BtMonoEnds ends, double length, double drop, Tail *tail)
{
    const BtSpiral spiral = {-1, ends.alpha, length, {ends.a, -2 * drop / length, drop / bt_square(length)}};
    if (!stays_clear_of_loop(&spiral)) {
        return false;
    }
    const BtSegment segment = bt_spiral_segment(0, spiral);
    *tail = (Tail){length, bt_segment_position(&segment, 1), {{angle_along(&spiral, length), ends.a - drop}}};
    const double heading = carg(1 - tail->position);
    const double c = cabs(1 - tail->position) / 2;
    const BtMonoEnds rest = {tail->values.tangent - heading, ends.beta - heading, tail->values.curvature * c,
                             ends.b * c};
    const BtMonoMoments m = bt_mono_moments(rest);
    return bt_mono_direction(m) * drop > 0 && m.u * m.v >= BT_MONO_MARGIN * m.w * m.w &&
           fmax(fabs(rest.alpha), fabs(rest.beta)) < MOST_REST_ANGLE;
}

/* The longest tail that will do, and of those the shallowest. */
static bool find_tail(BtMonoEnds ends, Tail *tail)
{
    const BtMonoMoments m = bt_mono_moments(ends);
    const double unit = bt_sign(m.v, 0) * bt_mono_largest(m);
    for (int halving = 0; halving <= TAIL_HALVINGS; halving++) {
        for (int step = LEAST_TAIL_DROP; step <= MOST_TAIL_DROP; step++) {
            if (attempt_tail(ends, ldexp(1, -halving), unit * exp2(step / 2.0), tail)) {
                return true;
            }
        }
    }
    return false;
}

/* Carries a tail over to the gap; `way` is -1 for one that was found on the reversed span. */
static Tail placed(const BtMonoGap *gap, Tail tail, int way)
{
    const BtVec half = (gap->to - gap->from) / 2;
    return (Tail){tail.length * cabs(half),
                  gap->from + half * (1 + way * tail.position),
                  {{carg(half) + tail.values.tangent, way * tail.values.curvature / cabs(half)}}};
}

BtMonoFilling bt_mono_fill_start_tail(const BtMonoGap *gap)
{
    Tail tail;
    if (!find_tail(bt_mono_gap_ends(gap), &tail)) {
        return (BtMonoFilling){0};
    }
    tail = placed(gap, tail, 1);
    const BtMonoFilling rest =
        bt_mono_fill_spiral(&(BtMonoGap){gap->span, tail.position, gap->to, tail.values, gap->end});
    BtMonoFilling filling = {2 * rest.count, {[1] = rest.segments[0]}};
    const double slopes[] = {2 * (tail.values.curvature - gap->start.curvature) / tail.length, 0};
    bt_mono_follow_slopes(gap, tail.length, slopes, 1, &filling.segments[0]);
    return filling;
}

BtMonoFilling bt_mono_fill_end_tail(const BtMonoGap *gap)
{
    Tail tail;
    if (!find_tail(bt_mono_reversed(bt_mono_gap_ends(gap)), &tail)) {
        return (BtMonoFilling){0};
    }
    tail = placed(gap, tail, -1);
    const BtMonoFilling rest =
        bt_mono_fill_spiral(&(BtMonoGap){gap->span, gap->from, tail.position, gap->start, tail.values});
    BtMonoFilling filling = {2 * rest.count, {rest.segments[0]}};
    const double slopes[] = {0, 2 * (gap->end.curvature - tail.values.curvature) / tail.length};
    const BtMonoGap last = {gap->span, tail.position, gap->to, tail.values, gap->end};
    bt_mono_follow_slopes(&last, tail.length, slopes, 1, &filling.segments[1]);
    return filling;
}
