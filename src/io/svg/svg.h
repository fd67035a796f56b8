/* SVG. A file that Batten writes carries the document in its <metadata>, with a hash of the paths. That is taken from
 * their numbers and not from their text, so it holds as long as the drawing has the same shape, place and size. */
#pragma once

#include "io/format.h"

#define BT_SVG_NAMESPACE "urn:batten:svg"

/* An SVG at true size, with one unfilled path for each curve of a prepared export. Curves that came from an SVG get
 * their page, paths and paint back, unless they are offset. */
GBytes *bt_svg_write(BtExport *export, GError **error);

/* The document that the file carries, with the paint that its paths have now, if they are otherwise unchanged; else
 * its outlines, in mm unless the file has no size and the unit is chosen. */
BtDocument *bt_svg_read(GBytes *contents, BtReading *reading, GError **error);

/* Starts the hash of the paths on a page whose user unit is so long. bt_outline_hash() continues it. */
GChecksum *bt_svg_hash_new(double millimetres);

/* The hash of the shapes in a text that lacks only its closing </svg>. */
char *bt_svg_hash_of(const char *start);
