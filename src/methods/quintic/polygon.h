/* Dragging a control point of the quintic B-spline. A document holds pass points, so those are what moves. */
#pragma once

#include "model/curve.h"

/* Whether the control polygons of its solution can be dragged: it has no mirror, and no target shapes it. */
bool bt_polygon_can_move(const BtCurve *curve);

/* The curve whose spline has that corner of that run's polygon at `position`, as far as its knots and ends allow. Each
 * pass point moves by its share in that control point, as it does on the B-spline. Formulas: docs/methods/quintic.md.
 */
BtCurve *bt_edit_polygon(const BtCurve *curve, int run, int corner, BtVec position);
