#include "io/svg/carried.h"

#include "io/batten/batten.h"
#include "io/font/font.h"
#include "io/svg/paint.h"
#include "io/svg/source.h"
#include "io/svg/svg.h"
#include "io/svg/values.h"
#include "io/svg/walk.h"
#include "model/backdrop.h"

#include <glib/gi18n-lib.h>

const BtXmlElement *bt_svg_find_carried(const BtXmlElement *root)
{
    for (const BtXmlElement *child = root->child; child; child = child->next) {
        for (const BtXmlElement *entry = bt_svg_is(child, "metadata") ? child->child : NULL; entry;
             entry = entry->next) {
            if (g_str_equal(entry->space, BT_SVG_NAMESPACE) && g_str_equal(entry->name, "document")) {
                return entry;
            }
        }
    }
    return NULL;
}

char *bt_svg_without_carried(const char *text)
{
    g_auto(BtXml) xml = bt_xml_from_text(text, NULL);
    const BtXmlElement *gone = xml.root && bt_xml_locate(xml.root, text) ? bt_svg_find_carried(xml.root) : NULL;
    if (!gone) {
        return NULL;
    }
    for (const BtXmlElement *child = xml.root->child; child; child = child->next) {
        gone = child->child == gone && !gone->next ? child : gone;
    }
    GString *rest = g_string_new_len(text, gone->start);
    bt_xml_drop_indent(rest);
    return g_string_free(g_string_append(rest, text + gone->end), FALSE);
}

static BtDocument *parse(BtReader *reader, const BtXmlElement *carried)
{
    g_autoptr(GBytes) json =
        g_bytes_new_static(carried->text ? carried->text->str : "", carried->text ? carried->text->len : 0);
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(GError) error = NULL;
    BtDocument *document = bt_batten_read(json, &reading, &error);
    if (!document) {
        bt_reader_note(reader, _("The paths are read as outlines, since the document in the file cannot be (%s)."),
                       error->message);
    }
    return document;
}

static bool has_offset(const BtXmlElement *carried)
{
    return bt_xml_attribute(carried, "offset") != NULL;
}

/* Another program may have painted the paths anew, or combined or parted them, without moving a node. */
static void take_paint(BtDocument *document, const BtOutline *outline, const BtXmlElement *carried, const int *order)
{
    const char *pen = bt_xml_attribute(carried, "pen");
    const double pen_width = pen ? g_ascii_strtod(pen, NULL) : NAN;
    const bool is_offset = has_offset(carried);
    const BtStroke *strokes = (const BtStroke *)outline->strokes->data;
    int last_number = bt_svg_last_element(document);
    int number = 0;     /* that the curves of the present element get */
    int old_number = 0; /* that the curve before had */
    for (int k = 0; k < document->count; k++) {
        BtItem *item = document->items[order[k]];
        const int own = item->style.element;
        const bool opens = k == 0 || strokes[k].style != strokes[k - 1].style;
        const bool is_alone = opens && (k + 1 == document->count || strokes[k + 1].style != strokes[k].style);
        if (is_alone && bt_svg_paint_is_pen(strokes[k].style, pen_width) && (own == 0 || is_offset || !pen)) {
            continue;
        }
        if (opens) {
            number = own == 0 || (own == old_number && !is_offset) ? ++last_number : own;
        }
        old_number = own;
        item->style.element = number;
        bt_svg_paint_copy(item, strokes[k].style);
    }
}

static void mark_corners(BtDocument *paths, const BtXmlElement *carried, const int *order)
{
    g_autofree int *subpaths = g_new0(int, paths->count);
    for (int k = 0; k < paths->count; k++) {
        subpaths[order[k]] = k;
    }
    const char *text = bt_xml_attribute(carried, "corners");
    for (double curve = 0, node = 0; text && bt_svg_number(&text, &curve) && bt_svg_number(&text, &node);) {
        BtCurve *path = curve >= 0 && curve < paths->count ? bt_document_curve(paths, subpaths[(int)curve]) : NULL;
        if (path && node >= 0 && node < path->count) {
            path->points[(int)node].corner = true;
        }
    }
}

static void take_paths(BtOutline *outline, const BtDocument *document, const BtXmlElement *carried, const int *order,
                       BtAffine page)
{
    const double to_unit = 1 / bt_unit_millimetres(document->unit);
    bt_outline_finish(outline, bt_affine_then(page, bt_scaling(0, to_unit, to_unit)));
    BtDocument *paths = outline->reader->document;
    paths->unit = document->unit;
    if (order && paths->count == document->count) {
        mark_corners(paths, carried, order);
        for (int k = 0; k < paths->count; k++) {
            bt_item_name(paths->items[k], bt_document_title(document, order[k]));
        }
    }
}

/* False if the file is all Batten's, or too old to say so. */
static bool is_source(const BtXmlElement *carried, const char *text)
{
    const char *written = bt_xml_attribute(carried, "text");
    g_autofree char *rest = written && !has_offset(carried) ? bt_svg_without_carried(text) : NULL;
    g_autofree char *hash = rest ? g_compute_checksum_for_string(G_CHECKSUM_SHA256, rest, -1) : NULL;
    return bt_xml_attribute(carried, "source") || (hash && !g_str_equal(hash, written));
}

