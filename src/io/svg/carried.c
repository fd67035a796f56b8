#include "io/svg/carried.h"

#include "io/batten/batten.h"
#include "io/svg/paint.h"
#include "io/svg/svg.h"
#include "io/svg/values.h"
#include "io/svg/walk.h"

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

bool bt_svg_take_carried(BtOutline *outline, const BtXmlElement *carried, const char *hash, BtAffine page)
{
    BtReader *reader = outline->reader;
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
    g_autofree int *order =
        (int)outline->strokes->len == document->count ? bt_svg_subpath_order(document, has_offset(carried)) : NULL;
    if (reader->reading->as_written) {
        take_paths(outline, document, carried, order, page);
        return true;
    }
    if (order) {
        take_paint(document, outline, carried, order);
    }
    bt_document_unref(reader->document);
    reader->document = g_steal_pointer(&document);
    return true;
}
