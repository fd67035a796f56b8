#include "io/font/decompile.h"

#include "io/xml/tags.h"
#include "numeric/decimal.h"

#define XML_START "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"

static GString *plist_start(const char *tag)
{
    GString *text = g_string_new(NULL);
    g_string_printf(text, XML_START "<plist version=\"1.0\">\n<%s>\n", tag);
    return text;
}

/* Each takes the text over. */
static void add_file(JsonObject *folder, const char *name, GString *text)
{
    json_object_set_string_member(folder, name, text->str);
    g_string_free(text, TRUE);
}

static void add_plist(JsonObject *folder, const char *name, GString *text, const char *tag)
{
    g_string_append_printf(text, "</%s>\n</plist>\n", tag);
    add_file(folder, name, text);
}

static GString *append_element(GString *text, const char *tag, const char *content)
{
    g_string_append_printf(text, "  <%s>", tag);
    bt_xml_append_text(text, content);
    g_string_append_printf(text, "</%s>\n", tag);
    return text;
}

static void append_integer(GString *text, const char *key, double value)
{
    if (isfinite(value)) {
        append_element(append_element(text, "key", key), "integer", bt_decimal_fixed(value, 0).text);
    }
}

static void add_info(JsonObject *folder, const BtCompiledFont *font)
{
    /* By their numbers in the table of names. A typographic name comes after the plain one, and overrules it. */
    static const struct {
        const char *key;
        guint id, fallback;
    } TEXTS[] = {{"copyright", 0, 0},
                 {"familyName", 16, 1},
                 {"styleName", 17, 2},
                 {"postscriptFontName", 6, 6},
                 {"openTypeNameVersion", 5, 5},
                 {"trademark", 7, 7},
                 {"openTypeNameManufacturer", 8, 8},
                 {"openTypeNameDesigner", 9, 9},
                 {"openTypeNameDescription", 10, 10},
                 {"openTypeNameManufacturerURL", 11, 11},
                 {"openTypeNameDesignerURL", 12, 12},
                 {"openTypeNameLicense", 13, 13},
                 {"openTypeNameLicenseURL", 14, 14}};
    GString *text = plist_start("dict");
    for (guint i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_autofree char *value = bt_compiled_font_text(font, TEXTS[i].id);
        value = value ? value : bt_compiled_font_text(font, TEXTS[i].fallback);
        if (value) {
            append_element(append_element(text, "key", TEXTS[i].key), "string", value);
        }
    }
    const BtFontMetrics metrics = bt_compiled_font_metrics(font);
    append_integer(text, "unitsPerEm", metrics.em);
    /* Editors expect these two to make up the em. */
    const double descender = round(metrics.em * metrics.descender / (metrics.ascender - metrics.descender));
    append_integer(text, "ascender", metrics.em + descender);
    append_integer(text, "descender", descender);
    append_integer(text, "openTypeHheaAscender", metrics.ascender);
    append_integer(text, "openTypeHheaDescender", metrics.descender);
    append_integer(text, "xHeight", metrics.x_height);
    append_integer(text, "capHeight", metrics.cap_height);
    add_plist(folder, "fontinfo.plist", text, "dict");
}

/* Names must differ where case does not count, and Windows keeps some for its devices. */
static char *file_name_of(const char *name, guint glyph, GHashTable *taken)
{
    GString *file =
        g_string_new(g_regex_match_simple("^(con|prn|aux|nul|com\\d|lpt\\d)(\\.|$)", name, 0, 0) ? "_" : "");
    for (const char *at = name; *at && file->len < 200; at++) {
        g_string_append_c(file, g_ascii_isalnum(*at) || *at == '-' || (*at == '.' && at > name) ? *at : '_');
        g_string_append(file, g_ascii_isupper(*at) ? "_" : "");
    }
    while (!g_hash_table_add(taken, g_ascii_strdown(file->str, -1))) {
        g_string_append_printf(file, "%05u", glyph);
    }
    return g_string_free(g_string_append(file, ".glif"), FALSE);
}