/* The document goes on with the file's own page and elements. */
static void adopt_source(const BtOutline *outline, const char *text, const BtXmlElement *root, const int *order,
                         BtSvgPage page)
{
    BtReader *reader = outline->reader;
    BtDocument *document = reader->document;
    bt_svg_source_keep(reader, text, true);
    if (!reader->keeps_source) {
        return;
    }
    for (int k = 0; k < document->count; k++) {
        const BtStyle *style = g_array_index(outline->strokes, BtStroke, k).style;
        document->items[order[k]]->style.element = style->element;
        bt_svg_paint_copy(document->items[order[k]], style);
    }
    const char *shift = bt_xml_attribute(bt_svg_find_carried(root), "shift");
    double x = 0;
    double y = 0;
    if (shift && bt_svg_number(&shift, &x) && bt_svg_number(&shift, &y)) {
        page.shift = bt_vec(x, y);
        bt_svg_page_keep(document, root, &page);
        return;
    }
    BtSvgPage kept;
    g_auto(GStrv) attributes = bt_svg_page_recall(document, &kept);
    kept.shapes = page.shapes;
    bt_svg_page_keep(document, &(BtXmlElement){.attributes = (const char **)attributes}, &kept);
}

bool bt_svg_take_carried(BtOutline *outline, const char *text, const BtXmlElement *root, const char *hash,
                         BtSvgPage page)
{
    BtReader *reader = outline->reader;
    const BtXmlElement *carried = bt_svg_find_carried(root);
    if (g_strcmp0(bt_xml_attribute(carried, "paths"), hash) != 0) {
        bt_reader_note(reader, _("Another program has changed the paths since Batten wrote them, so they are read as "
                                 "outlines, and not as the curves that they were made from."));
        return false;
    }
    g_autoptr(BtDocument) document = parse(reader, carried);
    if (!document) {
        return false;
    }
    reader->reading->is_carried = true;
    g_autofree int *order = (int)outline->strokes->len != document->count ? NULL
                            : bt_xml_attribute(carried, "source")         ? bt_svg_source_order(document, G_MAXINT - 1)
                                                                  : bt_svg_subpath_order(document, has_offset(carried));
    if (reader->reading->as_written) {
        take_paths(outline, document, carried, order, page.to_document);
        return true;
    }
    bt_document_unref(reader->document);
    reader->document = g_steal_pointer(&document);
    if (order && is_source(carried, text)) {
        adopt_source(outline, text, root, order, page);
    }
    if (order && !reader->keeps_source) {
        take_paint(reader->document, outline, carried, order);
    }
    return true;
}

/* An SVG goes to other people, who should not learn the designer's folders from it. */
static char *text_to_carry(const BtDocument *document)
{
    const bool names_folders = document->picture.path && g_path_is_absolute(document->picture.path);
    g_autoptr(BtDocument) carried = bt_document_with_picture(document, names_folders ? NULL : &document->picture);
    bt_document_keep(carried, BT_SVG_SOURCE_KEY, NULL);
    bt_document_keep(carried, BT_FONT_SOURCE_KEY, NULL);
    g_autoptr(GBytes) contents = bt_batten_text(carried, NULL);
    return contents ? g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents)) : NULL;
}

void bt_svg_carry(GString *svg, gsize offset, BtExport *export, const BtSvgCargo *cargo)
{
    g_autofree char *json = text_to_carry(cargo->document);
    if (!json || (svg->len + strlen(cargo->corners) + strlen(json)) >> 20 >= BT_MOST_FILE_MEGABYTES) {
        g_ptr_array_add(export->notes, g_strdup(_("The SVG is too large to carry the editable curves as well.")));
        return;
    }
    g_autofree char *paths = bt_svg_hash_of(svg->str);
    g_autoptr(GString) element = g_string_new(NULL);
    g_string_printf(element, "  <metadata>\n    <batten:document xmlns:batten=\"%s\" paths=\"%s\" pen=\"%s\"",
                    BT_SVG_NAMESPACE, paths, bt_decimal_exact(cargo->pen).text);
    if (!isnan(creal(cargo->shift))) {
        g_string_append_printf(element, " shift=\"%s %s\"", bt_decimal_exact(creal(cargo->shift)).text,
                               bt_decimal_exact(cimag(cargo->shift)).text);
    }
    g_autofree char *text = g_compute_checksum_for_string(G_CHECKSUM_SHA256, svg->str, -1);
    bt_xml_append_attribute(element, cargo->has_source ? "source" : "text", cargo->has_source ? "kept" : text);
    if (bt_export_is_parallel(export)) {
        bt_xml_append_attribute(element, "offset", bt_decimal_exact(export->offset + export->grow).text);
    }
    if (*cargo->corners) {
        bt_xml_append_attribute(element, "corners", cargo->corners);
    }
    bt_xml_append_text(g_string_append(element, ">\n"), json);
    g_string_append(element, "    </batten:document>\n  </metadata>\n");
    if (cargo->has_source) {
        bt_xml_keep_to_ascii(element, 0);
    }
    g_string_insert(svg, (gssize)offset, element->str);
}
