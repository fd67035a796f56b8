#include "methods/quintic/misfit.h"

#include "numeric/quadrature.h"

static const int SAMPLES = 16;         /* on each segment */
static const int STEADY_STEPS = 256;   /* along an aim */
static const double LEAST_RISE = 1e-4; /* of its peak, for an aim to count as steady */
/* A difference never counts against less than this curvature × size, or a line would have no finite misfit. */
static const double LEAST_DIVISOR = 1e-3;

bool bt_aim_is_steady(const BtAim *aim)
{
    const double first = bt_aim_curvature(aim, 0);
    const double last = bt_aim_curvature(aim, 1);
    const int way = bt_sign(last - first, LEAST_RISE * fmax(fabs(first), fabs(last)));
    double before = first;
    for (int i = 1; i <= STEADY_STEPS; i++) {
        const double after = bt_aim_curvature(aim, (double)i / STEADY_STEPS);
        if (way * (after - before) <= 0) {
            return false;
        }
        before = after;
    }
    return true;
}

typedef struct {
    double s, curvature, wanted;
} Sample;

/* The steps are so short, and the speed so even, that two Gauss nodes give their length. */
static Sample *sample_path(const BtPath *path)
{
    const BtGaussRule *rule = bt_gauss_rule(2);
    Sample *samples = g_new0(Sample, path->count * SAMPLES + 1);
    samples[0].curvature = bt_segment_jet(&path->segments[0], 0).curvature;
    for (int i = 0; i < path->count * SAMPLES; i++) {
        const BtSegment *segment = &path->segments[i / SAMPLES];
        const double step = i % SAMPLES;
        Sample *next = &samples[i + 1];
        next->s = samples[i].s;
        for (int a = 0; a < rule->count; a++) {
            next->s += rule->weight[a] / SAMPLES * bt_segment_jet(segment, (step + rule->node[a]) / SAMPLES).speed;
        }
        next->curvature = bt_segment_jet(segment, (step + 1) / SAMPLES).curvature;
    }
    return samples;
}

BtAimMisfit bt_aim_misfit(const BtAim *aim, const BtPath *path, double size)
{
    const int last = path->count * SAMPLES;
    g_autofree Sample *samples = sample_path(path);
    double peak = 0;
    for (int i = 0; i <= last; i++) {
        samples[i].wanted = bt_aim_curvature(aim, samples[i].s / samples[last].s);
        peak = fmax(peak, fabs(samples[i].wanted));
    }
    BtAimMisfit misfit = {0, path->segments[0].span};
    for (int i = 0; i <= last; i++) {
        const double divisor = fmax(aim->is_relative ? fabs(samples[i].wanted) : peak, LEAST_DIVISOR / size);
        const double share = fabs(samples[i].curvature - samples[i].wanted) / divisor;
        if (!(share <= misfit.share)) {
            misfit = (BtAimMisfit){isnan(share) ? INFINITY : share, path->segments[MIN(i, last - 1) / SAMPLES].span};
        }
    }
    return misfit;
}
