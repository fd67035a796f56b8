/* Rounds a contour's nodes and handles to whole steps, with as little kink and jump of curvature as the grid allows. */
#pragma once

#include "edit/outline/patch.h"

/* The open spans of a patch. */
void bt_patch_round(const BtPatch *patch, double step);

/* All lines and cubics that are off the grid. The ends of other spans stay. */
void bt_contour_round(BtContour *contour, double step);

/* How many of an outline's points are off the grid, or have a control point that is. */
int bt_outline_count_off_grid(const BtCurve *curve, double step);
