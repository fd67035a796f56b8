/* Fixed lengths. Each loads its free spans the way that they already bend, like a strip that is pushed in from its
 * ends, and the size of that load is one more unknown. Formulas: docs/methods/conditions.md.
 * Weak spot: a fair curve is nearly the shortest smooth one, so at most about half of its slack can go. */
#include "methods/conditions/lengths.h"
#include "methods/spline/stages.h"

static const double HOLDS = 1e-12;   /* the share by which a length that was locked at its present value may miss */
static const double STRAIGHT = 1e-9; /* radians; a span with smaller end angles has no side to bulge to */
static const double FIRST_BOW = 0.1; /* radians; the end angles that such spans are given instead */

static BtSpan *span_of(const BtSpline *spline, const BtRunLength *length, int offset)
{
    return &spline->spans[(length->first + offset) % spline->count];
}

double bt_spline_length_residual(const BtSpline *spline, const BtRunLength *length)
{
    double sum = 0;
    for (int i = 0; i < length->spans; i++) {
        sum += span_of(spline, length, i)->value[BT_SPAN_LENGTH];
    }
    return sum * spline->unit / length->length - 1;
}

/* Whether a length leaves room for the spans' chords, and has a free span unless it holds already. */
static bool is_within_reach(const BtSpline *spline, const BtRunLength *length)
{
    double chords = 0;
    bool has_free_span = false;
    for (int i = 0; i < length->spans; i++) {
        chords += span_of(spline, length, i)->chord;
        has_free_span = has_free_span || span_of(spline, length, i)->type == BT_SPAN_FREE;
    }
    return fabs(bt_spline_length_residual(spline, length)) < BT_SOLVER_RESIDUAL ||
           (has_free_span && length->length > chords * spline->unit);
}

/* Marks the free spans of a length as loaded. If all are straight, they start bowed to either side in turn. */
static void load_spans(BtSpline *spline, const BtRunLength *length)
{
    double bend = 0;
    for (int i = 0; i < length->spans; i++) {
        BtSpan *span = span_of(spline, length, i);
        span->is_loaded = span->type == BT_SPAN_FREE;
        const double *angles = spline->start[span - spline->spans].at;
        bend = span->is_loaded ? fmax(bend, fmax(fabs(angles[0]), fabs(angles[1]))) : bend;
    }
    double bow = FIRST_BOW;
    for (int i = 0; i < length->spans && bend < STRAIGHT; i++) {
        const BtSpan *span = span_of(spline, length, i);
        if (span->is_loaded) {
            spline->start[span - spline->spans] = (BtEndAngles){{bow, -bow}};
            bow = -bow;
        }
    }
}

bool bt_spline_meet_lengths(BtSpline *spline, double reach, GCancellable *cancel, BtSolution *out)
{
    const BtRun *run = spline->run;
    const BtRunLength *worst = NULL;
    double largest = HOLDS;
    for (int k = 0; k < run->length_count; k++) {
        if (!is_within_reach(spline, &run->lengths[k])) {
            bt_lengths_refuse(run->lengths[k].from, out);
            return false;
        }
        const double residual = fabs(bt_spline_length_residual(spline, &run->lengths[k]));
        if (residual > largest) {
            largest = residual;
            worst = &run->lengths[k];
        }
    }
    if (!worst) {
        return true;
    }
    bt_spline_keep_angles(spline);
    for (int k = 0; k < run->length_count; k++) {
        load_spans(spline, &run->lengths[k]);
    }
    spline->length_count = run->length_count;
    int blamed = 0;
    const bool solved = bt_spline_solve(spline, spline->spans[0].power, &reach, cancel, &blamed);
    if (!solved) {
        bt_lengths_refuse(worst->from, out);
    }
    return solved;
}
