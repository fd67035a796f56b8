/* SVG: the choice between the outlines and the document that Batten's own files carry. */
#include "io/svg/svg.h"

#include "io/import/foreign.h"
#include "io/import/join.h"
#include "io/import/text.h"
#include "io/svg/carried.h"
#include "io/svg/source.h"

#include <glib/gi18n-lib.h>

/* Of the whole reading. */
static const double PARSING_SHARE = 0.4;

static void warn_of_old_inkscape(BtReader *reader, const BtXmlElement *root)
{
    const char *version = bt_xml_attribute(root, "inkscape:version");
    double number = 0;
    if (version && bt_svg_number(&version, &number) && number < 0.92) {
        bt_reader_note(reader, _("Inkscape before 0.92 drew at 90 px to the inch. This file is read at 96, so it may "
                                 "be 6%% smaller than was meant."));
    }
}

static GChecksum *hash_new(const BtSvgPage *page)
{
    GChecksum *hash = g_checksum_new(G_CHECKSUM_SHA256);
    bt_outline_hash(hash, (BtVec[]){page->millimetres}, 1);
    return hash;
}

/* Returns true if the designer is to be asked. */
static bool warn_of_illustrator(BtReader *reader, const BtSvgPage *page)
{
    const bool is_from = bt_text_has(reader->contents, BT_SIGNATURE_BYTES,
                                     "Generator: Adobe Illustrator|ns\\.adobe\\.com/AdobeIllustrator");
    if (is_from && reader->reading->is_for_window) {
        bt_reader_note(reader, _("Illustrator draws at 72 px to the inch, so its px are pt."));
    } else if (is_from &&
               !(reader->reading->is_unit_chosen && (page->lacks_size || reader->reading->unit == BT_UNIT_PT))) {
        bt_reader_note(reader, _("Illustrator draws at 72 px to the inch. This file is read at 96, so it may be a "
                                 "quarter smaller than was meant; with the unit pt it has its true size."));
    }
    return is_from && reader->reading->is_for_window;
}

/* Gives the document its unit, and returns the page in that. */
static BtSvgPage choose_unit(BtReader *reader, const BtXmlElement *root, BtSvgPage page)
{
    BtReading *reading = reader->reading;
    const bool asks = page.rests_on_px && warn_of_illustrator(reader, &page);
    const BtUnit named = asks                      ? BT_UNIT_PT
                         : reading->is_for_window  ? BT_UNIT_PX
                         : reading->is_unit_chosen ? reading->unit
                                                   : BT_UNIT_COUNT;
    if (asks || (page.lacks_size ? named != BT_UNIT_COUNT : page.rests_on_px && named == BT_UNIT_PT)) {
        reader->document->unit = named;
        reading->has_own_unit = false;
        reading->suggests_unit = true;
        return bt_svg_page_unscaled(root);
    }
    if (page.rests_on_px) {
        warn_of_old_inkscape(reader, root);
    }
    if (page.rests_on_px && named == BT_UNIT_PX) {
        bt_reader_set_unit(reader, BT_UNIT_PX);
        return bt_svg_page_of(&(BtReader){0}, root, BT_UNIT_PX);
    }
    return page;
}

static void read_drawing(BtReader *reader, char *text)
{
    g_auto(BtXml) xml = bt_xml_parse(reader, text, PARSING_SHARE);
    if (!bt_reader_goes_on(reader)) {
        return;
    }
    reader->line = xml.root->line;
    if (!bt_svg_is(xml.root, "svg")) {
        bt_reader_refuse(reader, BT_IO_ERROR_SYNTAX, _("it is XML, but its outer element is not SVG's <svg>"));
        return;
    }
    bt_reader_set_unit(reader, BT_UNIT_MM);
    BtSvgPage page = bt_svg_page_of(reader, xml.root, BT_UNIT_MM);
    const BtXmlElement *saved = bt_svg_find_carried(xml.root);
    g_autoptr(GChecksum) hash = saved ? hash_new(&page) : NULL;
    g_auto(BtOutline) outline = bt_outline_start(reader);
    outline.hash = hash;
    page.shapes = bt_svg_walk(&outline, xml.root, &page, NULL);
    if (!bt_reader_goes_on(reader) ||
        (saved && bt_svg_take_carried(&outline, text, xml.root, g_checksum_get_string(hash), page))) {
        reader->reading->heeds_join = true; /* a document stays as it was saved */
        return;
    }
    const int shapes = page.shapes;
    page = choose_unit(reader, xml.root, page);
    bt_svg_source_keep(reader, text, saved != NULL);
    page.shapes = reader->keeps_source ? shapes : 0;
    bt_svg_page_keep(reader->document, xml.root, &page);
    bt_outline_join_as_asked(&outline, creal(page.to_document.x));
    bt_outline_finish(&outline, page.to_document);
}

char *bt_svg_hash_of(const char *text)
{
    g_auto(BtReading) reading = {0};
    BtReader reader = {.reading = &reading};
    g_auto(BtXml) xml = bt_xml_from_text(text, NULL);
    const BtSvgPage page = xml.root ? bt_svg_page_of(&reader, xml.root, BT_UNIT_MM) : (BtSvgPage){0};
    g_autoptr(GChecksum) hash = hash_new(&page);
    g_auto(BtOutline) outline = bt_outline_start(&reader);
    outline.hash = hash;
    if (xml.root) {
        bt_svg_walk(&outline, xml.root, &page, NULL);
    }
    g_clear_error(&reader.error);
    return g_strdup(g_checksum_get_string(hash));
}

static GBytes *inflate(GBytes *packed, GError **error)
{
    g_autoptr(GZlibDecompressor) inflater = g_zlib_decompressor_new(G_ZLIB_COMPRESSOR_FORMAT_GZIP);
    g_autoptr(GInputStream) source = g_memory_input_stream_new_from_bytes(packed);
    g_autoptr(GInputStream) stream = g_converter_input_stream_new(source, G_CONVERTER(inflater));
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(GError) fault = NULL;
    guint8 block[1 << 16];
    for (gssize size = 0; (size = g_input_stream_read(stream, block, sizeof block, NULL, &fault)) > 0;) {
        if (!bt_file_append(bytes, block, size, error)) {
            return NULL;
        }
    }
    if (fault) {
        g_set_error_literal(error, BT_IO_ERROR, BT_IO_ERROR_SYNTAX, _("it is packed, and damaged or cut short"));
        return NULL;
    }
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

BtDocument *bt_svg_read(GBytes *contents, BtReading *reading, GError **error)
{
    g_autoptr(GBytes) plain = bt_text_has(contents, 2, "\\x1f\\x8b") ? inflate(contents, error) : g_bytes_ref(contents);
    g_autofree char *encoding = plain ? bt_text_find(plain, BT_SIGNATURE_BYTES, BT_XML_ENCODING_PATTERN) : NULL;
    return plain ? bt_reader_run(read_drawing, plain, encoding, reading, error) : NULL;
}
