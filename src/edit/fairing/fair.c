/* `fair`: moves a curve's points onto a fair curve near them (methods/fair/feet.h), and judges the result by the
 * curve's own method. */
#include "edit/fairing/fairing.h"

#include "methods/fair/feet.h"
#include "model/conditions.h"
#include "model/demands.h"
#include "model/mirror.h"

#include "edit/outline/fair-outline.h"
#include "methods/conditions/advice.h"
#include "methods/method.h"
#include "methods/monotone/circles.h"
#include <glib/gi18n-lib.h>

static const double MOST_MOVE = 1.0 / 20; /* of the curve's size; more would make another shape of it */

static const int MOST_THOROUGH_POINTS = 300; /* beyond these, the last and slowest search is not worth a tenth */

/* Of the search for the tolerance that would do. */
static const int MOST_TRIAL_POINTS = 2000;
static const double LEAST_NEEDED = 1e-6; /* of the largest move */
static const int HALVINGS = 3;
static const int NEEDED_DIGITS = 2;

static bool is_pinned(const BtCurve *curve, int index, BtSide side)
{
    const double *pins = curve->points[index].pin[bt_curve_breaks_at(curve, index) ? side : BT_LEAVING];
    return !isnan(pins[BT_PIN_TANGENT]) || !isnan(pins[BT_PIN_CURVATURE]);
}

static bool is_held(const BtCurve *curve, int index)
{
    const BtPoint *point = &curve->points[index];
    const BtPoint *before = &curve->points[(index + curve->count - 1) % curve->count];
    return bt_curve_is_end(curve, index) || point->corner || point->span != BT_SPAN_FREE ||
           before->span != BT_SPAN_FREE || is_pinned(curve, index, BT_LEAVING);
}

/* A span of `clothoid` is one clothoid unless it takes up a pin, and an arc at a free end. */
static void type_as_clothoids(BtCurve *curve)
{
    for (int i = 0; i < bt_curve_span_count(curve); i++) {
        const int next = (i + 1) % curve->count;
        const bool is_at_end = bt_curve_is_end(curve, i) || bt_curve_is_end(curve, next) || curve->points[i].corner ||
                               curve->points[next].corner;
        if (curve->points[i].span == BT_SPAN_FREE && !is_pinned(curve, i, BT_LEAVING) &&
            !is_pinned(curve, next, BT_ARRIVING)) {
            curve->points[i].span = is_at_end ? BT_SPAN_ARC : BT_SPAN_CLOTHOID;
        }
    }
}

/* The curve as method `fair` is to see it: with its pins and the types of its spans, and no other demand. */
static BtCurve *loosened(const BtCurve *curve, double tolerance, const bool *held)
{
    g_autoptr(BtCurve) half = bt_mirror_half(curve);
    BtCurve *loose = bt_edit_untied(half);
    const double size = bt_box_size(bt_curve_bounds(curve));
    loose->method = bt_method_find(BT_FAIR_METHOD);
    g_clear_pointer(&loose->options, bt_keys_unref);
    for (int i = 0; i < curve->count; i++) {
        BtPoint *point = &loose->points[i];
        point->tolerance = held[i] ? 0 : fmin(tolerance, MOST_MOVE * size);
        point->span = curve->method->honours & bt_span_condition(point->span) ? point->span : BT_SPAN_FREE;
    }
    return loose;
}

/* A run for which no fair curve is found stays as it is. */
static BtCurve *moved_within(const BtCurve *curve, double tolerance, const bool *held, BtFeetSpace space,
                             GCancellable *cancel, int *fair_extrema)
{
    g_autoptr(BtCurve) loose = loosened(curve, tolerance, held);
    const bool is_clothoid = space == BT_FEET_ON_G3 && curve->method->bends_as_clothoids;
    if (is_clothoid) {
        type_as_clothoids(loose);
    }
    BtCurve *moved = bt_curve_copy(curve);
    g_autofree BtVec *feet = g_new(BtVec, curve->count);
    for (int i = 0; i < curve->count; i++) {
        feet[i] = curve->points[i].position;
    }
    g_autoptr(GArray) runs = bt_runs_new(loose, loose->method);
    for (const BtRun *run = (const BtRun *)runs->data; run < (const BtRun *)runs->data + runs->len; run++) {
        const bool has_feet =
            run->count > 2 && bt_fair_feet(run, is_clothoid ? BT_FEET_ON_ANY : space, cancel, feet, fair_extrema);
        for (const BtRunPoint *point = run->points; has_feet && point < run->points + run->count; point++) {
            moved->points[point->index].position = bt_within_limits(feet[point->index]);
        }
    }
    return moved;
}

/* Those of the circles through each three points, which is how other programs judge a list of points. */
static int three_point_extrema(const BtCurve *curve)
{
    g_autoptr(GArray) runs = bt_runs_new(curve, curve->method);
    int count = 0;
    for (guint i = 0; i < runs->len; i++) {
        const BtRun *run = &g_array_index(runs, BtRun, i);
        g_auto(BtCircles) circles = bt_circles_of(run);
        const double noise = BT_SOLVER_RESIDUAL / circles.shortest;
        count += bt_count_turns(circles.k, circles.count, run->closed, 0, noise);
    }
    return count;
}

