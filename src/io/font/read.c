/* From a font to a document. */
#include "io/font/font.h"

#include "io/font/compiled.h"
#include "io/font/ufo.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

static const int MOST_SOURCE_MEGABYTES =
    BT_MOST_FILE_MEGABYTES / 2; /* it has to fit into a document beside its curves */

/* As a UFO names them, in the order of BtFontMetrics. */
static const char *const METRICS[] = {"unitsPerEm", "ascender", "descender", "xHeight", "capHeight"};

typedef struct {
    BtReader *reader;
    BtOutline outline;
    const GPtrArray *names;
    int shapes;
    /* One of these two. */
    const BtCompiledFont *compiled;
    JsonNode *folder;
    GHashTable *paths;
    int components;
} Font;

static BtFontMetrics metrics_of(const double *values)
{
    return (BtFontMetrics){values[0], values[1], values[2], values[3], values[4]};
}

BtFontMetrics bt_font_metrics(const BtDocument *document)
{
    g_autoptr(JsonNode) node = bt_json_from_text(bt_keys_find(document->kept, BT_FONT_KEY));
    double values[G_N_ELEMENTS(METRICS)];
    for (guint i = 0; i < G_N_ELEMENTS(METRICS); i++) {
        values[i] = bt_json_number_of(bt_json_member(node, METRICS[i]));
        values[i] = fabs(values[i]) <= BT_MOST_COORDINATE ? values[i] : NAN;
    }
    return metrics_of(values);
}

bool bt_document_has_font(const BtDocument *document)
{
    return bt_keys_find(document->kept, BT_FONT_SOURCE_KEY) != NULL;
}

static void keep_font(BtReader *reader, BtFontMetrics metrics, const char *source)
{
    const double values[] = {metrics.em, metrics.ascender, metrics.descender, metrics.x_height, metrics.cap_height};
    BtJson json = bt_json_start();
    bt_json_open(&json, NULL, '{', BT_JSON_INLINE);
    for (guint i = 0; i < G_N_ELEMENTS(METRICS); i++) {
        bt_json_if_number(&json, METRICS[i], values[i]);
    }
    bt_json_close(&json);
    g_autofree char *text = bt_json_finish(&json);
    bt_document_keep(reader->document, BT_FONT_KEY, text);
    if (strlen(source) >> 20 < (gsize)MOST_SOURCE_MEGABYTES) {
        bt_document_keep(reader->document, BT_FONT_SOURCE_KEY, source);
    } else {
        bt_reader_note(reader, _("The font is too large to be kept in the document, so it cannot be saved as a UFO."));
    }
}

static void begin_glyph(Font *font, const char *name, double advance)
{
    font->outline.name = name;
    font->outline.group = bt_outline_group(&font->outline, (BtGroup){.name = (char *)name, .advance = advance});
}

static void draw_compiled(Font *font, guint glyph)
{
    g_autoptr(GPtrArray) contours = bt_compiled_font_contours(font->compiled, glyph);
    begin_glyph(font, font->names->pdata[glyph],
                CLAMP(bt_compiled_font_advance(font->compiled, glyph), -BT_MOST_COORDINATE, BT_MOST_COORDINATE));
    for (guint i = 0; i < contours->len; i++) {
        bt_glif_draw(&font->outline, contours->pdata[i]);
    }
}

static double number_of(const char *text)
{
    g_autofree char *bare = g_strstrip(g_strdup(text ? text : ""));
    double value = NAN;
    return bt_decimal_parse(bare, &value) && fabs(value) <= BT_MOST_COORDINATE ? value : NAN;
}

static void draw_glif(Font *font, const char *name)
{
    BtReader *reader = font->reader;
    const char *path = g_hash_table_lookup(font->paths, name);
    g_auto(BtXml) xml = bt_ufo_parse(font->folder, path, &reader->error);
    if (!xml.root) {
        return;
    }
    const BtXmlElement *advance = bt_xml_child(xml.root, "advance");
    const double width = advance ? number_of(bt_xml_attribute(advance, "width")) : NAN;
    begin_glyph(font, name, isnan(width) ? 0 : width);
    const BtXmlElement *outline = bt_xml_child(xml.root, "outline");
    font->components += bt_xml_child(outline, "component") != NULL;
    for (const BtXmlElement *child = outline ? outline->child : NULL; child && !reader->error; child = child->next) {
        g_autoptr(GArray) points = g_str_equal(child->name, "contour") ? bt_glif_points(reader, child) : NULL;
        if (points && !reader->error) {
            bt_glif_draw(&font->outline, points);
        }
    }
    if (reader->error) {
        g_autofree char *quoted = bt_quote_for_message(path);
        g_prefix_error(&reader->error, "%s: ", quoted);
    }
    reader->line = 0;
}

