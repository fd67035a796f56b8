/* Between an item's style and the SVG element that it came from. */
#pragma once

#include "io/svg/style.h"
#include "io/xml/tags.h"

/* The style of the items of one element. `css` is with all that it inherits, and has its stroke's width apart. */
BtStyle bt_svg_paint_of(BtReader *reader, const BtSvgStyle *css, double stroke_mm, int element);

/* The greatest number of an element in a document or in its source, or 0. */
int bt_svg_last_element(const BtDocument *document);

/* The indices of the curves in the order of their subpaths: those of one element follow the first of them. With an
 * offset, each parallel is a path of its own. */
int *bt_svg_subpath_order(const BtDocument *document, bool is_offset);

/* The same for a document with a source, whose elements stay in their order. New curves follow them. */
int *bt_svg_source_order(const BtDocument *document, int shapes);

/* The paint as attributes, for a page whose user unit is so many mm long. */
char *bt_svg_paint_attributes(const BtStyle *style, double millimetres);

/* The attributes of a curve that has no paint, with %s for the stroke's width. */
#define BT_SVG_PEN " fill=\"none\" stroke=\"#000\" stroke-width=\"%s\" stroke-linejoin=\"round\""

/* Whether the paint is that pen, so many mm wide; NAN allows any width. */
bool bt_svg_paint_is_pen(const BtStyle *style, double width_mm);

/* Gives a style's paint to an item that is not yet shared, unless only rounding tells it from its own. */
void bt_svg_paint_copy(BtItem *item, const BtStyle *style);

/* Adds what turns an element's paint from `old` into `style`. With `has_rules`, a style sheet may outrank attributes.
 */
void bt_svg_repaint(BtXmlEdit *edit, const BtXmlElement *element, const BtStyle *old, const BtStyle *style,
                    double millimetres, bool has_rules);
