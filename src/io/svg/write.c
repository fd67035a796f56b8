/* A file of Batten's own: its page, and the choice between it and a source. */
#include "io/svg/svg.h"

#include "io/svg/carried.h"
#include "io/svg/elements.h"
#include "io/svg/paint.h"
#include "io/svg/write-back.h"

static const int SIDE_DIGITS = 6;

static bool has_shape(const BtExport *export)
{
    bool has = false;
    for (int i = 0; i < export->document->count; i++) {
        has |= export->document->items[i]->style.element > 0;
    }
    return has && !bt_export_is_parallel(export);
}

/* The drawing, with room for the strokes. */
static BtBox fitted_page(const BtExport *export, const BtSvgTarget *target)
{
    double stroke = target->stroke / target->scale;
    for (int i = 0; i < export->document->count && !bt_export_is_parallel(export); i++) {
        const BtStyle *style = &export->document->items[i]->style;
        stroke = bt_style_has_stroke(style)
                     ? fmax(stroke, style->stroke_width / bt_unit_millimetres(export->document->unit))
                     : stroke;
    }
    return bt_box_grown(export->bounds,
                        fmax(stroke, stroke / 2 + fmin(export->tolerance, bt_box_size(export->bounds))));
}

/* Each of the two appends the root's attributes. Inkscape takes no notice of the viewBox of what is pasted, so the
 * clipboard gets px. */
static BtSvgTarget begin_new_page(GString *svg, BtExport *export, BtVec *shift)
{
    const BtDocument *document = export->document;
    const BtUnit unit = document->unit == BT_UNIT_M ? BT_UNIT_MM : document->unit; /* SVG has no metre */
    BtSvgTarget target = bt_svg_target_of(export, bt_unit_millimetres(unit),
                                          bt_unit_millimetres(document->unit) / bt_unit_millimetres(unit));
    const bool is_set = document->page.is_set && !export->is_for_clipboard;
    const BtBox box = is_set ? bt_page_box(document->page) : fitted_page(export, &target);
    const BtUnit root_unit = export->is_for_clipboard ? BT_UNIT_PX : unit;
    const double factor = target.millimetres / bt_unit_millimetres(root_unit);
    BtVec size =
        factor * target.scale * (is_set ? document->page.size : bt_vec(box.right - box.left, box.top - box.bottom));
    size = is_set ? size : bt_vec(bt_svg_round_up(creal(size), SIDE_DIGITS), bt_svg_round_up(cimag(size), SIDE_DIGITS));
    const BtDecimal width = bt_decimal_exact(creal(size));
    const BtDecimal height = bt_decimal_exact(cimag(size));
    g_string_append_printf(svg, " width=\"%s%s\" height=\"%s%s\" viewBox=\"0 0 %s %s\">\n", width.text,
                           bt_unit_name(root_unit), height.text, bt_unit_name(root_unit), width.text, height.text);
    if (export->is_for_clipboard) {
        g_string_append_printf(svg, "  <g transform=\"scale(%s)\">\n", bt_decimal_exact(factor).text);
    }
    target.origin = bt_vec(box.left, box.top);
    *shift =
        bt_unit_millimetres(document->unit) * target.origin - bt_vec(0, cimag(size) * bt_unit_millimetres(root_unit));
    if (is_set) {
        bt_svg_check_page(export, box);
    }
    return target;
}

static BtSvgTarget begin_kept_page(GString *svg, BtExport *export, const BtSvgPage *kept, char *const *attributes)
{
    const BtPage *page = &export->document->page;
    g_auto(BtXmlEdit) root = {0};
    if (page->is_set) {
        bt_svg_page_resize(kept, bt_page_box(*page), &root);
    }
    for (; !page->is_set && *attributes; attributes += 2) {
        bt_xml_edit_set(&root, attributes[0], attributes[1]);
    }
    for (guint i = 0; root.values && i < root.values->len; i += 2) {
        if (root.values->pdata[i + 1]) {
            bt_xml_append_attribute(svg, root.values->pdata[i], root.values->pdata[i + 1]);
        }
    }
    g_string_append(svg, ">\n");
    bt_svg_check_page(export, page->is_set ? bt_page_box(*page) : kept->box);
    return bt_svg_target_on(export, kept);
}

static GString *write_anew(BtExport *export, GError **error)
{
    g_autoptr(GString) svg =
        g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"");
    BtSvgPage kept;
    g_auto(GStrv) attributes =
        has_shape(export) && !export->is_for_clipboard ? bt_svg_page_recall(export->document, &kept) : NULL;
    BtVec shift = NAN;
    g_auto(BtSvgTarget) target =
        attributes ? begin_kept_page(svg, export, &kept, attributes) : begin_new_page(svg, export, &shift);
    const int count = bt_export_count(export);
    g_autofree int *order =
        bt_export_is_parallel(export) ? g_new(int, count) : bt_svg_subpath_order(export->document, false);
    for (int i = 0; i < count && bt_export_is_parallel(export); i++) {
        order[i] = i;
    }
    if (!bt_svg_append_elements(svg, &target, export, order, count, error)) {
        return NULL;
    }
    const gsize end_tag = g_string_append(svg, export->is_for_clipboard ? "  </g>\n" : "")->len;
    g_string_append(svg, "</svg>\n");
    if (!attributes || !bt_svg_needs_only_paths(export->document)) {
        g_autoptr(BtDocument) baked = bt_document_baked(export->document, export->evaluation);
        const double pen = target.stroke * target.millimetres * sqrt(target.stretch);
        bt_svg_carry(svg, end_tag, export,
                     &(BtSvgCargo){baked, pen, export->grow != 0 ? "" : target.corners->str, shift, false});
    }
    return g_steal_pointer(&svg);
}

GBytes *bt_svg_write(BtExport *export, GError **error)
{
    g_autoptr(GError) failure = NULL;
    GString *svg =
        bt_export_is_parallel(export) || export->is_for_clipboard ? NULL : bt_svg_write_back(export, &failure);
    svg = svg || failure ? svg : write_anew(export, &failure);
    if (!svg) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return NULL;
    }
    return g_string_free_to_bytes(svg);
}
