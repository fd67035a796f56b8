/* Method `involute`: Kuroda's G2 spline of circle involutes, along which the radius is linear in the tangent angle.
 * It assumes points that turn to one side; an involute cannot inflect, so clothoids bridge the spans that must.
 * Weak spot: one arc meets its chord at most about twice as steeply at one end as at the other, so the paper's forms
 * run into a cusp on uneven points. The relaxed form has a second, free arc in each span for that.
 * Formulas: docs/methods/involute.md. */
#include "methods/kuroda/involute/conditions.h"
#include "methods/method.h"

#include <glib/gi18n-lib.h>

enum {
    OPTION_FORM
};

static const int MOST_RETRIES = 3; /* each bridges one more span, and solves the whole run again */

/* One try at a run, with a given set of spans that have to be bridges. */
typedef struct {
    BtSides sides;
    BtSquares *squares;
    BtSolution *remarks; /* which count only if this try is the last */
    bool solved;
} Attempt;

static void attempt_init(Attempt *attempt, const BtChords *polygon, const bool *bridged, GCancellable *cancel)
{
    const BtRun *run = polygon->run;
    bt_sides_init(&attempt->sides, polygon, bridged);
    attempt->squares = bt_involute_problem(&attempt->sides);
    attempt->remarks = bt_solution_new(run->closed);
    bt_involute_add_conditions(attempt->squares, &attempt->sides, run->choice[OPTION_FORM], attempt->remarks);
    attempt->solved = bt_squares_minimise(attempt->squares, cancel);
    for (int i = 0; i < run->spans && attempt->solved; i++) {
        attempt->solved = bt_involute_span_is_tame(attempt->squares, i);
    }
}

static void attempt_clear(Attempt *attempt)
{
    bt_solution_free(attempt->remarks);
    bt_squares_free(attempt->squares);
    bt_sides_clear(&attempt->sides);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Attempt, attempt_clear)

/* The most strained span. A bridge counts only `with_bridges`, or if there is nothing else. */
static int most_strained(const Attempt *attempt, bool with_bridges)
{
    const int spans = attempt->squares->spans;
    const bool all_count = with_bridges || attempt->sides.bridges == spans;
    int worst = 0;
    double most = -1;
    for (int i = 0; i < spans; i++) {
        const double strain = bt_involute_span_strain(attempt->squares, i);
        if (strain > most && (all_count || attempt->sides.spans[i])) {
            most = strain;
            worst = i;
        }
    }
    return worst;
}

/* A span with four pins owes nothing to its neighbours. Two arcs often cannot meet so many, and trying it on its own
 * finds that out without using up a retry of the whole run. */
static bool fails_alone(const BtRun *run, int span, GCancellable *cancel)
{
    BtRunPoint ends[] = {run->points[span], run->points[(span + 1) % run->count]};
    for (int end = 0; end < 2; end++) {
        if (isnan(ends[end].tangent) || isnan(ends[end].curvature)) {
            return false;
        }
    }
    const BtRun alone = {.curve = run->curve, .count = 2, .spans = 1, .points = ends};
    g_auto(BtChords) polygon;
    bt_chords_init(&polygon, &alone);
    g_auto(Attempt) attempt;
    attempt_init(&attempt, &polygon, &(bool){false}, cancel);
    return !attempt.solved;
}

static void pass_on_remarks(const Attempt *attempt, BtSolution *out)
{
    for (guint i = 0; i < attempt->remarks->messages->len; i++) {
        const BtMessage *remark = &g_array_index(attempt->remarks->messages, BtMessage, i);
        bt_solution_say(out, remark->status, remark->code, remark->where, "%s", remark->text);
    }
}

static void deliver(const Attempt *attempt, const BtRun *run, BtSolution *out)
{
    pass_on_remarks(attempt, out);
    for (int i = 0; i < run->spans; i++) {
        bt_involute_span_append(attempt->squares, i, run->choice[OPTION_FORM] == BT_INVOLUTE_PLAIN, out->path);
        if (!attempt->sides.spans[i]) {
            bt_solution_say(out, BT_STATUS_OK, "bridged", bt_run_span(run, i),
                            _("An involute cannot run straight, inflect or bend this unevenly, so clothoids take its "
                              "place."));
        }
    }
}

static void give_up(const Attempt *attempt, const BtRun *run, BtSolution *out)
{
    /* The relaxed form has bridged its hardest involutes by now, so those that are left may be far from the cause. */
    const bool is_relaxed = run->choice[OPTION_FORM] == BT_INVOLUTE_RELAXED;
    const int span = most_strained(attempt, is_relaxed);
    if (!is_relaxed && attempt->sides.spans[span]) {
        bt_solution_say(out, BT_STATUS_FAILED, "cusp", bt_run_span(run, span),
                        _("The radius would fall to zero here, in a cusp. Space the points more evenly, or use the "
                          "relaxed form."));
    } else {
        bt_solution_say(out, BT_STATUS_FAILED, "no-convergence", bt_run_span(run, span),
                        _("No curve of involutes was found here. Add a point, ease a pin or make a corner."));
    }
    pass_on_remarks(attempt, out);
}

static void involute_solve(const BtRun *run, GCancellable *cancel, BtSolution *out)
{
    const bool is_relaxed = run->choice[OPTION_FORM] == BT_INVOLUTE_RELAXED;
    g_auto(BtChords) polygon;
    bt_chords_init(&polygon, run);
    g_autofree bool *bridged = g_new(bool, run->spans);
    for (int i = 0; i < run->spans; i++) {
        bridged[i] = is_relaxed && run->spans > 1 && fails_alone(run, i, cancel);
    }
    for (int retries = 0; !g_cancellable_is_cancelled(cancel); retries++) {
        g_auto(Attempt) attempt;
        attempt_init(&attempt, &polygon, bridged, cancel);
        if (attempt.solved) {
            deliver(&attempt, run, out);
            return;
        }
        const int fault = most_strained(&attempt, false);
        if (!is_relaxed || retries == MOST_RETRIES || !attempt.sides.spans[fault]) {
            give_up(&attempt, run, out);
            return;
        }
        bridged[fault] = true;
    }
}

static const BtChoice FORMS[] = {
    [BT_INVOLUTE_RELAXED] = {"\"relaxed\"", .title = N_("Relaxed")},
    [BT_INVOLUTE_PLAIN] = {"\"plain\"", .title = N_("Plain")},
    [BT_INVOLUTE_PAIRED] = {"\"paired\"", .title = N_("Paired")},
    {0},
};

const BtMethod bt_method_involute = {
    .name = "involute",
    .title = N_("Involute spline"),
    .summary = N_("Exact offsets; for cams, gears and scrolls."),
    .options = {[OPTION_FORM] = {"form", N_("Form"), .choices = FORMS}},
    .honours = BT_HONOURS_PINS | BT_HONOURS_ARC,
    .least_closed = 3,
    .solve = involute_solve,
};
