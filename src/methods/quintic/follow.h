#pragma once

#include "methods/quintic/target.h"
#include "methods/quintic/task.h"

/* The spline that follows a target as well as the task's ends and pins and the target's `move` allow; or, if no curve
 * of the target's kind lies near the points, the smoothest through them. NULL if not even that can be solved.
 * The task is a whole open curve, without speeds. Says in `out` what is missed, and sets its `target` but for the
 * move, unless there is no curvature to show. */
BtQuintic *bt_quintic_follow(const BtQuinticTask *task, const BtTarget *target, GCancellable *cancel, BtSolution *out);
