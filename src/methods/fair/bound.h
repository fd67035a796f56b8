/* A lower bound on the extrema of any curve that passes through some discs in their order, and turns little between
 * them: it makes no loop, and does not curl round a disc. Formulas: docs/methods/fair.md. */
#pragma once

#include "methods/fair/sparse.h"

int bt_extrema_forced_by_discs(const BtDisc *discs, int count, bool closed);

/* +1 if the curvature of each such curve through four discs rises somewhere, -1 if it falls, and 0 if neither is sure.
 */
int bt_trend_forced_by_discs(const BtDisc *discs);
