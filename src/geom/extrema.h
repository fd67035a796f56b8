/* The second half of the certificate: from what each segment proves to the marks of the whole path. */
#pragma once

#include "geom/certificate.h"

/* A candidate for an extremum: a place such that the curvature is monotone from the candidate before it. */
typedef struct {
    BtPlace place;
    int sign;         /* which way it went, if the segment proves that */
    bool after_break; /* the start of an open path is a break too */
    double curvature;
    double blur;        /* what the rounding of the drawing may have made of it; infinite beside a cusp */
    double error;       /* its segment's bt_segment_curvature_error(), or NAN if that has a cusp */
    double hidden_kink; /* at a join: the size of a jump of the tangent that is too small to be named */
    int trend;          /* set by the walk: the way that the curvature is found to have got further here, or 0 */
} BtCandidate;

/* A place's share of the largest difference between two curvatures that counts as none, given its segment's signs. */
double bt_curvature_blur(const BtSigns *signs, BtJet jet);

/* A stretch of one segment on which the curvature has one sign. The sign 0 stands for a break. */
typedef struct {
    int sign;
    BtPlace start, end;
    bool ends_near_cusp;
    bool is_kink; /* a break that nobody meant, across which the curve can inflect */
} BtSideRun;

BtMark bt_mark_at(const BtPath *path, BtPlace place);

/* Fills in the extrema, trends and variation from the path's BtCandidates. */
void bt_find_extrema(const BtPath *path, GArray *candidates, BtCertificate *out);

/* Fills in the inflections from the path's BtSideRuns. */
void bt_find_inflections(const BtPath *path, const GArray *sides, BtCertificate *out);
