/* OpenType and TrueType fonts, through HarfBuzz. A variable font gives its default instance. */
#pragma once

#include "io/font/font.h"
#include "io/font/glif.h"

typedef struct BtCompiledFont BtCompiledFont;

/* NULL if the bytes are no font. */
BtCompiledFont *bt_compiled_font_new(GBytes *contents);
void bt_compiled_font_free(BtCompiledFont *font);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BtCompiledFont, bt_compiled_font_free)

/* By the glyph's index. No two are the same. */
const GPtrArray *bt_compiled_font_names(const BtCompiledFont *font);

BtFontMetrics bt_compiled_font_metrics(const BtCompiledFont *font);
double bt_compiled_font_advance(const BtCompiledFont *font, guint glyph);

/* A GArray of BtGlifPoints for each contour. Components are drawn in. */
GPtrArray *bt_compiled_font_contours(const BtCompiledFont *font, guint glyph);

/* A GArray of the gunichars of each glyph. */
GPtrArray *bt_compiled_font_characters(const BtCompiledFont *font);

/* By how much two characters are set closer than their advances, as a negative number. */
int bt_compiled_font_kerning(const BtCompiledFont *font, gunichar first, gunichar second);

/* An entry of its table of names, or NULL. */
char *bt_compiled_font_text(const BtCompiledFont *font, guint id);