static void draw_glyph(Font *font, guint glyph)
{
    const guint first = font->outline.strokes->len;
    if (font->compiled) {
        draw_compiled(font, glyph);
    } else {
        draw_glif(font, font->names->pdata[glyph]);
    }
    bt_outline_paint(&font->outline, first, (BtStyle){.element = ++font->shapes, .stroke_width = NAN});
}

static void draw_glyphs(Font *font)
{
    BtReader *reader = font->reader;
    char **chosen = reader->reading->glyphs;
    for (guint i = 0; !chosen && i < font->names->len && bt_reader_reaches(reader, (double)i / font->names->len); i++) {
        draw_glyph(font, i);
    }
    g_autofree bool *is_drawn = g_new0(bool, font->names->len + 1);
    for (; chosen && *chosen && bt_reader_goes_on(reader); chosen++) {
        guint glyph = 0;
        if (!g_ptr_array_find_with_equal_func((GPtrArray *)font->names, *chosen, g_str_equal, &glyph)) {
            g_autofree char *quoted = bt_quote_for_message(*chosen);
            bt_reader_refuse(reader, BT_IO_ERROR_VALUE,
                             _("it has no glyph named “%s”; names are such as a, A, one and eacute"), quoted);
        } else if (!is_drawn[glyph]) {
            draw_glyph(font, glyph);
            is_drawn[glyph] = true;
        }
    }
    if (g_error_matches(reader->error, BT_IO_ERROR, BT_IO_ERROR_LIMIT) && !reader->reading->glyphs) {
        g_prefix_error(&reader->error, _("choose some of its glyphs with --glyph: "));
    }
    bt_reader_set_unit(reader, BT_UNIT_PX);
    bt_outline_finish(&font->outline, bt_translation(0));
    reader->left_out[BT_LEFT_REPEAT].count = 0; /* the font keeps them */
    reader->reading->has_glyphs = true;
    for (int i = 1; reader->reading->is_for_window && i < reader->document->count; i++) {
        reader->document->items[i]->hidden = reader->document->items[i]->group != reader->document->items[0]->group;
    }
}

static void read_compiled(BtReader *reader)
{
    g_autoptr(BtCompiledFont) compiled = bt_compiled_font_new(reader->contents);
    if (!compiled) {
        bt_reader_refuse(reader, BT_IO_ERROR_SYNTAX, _("it is no OpenType or TrueType font, or it is damaged"));
        return;
    }
    Font font = {reader, bt_outline_start(reader), bt_compiled_font_names(compiled), .compiled = compiled};
    draw_glyphs(&font);
    bt_outline_clear(&font.outline);
    g_autofree char *code =
        g_base64_encode(g_bytes_get_data(reader->contents, NULL), g_bytes_get_size(reader->contents));
    g_autofree char *source = g_strconcat("\"", code, "\"", NULL);
    keep_font(reader, bt_compiled_font_metrics(compiled), source);
}

static void read_ufo(BtReader *reader)
{
    g_autoptr(JsonNode) folder = bt_json_parse(reader->contents, &reader->error);
    g_auto(BtUfoContents) contents = {0};
    if (!folder || !bt_ufo_contents_of(folder, &contents, &reader->error)) {
        return;
    }
    Font font = {reader, bt_outline_start(reader), contents.names, .folder = folder, .paths = contents.paths};
    draw_glyphs(&font);
    bt_outline_clear(&font.outline);
    if (font.components > 0) {
        bt_reader_note(reader,
                       g_dngettext(GETTEXT_PACKAGE, "%d glyph has components, which are kept but not shown.",
                                   "%d glyphs have components, which are kept but not shown.", font.components),
                       font.components);
    }
    g_auto(BtXml) info = bt_ufo_parse(folder, "fontinfo.plist", NULL);
    double values[G_N_ELEMENTS(METRICS)];
    for (guint i = 0; i < G_N_ELEMENTS(METRICS); i++) {
        values[i] = number_of(bt_plist_text(bt_plist_value(info.root, METRICS[i])));
    }
    g_autofree char *source = bt_json_text(folder);
    keep_font(reader, metrics_of(values), source);
}

static BtDocument *compiled_read(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run_on_bytes(read_compiled, contents, reading, error);
}

static BtDocument *ufo_read(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run_on_bytes(read_ufo, contents, reading, error);
}

const BtFormat bt_format_otf = {"otf", N_("OpenType or TrueType font"), .read = compiled_read};
const BtFormat bt_format_ttf = {"ttf", N_("OpenType or TrueType font"), .read = compiled_read};
const BtFormat bt_format_ufo = {
    "ufo", N_("UFO font"), .holds_curves = true, .is_folder = true, .read = ufo_read, .write = bt_ufo_write};
