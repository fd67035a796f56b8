/* The rivals drawn over each other, with the chosen one on top. */
#pragma once

#include "app/compare/rivals.h"
#include "render/plot.h"

/* The curves and their pass points, filling the page. If `enlarges`, each curve's distance from that of the present
 * method is drawn larger, and the factor is stated. */
void bt_draw_rival_curves(const BtPainter *painter, BtRivals *rivals, bool enlarges, const char *unit);

/* Their plots over the arc length, in scales that do not depend on which is chosen. */
void bt_draw_rival_plots(const BtPainter *painter, BtRivals *rivals, const BtPlotKind *kind, int side,
                         const char *unit);
