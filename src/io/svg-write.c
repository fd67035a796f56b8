/* The text is written here, since cairo's SVG surface rounds coordinates to 1/256. */
#include "io/svg.h"

#include "numeric/decimal.h"

/* The stroke is a fine pen's, but wide enough to be seen when a large drawing fits a screen, and narrow enough not
 * to hide a tiny one. */
static const double PEN_MM = 0.25;
static const double LEAST_STROKE_SHARE = 1.0 / 2000;
static const double MOST_STROKE_SHARE = 1.0 / 100;

typedef struct {
    BtVec origin; /* the page's top left corner, in the document */
    double scale;
} Page;

/* In full, since rounding would put bumps back into the curvature. */
static void append_point(GString *svg, const Page *page, BtVec point)
{
    const BtVec on_page = page->scale * conj(point - page->origin);
    g_string_append_printf(svg, " %s %s", bt_decimal_exact(creal(on_page)).text, bt_decimal_exact(cimag(on_page)).text);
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
    append_point(svg, page, bt_segment_position(&cubics->segments[0], 0));
    for (int i = 0; i < cubics->count; i++) {
        const BtBezier *piece = bt_segment_bezier(&cubics->segments[i]);
        g_string_append(svg, piece->degree == 1 ? "\n    L" : "\n    C");
        for (int k = 1; k <= piece->degree; k++) {
            append_point(svg, page, piece->control[k]);
        }
    }
    g_string_append(svg, cubics->closed ? " Z\"" : "\"");
    if (name) {
        g_string_append(svg, "><title>");
        append_text(svg, name);
    }
    g_string_append(svg, name ? "</title></path>\n" : "/>\n");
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
    const Page page = {bt_vec(box.left, box.top), scale};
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
    return g_string_free_to_bytes(g_string_append(g_steal_pointer(&svg), "</svg>\n"));
}
