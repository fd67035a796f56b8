/* Puts parallels in the place of an export's outlines, which are one for each item until then. Rules:
 * docs/reference/export.md.
 */
#pragma once

#include "io/export/export.h"

/* Each curve by itself, to its left. */
bool bt_export_offset(BtExport *export, GError **error);

/* The closed curves together, as material with holes. */
bool bt_export_grow(BtExport *export, GError **error);
