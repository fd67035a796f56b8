/* `fair`: cuts a curve into pieces at its corners, lines and pins, has each faired (rounds.h), and judges the result
 * by the curve's own method. */
#include "edit/fairing/fairing.h"

#include "edit/fairing/rounds.h"
#include "model/mirror.h"

#include <glib/gi18n-lib.h>

/* Of the tolerance. The rest is for rounding, so that a point at the end of its rail keeps the promise. */
static const double REACH_SHARE = 1 - 1e-9;

typedef struct {
    BtFairTerms terms;
    BtVec *places; /* for each point of the curve */
} Job;

typedef bool (*IsCut)(const BtPiece *piece, int point);
typedef void (*Action)(Job *job, BtPiece *piece);

static BtPiece part_of(const BtPiece *piece, int first, int count, bool closed)
{
    BtPiece part = {closed, count, g_new0(BtRunPoint, count)};
    for (int i = 0; i < count; i++) {
        part.points[i] = piece->points[(first + i) % piece->count];
    }
    return part;
}

/* Gives the action a copy of each part between two cuts, or of the whole piece if it has no cut. */
static void for_each_part(Job *job, const BtPiece *piece, IsCut is_cut, Action action)
{
    int first = 0;
    while (piece->closed && first < piece->count && !is_cut(piece, first)) {
        first++;
    }
    const bool is_loop = first == piece->count;
    const int last = first + bt_piece_spans(piece);
    for (int i = first + 1; i <= last && !g_cancellable_is_cancelled(job->terms.cancel); i++) {
        if (i == last || is_cut(piece, i % piece->count)) {
            g_auto(BtPiece) part = part_of(piece, first, i - first + !is_loop, is_loop);
            action(job, &part);
            first = i;
        }
    }
}

static void record(Job *job, const BtPiece *piece, const BtVec *places)
{
    for (int i = 0; i < piece->count; i++) {
        job->places[piece->points[i].index] = places[i];
    }
}

static void fair_plain(Job *job, BtPiece *piece)
{
    g_autofree BtVec *places = g_new(BtVec, piece->count);
    bt_piece_fair(piece, &job->terms, places);
    record(job, piece, places);
}

static bool is_inner_pin(const BtPiece *piece, int point)
{
    const bool is_inner = piece->closed || (point > 0 && point < piece->count - 1);
    return is_inner && !(isnan(piece->points[point].tangent) && isnan(piece->points[point].curvature));
}

/* Fairs without the inner pins first. That curve gives each of them the tangent or curvature that it lacks, after which
 * the parts between them no longer depend on each other. */
static void fair_pinned(Job *job, BtPiece *piece)
{
    g_auto(BtPiece) bare = part_of(piece, 0, piece->count, piece->closed);
    bool has_pins = false;
    for (int i = 0; i < piece->count; i++) {
        if (is_inner_pin(piece, i)) {
            bare.points[i].tangent = bare.points[i].curvature = NAN;
            has_pins = true;
        }
    }
    g_autofree BtVec *places = g_new(BtVec, piece->count);
    bt_piece_fair(&bare, &job->terms, places);
    record(job, piece, places);
    g_autoptr(BtResult) result = has_pins ? bt_piece_solve(&bare, places, &job->terms) : NULL;
    if (!result) {
        return;
    }
    for (int i = 0; i < piece->count; i++) {
        BtRunPoint *point = &piece->points[i];
        const double *found = result->interpolant.points[i].value[BT_LEAVING];
        if (is_inner_pin(piece, i)) {
            point->tangent = isnan(point->tangent) ? bt_radians(found[BT_PIN_TANGENT]) : point->tangent;
            point->curvature = isnan(point->curvature) ? found[BT_PIN_CURVATURE] : point->curvature;
        }
    }
    for_each_part(job, piece, is_inner_pin, fair_plain);
}

/* The last point of an open run starts no span, so it never counts as the start of a line. */
static bool ends_line(const BtPiece *piece, int point)
{
    return piece->points[point].span == BT_SPAN_LINE ||
           piece->points[(point + piece->count - 1) % piece->count].span == BT_SPAN_LINE;
}

/* To the pieces beside it, a line is a pinned tangent and no curvature. */
static void fair_run(Job *job, const BtRun *run)
{
    const BtPiece piece = {run->closed, run->count, run->points};
    for (int span = 0; span < run->spans; span++) {
        for (int end = 0; end < 2 && run->points[span].span == BT_SPAN_LINE; end++) {
            BtRunPoint *point = &piece.points[(span + end) % run->count];
            point->tangent = carg(bt_run_chord(run, span));
            point->curvature = 0;
        }
    }
    for_each_part(job, &piece, ends_line, fair_pinned);
}

