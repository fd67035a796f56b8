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

/* No handle is added once the graph is this near the samples, as a share of the peak curvature. */
static const double NEAR_ENOUGH = 2e-3;
/* A graph describes the radius only if the curvature stays above this share of its peak, and above this turn in
 * radians over the whole length. */
static const double LEAST_SHARE = 0.04;
static const double LEAST_TURN = 1e-3;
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

/* The sample that a handle could take and the graph misses most, or -1 if none is missed by more than `allowed`. */
static int worst_sample(const BtTarget *target, const double *curvature, double allowed)
{
    int worst = -1;
    for (int k = 0; k < BT_TARGET_SAMPLES; k += LEAST_SPACING) {
        const double miss = fabs(bt_target_curvature(target, (double)k / LAST_SAMPLE) - curvature[k]);
        if (miss > allowed) {
            allowed = miss;
            worst = k;
        }
    }
    return worst;
}

static BtTarget *draw_samples(const double *curvature, double length)
{
    const double side = copysign(1, curvature[0]);
    double peak = LEAST_TURN / length;
    double least = INFINITY;
    bool is_handle[BT_TARGET_SAMPLES];
    for (int k = 0; k < BT_TARGET_SAMPLES; k++) {
        peak = fmax(peak, fabs(curvature[k]));
        least = fmin(least, side * curvature[k]);
        is_handle[k] = k % FIRST_SPACING == 0;
    }
    const bool is_clear_of_0 = least >= fmax(LEAST_SHARE * peak, LEAST_TURN / length);
    const BtTargetOf of = is_clear_of_0 ? BT_TARGET_OF_RADIUS : BT_TARGET_OF_CURVATURE;
    for (;;) {
        g_autoptr(BtTarget) target = graph_through(of, curvature, is_handle);
        const int worst = worst_sample(target, curvature, NEAR_ENOUGH * peak);
        if (worst < 0 || target->count == MOST_HANDLES) {
            return g_steal_pointer(&target);
        }
        is_handle[worst] = true;
    }
}

BtTarget *bt_target_from_path(const BtPath *path)
{
    const double length = bt_path_length(path);
    double curvature[BT_TARGET_SAMPLES];
    for (int k = 0; k < BT_TARGET_SAMPLES; k++) {
        curvature[k] = bt_path_jet(path, bt_path_place(path, length * k / LAST_SAMPLE, BT_LEAVING)).curvature;
    }
    return draw_samples(curvature, length);
}

BtTarget *bt_target_from_solution(const BtCurve *curve, const BtSolution *solution)
{
    g_autoptr(BtTarget) present = bt_target_read(curve, NULL);
    if (present && present->shape == BT_TARGET_DRAWN) {
        return g_steal_pointer(&present);
    }
    BtTarget *target = solution->target ? draw_samples(solution->target->curvature, bt_path_length(solution->path))
                                        : bt_target_from_path(solution->path);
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
