/* Figures as SVG's basic shapes. */
#pragma once

#include "io/export/export.h"

/* The attributes that give an outline exactly as one element, whose name is written to `tag`; or NULL if no element
 * does. `to_page` is a similarity. */
char *bt_svg_figure(const BtExport *export, int curve, BtAffine to_page, const char **tag);
