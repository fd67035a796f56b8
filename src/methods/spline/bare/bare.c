#include "methods/spline/bare/bare.h"

#include "methods/spline/bare/chain.h"

/* Beyond these a run may have several curves, and only the general solver says which is meant. */
static const double MOST_TURN = G_PI - 1e-6; /* radians, of the polygon at a point */
static const double MOST_STEP = 1;           /* radians */
static const double LEAST_SHARE = 0.1;       /* chord / arc length */

static const double WIDE_ANGLE = 1.5; /* radians; beyond it ¾(α + β) is a poor guess at A */

static const int MOST_STEPS = 10;
static const double LAST_STEP = 1e-7;  /* the error after it is about its square, */
static const double LAST_RATIO = 1e-2; /* provided that it is this much smaller than the step before, */
static const double NO_STEP = 1e-12;   /* or is itself no more than rounding */

static bool is_bare(const BtRun *run)
{
    for (const BtRunPoint *point = run->points; point < run->points + run->count; point++) {
        if (!isnan(point->tangent) || !isnan(point->curvature) || point->span != BT_SPAN_FREE) {
            return false;
        }
    }
    return run->length_count == 0;
}

static void measure_chords(const BtBareChain *chain)
{
    const BtRun *run = chain->run;
    for (int i = 0; i < run->spans; i++) {
        const BtVec chord = bt_run_chord(run, i);
        chain->spans[i] = (BtBareSpan){.chord = bt_size_of(chord), .direction = carg(chord), .share = 1};
    }
}

/* The general solver's start. False if the polygon turns too sharply. */
static bool start(const BtBareChain *chain)
{
    const BtRun *run = chain->run;
    BtBareSpan *first = chain->spans;
    BtBareSpan *last = first + run->spans - 1;
    for (BtBareSpan *span = first + !run->closed; span <= last; span++) {
        BtBareSpan *before = span > first ? span - 1 : last;
        double turn = span->direction - before->direction;
        turn -= 2 * G_PI * bt_sign(turn, G_PI);
        if (fabs(turn) > MOST_TURN) {
            return false;
        }
        span->alpha = -turn * span->chord / (before->chord + span->chord);
        before->beta = turn + span->alpha;
    }
    if (!run->closed) {
        first->alpha = -first->beta;
        last->beta = -last->alpha;
    }
    for (BtBareSpan *span = first; span <= last; span++) {
        span->arch = 0.75 * (span->alpha + span->beta);
        if (MAX(fabs(span->alpha), fabs(span->beta)) > WIDE_ANGLE) {
            bt_bare_close_span(span);
        }
    }
    return true;
}

static bool is_gentle(const BtBareChain *chain)
{
    for (const BtBareSpan *span = chain->spans; span < chain->spans + chain->run->spans; span++) {
        if (span->share < LEAST_SHARE) {
            return false;
        }
    }
    return true;
}

bool bt_bare_converge(const BtBareChain *chain, BtBareStep step, void *solver, GCancellable *cancel)
{
    double last = step(solver, BT_FRESNEL_ROUGH);
    for (int steps = 1; steps < MOST_STEPS && last <= MOST_STEP && !g_cancellable_is_cancelled(cancel); steps++) {
        const double size = step(solver, BT_FRESNEL_EXACT);
        if (size <= NO_STEP || (size <= LAST_STEP && size <= LAST_RATIO * last)) {
            return is_gentle(chain);
        }
        last = size;
    }
    return false;
}

bool bt_bare_solve(const BtRun *run, int power, GCancellable *cancel, BtPath *path)
{
    if (run->count < 3 || !is_bare(run)) { /* two bare points are singular */
        return false;
    }
    g_autofree BtBareSpan *spans = g_new0(BtBareSpan, run->spans);
    const BtBareChain chain = {run, spans};
    measure_chords(&chain);
    if (!start(&chain)) {
        return false;
    }
    return power == 2 ? bt_bare_clothoid(&chain, cancel, path)
                      : bt_bare_approach_clothoid(&chain) <= MOST_STEP && bt_bare_g3(&chain, cancel, path);
}
