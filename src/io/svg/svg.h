/* SVG. A file that Batten writes carries the document in its <metadata>, with a hash of the paths. That is taken from
 * their numbers and not from their text, so it holds as long as the drawing has the same shape, place and size. */
#pragma once

#include "io/format.h"

#define BT_SVG_NAMESPACE "urn:batten:svg"

/* An SVG at true size. A document with a source gets that back, with the changes written in, unless it is offset or for
 * the clipboard. Else each shape is one element, and a curve that is none is drawn by a thin pen. */
GBytes *bt_svg_write(BtExport *export, GError **error);

/* The document that the file carries, with the paint that its paths have now, if they are otherwise unchanged; else
 * its outlines, in mm unless px are asked for, or the file has no size and the unit is chosen. */
BtDocument *bt_svg_read(GBytes *contents, BtReading *reading, GError **error);

/* The hash of the shapes in a file. */
char *bt_svg_hash_of(const char *text);

/* Path data, or elements without an <svg> round them, as they are copied from code. */
extern const BtFormat bt_format_svg_fragment;
bool bt_svg_is_fragment(GBytes *text);
