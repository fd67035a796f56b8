#include "io/svg/svg.h"

#include "io/import/text.h"
#include "io/svg/shapes.h"
#include "io/svg/walk.h"

#include <glib/gi18n-lib.h>

#define ELEMENTS "\\A\\s*<(g|path|rect|circle|ellipse|line|polyline|polygon)[\\s>]"
#define LEAD "\\A\\s*(d\\s*=\\s*)?[\"']?"

/* A list of points named M1, M2 and so on has no other command. */
bool bt_svg_is_fragment(GBytes *text)
{
    return bt_text_has(text, G_MAXSIZE, ELEMENTS) ||
           bt_text_has(text, G_MAXSIZE,
                       LEAD
                       "[Mm][-+.,\\d\\seE]++([LlHhVvCcSsQqTtAaZz][-+.,\\d\\seEMmLlHhVvCcSsQqTtAaZz]*+)?[\"']?\\s*\\z");
}

static void draw_elements(BtOutline *outline, const char *text, BtXml *xml)
{
    g_autofree char *whole = g_strconcat("<svg>", text, "</svg>", NULL);
    *xml = bt_xml_parse(outline->reader, whole, 0);
    if (bt_reader_goes_on(outline->reader)) {
        const BtSvgPage page = bt_svg_page_of(outline->reader, xml->root, BT_UNIT_PX);
        bt_svg_walk(outline, xml->root, &page, NULL);
    }
}

static void read_fragment(BtReader *reader, char *text)
{
    g_auto(BtXml) xml = {0};
    g_auto(BtOutline) outline = bt_outline_start(reader);
    if (bt_text_has(reader->contents, G_MAXSIZE, ELEMENTS)) {
        draw_elements(&outline, text, &xml);
    } else {
        reader->line = 1;
        bt_svg_draw_path(&outline, g_strdelimit(text + strcspn(text, "Mm"), "\"'", ' '), NULL);
        bt_outline_lift(&outline);
    }
    reader->document->unit = BT_UNIT_PX;
    reader->reading->suggests_unit = true;
    bt_outline_finish(&outline, (BtAffine){1, -I, 0});
}

static BtDocument *read_text(GBytes *contents, BtReading *reading, GError **error)
{
    return bt_reader_run(read_fragment, contents, NULL, reading, error);
}

const BtFormat bt_format_svg_fragment = {"svg", N_("SVG path"), .read = read_text};
