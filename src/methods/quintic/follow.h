/* The quintic that follows a target. The task is a whole open curve, without speeds. */
#pragma once

#include "methods/quintic/misfit.h"
#include "methods/quintic/task.h"

/* The spline that follows the target as well as the task's ends and pins and the target's `move` allow, or NULL if no
 * curve of that kind was found near the points. Either way `aim` is set to the curvature that was wanted, and borrows
 * a drawn target. */
BtQuintic *bt_quintic_follow(const BtQuinticTask *task, const BtTarget *target, GCancellable *cancel, BtAim *aim);
