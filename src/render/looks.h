/* Other ways to look at a curve: its evolute, its control polygon, and highlight lines on its extrusion. */
#pragma once

#include "geom/looks.h"
#include "render/plot.h"

/* The centres of curvature, and the base circles of involutes. */
void bt_draw_evolute(const BtPainter *painter, const BtView *view, const BtTrace *trace, int side);

/* Draws nothing for a method that has none. */
void bt_draw_polygons(const BtPainter *painter, const BtView *view, const BtSolution *solution);

/* A lamp is placed from the middle of a curve's box, in units of the box's size, so that it suits any curve. */

/* The lamp that faces the outside of most of the curve. */
BtVec bt_usual_lamp(const BtTrace *trace, int side);

/* From a lamp's place in the document, and back. */
BtVec bt_lamp_at(const BtTrace *trace, BtVec place);
BtVec bt_lamp_place(const BtTrace *trace, BtVec lamp);

/* Its mark on the canvas, which stays in sight. */
BtVec bt_lamp_position(const BtView *view, const BtTrace *trace, BtVec lamp);
void bt_draw_lamp(const BtPainter *painter, const BtView *view, const BtTrace *trace, BtVec lamp);

/* The curve's extrusion, unrolled in the plot's frame, as it mirrors the stripes of that lamp. */
void bt_draw_highlights(const BtPainter *painter, const BtPlot *plot, const BtTrace *trace, BtVec lamp, double opacity);
