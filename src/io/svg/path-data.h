/* Short path data, for an element of another program's file. */
#pragma once

#include "geom/path.h"

typedef struct {
    BtAffine to_element; /* from the document; a similarity, if the pieces have an arc */
    double tolerance; /* in the document: how far rounding may move a point. With 0 the numbers are written in full. */
} BtSvgDigits;

/* Appends a subpath of lines, cubics and arcs. It gets the fewest decimals that keep the tolerance, and add no kink,
 * jump, bump or inflection. A number that has few as it is keeps them all. */
void bt_svg_append_path_data(GString *data, const BtPath *pieces, BtSvgDigits digits);

/* Appends a move to a place in the element's coordinates. */
void bt_svg_append_move(GString *data, BtVec place);
