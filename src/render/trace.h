/* A result with samples to draw it from. The solver's thread makes it, so drawing integrates nothing.
 * The samples are for the eye only: every mark and verdict comes from the certificate. */
#pragma once

#include "analysis/result.h"

typedef struct {
    double s;
    BtVec position;
    BtVec tangent;
    double angle;  /* of the tangent in radians, running on through whole turns */
    double turned; /* the sum of that angle's rises and falls from the start, corners left out */
    double curvature, slope, bend;
    int span;
    int trend;        /* the sign of the curvature's move from the sample before */
    bool after_break; /* it starts the curve, or follows a corner or a cusp */
} BtSample;

static inline BtJet bt_sample_jet(const BtSample *sample)
{
    return (BtJet){sample->tangent, 1, sample->curvature, sample->slope, sample->bend};
}

typedef struct {
    BtResult *result;
    int count;         /* 0 if there is no curve */
    BtSample *samples; /* by rising s; a join has one on each side, and each extremum and inflection has one */
    BtBox bounds;
    double usual_peak; /* the greatest |curvature|, but for narrow spikes; above 0 even on a line */
} BtTrace;

/* Solves, analyses and samples. Returns NULL only when cancelled. */
BtTrace *bt_trace_new(const BtCurve *curve, GCancellable *cancel);
BtTrace *bt_trace_ref(const BtTrace *trace);
void bt_trace_unref(BtTrace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtTrace, bt_trace_unref)

/* The following need a curve. */

static inline double bt_trace_length(const BtTrace *trace)
{
    return trace->samples[trace->count - 1].s;
}

/* The values at arc length s, between the samples. */
BtSample bt_trace_at(const BtTrace *trace, double s, BtSide side);
BtSample bt_sample_between(const BtSample *a, const BtSample *b, double s);

/* The arc length of the place nearest to `point` if that is within `reach`, else NAN. */
double bt_trace_nearest(const BtTrace *trace, BtVec point, double reach);

/* The extremum within `reach` of arc length s that is nearest to it, or NULL. */
const BtExtremum *bt_trace_extremum_near(const BtTrace *trace, double s, double reach);
