/* The text is written here, since cairo's SVG surface rounds coordinates to 1/256. */
#include "io/svg.h"

#include "io/batten.h"
#include "io/read/outline.h"
#include "numeric/decimal.h"

#include <glib/gi18n-lib.h>

/* The stroke is a fine pen's, but wide enough to be seen when a large drawing fits a screen, and narrow enough not
 * to hide a tiny one. */
static const double PEN_MM = 0.25;
static const double LEAST_STROKE_SHARE = 1.0 / 2000;
static const double MOST_STROKE_SHARE = 1.0 / 100;

typedef struct {
    BtVec origin; /* the page's top left corner, in the document */
    double scale;
    GChecksum *hash; /* of the paths so far */
} Page;

/* In full, since rounding would put bumps back into the curvature. */
static void append_points(GString *svg, const Page *page, const BtVec *points, int count)
{
    BtVec *on_page = g_newa(BtVec, count);
    for (int i = 0; i < count; i++) {
        on_page[i] = page->scale * conj(points[i] - page->origin);
        g_string_append_printf(svg, " %s %s", bt_decimal_exact(creal(on_page[i])).text,
                               bt_decimal_exact(cimag(on_page[i])).text);
    }
    bt_outline_hash(page->hash, on_page, count);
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

static void append_path(GString *svg, const Page *page, const BtPath *cubics, const char *name, double stroke)
{
    g_string_append_printf(svg,
                           "  <path fill=\"none\" stroke=\"#000\" stroke-width=\"%s\" stroke-linejoin=\"round\" d=\"M",
                           bt_decimal_exact(stroke).text);
    bt_outline_hash(page->hash, NULL, 0);
    append_points(svg, page, (BtVec[]){bt_segment_position(&cubics->segments[0], 0)}, 1);
    for (int i = 0; i < cubics->count; i++) {
        const BtBezier *piece = bt_segment_bezier(&cubics->segments[i]);
        g_string_append(svg, piece->degree == 1 ? "\n    L" : "\n    C");
        append_points(svg, page, piece->control + 1, piece->degree);
    }
    g_string_append(svg, cubics->closed ? " Z\"" : "\"");
    if (name) {
        g_string_append(svg, "><title>");
        append_text(svg, name);
    }
    g_string_append(svg, name ? "</title></path>\n" : "/>\n");
}

static void append_document(GString *svg, const Page *page, BtExport *export)
{
    g_autoptr(GBytes) contents = bt_batten_write(export, NULL);
    if (!contents || (svg->len + g_bytes_get_size(contents)) >> 20 >= BT_MOST_FILE_MEGABYTES) {
        g_ptr_array_add(export->notes, g_strdup(_("The SVG is too large to carry the editable curves as well.")));
        return;
    }
    g_autofree char *json = g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
    g_string_append_printf(svg, "  <metadata>\n    <batten:document xmlns:batten=\"%s\" paths=\"%s\">\n",
                           BT_SVG_NAMESPACE, g_checksum_get_string(page->hash));
    append_text(svg, json);
    g_string_append(svg, "    </batten:document>\n  </metadata>\n");
}

/* The least number of so many significant digits that is not below `value`. */
static double round_up(double value, int digits)
{
    const double step = pow(10, floor(log10(value)) + 1 - digits);
    return g_ascii_strtod(bt_decimal_rounded(ceil(value / step) * step, digits).text, NULL);
}

GBytes *bt_svg_write(BtExport *export, GError **error)
{
    const BtDocument *document = export->document;
    const BtUnit unit = document->unit == BT_UNIT_M ? BT_UNIT_MM : document->unit; /* SVG has no metre */
    const double scale = bt_unit_millimetres(document->unit) / bt_unit_millimetres(unit);
    const double size = scale * bt_box_size(export->bounds);
    const double stroke =
        round_up(CLAMP(PEN_MM / bt_unit_millimetres(unit), LEAST_STROKE_SHARE * size, MOST_STROKE_SHARE * size), 2);
    const BtBox box =
        bt_box_grown(export->bounds, fmax(stroke / scale, stroke / scale / 2 + fmin(export->tolerance, size / scale)));
    g_autoptr(GChecksum) hash = bt_svg_hash_new(bt_unit_millimetres(unit));
    const Page page = {bt_vec(box.left, box.top), scale, hash};
    const BtDecimal width = bt_decimal_exact(round_up(scale * (box.right - box.left), 6));
    const BtDecimal height = bt_decimal_exact(round_up(scale * (box.top - box.bottom), 6));

    g_autoptr(GString) svg = g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    g_string_append_printf(
        svg, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s%s\" height=\"%s%s\" viewBox=\"0 0 %s %s\">\n",
        width.text, bt_unit_name(unit), height.text, bt_unit_name(unit), width.text, height.text);
    for (int i = 0; i < document->count; i++) {
        g_autoptr(BtPath) cubics = bt_export_cubics(export, i, error);
        if (!cubics) {
            return NULL;
        }
        append_path(svg, &page, cubics, document->curves[i]->name, stroke);
    }
    append_document(svg, &page, export);
    return g_string_free_to_bytes(g_string_append(g_steal_pointer(&svg), "</svg>\n"));
}
