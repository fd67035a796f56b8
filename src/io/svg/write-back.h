/* An export into the SVG that its document came from. Rules: docs/reference/artwork.md. */
#pragma once

#include "io/export/export.h"

/* NULL without an error if there is no source, or the changes cannot be written into it; a note then says so. */
GString *bt_svg_write_back(BtExport *export, GError **error);
