/* Drawing over a part of a curve. Formulas: docs/methods/drawing.md. */
#pragma once

#include "analysis/result.h"

/* The result's curve, with the stroke through the BtVec `places` instead of the part that this runs along. The stroke
 * must leave the curve within `reach` and at a slant. It comes back likewise, or else is the curve's new end. NULL if
 * it is no such stroke. */
BtCurve *bt_curve_redrawn(const BtResult *result, const GArray *places, double tolerance, double reach);
