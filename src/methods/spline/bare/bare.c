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

typedef struct {
    double length, direction;
    double alpha, beta; /* the general solver's start */
} Chord;

/* False if the polygon turns too sharply. */
static bool guess_tangents(const BtRun *run, Chord *chords)
{
    for (int i = 0; i < run->spans; i++) {
        const BtVec chord = bt_run_chord(run, i);
        chords[i] = (Chord){.length = bt_size_of(chord), .direction = carg(chord)};
    }
    Chord *first = chords;
    Chord *last = first + run->spans - 1;
    for (Chord *chord = first + !run->closed; chord <= last; chord++) {
        Chord *before = chord > first ? chord - 1 : last;
        double turn = chord->direction - before->direction;
        turn -= 2 * G_PI * bt_sign(turn, G_PI);
        if (fabs(turn) > MOST_TURN) {
            return false;
        }
        chord->alpha = -turn * chord->length / (before->length + chord->length);
        before->beta = turn + chord->alpha;
    }
    if (!run->closed) {
        first->alpha = -first->beta;
        last->beta = -last->alpha;
    }
    return true;
}

static bool start(const BtBareChain *chain)
{
    g_assert(chain->run->spans > 0);
    g_autofree Chord *chords = g_new(Chord, chain->run->spans);
    if (!guess_tangents(chain->run, chords)) {
        return false;
    }
    for (int group = 0; group < chain->groups; group++) {
        BtBareSpans *spans = &chain->spans[group];
        for (int lane = 0; lane < BT_LANES; lane++) {
            const Chord *chord = &chords[bt_lane_item(group, lane, chain->run->spans)];
            const double arch = 0.75 * (chord->alpha + chord->beta);
            const bool is_wide = MAX(fabs(chord->alpha), fabs(chord->beta)) > WIDE_ANGLE;
            spans->chord[lane] = chord->length;
            spans->direction[lane] = chord->direction;
            spans->alpha[lane] = chord->alpha;
            spans->beta[lane] = chord->beta;
            spans->arch[lane] = is_wide ? bt_bare_closing_arch(chord->alpha, chord->beta, arch) : arch;
            spans->share[lane] = 1;
        }
    }
    return true;
}

static bool is_gentle(const BtBareChain *chain)
{
    for (int i = 0; i < chain->run->spans; i++) {
        if (chain->spans[i / BT_LANES].share[i % BT_LANES] < LEAST_SHARE) {
            return false;
        }
    }
    return true;
}

bool bt_bare_converge(const BtBareChain *chain, BtBareStep step, void *solver, GCancellable *cancel)
{
    double last;
    step(solver, BT_FRESNEL_ROUGH, &last);
    for (int steps = 1; steps < MOST_STEPS && last <= MOST_STEP && !g_cancellable_is_cancelled(cancel); steps++) {
        double size;
        step(solver, BT_FRESNEL_EXACT, &size);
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
    const int groups = bt_lane_groups(run->spans);
    g_autofree BtBareSpans *spans = g_new(BtBareSpans, groups);
    const BtBareChain chain = {run, groups, spans};
    if (!start(&chain)) {
        return false;
    }
    return power == 2 ? bt_bare_clothoid(&chain, cancel, path)
                      : bt_bare_approach_clothoid(&chain) <= MOST_STEP && bt_bare_g3(&chain, cancel, path);
}