static bool is_held(const BtCurve *curve, int index)
{
    const BtPoint *point = &curve->points[index];
    const BtPoint *before = &curve->points[(index + curve->count - 1) % curve->count];
    return bt_curve_is_end(curve, index) || point->corner || point->span != BT_SPAN_FREE ||
           before->span != BT_SPAN_FREE || !isnan(point->pin[BT_LEAVING][BT_PIN_TANGENT]) ||
           !isnan(point->pin[BT_LEAVING][BT_PIN_CURVATURE]);
}

static const char *model_for(const BtCurve *curve)
{
    return curve->method->bends_as_clothoids ? "clothoid" : "g3";
}

/* A new place for each point. A mirrored curve is faired as its whole, so that it is fair across the axis too. */
static BtVec *find_places(const BtCurve *curve, double tolerance, const bool *held, GCancellable *cancel)
{
    g_autoptr(BtCurve) whole = bt_edit_unfold(curve);
    const int last = curve->count - 1;
    const int first = bt_mirror_joins(curve, BT_START) && !bt_mirror_joins(curve, BT_END) ? last : 0;
    g_autofree bool *held_in_whole = g_new(bool, whole->count);
    for (int i = 0; i < whole->count; i++) {
        held_in_whole[i] = held[last - ABS(last - ABS(i - first))];
    }
    g_autofree BtVec *places = g_new0(BtVec, whole->count);
    Job job = {{model_for(curve), REACH_SHARE * tolerance, held_in_whole, cancel}, places};
    g_autoptr(GArray) runs = bt_runs_new(whole, curve->method);
    for (guint i = 0; i < runs->len; i++) {
        fair_run(&job, &g_array_index(runs, BtRun, i));
    }
    return g_memdup2(places + first, curve->count * sizeof(BtVec));
}

/* The curve with its points moved. Adds each move to the outcome. */
static BtCurve *move_points(const BtCurve *curve, double tolerance, const bool *held, GCancellable *cancel,
                            BtOutcome *outcome)
{
    g_autofree BtVec *places = find_places(curve, tolerance, held, cancel);
    BtCurve *moved = bt_curve_copy(curve);
    for (int i = 0; i < curve->count; i++) {
        const BtMove move = {curve->points[i].position, places[i] - curve->points[i].position};
        const bool is_in_range = fmax(fabs(creal(places[i])), fabs(cimag(places[i]))) <= BT_MOST_COORDINATE;
        if (move.step != 0 && cabs(move.step) <= tolerance && is_in_range) {
            moved->points[i].position = places[i];
            outcome->distance = fmax(outcome->distance, cabs(move.step));
            g_array_append_val(outcome->moves, move);
        }
    }
    return moved;
}

static bool is_better(const BtResult *after, const BtResult *before)
{
    return after->path && after->solution->status <= before->solution->status &&
           (!before->path || bt_tally_of(after).extrema < bt_tally_of(before).extrema);
}

/* Returns the reason if it cannot. */
static const char *improve(const BtResult *before, double tolerance, const bool *chosen, GCancellable *cancel,
                           BtOutcome *outcome)
{
    const BtCurve *curve = before->interpolant.curve;
    if (bt_curve_uses_controls(curve)) {
        return _("An imported outline has no pass points to move. Make it editable (simplify it) first.");
    }
    if (before->path && outcome->before.extrema == 0) {
        return _("The curvature has no extremum, so there is nothing to fair.");
    }
    g_autofree bool *held = g_new(bool, curve->count);
    bool can_move = false;
    for (int i = 0; i < curve->count; i++) {
        held[i] = is_held(curve, i) || (chosen && !chosen[i]);
        can_move |= !held[i];
    }
    if (!can_move || curve->count < 3) {
        return _("No point is free to move: ends, corners, pinned points and the ends of typed spans stay.");
    }
    g_autoptr(BtCurve) moved = move_points(curve, tolerance, held, cancel, outcome);
    g_autoptr(BtResult) after = outcome->moves->len > 0 ? bt_result_new(moved, cancel) : NULL;
    if (!after || !is_better(after, before)) {
        return before->path ? _("No extremum can be removed within this tolerance. A larger one may do it.")
                            : _("These points have no curve, and small moves give them none. Simplify them first.");
    }
    outcome->curve = g_steal_pointer(&moved);
    outcome->after = bt_tally_of(after);
    return NULL;
}

BtOutcome *bt_fair(const BtCurve *curve, double tolerance, const bool *chosen, GCancellable *cancel)
{
    return bt_outcome_of(curve, tolerance, chosen, cancel, improve);
}
