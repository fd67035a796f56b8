/* A light curve: a B-spline with a set number of spans and simple knots, as near to a path as so few allow. */
#pragma once

#include "geom/fit/fitter.h"

/* Covers a smooth stretch with the spans that the fit's options ask for. They keep the places and tangents of its ends.
 * With `is_loop` the stretch is a whole smooth loop, and the spline is as smooth at its seam as at any knot. */
bool bt_fit_light(const BtFitter *fitter, const BtNode *start, const BtNode *end, bool is_loop);
