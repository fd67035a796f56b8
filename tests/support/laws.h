/* What every solved curve must obey. */
#pragma once

#include "geom/index.h"
#include "support/curves.h"

#define assert_near(actual, expected, tolerance)                                                                   \
    G_STMT_START                                                                                                   \
    {                                                                                                              \
        const double is = (actual);                                                                                \
        const double wanted = (expected);                                                                          \
        if (!(fabs(is - wanted) <= (tolerance))) {                                                                 \
            g_error("%s: %s is %.12g, expected %.12g ± %.2g", G_STRLOC, #actual, is, wanted, (double)(tolerance)); \
        }                                                                                                          \
    }                                                                                                              \
    G_STMT_END

/* The size of the difference of two angles in degrees, in radians. */
double angle_apart(double a, double b);

/* Holds a result to its document: it passes the points (under `fair`, within their tolerances), meets the pins that no
 * message calls ignored, and has no gap. Away from corners it has a continuous tangent (`continuity` 1), curvature (2)
 * and slope of curvature (3). An outline may have kinks, if it tells of those that have a name. */
void assert_lawful(const BtResult *result, int continuity);

/* Solves a curve, and asserts that it is ok and lawful. */
BtResult *solve_lawfully(const BtCurve *curve, int continuity);

/* Asserts that the curve fails with that code, at that span unless it is -1. */
void assert_fails(const BtCurve *curve, const char *code, int span);

/* How unlike two results are at their points: radians, or curvature times the mean span, or a share of the length. */
double difference(const BtResult *a, const BtResult *b);

/* The largest distance from `samples` places on each segment of `from` to the path `to`. */
double farthest_from(const BtPath *from, const BtPath *to, int samples);

/* Solves each case of a list in tests/data/FILE, and holds it to the case's "length", "tangents" and "curvatures". */
void assert_reference_cases(const char *file, const char *list, int continuity);
