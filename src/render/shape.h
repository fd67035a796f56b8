/* Curves that have no samples, the paths of filled shapes, and the lines round a glyph. */
#pragma once

#include "geom/path.h"
#include "render/paint.h"
#include "render/view.h"

#define BT_LINE_MARGIN 8.0 /* pixels; enough for any line that is not a shape's own stroke */

/* Adds a whole curve to the present path as one piece, which is true within `margin` pixels of the page. */
void bt_path_whole(const BtPainter *painter, const BtView *view, const BtPath *path, double margin);

/* In the document. A height that the font does not give is NAN. */
typedef struct {
    double advance, ascender, descender, x_height, cap_height;
} BtGlyphFrame;

/* The baseline, the heights and the two sides. */
void bt_draw_glyph_frame(const BtPainter *painter, const BtView *view, BtGlyphFrame frame);

/* The side bearings of a glyph whose ink has that box, as numbers under the baseline. */
void bt_draw_bearings(const BtPainter *painter, const BtView *view, BtGlyphFrame frame, BtBox ink);
