#pragma once

#include "methods/run.h"

/* The chord-length cubic through a curve's points, whatever their pins and corners. An open one has these velocities at
 * its ends, or a natural end for 0. The path is not measured. NULL if there is none that goes on without a halt. */
BtPath *bt_cubic_clamped(const BtCurve *curve, const BtVec ends[2]);

/* Likewise that through an open run's points, with not-a-knot ends. */
BtPath *bt_cubic_not_a_knot(const BtRun *run);