static GString *glif_of(const BtCompiledFont *font, guint glyph, const GArray *characters)
{
    GString *text = g_string_new(XML_START "<glyph");
    bt_xml_append_attribute(text, "name", bt_compiled_font_names(font)->pdata[glyph]);
    g_string_append_printf(text, " format=\"2\">\n  <advance width=\"%s\"/>\n",
                           bt_decimal_exact(bt_compiled_font_advance(font, glyph)).text);
    for (guint i = 0; i < characters->len; i++) {
        g_string_append_printf(text, "  <unicode hex=\"%04X\"/>\n", g_array_index(characters, gunichar, i));
    }
    g_string_append(text, "  <outline>");
    g_autoptr(GPtrArray) contours = bt_compiled_font_contours(font, glyph);
    for (guint i = 0; i < contours->len; i++) {
        bt_glif_append_contour(g_string_append(text, "\n    "), contours->pdata[i], NULL, "\n    ");
    }
    return g_string_append(text, "\n  </outline>\n</glyph>\n");
}

static void add_glyphs(JsonObject *folder, const BtCompiledFont *font, const GPtrArray *characters)
{
    const GPtrArray *names = bt_compiled_font_names(font);
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GString *contents = plist_start("dict");
    GString *lib = g_string_append(append_element(plist_start("dict"), "key", "public.glyphOrder"), "  <array>\n");
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *file = file_name_of(names->pdata[i], i, taken);
        g_autofree char *path = g_strconcat("glyphs/", file, NULL);
        add_file(folder, path, glif_of(font, i, characters->pdata[i]));
        append_element(append_element(contents, "key", names->pdata[i]), "string", file);
        append_element(lib, "string", names->pdata[i]);
    }
    add_plist(folder, "glyphs/contents.plist", contents, "dict");
    add_plist(folder, "lib.plist", g_string_append(lib, "  </array>\n"), "dict");
}

/* 0 for a glyph that is not kerned here. Every pair is tried, so all of a font's would take minutes. */
static gunichar kerned_character(const GArray *characters)
{
    const gunichar character = characters->len > 0 ? g_array_index(characters, gunichar, 0) : 0;
    return (character >= ' ' && character < 0x180 && character != 0xad) || (character >= 0x2010 && character <= 0x2026)
               ? character
               : 0;
}

static void add_kerning(JsonObject *folder, const BtCompiledFont *font, const GPtrArray *characters,
                        GCancellable *cancel)
{
    const GPtrArray *names = bt_compiled_font_names(font);
    GString *text = plist_start("dict");
    for (guint i = 0; i < names->len && !g_cancellable_is_cancelled(cancel); i++) {
        const gunichar first = kerned_character(characters->pdata[i]);
        g_autoptr(GString) pairs = g_string_new(NULL);
        for (guint k = 0; first && k < names->len; k++) {
            const gunichar second = kerned_character(characters->pdata[k]);
            const int kerning = second ? bt_compiled_font_kerning(font, first, second) : 0;
            append_integer(pairs, names->pdata[k], kerning != 0 ? (double)kerning : NAN);
        }
        if (pairs->len > 0) {
            g_string_append_printf(append_element(text, "key", names->pdata[i]), "  <dict>\n%s  </dict>\n", pairs->str);
        }
    }
    add_plist(folder, "kerning.plist", text, "dict");
}

JsonNode *bt_font_decompile(const BtCompiledFont *font, GCancellable *cancel)
{
    g_autoptr(JsonObject) folder = json_object_new();
    g_autoptr(GPtrArray) characters = bt_compiled_font_characters(font);
    GString *meta = append_element(append_element(plist_start("dict"), "key", "creator"), "string", BT_APPLICATION_ID);
    append_integer(meta, "formatVersion", 3);
    add_plist(folder, "metainfo.plist", meta, "dict");
    GString *layers = g_string_append(plist_start("array"), "  <array>\n");
    append_element(append_element(layers, "string", "public.default"), "string", "glyphs");
    add_plist(folder, "layercontents.plist", g_string_append(layers, "  </array>\n"), "array");
    add_info(folder, font);
    add_glyphs(folder, font, characters);
    add_kerning(folder, font, characters, cancel);
    return json_node_init_object(json_node_alloc(), folder);
}
