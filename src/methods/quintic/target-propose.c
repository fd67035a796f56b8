/* Targets that the editor proposes for a curve. */
#include "methods/quintic/target.h"

#include "methods/solve.h"
#include "model/edit.h"

enum {
    LAST_SAMPLE = BT_TARGET_SAMPLES - 1,
    FIRST_SPACING = LAST_SAMPLE / 8,  /* in samples; it gives nine handles */
    LEAST_SPACING = LAST_SAMPLE / 32, /* closer handles would be hard to tell apart in the plot */
    MOST_HANDLES = 17,
};

/* No handle is added once the graph is this near the samples, as a share of the mean size of the curvature. */
static const double NEAR_ENOUGH = 5e-3;
/* One that stays this far from them is balanced. A round leaves at most two thirds of the error that it can see. */
static const double ROUGH = 0.02;
static const int BALANCING_ROUNDS = 6;
/* A graph describes the radius only if the curvature stays above this share of its peak, and above this turn in
 * radians over the whole length. */
static const double LEAST_SHARE = 0.04;
static const double LEAST_TURN = 1e-3;
/* A curvature × length beyond this is a cusp's, and is not drawn. */
static const double CUSP_TURN = 1e9;
/* Smoothing is content with `monotone` if no point moves by more than this share of the curve's length. */
static const double SLIGHT_MOVE = 0.005;

static BtTarget *graph_through(BtTargetOf of, const double *curvature, const bool *is_handle)
{
    double u[MOST_HANDLES];
    double values[MOST_HANDLES];
    int count = 0;
    for (int k = 0; k < BT_TARGET_SAMPLES; k++) {
        if (is_handle[k]) {
            u[count] = (double)k / LAST_SAMPLE;
            values[count++] = of == BT_TARGET_OF_RADIUS ? 1 / curvature[k] : curvature[k];
        }
    }
    return bt_target_new_drawn(of, u, values, count, NULL);
}

/* Of the samples at that spacing, the one that the graph misses most; -1 if none by more than `allowed`. */
static int worst_sample(const BtTarget *target, const double *curvature, int spacing, double allowed)
{
    int worst = -1;
    for (int k = 0; k < BT_TARGET_SAMPLES; k += spacing) {
        const double residual = fabs(bt_target_curvature(target, (double)k / LAST_SAMPLE) - curvature[k]);
        if (residual > allowed) {
            allowed = residual;
            worst = k;
        }
    }
    return worst;
}

/* A path at even steps of its length. */
typedef struct {
    double length;
    double curvature[BT_TARGET_SAMPLES];
    BtVec tangent[BT_TARGET_SAMPLES];
} Samples;

static Samples sample(const BtPath *path)
{
    Samples samples = {.length = bt_path_length(path)};
    for (int k = 0; k < BT_TARGET_SAMPLES; k++) {
        const BtJet jet = bt_path_jet(path, bt_path_place(path, samples.length * k / LAST_SAMPLE, BT_LEAVING));
        samples.curvature[k] = fabs(jet.curvature) * samples.length <= CUSP_TURN ? jet.curvature : 0;
        samples.tangent[k] = jet.tangent;
    }
    return samples;
}

/* Handles that are too few for a wobbly curvature catch it at chance values, and the sum of their errors swings the
 * curve away from its points. This moves each by the mean error round it, so that the graph turns as the path does. */
static void balance(BtTarget *target, const Samples *samples)
{
    double error[MOST_HANDLES] = {0};
    double weight[MOST_HANDLES] = {0};
    for (int k = 0, i = 0; k < LAST_SAMPLE; k++) {
        const double u = (k + 0.5) / LAST_SAMPLE;
        const double mean = bt_turn(samples->tangent[k], samples->tangent[k + 1]) * LAST_SAMPLE / samples->length;
        i += u > target->u[i + 1];
        const double along = (u - target->u[i]) / (target->u[i + 1] - target->u[i]);
        for (int side = 0; side < 2; side++) {
            const double share = side ? along : 1 - along;
            error[i + side] += share * (mean - bt_target_curvature(target, u));
            weight[i + side] += share;
        }
    }
    for (int i = 0; i < target->count; i++) {
        bt_target_set_curvature(target, i, bt_target_curvature(target, target->u[i]) + error[i] / weight[i]);
    }
}

