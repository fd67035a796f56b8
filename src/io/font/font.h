/* Fonts. Each glyph is a group with one shape, in font units, which count as px. Rules: docs/reference/artwork.md. */
#pragma once

#include "io/format.h"

/* The document's keys for the font's measures, and for the font itself: a UFO as io/folder.h packs it, or a compiled
 * one in base64. */
#define BT_FONT_KEY "font"
#define BT_FONT_SOURCE_KEY "font_source"

extern const BtFormat bt_format_otf, bt_format_ttf, bt_format_ufo;

/* In font units. One that the font does not give is NAN. */
typedef struct {
    double em, ascender, descender, x_height, cap_height;
} BtFontMetrics;

BtFontMetrics bt_font_metrics(const BtDocument *document);

/* Whether it has a font to be saved into. */
bool bt_document_has_font(const BtDocument *document);

/* The length of a font unit in the document. */
static inline double bt_font_unit(const BtDocument *document)
{
    return bt_unit_millimetres(BT_UNIT_PX) / bt_unit_millimetres(document->unit);
}
