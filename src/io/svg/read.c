/* SVG: the choice between the outlines and the document that Batten's own files carry. */
#include "io/svg/svg.h"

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

/* Gives the document its unit, and returns the page in that. */
static BtSvgPage choose_unit(BtReader *reader, const BtXmlElement *root, BtSvgPage page)
{
    BtReading *reading = reader->reading;
    if (page.lacks_size && reading->is_unit_chosen) {
        bt_svg_page_unscale(&page);
        reader->document->unit = reading->unit;
        reading->has_own_unit = false;
        return page;
    }
    if (page.rests_on_px) {
        warn_of_old_inkscape(reader, root);
    }
    if (page.rests_on_px && (reading->is_for_window || (reading->is_unit_chosen && reading->unit == BT_UNIT_PX))) {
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
        return;
    }
    const int shapes = page.shapes;
    page = choose_unit(reader, xml.root, page);
    bt_svg_source_keep(reader, text, saved != NULL);
    page.shapes = reader->keeps_source ? shapes : 0;
    bt_svg_page_keep(reader->document, xml.root, &page);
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

BtDocument *bt_svg_read(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run(read_drawing, contents, reading, error);
}
