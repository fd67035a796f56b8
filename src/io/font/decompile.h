/* A compiled font as a UFO 3. */
#pragma once

#include "io/font/compiled.h"

/* The folder, as io/folder.h has it once parsed. It has the outlines, advances, characters, names and main measures,
 * and the kerning between Latin letters, digits and punctuation. */
JsonNode *bt_font_decompile(const BtCompiledFont *font, GCancellable *cancel);
