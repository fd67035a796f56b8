/* The marks of findings, on the canvas and in the plot. Red is for what can be mended. */
#pragma once

#include "analysis/findings.h"
#include "render/comb.h"
#include "render/plot.h"

/* How a finding of that kind and gravity is marked, here and in the lists. */
BtMarking bt_finding_marking(BtFindingKind kind, BtGravity gravity);

/* Extrema beyond the comb's tips, inflections on the curve, and the rest on the side that has no comb. What is quiet
 * has no mark. */
void bt_draw_comb_marks(const BtPainter *painter, const BtView *view, const BtComb *comb, const BtSamples *samples,
                        double threshold);

/* Where an extremum's mark is. */
BtVec bt_comb_mark_position(const BtView *view, const BtComb *comb, const BtSamples *samples,
                            const BtExtremum *extremum);

/* A quiet extremum has a dot here. The worst have their figures, as far as there is room. */
void bt_draw_plot_marks(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, double threshold);
