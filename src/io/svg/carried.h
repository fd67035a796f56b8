/* The document that an SVG of Batten's carries in its <metadata>. The element's attributes are in
 * docs/reference/export.md. */
#pragma once

#include "io/svg/page.h"

/* Its element, or NULL. */
const BtXmlElement *bt_svg_find_carried(const BtXmlElement *root);

/* The file's text without it. NULL if its place cannot be found. */
char *bt_svg_without_carried(const char *text);

/* Makes it the reader's document if the paths, which have that hash and are drawn in `outline`, are as they were
 * written. Where the file is more than Batten would write for it, the document keeps that as its source. If the reading
 * is `as_written`, it gets the outlines, with the document's unit, names and corners. */
bool bt_svg_take_carried(BtOutline *outline, const char *text, const BtXmlElement *root, const char *hash,
                         BtSvgPage page);

/* What the writer knows of the paths. */
typedef struct {
    const BtDocument *document; /* baked */
    double pen;                 /* in mm */
    const char *corners;
    BtVec shift;     /* as in a BtSvgPage, for a new page; NAN for the one that the document keeps */
    bool has_source; /* the file is one, and the document's elements are numbered as in it */
} BtSvgCargo;

/* Puts it into a whole file, before the end tag of the root, which lies at that offset. */
void bt_svg_carry(GString *svg, gsize offset, BtExport *export, const BtSvgCargo *cargo);
