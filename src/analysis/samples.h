/* Samples to draw a result's comb and plot from. They take some 40 KB and stay with the result, so ask only for those
 * of the few that are being looked at. They are for the eye: every mark and verdict comes from the certificate. */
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
    bool is_nib;      /* on the print of a round nib, whose curvature would dwarf that of the stroke's sides */
} BtSample;

static inline BtJet bt_sample_jet(const BtSample *sample)
{
    return (BtJet){sample->tangent, 1, sample->curvature, sample->slope, sample->bend};
}

typedef struct {
    const BtResult *result; /* which owns them */
    int count;              /* 0 if there is no curve */
    BtSample *at;           /* by rising s; a join has one on each side, and each extremum and inflection has one */
    BtBox bounds;
    double usual_peak; /* the greatest |curvature|, but for narrow spikes; above 0 even on a line */
    bool has_spike;
} BtSamples;

/* Any thread may ask. NULL for NULL. */
const BtSamples *bt_samples_of(const BtResult *result);

/* These count the references to the result. */
BtSamples *bt_samples_ref(const BtSamples *samples);
void bt_samples_unref(BtSamples *samples);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtSamples, bt_samples_unref)

/* The following need a curve. */

static inline double bt_samples_length(const BtSamples *samples)
{
    return samples->at[samples->count - 1].s;
}

/* The values at arc length s, between the samples. */
BtSample bt_samples_at(const BtSamples *samples, double s, BtSide side);
BtSample bt_sample_between(const BtSample *a, const BtSample *b, double s);

/* The arc length of the place nearest to `point` if that is within `reach`, else NAN. */
double bt_samples_nearest(const BtSamples *samples, BtVec point, double reach);

/* The extremum within `reach` of arc length s that is nearest to it, or NULL. */
const BtExtremum *bt_samples_extremum_near(const BtSamples *samples, double s, double reach);

/* The median slope of the log-curvature graph; NAN if there is none, as on an arc. */
double bt_samples_log_slope(const BtSamples *samples);
