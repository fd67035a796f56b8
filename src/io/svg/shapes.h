/* SVG's paths and basic shapes. Faulty data are drawn up to the fault, which is counted. */
#pragma once

#include "io/svg/values.h"

void bt_svg_draw_path(BtOutline *outline, const char *data);

/* The function that draws an element of that name, or NULL if it is no shape. */
typedef void (*BtSvgShape)(BtOutline *outline, const BtXmlElement *element, const BtSvgFrame *frame);
BtSvgShape bt_svg_shape(const char *name);
