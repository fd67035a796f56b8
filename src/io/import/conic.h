/* Recognises the circle or the ellipse that points of a curve lie on. */
#pragma once

#include "geom/segment.h"

/* Finds a circle, or else an ellipse, that the points run along without turning back, as t rises. It passes the first
 * point, and all others within 5e-7 of their extent, or within `rounding` of their coordinates. There must be at least
 * six points, and less than half a turn from each to the next. */
bool bt_ellipse_recognise(const BtVec *points, int count, double rounding, BtEllipse *ellipse);

/* The t in the direction of a point. */
double bt_ellipse_angle(const BtEllipse *ellipse, BtVec point);