/* Draws a curvature that is meant for the sampled path, and says whether the path `follows` it. */
static BtTarget *draw(const double *curvature, const Samples *samples, bool follows)
{
    const double side = copysign(1, curvature[0]);
    const double flat = LEAST_TURN / samples->length;
    double peak = flat;
    double mean = flat;
    double least = INFINITY;
    bool is_handle[BT_TARGET_SAMPLES];
    for (int k = 0; k < BT_TARGET_SAMPLES; k++) {
        peak = fmax(peak, fabs(curvature[k]));
        mean += fabs(curvature[k]) / BT_TARGET_SAMPLES;
        least = fmin(least, side * curvature[k]);
        is_handle[k] = k % FIRST_SPACING == 0;
    }
    const BtTargetOf of = least >= fmax(LEAST_SHARE * peak, flat) ? BT_TARGET_OF_RADIUS : BT_TARGET_OF_CURVATURE;
    BtTarget *target = graph_through(of, curvature, is_handle);
    while (target->count < MOST_HANDLES) {
        const int worst = worst_sample(target, curvature, LEAST_SPACING, NEAR_ENOUGH * mean);
        if (worst < 0) {
            break;
        }
        is_handle[worst] = true;
        bt_target_free(target);
        target = graph_through(of, curvature, is_handle);
    }
    const bool is_rough = follows && worst_sample(target, curvature, 1, ROUGH * mean) >= 0;
    for (int round = 0; is_rough && round < BALANCING_ROUNDS; round++) {
        balance(target, samples);
    }
    return target;
}

BtTarget *bt_target_from_solution(const BtCurve *curve, const BtSolution *solution)
{
    g_autoptr(BtTarget) present = bt_target_read(curve, NULL);
    if (present && present->shape == BT_TARGET_DRAWN) {
        return g_steal_pointer(&present);
    }
    const BtTargetFit *fit = solution->target;
    const Samples samples = sample(solution->path);
    BtTarget *target = draw(fit ? fit->curvature : samples.curvature, &samples, !fit || fit->misfit <= ROUGH);
    target->move = present ? present->move : NAN;
    return target;
}

/* The lower the better: below 1 the largest move as a share of the length, if the target is met; else 1 + misfit. */
static double score(const BtCurve *quintic, const BtTarget *target, GCancellable *cancel)
{
    g_autoptr(BtCurve) shaped = bt_edit_target(quintic, target);
    g_autoptr(BtSolution) solution = bt_solve(shaped, cancel);
    if (!solution || !solution->path || !solution->target) {
        return INFINITY;
    }
    const BtTargetFit *fit = solution->target;
    return solution->status == BT_STATUS_OK ? fit->moved / bt_path_length(solution->path) : 1 + fit->misfit;
}

BtTarget *bt_target_for_smoothing(const BtCurve *curve, GCancellable *cancel)
{
    static const BtTargetShape SIMPLEST_FIRST[] = {BT_TARGET_MONOTONE, BT_TARGET_QUADRATIC, BT_TARGET_CUBIC};
    g_autoptr(BtCurve) quintic = bt_edit_method(curve, "quintic");
    g_autoptr(BtTarget) present = bt_target_read(curve, NULL);
    g_autoptr(BtTarget) target = bt_target_new(BT_TARGET_MONOTONE, BT_TARGET_OF_CURVATURE);
    target->move = present ? present->move : NAN;

    BtTargetShape best = BT_TARGET_MONOTONE;
    double lowest = INFINITY;
    for (guint i = 0; i < G_N_ELEMENTS(SIMPLEST_FIRST) && lowest > SLIGHT_MOVE; i++) {
        target->shape = SIMPLEST_FIRST[i];
        const double scored = score(quintic, target, cancel);
        if (scored < lowest) {
            lowest = scored;
            best = target->shape;
        }
    }
    target->shape = best;
    return g_cancellable_is_cancelled(cancel) ? NULL : g_steal_pointer(&target);
}
