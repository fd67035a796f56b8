/* A free section among as much of the curve as shapes it, so that trying points for it costs no more than its size.
 * A line that joins it smoothly is there itself: it also sets the slope of the curvature, which pins would not. */
#pragma once

#include "edit/fairing/sections.h"

typedef struct {
    const BtSections *sections;
    int index; /* of the section */
    bool closed;
    GArray *lead;  /* BtPoint: those before the section, the nearest first */
    GArray *trail; /* BtPoint: its end and those after it; on a closed neighbourhood, up to its start */
} BtNeighbourhood;

/* The sections are borrowed. */
BtNeighbourhood bt_neighbourhood_of(const BtSections *sections, int index);
void bt_neighbourhood_clear(BtNeighbourhood *neighbourhood);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BtNeighbourhood, bt_neighbourhood_clear)

/* The neighbourhood's curve with these places for the section, whose first span has the index lead->len. */
BtCurve *bt_neighbourhood_curve(const BtNeighbourhood *neighbourhood, const BtVec *places, int count);

/* How far the path of that curve has moved the nearest kept spans before (`end` 0) or after (1) the section.
 * `knots` are the path's, and it has `spans` spans. */
double bt_neighbourhood_seam_distance(const BtNeighbourhood *neighbourhood, int end, const BtPath *path,
                                      const double *knots, int spans);
