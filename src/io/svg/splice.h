/* A source's text with the changes to its shapes written in. */
#pragma once

#include "io/svg/changes.h"

/* Appends all up to the end tag of the root. An element has the change of the place where it stands, or of its first
 * copy. A `use` whose shapes need others becomes a group with a copy of its own. */
void bt_svg_splice(GString *svg, const BtSvgSource *source, const BtSvgChange *changes, const BtXmlEdit *root);
