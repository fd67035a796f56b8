/* The blend that fills a span which has a spiral. Its three unknowns are x = (ln(k₁ - k₀), ln(l₀/l₁), ln W), for a
 * blend of length 1 with the span's turn. They are matched to three logarithms of the span's moments that are almost
 * linear in them, even where the blend is all but a step. It is weakest with tangents near 180° from the chord. */
#include "methods/monotone/filling.h"
#include "numeric/newton.h"

static const double LEAST_MOMENT = 1e-11; /* that a blend is asked to meet; less is lost in its quadrature */
static const double MOST_LOGARITHM = 40;  /* beyond it a ratio is lost in a double */
static const double DIFFERENCE = 1e-3;    /* wide, since the logarithms of small moments are noisy */
static const double LEAST_STRIDE = 1e-3;  /* of the walk from gentler angles to the span's own */
static const double LEAST_STEP = 1e-7;    /* as a share of the curvature; the analysis takes less for none */
static const double LONGEST_ARC = 1e4;    /* in half chords; a longer one is points that double back, and no circle */

/* A span whose curvature rises. Its tangents are omega ∓ turn/2, and A and B are u/w and v/w. */
typedef struct {
    double turn, omega;
    double A, B;
    double code[3];
} Goal;

static void encode(double omega, double A, double B, double code[3])
{
    code[0] = log(omega * (A + B + 2));
    code[1] = log((1 + B) / (1 + A));
    code[2] = log((A + B + 2) / (A * B - 1));
}

static BtSegment unit_blend(const Goal *goal, const double *x)
{
    const double step = exp(x[0]);
    const double ratio = exp(x[1]);
    const double weight = exp(x[2]);
    const double first = ratio / (1 + ratio);
    const double second = 1 / (1 + ratio);
    const BtBlend blend = {
        .tangent = goal->omega - goal->turn / 2,
        .k = {goal->turn - step * second, goal->turn + step * first},
        .lengths = {first, second},
        .shape = weight > 1 ? bt_square(2 * acosh(weight)) : -bt_square(2 * acos(weight)),
    };
    return bt_blend_segment(0, blend);
}

static bool attempt_blend(const void *data, const double *x, BtNewtonTrial *trial)
{
    const Goal *goal = data;
    const BtSegment segment = unit_blend(goal, x);
    const BtBlend *blend = &segment.blend;
    if (fmax(fabs(x[0]), fmax(fabs(x[1]), fabs(x[2]))) > MOST_LOGARITHM || !(blend->shape > -G_PI * G_PI)) {
        return false;
    }
    const BtVec chord = bt_segment_position(&segment, 1);
    const double c = cabs(chord) / 2;
    const double omega = goal->omega - carg(chord);
    const BtMonoMoments m =
        bt_mono_moments((BtMonoEnds){omega - goal->turn / 2, omega + goal->turn / 2, blend->k[0] * c, blend->k[1] * c});
    if (bt_mono_direction(m) <= 0) {
        return false;
    }
    encode(omega, m.u / m.w, m.v / m.w, trial->residual);
    for (int i = 0; i < 3; i++) {
        trial->residual[i] -= goal->code[i];
    }
    const double w = sin(goal->omega);
    trial->gap = fabs(omega - goal->omega) +
                 (fabs(m.u - goal->A * w) * blend->lengths[0] + fabs(m.v - goal->B * w) * blend->lengths[1]) / c;
    return true;
}

/* The goal with its angles scaled by `share`. */
static Goal gentler(Goal goal, double share)
{
    goal.turn *= share;
    goal.omega *= share;
    encode(goal.omega, goal.A, goal.B, goal.code);
    return goal;
}

/* Exact for small angles when the blend is a clothoid or a step, and near in between. */
static void guess_blend(const Goal *goal, double *x)
{
    const double p = 1.5 * exp(goal->code[2]);
    x[0] = goal->code[0] + G_LN2;
    x[1] = goal->code[1];
    x[2] = log(p / (1 + sqrt(1 + p)));
}

/* Where the guess is too far off, solves for gentler angles and walks back up. */
static bool solve_blend(const Goal *goal, double *x)
{
    double done = 0;
    double stride = 1;
    while (done < 1 && stride >= LEAST_STRIDE) {
        const double share = fmin(1, done + stride);
        const Goal part = gentler(*goal, share);
        double trial[3];
        if (done > 0) {
            memcpy(trial, x, sizeof trial);
            trial[0] += log(share / done);
        } else {
            guess_blend(&part, trial);
        }
        if (bt_newton_solve(&(BtEquations){3, DIFFERENCE, attempt_blend, &part}, BT_SOLVER_RESIDUAL, trial)) {
            memcpy(x, trial, sizeof trial);
            done = share;
        } else {
            stride /= 2;
        }
    }
    return done == 1;
}

static Goal goal_of(BtMonoEnds ends, BtMonoMoments m, int direction)
{
    const double w = fmax(fabs(m.w), LEAST_MOMENT);
    double u = fabs(m.u);
    double v = fabs(m.v);
    if (u < v) {
        u = fmax(u, w * w / v + LEAST_MOMENT);
    } else {
        v = fmax(v, w * w / u + LEAST_MOMENT);
    }
    return (Goal){
        .turn = direction * (ends.beta - ends.alpha),
        .omega = fmax(fabs(ends.alpha + ends.beta) / 2, LEAST_MOMENT),
        .A = u / w,
        .B = v / w,
    };
}

/* On a very short span, curvatures that differ plainly still leave no moments. They are joined by a clothoid. */
static BtMonoFilling fill_arc(const BtMonoGap *gap, BtMonoEnds ends)
{
    const double length = bt_mono_arc_length((ends.beta - ends.alpha) / 2);
    const double step = gap->end.curvature - gap->start.curvature;
    BtSpiral arc = {gap->from, gap->start.tangent, length * bt_mono_half_chord(gap), {gap->start.curvature}};
    arc.k[1] = fabs(step) > LEAST_STEP * fabs(arc.k[0]) ? step / arc.length : 0;
    /* Two tangents that both point back along the chord have no moments either. */
    const bool is_sound = fabs(ends.alpha + ends.beta) < G_PI && length > 0 && length < LONGEST_ARC;
    return (BtMonoFilling){is_sound, {bt_spiral_segment(gap->span, arc)}};
}

BtMonoFilling bt_mono_fill_spiral(const BtMonoGap *gap)
{
    const BtMonoEnds ends = bt_mono_gap_ends(gap);
    const BtMonoMoments m = bt_mono_moments(ends);
    if (bt_mono_is_arc(m)) {
        return fill_arc(gap, ends);
    }
    const int direction = bt_mono_direction(m);
    if (direction == 0) {
        return (BtMonoFilling){0};
    }
    const Goal goal = goal_of(ends, m, direction);
    double x[3] = {0};
    if (!solve_blend(&goal, x)) {
        return (BtMonoFilling){0};
    }
    const BtSegment unit = unit_blend(&goal, x);
    const double length = 2 * bt_mono_half_chord(gap) / cabs(bt_segment_position(&unit, 1));
    const BtBlend blend = {
        .start = gap->from,
        .tangent = gap->start.tangent,
        .k = {gap->start.curvature, gap->end.curvature},
        .lengths = {length * unit.blend.lengths[0], length * unit.blend.lengths[1]},
        .shape = unit.blend.shape,
    };
    return (BtMonoFilling){1, {bt_blend_segment(gap->span, blend)}};
}
