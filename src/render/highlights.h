/* Highlight lines on the extrusion of a curve, and their lamp. */
#pragma once

#include "geom/highlights.h"
#include "render/plot.h"

/* A lamp is placed from the middle of a curve's box, in units of the box's size, so that it suits any curve. */

/* The lamp that faces the outside of most of the curve. */
BtVec bt_usual_lamp(const BtSamples *samples, int side);

/* From a lamp's place in the document. */
BtVec bt_lamp_at(const BtSamples *samples, BtVec place);

/* Its mark on the canvas, which stays in sight. */
BtVec bt_lamp_position(const BtView *view, const BtSamples *samples, BtVec lamp);
void bt_draw_lamp(const BtPainter *painter, const BtView *view, const BtSamples *samples, BtVec lamp);

/* The curve's extrusion, unrolled in the plot's frame, as it mirrors the stripes of that lamp. */
void bt_draw_highlights(const BtPainter *painter, const BtPlot *plot, const BtSamples *samples, BtVec lamp,
                        double opacity);
