/* Corners and straights in plain points. Rules: docs/methods/fairing.md. */
#pragma once

#include "model/curve.h"

/* The curve with a corner wherever two straight arms of its points meet, and with one line for all points between two
 * corners or ends if they keep within the tolerance of it. If the points are `clean`, far more exact than that,
 * shorter arms will do. NULL if it finds neither. */
BtCurve *bt_find_features(const BtCurve *curve, double tolerance, bool is_clean);
