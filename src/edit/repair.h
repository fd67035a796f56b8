/* The least change of a curve's pinned curvatures that rids it of the extrema which they force. */
#pragma once

#include "model/curve.h"

#include <gio/gio.h>

/* The next state of the curve, which differs only in the values of curvature pins that no line, arc or link dictates.
 * It is judged by method `monotone`, whatever its own. NULL if no such change gives fewer extrema, and when cancelled.
 * Takes some five solves. */
BtCurve *bt_repair(const BtCurve *curve, GCancellable *cancel);
