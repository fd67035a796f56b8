/* The text is written here, since cairo's SVG surface rounds coordinates to 1/256. */
#include "io/svg/svg.h"

#include "io/batten/batten.h"
#include "io/svg/figures.h"
#include "io/svg/page.h"
#include "io/svg/paint.h"
#include "model/backdrop.h"
#include "numeric/decimal.h"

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

typedef struct {
    BtVec origin;       /* of the user units, in the document */
    double scale;       /* user units to one of the document */
    double stretch;     /* of y against x, which a kept page may have */
    double millimetres; /* of a user unit */
    double noise;       /* in user units */
    double stroke;      /* likewise */
    GChecksum *hash;    /* of the paths so far */
    GString *corners;   /* likewise */
    bool has_figures;   /* whose pieces only the reader knows, so that it has to make the hash */
} Page;

/* In full, since rounding would put bumps back into the curvature. But 250 comes back as 250. */
static double without_noise(const Page *page, double value)
{
    const double tidy = round(value * FINE_GRID) / FINE_GRID;
    return (fabs(tidy - value) <= page->noise ? tidy : value) + 0.0;
}

static void append_points(GString *svg, const Page *page, const BtVec *points, int count)
{
    BtVec *placed = g_newa(BtVec, count);
    for (int i = 0; i < count; i++) {
        const BtVec place = page->scale * conj(points[i] - page->origin);
        const double x = without_noise(page, creal(place));
        const double y = without_noise(page, cimag(place) / page->stretch);
        g_string_append_printf(svg, " %s %s", bt_decimal_exact(x).text, bt_decimal_exact(y).text);
        placed[i] = bt_vec(x, y * page->stretch);
    }
    bt_outline_hash(page->hash, placed, count);
}

static void append_text(GString *svg, const char *text)
{
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        const gunichar character = g_utf8_get_char(at);
        if (character < 128 && strchr("<>&\r", (int)character)) {
            g_string_append_printf(svg, "&#%u;", character);
        } else {
            const bool is_xml =
                character >= ' ' ? character != 0xfffe && character != 0xffff : character == '\t' || character == '\n';
            g_string_append_unichar(svg, is_xml ? character : 0xfffd);
        }
    }
}

/* A parallel has no marks, but breaks only where its curve does. */
static bool has_corner(const BtExport *export, const BtPath *cubics, int node)
{
    const BtPlace before = {(node + cubics->count - 1) % cubics->count, 1};
    return (node > 0 || cubics->closed) &&
           (cubics->segments[node].corner ||
            (export->offset != 0 && fabs(bt_turn(bt_path_jet(cubics, before).tangent,
                                                 bt_path_jet(cubics, (BtPlace){node, 0}).tangent)) > BT_LEAST_KINK));
}

static bool append_subpath(GString *svg, const Page *page, BtExport *export, int curve, GError **error)
{
    g_autoptr(BtPath) cubics = bt_export_cubics(export, curve, error);
    if (!cubics) {
        return false;
    }
    g_string_append_c(svg, 'M');
    bt_outline_hash(page->hash, NULL, 0);
    append_points(svg, page, (BtVec[]){bt_segment_position(&cubics->segments[0], 0)}, 1);
    for (int i = 0; i < cubics->count; i++) {
        const BtBezier *piece = bt_segment_bezier(&cubics->segments[i]);
        g_string_append(svg, piece->degree == 1 ? "\n    L" : "\n    C");
        append_points(svg, page, piece->control + 1, piece->degree);
        if (has_corner(export, cubics, i)) {
            g_string_append_printf(page->corners, "%s%d,%d", page->corners->len > 0 ? " " : "", curve, i);
        }
    }
    g_string_append(svg, cubics->closed ? " Z" : "");
    return true;
}

/* The number of the imported path that a curve goes back into, or 0. */
static int path_number(const BtExport *export, int curve)
{
    return export->offset == 0 ? export->document->items[curve]->style.element : 0;
}

static bool has_imported_path(const BtExport *export)
{
    for (int i = 0; i < export->document->count; i++) {
        if (path_number(export, i) > 0) {
            return true;
        }
    }
    return false;
}

