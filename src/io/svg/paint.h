/* What a curve keeps of the SVG element that it came from. The key "svg_path" numbers the element, so that its subpaths
 * are written as one path again and holes stay holes. "svg_paint" holds its fill and stroke. */
#pragma once

#include "io/svg/style.h"

/* The keys for the curves of one element. `style` is with all that it inherits, and has its stroke's width apart. */
BtKeys *bt_svg_paint_keys(BtReader *reader, const BtSvgStyle *style, double stroke_mm, int number);

/* The number of the element that a curve came from, or 0; and a change to it in a curve that is not yet shared. */
int bt_svg_path_number(const BtCurve *curve);
void bt_svg_path_renumber(BtCurve *curve, int number);

/* The greatest of those numbers in a document, or 0. */
int bt_svg_last_path_number(const BtDocument *document);

/* The indices of the curves in the order of their subpaths: those of one element follow the first of them. With an
 * offset, each parallel is a path of its own. */
int *bt_svg_subpath_order(const BtDocument *document, bool is_offset);

/* The paint in a curve's kept keys as attributes, for a page whose user unit is so many mm long. */
char *bt_svg_paint_attributes(const BtKeys *kept, double millimetres);

/* The attributes of a curve that has no paint, with %s for the stroke's width. */
#define BT_SVG_PEN " fill=\"none\" stroke=\"#000\" stroke-width=\"%s\" stroke-linejoin=\"round\""

/* Whether the keys hold that pen, so many mm wide; NAN allows any width. */
bool bt_svg_paint_is_pen(const BtKeys *kept, double width_mm);

/* Gives the paint in `kept` to a curve that is not yet shared, unless only rounding tells it from its own. */
void bt_svg_paint_copy(BtCurve *curve, const BtKeys *kept);