static bool is_better(const BtResult *after, const BtResult *best, const BtResult *before)
{
    return after && after->path && after->solution->status <= before->solution->status &&
           (!before->path ||
            three_point_extrema(after->interpolant.curve) <= three_point_extrema(before->interpolant.curve)) &&
           (!best->path || bt_tally_of(after).extrema < bt_tally_of(best).extrema);
}

/* NULL if no move gives fewer extrema. */
static BtResult *best_moves(const BtResult *before, double tolerance, const bool *held, GCancellable *cancel)
{
    g_autoptr(BtResult) best = NULL;
    const BtCurve *curve = before->interpolant.curve;
    int aim = 0; /* the extrema of the fair curve itself */
    for (BtFeetSpace space = 0; space < BT_FEET_COUNT; space++) {
        const bool is_dear = space == BT_FEET_ON_G3 && curve->count > MOST_THOROUGH_POINTS;
        if (best && bt_tally_of(best).extrema <= (is_dear ? aim + aim / 10 : aim)) {
            break;
        }
        int other = 0;
        g_autoptr(BtCurve) moved =
            moved_within(curve, tolerance, held, space, cancel, space == BT_FEET_ON_ANY ? &aim : &other);
        g_autoptr(BtResult) after = bt_result_new(moved, cancel);
        if (is_better(after, best ? best : before, before)) {
            g_clear_pointer(&best, bt_result_unref);
            best = g_steal_pointer(&after);
        }
    }
    return g_steal_pointer(&best);
}

static bool helps(const BtResult *before, double tolerance, const bool *held, GCancellable *cancel)
{
    g_autoptr(BtResult) after = g_cancellable_is_cancelled(cancel) ? NULL : best_moves(before, tolerance, held, cancel);
    return after != NULL;
}

/* About the least tolerance above `low` that removes an extremum, in digits that can be typed; or NAN. */
static double find_needed(const BtResult *before, double low, const bool *held, GCancellable *cancel)
{
    double high = bt_round_up(MOST_MOVE * bt_box_size(bt_curve_bounds(before->interpolant.curve)), NEEDED_DIGITS);
    if (high <= low || before->interpolant.count > MOST_TRIAL_POINTS) {
        return NAN;
    }
    /* A large tolerance may fail where a smaller one does not, so the search comes from below. */
    low = fmax(low, high * LEAST_NEEDED);
    for (double trial = low; trial < high;) {
        low = trial;
        trial = fmin(bt_round_up(4 * trial, NEEDED_DIGITS), high);
        if (!helps(before, trial, held, cancel)) {
            continue;
        }
        high = trial;
        for (int i = 0; i < HALVINGS; i++) {
            const double middle = bt_round_up(sqrt(low * high), NEEDED_DIGITS);
            if (middle < high && helps(before, middle, held, cancel)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
    return NAN;
}

static void record_moves(const BtCurve *curve, const BtCurve *moved, BtOutcome *outcome)
{
    for (int i = 0; i < curve->count; i++) {
        const BtMove move = {curve->points[i].position, moved->points[i].position - curve->points[i].position};
        if (move.step != 0) {
            outcome->distance = fmax(outcome->distance, cabs(move.step));
            g_array_append_val(outcome->moves, move);
        }
    }
}

/* Returns the reason if it cannot. */
static const char *improve(const BtResult *before, double tolerance, const bool *chosen, GCancellable *cancel,
                           BtOutcome *outcome)
{
    const BtCurve *curve = before->interpolant.curve;
    if (before->path && outcome->before.extrema == 0) {
        return _("The curvature has no extremum, so there is nothing to fair.");
    }
    g_autofree bool *held = g_new(bool, curve->count);
    bool can_move = false;
    for (int i = 0; i < curve->count; i++) {
        held[i] = is_held(curve, i) || (chosen && !chosen[i]) ||
                  (curve->method->approximates && curve->points[i].tolerance == 0);
        can_move |= !held[i];
    }
    if (!can_move || curve->count < 3) {
        return _("No point is free to move: ends, corners, pinned points and the ends of typed spans stay.");
    }
    /* Coincident points would be parted by a hair, and their curve be at the mercy of the next move. */
    const bool has_twins = bt_solution_find(before->solution, "coincident-points") != NULL;
    g_autoptr(BtResult) after = has_twins ? NULL : best_moves(before, tolerance, held, cancel);
    if (!after) {
        outcome->needed = before->path ? find_needed(before, tolerance, held, cancel) : NAN;
        return before->path ? _("No extremum can be removed within this tolerance.")
                            : _("These points have no curve, and small moves give them none. Simplify them first.");
    }
    record_moves(curve, after->interpolant.curve, outcome);
    outcome->curve = bt_curve_ref(after->interpolant.curve);
    outcome->after = bt_tally_of(after);
    return NULL;
}

BtOutcome *bt_fair(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel)
{
    return bt_curve_uses_controls(curve) ? bt_fair_outline(curve, (BtFairTerms){.tolerance = tolerance}, cancel)
                                         : bt_outcome_of(curve, tolerance, chosen, cancel, improve);
}