static void open_element(GString *svg, const char *tag, const Page *page, const BtExport *export, int curve)
{
    /* On an uneven page, the reader takes a stroke's width at the mean of the two scales. */
    g_autofree char *paint =
        path_number(export, curve) > 0
            ? bt_svg_paint_attributes(&export->document->items[curve]->style, page->millimetres * sqrt(page->stretch))
            : g_strdup_printf(BT_SVG_PEN, bt_decimal_exact(page->stroke).text);
    g_string_append_printf(svg, "  <%s%s", tag, paint);
}

static void close_element(GString *svg, const char *tag, const char *name)
{
    if (name) {
        append_text(g_string_append(svg, "><title>"), name);
        g_string_append_printf(svg, "</title></%s>\n", tag);
    } else {
        g_string_append(svg, "/>\n");
    }
}

/* False if it has to be a path of cubics. */
static bool append_figure(GString *svg, Page *page, BtExport *export, int curve)
{
    const BtAffine to_page = {page->scale, bt_vec(0, -page->scale), -page->scale * conj(page->origin)};
    const char *tag = NULL;
    g_autofree char *attributes =
        page->stretch == 1 && path_number(export, curve) == 0 ? bt_svg_figure(export, curve, to_page, &tag) : NULL;
    if (attributes) {
        open_element(svg, tag, page, export, curve);
        close_element(g_string_append(svg, attributes), tag, export->document->items[curve]->name);
        bt_export_count_entity(export, curve);
        page->has_figures = true;
    }
    return attributes != NULL;
}

static bool append_paths(GString *svg, Page *page, BtExport *export, GError **error)
{
    const BtDocument *document = export->document;
    g_autofree int *order = bt_svg_subpath_order(document, export->offset != 0);
    for (int k = 0; k < document->count;) {
        const int first = order[k];
        const int number = path_number(export, first);
        if (append_figure(svg, page, export, first)) {
            k++;
            continue;
        }
        open_element(svg, "path", page, export, first);
        g_string_append(svg, " d=\"");
        if (!append_subpath(svg, page, export, first, error)) {
            return false;
        }
        for (k++; number > 0 && k < document->count && path_number(export, order[k]) == number; k++) {
            if (!append_subpath(g_string_append(svg, "\n    "), page, export, order[k], error)) {
                return false;
            }
        }
        close_element(g_string_append_c(svg, '"'), "path", document->items[first]->name);
    }
    return true;
}

/* An SVG goes to other people, who should not learn the designer's folders from it. */
static GBytes *document_to_carry(const BtExport *export)
{
    g_autoptr(BtDocument) baked = bt_document_baked(export->document, export->evaluation);
    const bool names_folders = baked->picture.path && g_path_is_absolute(baked->picture.path);
    g_autoptr(BtDocument) carried = bt_document_with_picture(baked, names_folders ? NULL : &baked->picture);
    return bt_batten_text(carried, NULL);
}

static void append_document(GString *svg, const Page *page, BtExport *export)
{
    g_autoptr(GBytes) contents = document_to_carry(export);
    if (!contents || (svg->len + page->corners->len + g_bytes_get_size(contents)) >> 20 >= BT_MOST_FILE_MEGABYTES) {
        g_ptr_array_add(export->notes, g_strdup(_("The SVG is too large to carry the editable curves as well.")));
        return;
    }
    g_autofree char *hash = page->has_figures ? bt_svg_hash_of(svg->str) : g_strdup(g_checksum_get_string(page->hash));
    g_autofree char *json = g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
    g_string_append_printf(svg, "  <metadata>\n    <batten:document xmlns:batten=\"%s\" paths=\"%s\" pen=\"%s\"",
                           BT_SVG_NAMESPACE, hash,
                           bt_decimal_exact(page->stroke * page->millimetres * sqrt(page->stretch)).text);
    if (export->offset != 0) {
        g_string_append_printf(svg, " offset=\"%s\"", bt_decimal_exact(export->offset).text);
    }
    if (page->corners->len > 0) {
        g_string_append_printf(svg, " corners=\"%s\"", page->corners->str);
    }
    append_text(g_string_append(svg, ">\n"), json);
    g_string_append(svg, "    </batten:document>\n  </metadata>\n");
}

