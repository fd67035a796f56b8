/* How far a curve would have to move to lose an extremum or an inflection. These are estimates, good to a factor of
 * about two, and prove nothing. Formulas: docs/methods/findings.md. */
#pragma once

#include "geom/certificate.h"

typedef struct {
    double move;
    double angle;  /* in radians, by which the tangent would turn on average */
    double change; /* of the curvature, as a share of its size there */
} BtDepth;

/* Each returns one for each of the certificate's marks, in their order. */
BtDepth *bt_depths_of_extrema(const BtPath *path, const BtCertificate *certificate);
BtDepth *bt_depths_of_inflections(const BtPath *path, const BtCertificate *certificate);
