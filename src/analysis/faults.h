/* What a designer would mend in an outline, counted from its certificate. Rules: docs/reference/artwork.md. */
#pragma once

#include "geom/certificate.h"

/* An extremum is a bump if its height is at least this share of the peak curvature. */
#define BT_BUMP_SHARE 0.02

/* Radians. Other programs round their numbers, and so leave smaller kinks at every node. */
#define BT_SEEN_KINK (0.1 * (G_PI / 180))

/* Of the larger of two curvatures. */
#define BT_SEEN_JUMP 0.01

typedef struct {
    int nodes;
    int kinks;
    int jumps; /* between two curved Béziers; beside a line or an arc they are meant */
    int bumps;
    int inflections;
    int extrema; /* of any height */
    int breaks;  /* kinks and cusps across which nothing is compared */
    /* All of these in one number, in which a bump weighs 1 to 2. It also counts what is small beside the peak, but not
     * where it lies. */
    double severity;
} BtFaults;

/* `peak` is the curvature that bumps are measured against. */
BtFaults bt_faults_of(const BtPath *path, const BtCertificate *certificate, double peak);

BtFaults bt_faults_sum(BtFaults a, BtFaults b);
