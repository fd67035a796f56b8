/* What a curve that was shaped by a target has missed, in figures and in words. */
#pragma once

#include "methods/quintic/misfit.h"

/* Judges the path in `out`, which is a whole curve whose points' polygon has the length `size`. `is_shaped` is false if
 * the target had to be given up. Sets the solution's `target` but for its move, unless there is no curvature to show.
 */
void bt_target_judge(const BtTarget *target, const BtAim *aim, bool is_shaped, double size, BtSolution *out);
