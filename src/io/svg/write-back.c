#include "io/svg/write-back.h"

#include "io/svg/carried.h"
#include "io/svg/paint.h"
#include "io/svg/splice.h"

#include <glib/gi18n-lib.h>

static void change_clear(gpointer change)
{
    bt_xml_edit_clear(&((BtSvgChange *)change)->edit);
}

static bool have_same_names(const BtGroup *a, const BtGroup *b)
{
    return a && b ? g_strcmp0(a->name, b->name) == 0 && a->is_layer == b->is_layer && !a->kept &&
                        have_same_names(a->outer, b->outer)
                  : a == b;
}

/* The source's elements keep their names and their groups, so other ones have to be carried. */
static bool keeps_names(const BtSvgSource *source, const BtDocument *document)
{
    bool keeps = true;
    for (int i = 0; i < document->count && keeps; i++) {
        const BtItem *item = document->items[i];
        if (item->style.element > 0 && item->style.element <= source->page.shapes) {
            const BtItem *old = source->document->items[source->firsts[item->style.element - 1]];
            keeps = g_strcmp0(item->name, old->name) == 0 && have_same_names(item->group, old->group);
        }
    }
    return keeps;
}

/* The baked document, with its shapes numbered as the new file has them. */
static BtDocument *renumbered(const BtExport *export, const int *order)
{
    g_autoptr(BtDocument) baked = bt_document_baked(export->document, export->evaluation);
    BtDocument *document = bt_document_copy(baked);
    for (int k = 0, number = 0, last = 0; k < document->count; k++) {
        BtStyle *style = &bt_document_change(document, order[k])->style;
        number += style->element == 0 || style->element != last;
        last = style->element;
        style->element = number;
    }
    return document;
}

/* Reads the file again, since a style rule or a transform that Batten does not expect could hide or move what it wrote.
 */
static bool shows_curves(const char *svg, const BtExport *export, const int *order)
{
    g_autoptr(BtSvgSource) written = bt_svg_source_from_text(svg, export->document);
    bool shows = written && written->document->count == export->document->count;
    for (int k = 0; shows && k < written->document->count; k++) {
        const BtBox box = bt_path_bounds(bt_export_outline(export, order[k])->path);
        const BtBox room = bt_box_grown(box, 2 * export->tolerance + BT_PROOF_TOLERANCE * bt_box_size(box));
        const BtBox nodes = bt_curve_bounds(bt_document_curve(written->document, k));
        shows =
            bt_box_holds(room, bt_vec(nodes.left, nodes.bottom)) && bt_box_holds(room, bt_vec(nodes.right, nodes.top));
    }
    return shows;
}

static GString *give_up(BtExport *export)
{
    export->pieces = 0;
    g_array_set_size(export->nodes, 0);
    g_ptr_array_add(export->notes, g_strdup(_("The changes cannot be written into the file that these curves came "
                                              "from, so this one has only the curves and their paint.")));
    return NULL;
}

/* Where the root has a prefix, new elements need the namespace. */
static bool append_new(GString *svg, const BtSvgSource *source, BtSvgTarget *target, BtExport *export,
                       const int *curves, int count, GError **error)
{
    const char *end_tag = source->text + source->xml.root->end_tag;
    const bool has_prefix = count > 0 && end_tag[strcspn(end_tag, ":>")] == ':';
    const gsize start = svg->len;
    g_string_append(svg, has_prefix ? "<g xmlns=\"http://www.w3.org/2000/svg\">\n" : "");
    const bool is_written = bt_svg_append_elements(svg, target, export, curves, count, error);
    g_string_append(svg, has_prefix ? "</g>\n" : "");
    bt_xml_keep_to_ascii(svg, start);
    return is_written;
}

GString *bt_svg_write_back(BtExport *export, GError **error)
{
    const BtDocument *document = export->document;
    g_autoptr(BtSvgSource) source = bt_svg_source_of(document);
    if (!source) {
        return bt_keys_find(document->kept, BT_SVG_SOURCE_KEY) ? give_up(export) : NULL;
    }
    g_auto(BtSvgTarget) target = bt_svg_target_on(export, &source->page);
    target.is_foreign = true;
    g_autofree int *order = bt_svg_source_order(document, source->page.shapes);
    g_autoptr(GArray) changes = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(BtSvgChange)), source->page.shapes);
    g_array_set_clear_func(changes, change_clear);
    int done = 0;
    bool has_changed = false;
    for (int shape = 0, count = 0; shape < source->page.shapes; shape++, done += count) {
        for (count = 0;
             done + count < document->count && document->items[order[done + count]]->style.element == shape + 1;) {
            count++;
        }
        BtSvgChange *change = &g_array_index(changes, BtSvgChange, shape);
        if (!bt_svg_change_of(source, shape, export, &target, order + done, count, change, error)) {
            return NULL;
        }
        has_changed |= !bt_svg_change_is_none(change);
    }
    g_auto(BtXmlEdit) root = {0};
    if (document->page.is_set) {
        bt_svg_page_resize(&source->page, bt_page_box(document->page), &root);
    }
    g_autoptr(GString) svg = g_string_new(NULL);
    bt_svg_splice(svg, source, (const BtSvgChange *)changes->data, &root);
    if (!append_new(svg, source, &target, export, order + done, document->count - done, error)) {
        return NULL;
    }
    const gsize end_tag = svg->len;
    g_string_append(svg, source->text + source->xml.root->end_tag);
    has_changed |= done < document->count;
    if (has_changed && !shows_curves(svg->str, export, order)) {
        return give_up(export);
    }
    if (document->page.is_set || done < document->count) {
        bt_svg_check_page(export, document->page.is_set ? bt_page_box(document->page) : source->page.box);
    }
    if (!bt_svg_needs_only_paths(document) || !keeps_names(source, document)) {
        g_autoptr(BtDocument) carried = renumbered(export, order);
        bt_svg_carry(svg, end_tag, export,
                     &(BtSvgCargo){carried, target.stroke * target.millimetres, target.corners->str, NAN, true});
    }
    return g_steal_pointer(&svg);
}
