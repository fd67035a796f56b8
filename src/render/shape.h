/* The paths of filled shapes, and the lines round a glyph. */
#pragma once

#include "analysis/samples.h"
#include "render/paint.h"
#include "render/view.h"

/* Adds a whole curve to the present path as one piece, which is true within `margin` pixels of the page. */
void bt_path_whole(const BtPainter *painter, const BtView *view, const BtSamples *samples, double margin);

/* In the document. A height that the font does not give is NAN. */
typedef struct {
    double advance, ascender, descender, x_height, cap_height;
} BtGlyphFrame;

/* The baseline, the heights and the two sides. */
void bt_draw_glyph_frame(const BtPainter *painter, const BtView *view, BtGlyphFrame frame);

/* The side bearings of a glyph whose ink has that box, as numbers under the baseline. */
void bt_draw_bearings(const BtPainter *painter, const BtView *view, BtGlyphFrame frame, BtBox ink);
