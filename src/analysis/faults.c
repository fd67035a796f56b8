#include "analysis/faults.h"

/* The weights of the severity, in the order in which the eye finds them. */
static const double KINK_WEIGHT = 4;
static const double CUSP_WEIGHT = 3;
static const double INFLECTION_WEIGHT = 2;
static const double EXTREMUM_WEIGHT = 0.25; /* of one that only the certificate sees */

static const double FULL_KINK = 5 * BT_SEEN_KINK; /* what weighs in full */
static const double FULL_JUMP = 5 * BT_SEEN_JUMP;
static const double LEAST_TURN = 0.05; /* radians. A segment that turns less has its curvature measured against this. */

static double least_curvature(const BtPath *path, int segment)
{
    return LEAST_TURN / (path->starts[segment + 1] - path->starts[segment]);
}

static void add_join(BtFaults *faults, const BtPath *path, const BtCertificate *certificate, int index)
{
    const BtJoin *join = &certificate->joins[index];
    const int before = (index + path->count - 1) % path->count;
    if (bt_join_is_kink(join)) {
        faults->kinks += fabs(join->kink) > BT_SEEN_KINK;
        faults->breaks += join->is_break;
        faults->severity += KINK_WEIGHT * fmin(bt_square(join->kink / FULL_KINK), 1);
    }
    if (join->jump != 0 && !join->is_straight && !certificate->joins[before].is_straight &&
        bt_segment_bezier(&path->segments[index]) && bt_segment_bezier(&path->segments[before])) {
        const double after = bt_path_jet(path, (BtPlace){index, 0}).curvature;
        const double scale = fmax(fmax(fabs(after), fabs(after - join->jump)),
                                  fmin(least_curvature(path, index), least_curvature(path, before)));
        const double share = fabs(join->jump) / scale;
        faults->jumps += share > BT_SEEN_JUMP;
        faults->severity += ((share > BT_SEEN_JUMP) + fmin(share / FULL_JUMP, 1)) / 2;
    }
}

BtFaults bt_faults_of(const BtPath *path, const BtCertificate *certificate, double peak)
{
    BtFaults faults = {.nodes = path->count + !path->closed,
                       .inflections = (int)certificate->inflections->len,
                       .extrema = (int)certificate->extrema->len,
                       .breaks = (int)certificate->cusps->len};
    faults.severity = INFLECTION_WEIGHT * faults.inflections + CUSP_WEIGHT * faults.breaks;
    for (int i = 0; i < path->count; i++) {
        add_join(&faults, path, certificate, i);
    }
    for (guint i = 0; i < certificate->extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, i);
        const double own_scale = fabs(extremum->curvature) + least_curvature(path, extremum->mark.place.segment);
        const bool is_bump = extremum->height >= BT_BUMP_SHARE * peak;
        faults.bumps += is_bump;
        faults.severity +=
            EXTREMUM_WEIGHT + (1 - EXTREMUM_WEIGHT) * (extremum->height >= BT_BUMP_SHARE * own_scale) + is_bump;
    }
    return faults;
}

BtFaults bt_faults_sum(BtFaults a, BtFaults b)
{
    return (BtFaults){a.nodes + b.nodes,
                      a.kinks + b.kinks,
                      a.jumps + b.jumps,
                      a.bumps + b.bumps,
                      a.inflections + b.inflections,
                      a.extrema + b.extrema,
                      a.breaks + b.breaks,
                      a.severity + b.severity};
}
