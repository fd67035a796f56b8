/* The proof of where a path's curvature rises, falls and changes sign.
 * It reads the segments' coefficients and never samples, so it finds a bump that no plot shows.
 * The rules are in docs/reference/analysis.md. */
#pragma once

#include "geom/measure.h"
#include "geom/path.h"

/* What is proved, unless the certificate is undecided: between two successive breaks or extrema, the exact curvature
 * of the stored segments never moves against its trend by more than this share of its scale. The scale is the greatest
 * |curvature| between the two breaks, plus 1 / the length between them. */
#define BT_PROOF_TOLERANCE 1e-6

/* Radians. A smaller jump of the tangent is not named. */
#define BT_LEAST_KINK 1e-6

/* Radians. A join that turns by more was drawn as a corner, marked or not. One that turns by less is a kink. */
#define BT_DRAWN_CORNER (25 * (G_PI / 180))

typedef enum {
    BT_MONOTONY_CONSTANT,
    BT_MONOTONY_INCREASING,
    BT_MONOTONY_DECREASING,
    BT_MONOTONY_NO,
    BT_MONOTONY_UNDECIDED,
} BtMonotony;

/* Its name in the report. */
const char *bt_monotony_name(BtMonotony monotony);

typedef struct {
    BtPlace place;
    double s;
    BtVec position;
} BtMark;

typedef struct {
    BtMark mark;
    double curvature;
    int sign;      /* +1 where the signed curvature has a maximum, -1 at a minimum */
    double height; /* the lesser of the rise to it and the fall from it */
} BtExtremum;

/* A stretch over which the curvature moves one way. It starts where the one before it ends, or at 0. */
typedef struct {
    int sign;   /* 0 if the curvature is constant from one break to the next */
    double end; /* arc length */
} BtTrend;

/* What happens where a segment starts. */
typedef struct {
    bool is_corner;   /* asked for, or a kink of more than 1° */
    bool is_break;    /* a corner or a cusp: nothing is compared across it */
    bool is_straight; /* the segment that starts here has no curvature beyond rounding */
    double kink;      /* the jump of the tangent in radians, or 0 within rounding and at a corner that was asked for */
    double jump;      /* the jump of the curvature, or 0 within rounding and at a break */
} BtJoin;

/* Whether the tangent jumps where nobody marked or drew a corner. That is curvature, and of no finite size. */
static inline bool bt_join_is_kink(const BtJoin *join)
{
    return join->kink != 0 && fabs(join->kink) <= BT_DRAWN_CORNER;
}

typedef struct {
    BtMonotony monotony;
    GArray *extrema;     /* BtExtremum, by rising s */
    GArray *inflections; /* BtMark, likewise */
    GArray *cusps;       /* BtMark, likewise */
    GArray *trends;      /* BtTrend */
    BtJoin *joins;       /* one for each segment */
    int kinks;           /* how many of the joins are */
    double peak;         /* the greatest |curvature| away from cusps and kinks */
    double variation;    /* the total rise and fall of the curvature between breaks */
    bool undecided;      /* rounding may hide an extremum, a kink or a peak, whatever else was found */
    bool convex;         /* between corners it bends one way only, at its kinks too, and never turns back */
    bool log_convex;
    BtMeasures measures; /* its energy means nothing if there is a cusp */
} BtCertificate;

/* Certifies a finished path of at least one segment. */
BtCertificate *bt_certificate_new(const BtPath *path);
void bt_certificate_free(BtCertificate *certificate);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCertificate, bt_certificate_free)
