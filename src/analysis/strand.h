/* Curves that are joined end to end, taken as one, so that the flow from one into the next can be judged. */
#pragma once

#include "analysis/joints.h"

typedef struct {
    int item; /* an index among the results */
    bool is_reversed;
    double start; /* its arc length on the strand */
} BtStrandPiece;

typedef struct {
    BtResult *result; /* of the whole; that of its only piece, if it has no more */
    GArray *pieces;   /* BtStrandPiece, in their order along it */
} BtStrand;

/* The BtStrands of those results that are not NULL, which all have a shape. The one at `first` is in the first strand,
 * and keeps its direction. Where more than two ends meet, the two that run on most smoothly are joined. */
GArray *bt_strands_of(const BtResult *const *results, int count, const GArray *meetings, int first);

/* The indices of the results that make one strand with that at `first`, as ints. Any result may lack a shape. */
GArray *bt_strand_members(const BtResult *const *results, const GArray *meetings, int first);

/* The arc length on a strand of a place on one of its items; NAN if that is not in it. */
double bt_strand_arc(const BtStrand *strand, int item, double s);
