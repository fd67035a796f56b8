/* The quintic that follows a target. The problem is a whole open curve, without speeds. */
#pragma once

#include "methods/quintic/misfit.h"
#include "methods/quintic/problem.h"

/* The spline that follows the target as well as the problem's ends and pins and the target's `move` allow, or NULL if
 * no curve of that kind was found near the points. Either way `aim` is set to the curvature that was wanted, and
 * borrows a drawn target. */
BtQuintic *bt_quintic_follow(const BtQuinticProblem *problem, const BtTarget *target, GCancellable *cancel, BtAim *aim);
