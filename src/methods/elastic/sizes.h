#pragma once

#include "numeric/vec.h"

/* The end gradients of the cubic of least pseudo-energy whose chord runs from 0 to 1, and whose tangents have these
 * angles from it, within ±π. False if there is none, since the span would fold back on itself. */
bool bt_elastic_gradients(const double angle[2], BtVec gradient[2]);
