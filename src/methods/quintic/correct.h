#pragma once

#include "methods/quintic/problem.h"

#include <gio/gio.h>

/* Bends an open spline as little as it can, so that it meets the problem's ends and pins exactly and passes within
 * `move` of every other point. Inner pins need double knots. False if the equations are singular. */
bool bt_quintic_correct(const BtQuinticProblem *problem, BtQuintic *spline, double move, GCancellable *cancel);
