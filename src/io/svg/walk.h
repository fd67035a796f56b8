/* The walk through the elements of an SVG that are rendered. */
#pragma once

#include "io/svg/values.h"

/* Whether the element is SVG's, with that name. One without a namespace counts. */
bool bt_svg_is(const BtXmlElement *element, const char *name);

/* Draws all that the root shows, in the user units of its viewBox, which is `size` large. One of them is so many
 * `millimetres` long. */
void bt_svg_walk(BtOutline *outline, const BtXmlElement *root, BtVec size, double millimetres);
