/* The text is written here, since cairo's SVG surface rounds coordinates to 1/256. */
#include "io/svg/elements.h"

#include "edit/plain.h"
#include "io/svg/figures.h"
#include "io/svg/paint.h"
#include "io/svg/source.h"

#include <glib/gi18n-lib.h>

/* The stroke is a fine pen's, but wide enough to be seen when a large drawing fits a screen, and narrow enough not
 * to hide a tiny one. */
static const double PEN_MM = 0.25;
static const double LEAST_STROKE_SHARE = 1.0 / 2000;
static const double MOST_STROKE_SHARE = 1.0 / 100;
/* Of the page's size: what the way into mm and back leaves on a coordinate. */
static const double NOISE_SHARE = 1e-14;
/* Coordinates in other programs' files are mostly whole multiples of its inverse. */
static const double FINE_GRID = 1e6;

double bt_svg_round_up(double value, int digits)
{
    const double step = pow(10, floor(log10(value)) + 1 - digits);
    return g_ascii_strtod(bt_decimal_rounded(ceil(value / step) * step, digits).text, NULL);
}

BtSvgTarget bt_svg_target_of(const BtExport *export, double millimetres, double scale)
{
    const double size = scale * bt_box_size(export->bounds);
    const double stroke = CLAMP(PEN_MM / millimetres, LEAST_STROKE_SHARE * size, MOST_STROKE_SHARE * size);
    return (BtSvgTarget){.scale = scale,
                         .stretch = 1,
                         .millimetres = millimetres,
                         .stroke = bt_svg_round_up(stroke, 2),
                         .corners = g_string_new(NULL)};
}

BtSvgTarget bt_svg_target_on(const BtExport *export, const BtSvgPage *page)
{
    BtSvgTarget target = bt_svg_target_of(export, page->millimetres, 1 / creal(page->to_document.x));
    target.origin = page->to_document.origin;
    target.stretch = cimag(page->stretch.y);
    target.noise = NOISE_SHARE * (cabs(page->size) + target.scale * cabs(target.origin));
    return target;
}

void bt_svg_target_clear(BtSvgTarget *target)
{
    g_string_free(target->corners, TRUE);
}

/* In full, since rounding would put bumps back into the curvature. But 250 comes back as 250. */
static double without_noise(const BtSvgTarget *target, double value)
{
    const double tidy = round(value * FINE_GRID) / FINE_GRID;
    return (fabs(tidy - value) <= target->noise ? tidy : value) + 0.0;
}

static void append_points(GString *svg, const BtSvgTarget *target, const BtVec *points, int count)
{
    for (int i = 0; i < count; i++) {
        const BtVec place = target->scale * conj(points[i] - target->origin);
        g_string_append_printf(svg, " %s %s", bt_decimal_exact(without_noise(target, creal(place))).text,
                               bt_decimal_exact(without_noise(target, cimag(place) / target->stretch)).text);
    }
}

/* A parallel has no marks, but breaks only where its curve does. */
void bt_svg_note_corners(BtSvgTarget *target, const BtExport *export, int curve, const BtPath *pieces)
{
    for (int node = !pieces->closed; node < pieces->count; node++) {
        if (pieces->segments[node].corner ||
            (bt_export_is_parallel(export) && fabs(bt_corner_turn(pieces, node)) > BT_LEAST_KINK)) {
            g_string_append_printf(target->corners, "%s%d,%d", target->corners->len > 0 ? " " : "", curve, node);
        }
    }
}

static bool append_subpath(GString *svg, BtSvgTarget *target, BtExport *export, int curve, GError **error)
{
    g_autoptr(BtPath) cubics = bt_export_cubics(export, curve, error);
    if (!cubics) {
        return false;
    }
    append_points(g_string_append_c(svg, 'M'), target, (BtVec[]){bt_segment_position(&cubics->segments[0], 0)}, 1);
    for (int i = 0; i < cubics->count; i++) {
        const BtBezier *piece = bt_segment_bezier(&cubics->segments[i]);
        g_string_append(svg, piece->degree == 1 ? "\n    L" : "\n    C");
        append_points(svg, target, piece->control + 1, piece->degree);
    }
    bt_svg_note_corners(target, export, curve, cubics);
    g_string_append(svg, cubics->closed ? " Z" : "");
    return true;
}

/* The number of the shape that a curve is a part of, or 0. */
static int shape_number(const BtExport *export, int curve)
{
    return bt_export_is_parallel(export) ? 0 : bt_export_item(export, curve)->style.element;
}

static void open_element(GString *svg, const char *tag, const BtSvgTarget *target, const BtExport *export, int curve)
{
    BtStyle style = bt_export_item(export, curve)->style;
    for (BtPaintProperty i = 0; target->is_foreign && i < BT_PAINT_COUNT; i++) {
        style.paint[i] = style.paint[i]         ? style.paint[i]
                         : i == BT_PAINT_FILL   ? "black"
                         : i == BT_PAINT_STROKE ? "none"
                                                : NULL;
    }
    /* On an uneven page, the reader takes a stroke's width at the mean of the two scales. */
    g_autofree char *paint = shape_number(export, curve) > 0
                                 ? bt_svg_paint_attributes(&style, target->millimetres * sqrt(target->stretch))
                                 : g_strdup_printf(BT_SVG_PEN, bt_decimal_exact(target->stroke).text);
    g_string_append_printf(svg, "  <%s%s", tag, paint);
}

