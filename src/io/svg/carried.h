/* The document in the <metadata> of an SVG that Batten wrote. The element's attributes are in docs/export.md. */
#pragma once

#include "io/import/outline.h"
#include "io/svg/xml.h"

/* That element, or NULL. */
const BtXmlElement *bt_svg_find_carried(const BtXmlElement *root);

/* Given the file's outlines, their hash and their page: makes the carried document the reader's, or says why not. If
 * the reading is `as_written`, that is the outlines, with the document's unit, names and corners. */
bool bt_svg_take_carried(BtOutline *outline, const BtXmlElement *carried, const char *hash, BtAffine page);
