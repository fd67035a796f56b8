/* What a curve keeps of the SVG element that it came from. The key "svg_path" numbers the element, so that its subpaths
 * are written as one path again and holes stay holes. "svg_paint" holds its fill and stroke. */
#pragma once

#include "io/read/svg-style.h"

/* The keys for the curves of one element. `style` is with all that it inherits, and has its stroke's width apart. */
BtKeys *bt_svg_paint_keys(BtReader *reader, const BtSvgStyle *style, double stroke_mm, int number);

/* The number of the element that a curve came from, or 0; and a change to it in a curve that is not yet shared. */
int bt_svg_path_number(const BtCurve *curve);
void bt_svg_path_renumber(BtCurve *curve, int number);

/* Appends the paint that a curve keeps as attributes, for a page whose user unit is so many mm long. */
void bt_svg_paint_append(GString *svg, const BtCurve *curve, double millimetres);
