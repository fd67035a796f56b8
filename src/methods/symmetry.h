/* Solving a mirrored curve. One half is solved and reflected, so the whole is exactly symmetric with any method. */
#pragma once

#include "methods/method.h"

/* bt_solve() for a curve of which bt_curve_is_mirrored() holds. The image's segments have the spans of their originals.
 * They come first if only the curve's start lies on the axis, and else last. */
BtSolution *bt_symmetry_solve(const BtCurve *curve, GCancellable *cancel);

/* The finished whole of such a curve, given its half. `is_corner` says for each BtEnd whether it breaks on the axis. */
BtPath *bt_symmetry_whole(const BtCurve *curve, const BtPath *half, const bool *is_corner);
