/* Integrals along a segment, by Gauss rules that are halved until they agree. */
#pragma once

#include "geom/segment.h"

typedef struct {
    BtVec step;    /* from its start to its end */
    double length; /* ∫ ds */
    double turn;   /* ∫ κ ds */
    double energy; /* ∫ κ² ds */
    double area;   /* between it and its chord, positive where it turns left */
} BtMeasures;

/* The measures of one stretch followed by another. */
BtMeasures bt_measures_join(BtMeasures first, BtMeasures second);

/* The measures of a whole segment. The `signs` say where the integrands may be sharp. */
BtMeasures bt_measure_segment(const BtSegment *segment, const BtSigns *signs);

/* The arc length from one t to a later one. */
double bt_measure_length(const BtSegment *segment, double from, double to);
