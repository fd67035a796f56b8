/* SVG: the choice between the outlines and the document that Batten's own files carry. */
#include "io/svg/svg.h"

#include "io/svg/carried.h"
#include "io/svg/page.h"
#include "io/svg/walk.h"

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

static void walk_page(BtOutline *outline, const BtXmlElement *root, const BtSvgPage *page, GChecksum *hash)
{
    outline->hash = hash;
    outline->matrix = page->stretch;
    bt_svg_walk(outline, root, page->size, page->millimetres);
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
    BtSvgPage page = bt_svg_page_of(reader, xml.root);
    const BtXmlElement *saved = bt_svg_find_carried(xml.root);
    g_autoptr(GChecksum) hash = saved ? bt_svg_hash_new(page.millimetres) : NULL;
    g_auto(BtOutline) outline = bt_outline_start(reader);
    walk_page(&outline, xml.root, &page, hash);
    if (!bt_reader_goes_on(reader) ||
        (saved && bt_svg_take_carried(&outline, saved, g_checksum_get_string(hash), page.to_document))) {
        return;
    }
    if (page.lacks_size && reader->reading->is_unit_chosen) {
        bt_svg_page_unscale(&page);
        reader->document->unit = reader->reading->unit;
        reader->reading->has_own_unit = false;
    } else if (page.rests_on_px) {
        warn_of_old_inkscape(reader, xml.root);
    }
    bt_svg_page_keep(reader->document, xml.root, &page);
    bt_outline_finish(&outline, page.to_document);
}

GChecksum *bt_svg_hash_new(double millimetres)
{
    GChecksum *hash = g_checksum_new(G_CHECKSUM_SHA256);
    bt_outline_hash(hash, (BtVec[]){millimetres}, 1);
    return hash;
}

char *bt_svg_hash_of(const char *start)
{
    g_autofree char *text = g_strconcat(start, "</svg>", NULL);
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_MM);
    BtReader reader = {.reading = &reading, .document = document};
    g_auto(BtXml) xml = bt_xml_parse(&reader, text, PARSING_SHARE);
    const BtSvgPage page = bt_reader_goes_on(&reader) ? bt_svg_page_of(&reader, xml.root) : (BtSvgPage){0};
    g_autoptr(GChecksum) hash = bt_svg_hash_new(page.millimetres);
    g_auto(BtOutline) outline = bt_outline_start(&reader);
    if (bt_reader_goes_on(&reader)) {
        walk_page(&outline, xml.root, &page, hash);
    }
    g_clear_error(&reader.error);
    return g_strdup(g_checksum_get_string(hash));
}

BtDocument *bt_svg_read(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run(read_drawing, contents, reading, error);
}