static void close_element(GString *svg, const char *tag, const char *name)
{
    if (name) {
        bt_xml_append_text(g_string_append(svg, "><title>"), name);
        g_string_append_printf(svg, "</title></%s>\n", tag);
    } else {
        g_string_append(svg, "/>\n");
    }
}

/* False if it has to be a path of cubics. */
static bool append_figure(GString *svg, const BtSvgTarget *target, BtExport *export, int curve)
{
    const BtAffine to_page = {target->scale, bt_vec(0, -target->scale), -target->scale * conj(target->origin)};
    const char *tag = NULL;
    g_autofree char *attributes = target->stretch == 1 ? bt_svg_figure(export, curve, to_page, &tag) : NULL;
    if (attributes) {
        open_element(svg, tag, target, export, curve);
        close_element(g_string_append(svg, attributes), tag, bt_export_item(export, curve)->name);
        bt_export_count_entity(export, curve);
    }
    return attributes != NULL;
}

static bool append_shape(GString *svg, BtSvgTarget *target, BtExport *export, const int *curves, int count,
                         GError **error)
{
    if (count == 1 && append_figure(svg, target, export, curves[0])) {
        return true;
    }
    open_element(svg, "path", target, export, curves[0]);
    for (int i = 0; i < count; i++) {
        if (!append_subpath(g_string_append(svg, i == 0 ? " d=\"" : "\n    "), target, export, curves[i], error)) {
            return false;
        }
    }
    close_element(g_string_append_c(svg, '"'), "path", bt_export_item(export, curves[0])->name);
    return true;
}

/* Closes and opens groups on the way from one to another. */
static void change_group(GString *svg, const BtGroup *from, const BtGroup *to)
{
    if (from && !bt_group_holds(from, to)) {
        change_group(g_string_append(svg, "  </g>\n"), from->outer, to);
    } else if (to && from != to) {
        change_group(svg, from, to->outer);
        g_string_append(svg, "  <g");
        if (to->name || to->is_layer) {
            bt_xml_append_attribute(svg, "xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape");
        }
        if (to->is_layer) {
            bt_xml_append_attribute(svg, "inkscape:groupmode", "layer");
        }
        if (to->name) {
            bt_xml_append_attribute(svg, "inkscape:label", to->name);
        }
        g_string_append(svg, ">\n");
    }
}

bool bt_svg_append_elements(GString *svg, BtSvgTarget *target, BtExport *export, const int *curves, int count,
                            GError **error)
{
    const BtGroup *open = NULL;
    for (int first = 0, end = 0; first < count; first = end) {
        const int number = shape_number(export, curves[first]);
        for (end = first + 1; number > 0 && end < count && shape_number(export, curves[end]) == number;) {
            end++;
        }
        const BtGroup *group = bt_export_is_parallel(export) ? NULL : bt_export_item(export, curves[first])->group;
        change_group(svg, open, group);
        open = group;
        if (!append_shape(svg, target, export, curves + first, end - first, error)) {
            return false;
        }
    }
    change_group(svg, open, NULL);
    return true;
}

static bool is_only_a_path(const BtItem *item)
{
    const BtCurve *curve = bt_item_curve(item);
    const int defaults = bt_keys_find(item->kept, "closed") != NULL; /* a saved document states it even if false */
    bool is_bare = bt_item_is_plain(item) && bt_curve_uses_controls(curve) && !bt_curve_has_links(curve) &&
                   !item->reference && !curve->equations && !curve->own_options &&
                   bt_keys_count(item->kept) + bt_keys_count(item->style.kept) + bt_keys_count(curve->options) +
                           curve->length_count ==
                       defaults;
    for (int i = 0; is_bare && i < curve->count; i++) {
        is_bare = !curve->points[i].kept && !curve->points[i].handles;
    }
    return is_bare;
}

bool bt_svg_needs_only_paths(const BtDocument *document)
{
    const int own_keys = (bt_keys_find(document->kept, BT_SVG_PAGE_KEY) != NULL) +
                         (bt_keys_find(document->kept, BT_SVG_SOURCE_KEY) != NULL);
    bool is_bare = !document->values && !document->picture.path && document->guide_count == 0 &&
                   bt_keys_count(document->kept) == own_keys;
    for (int i = 0; is_bare && i < document->count; i++) {
        is_bare = is_only_a_path(document->items[i]);
    }
    return is_bare;
}

void bt_svg_check_page(BtExport *export, BtBox page)
{
    const BtBox room = bt_box_grown(page, export->tolerance);
    const BtBox drawing = export->bounds;
    if (!bt_box_holds(room, bt_vec(drawing.left, drawing.bottom)) ||
        !bt_box_holds(room, bt_vec(drawing.right, drawing.top))) {
        g_ptr_array_add(export->reports, g_strdup(_("The curves reach beyond the page.")));
    }
}
