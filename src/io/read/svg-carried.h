/* The document in the <metadata> of an SVG that Batten wrote. The element's attributes are in docs/export.md. */
#pragma once

#include "io/read/outline.h"
#include "io/read/xml.h"

/* That element, or NULL. */
const BtElement *bt_svg_find_carried(const BtElement *root);

/* Given the file's outlines, their hash and their page: makes the carried document the reader's, or says why not. If
 * the reading is `as_written`, that is the outlines, with the document's unit, names and corners. */
bool bt_svg_take_carried(BtOutline *outline, const BtElement *carried, const char *hash, cairo_matrix_t page);
