/* Curves and their pass points on the canvas. */
#pragma once

#include "analysis/samples.h"
#include "render/paint.h"
#include "render/view.h"

/* Adds the visible part of a curve to the present path: all of it if `span` is -1. */
void bt_path_samples(const BtPainter *painter, const BtView *view, const BtSamples *samples, int span);

/* The arc length of the place that is drawn within `reach` pixels of a pixel, or NAN. */
double bt_curve_under(const BtView *view, const BtResult *result, BtVec pixel, double reach);

/* Adds the visible chords, likewise. */
void bt_path_chords(const BtPainter *painter, const BtView *view, const BtCurve *curve, int span);

/* The pass points: round, or square at a corner. `chosen` is NULL for a curve that is not being edited. */
void bt_draw_points(const BtPainter *painter, const BtView *view, const BtCurve *curve, const bool *chosen);

/* Marks the places that the messages blame for a curve that failed or is approximate. `result` is the latest
 * of `curve`. */
void bt_draw_faults(const BtPainter *painter, const BtView *view, const BtCurve *curve, const BtResult *result);
