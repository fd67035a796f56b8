#pragma once

#include "io/export.h"

/* An SVG at true size, with one unfilled path for each curve of a prepared export. */
GBytes *bt_svg_write(BtExport *export, GError **error);