/* The least number of so many significant digits that is not below `value`. */
static double round_up(double value, int digits)
{
    const double step = pow(10, floor(log10(value)) + 1 - digits);
    return g_ascii_strtod(bt_decimal_rounded(ceil(value / step) * step, digits).text, NULL);
}

static Page page_of(const BtExport *export, double millimetres, double scale)
{
    const double size = scale * bt_box_size(export->bounds);
    const double stroke = CLAMP(PEN_MM / millimetres, LEAST_STROKE_SHARE * size, MOST_STROKE_SHARE * size);
    return (Page){.scale = scale,
                  .stretch = 1,
                  .millimetres = millimetres,
                  .stroke = round_up(stroke, 2),
                  .hash = bt_svg_hash_new(millimetres),
                  .corners = g_string_new(NULL)};
}

/* Each of the two appends the page's attributes. */
static Page begin_new_page(GString *svg, const BtExport *export)
{
    const BtUnit unit =
        export->document->unit == BT_UNIT_M ? BT_UNIT_MM : export->document->unit; /* SVG has no metre */
    Page page = page_of(export, bt_unit_millimetres(unit),
                        bt_unit_millimetres(export->document->unit) / bt_unit_millimetres(unit));
    const double stroke = page.stroke / page.scale;
    const double margin = fmax(stroke, stroke / 2 + fmin(export->tolerance, bt_box_size(export->bounds)));
    const BtBox box = bt_box_grown(export->bounds, margin);
    const BtDecimal width = bt_decimal_exact(round_up(page.scale * (box.right - box.left), 6));
    const BtDecimal height = bt_decimal_exact(round_up(page.scale * (box.top - box.bottom), 6));
    g_string_append_printf(svg, " width=\"%s%s\" height=\"%s%s\" viewBox=\"0 0 %s %s\"", width.text, bt_unit_name(unit),
                           height.text, bt_unit_name(unit), width.text, height.text);
    page.origin = bt_vec(box.left, box.top);
    return page;
}

static Page begin_kept_page(GString *svg, BtExport *export, const BtSvgPage *kept, char *const *attributes)
{
    for (; *attributes; attributes += 2) {
        g_autofree char *value = g_strdelimit(g_strdup(attributes[1]), "\"", ' ');
        g_string_append_printf(svg, " %s=\"", attributes[0]);
        append_text(svg, value);
        g_string_append_c(svg, '"');
    }
    Page page = page_of(export, kept->millimetres, 1 / creal(kept->to_document.x));
    page.origin = kept->to_document.origin;
    page.stretch = cimag(kept->stretch.y);
    page.noise = NOISE_SHARE * (cabs(kept->size) + page.scale * cabs(page.origin));
    const BtBox room = bt_box_grown(kept->box, export->tolerance);
    const BtBox drawing = export->bounds;
    if (!bt_box_holds(room, bt_vec(drawing.left, drawing.bottom)) ||
        !bt_box_holds(room, bt_vec(drawing.right, drawing.top))) {
        g_ptr_array_add(export->reports, g_strdup(_("The curves reach beyond the page that they were imported with.")));
    }
    return page;
}

GBytes *bt_svg_write(BtExport *export, GError **error)
{
    g_autoptr(GString) svg =
        g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"");
    BtSvgPage kept;
    g_auto(GStrv) attributes = has_imported_path(export) ? bt_svg_page_recall(export->document, &kept) : NULL;
    Page page = attributes ? begin_kept_page(svg, export, &kept, attributes) : begin_new_page(svg, export);
    G_GNUC_UNUSED g_autoptr(GChecksum) hash = page.hash;
    G_GNUC_UNUSED g_autoptr(GString) corners = page.corners;
    if (!append_paths(g_string_append(svg, ">\n"), &page, export, error)) {
        return NULL;
    }
    append_document(svg, &page, export);
    return g_string_free_to_bytes(g_string_append(g_steal_pointer(&svg), "</svg>\n"));
}
