#include "io/pdf/pdf.h"
#include "io/export/writers.h"
#include "io/write/convert.h"

static const double PIXELS_PER_MM = 8;

/* Takes the curve over. */
static BtDocument *document_of(BtUnit unit, BtCurve *curve)
{
    BtDocument *document = bt_document_new(unit);
    bt_document_add(document, curve);
    return document;
}

static void write_pdf(BtExport *export)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_pdf, export, &error);
    g_assert_no_error(error);
    g_assert_cmpmem(g_bytes_get_data(contents, NULL), 5, "%PDF-", 5);
}

static void test_sheets_cover_the_curve_and_none_is_empty(void)
{
    g_autoptr(BtDocument) document = document_of(BT_UNIT_CM, CURVE("g3", true, {45, 0}, {0, 45}, {-45, 0}, {0, -45}));
    g_auto(BtExport) export = bt_export_of(document);
    write_pdf(&export);
    const GArray *sheets = export.sheets;
    g_autofree bool *is_used = g_new0(bool, sheets->len);
    for (int degrees = 0; degrees < 360; degrees++) {
        int holders = 0;
        for (guint i = 0; i < sheets->len; i++) {
            const BtBox shown = bt_box_grown(g_array_index(sheets, BtBox, i), BT_SHEET_OVERLAP / 10);
            const bool holds = bt_box_holds(shown, 45 * bt_direction_of_degrees(degrees));
            holders += holds;
            is_used[i] |= holds;
        }
        g_assert_cmpint(holders, >, 0);
    }
    for (guint i = 0; i < sheets->len; i++) {
        g_assert_true(is_used[i]);
    }
}

static void test_the_paper_is_turned_to_save_sheets(void)
{
    g_autoptr(BtDocument) document = document_of(BT_UNIT_MM, CURVE("g3", false, {0, 0}, {1000, 20}));
    g_auto(BtExport) export = bt_export_of(document);
    write_pdf(&export);
    g_assert_cmpuint(export.sheets->len, ==, 4); /* upright it takes 6 */
    g_assert_true(bt_paper_parse("ONE", &export.paper, NULL));
    write_pdf(&export);
    g_assert_cmpuint(export.sheets->len, ==, 1);
}

static cairo_surface_t *print_first_sheet(BtExport *export)
{
    g_auto(BtTiling) tiling = {0};
    g_assert_true(bt_export_prepare(export, NULL) && bt_tiling_init(&tiling, export, BT_MOST_PAGES, NULL));
    g_autoptr(GPtrArray) cubics = g_ptr_array_new_with_free_func((GDestroyNotify)bt_path_free);
    g_ptr_array_add(cubics, bt_export_cubics(export, 0, NULL));
    cairo_surface_t *sheet = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(PIXELS_PER_MM * tiling.paper.width),
                                                        (int)(PIXELS_PER_MM * tiling.paper.height));
    cairo_t *cr = cairo_create(sheet);
    cairo_scale(cr, PIXELS_PER_MM / BT_POINTS_PER_MM, PIXELS_PER_MM / BT_POINTS_PER_MM);
    bt_pdf_draw_sheet(cr, export, &tiling, 0, cubics);
    cairo_destroy(cr);
    cairo_surface_flush(sheet);
    return sheet;
}

static bool is_dark(cairo_surface_t *sheet, BtVec pixel)
{
    const gsize row = (gsize)cimag(pixel) * cairo_image_surface_get_stride(sheet);
    guint32 colour = 0;
    memcpy(&colour, cairo_image_surface_get_data(sheet) + row + sizeof colour * (gsize)creal(pixel), sizeof colour);
    return (colour & 0xff) < 128;
}

/* The drawing lies in the middle of what the footer leaves. */
static void test_a_circle_is_printed_at_true_size(void)
{
    g_autoptr(BtDocument) document = document_of(BT_UNIT_IN, CURVE("g3", true, {9, 1}, {7, 3}, {5, 1}, {7, -1}));
    g_auto(BtExport) export = bt_export_of(document);
    cairo_surface_t *sheet = print_first_sheet(&export);
    const BtVec centre = bt_vec(210, 297 - BT_SHEET_FOOTER) / 2;
    for (int degrees = 15; degrees < 360; degrees += 30) {
        for (int miss = -1; miss <= 1; miss++) {
            const BtVec pixel = PIXELS_PER_MM * (centre + (50.8 + 0.3 * miss) * bt_direction_of_degrees(degrees));
            g_assert_true(is_dark(sheet, pixel) == (miss == 0));
        }
    }
    cairo_surface_destroy(sheet);
}

static void test_wrong_wishes_are_refused(void)
{
    g_autoptr(BtCurve) track = CURVE("g3", false, {0, 0}, {500, 20});
    const char *input = curve_file("track.batten", BT_UNIT_M, track);
    assert_refused(input, "no.pdf", "", "more than 500 pages");
    assert_refused(input, "no.pdf", "--paper one", "at most 5080 mm");
    assert_refused(input, "no.pdf", "--paper 20x30", "100 to 5080 mm");
}

static void test_it_asks_for_true_size(void)
{
    g_autoptr(BtCurve) roof = CURVE("g3", false, {0, 0}, {40, 25}, {100, 32});
    g_free(convert(named_curve_file("odd.batten", BT_UNIT_MM, roof, "a\xef\xbf\xbf\xef\xb7\x90"), "odd.pdf", ""));
    g_autoptr(GBytes) file = bt_file_read(scratch_file("odd.pdf", NULL), NULL);
    gsize size = 0;
    const char *data = g_bytes_get_data(file, &size);
    g_autofree char *tail = g_strndup(data + size - 200, 200);
    const gsize table = strtoul(g_strrstr(tail, "startxref") + strlen("startxref"), NULL, 10);
    g_autofree char *update = g_strndup(data + table, size - table);
    g_assert_true(g_str_has_prefix(update, "xref\n"));
    const gsize object = strtoul(strstr(update, " 00000 n") - 10, NULL, 10);
    g_autofree char *catalogue = g_strndup(data + object, table - object);
    g_assert_true(g_regex_match_simple("\\A\\d+ 0 obj.*/PrintScaling /None.*/Catalog.*/Pages.*endobj", catalogue,
                                       G_REGEX_DOTALL, 0));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/pdf/cover", test_sheets_cover_the_curve_and_none_is_empty);
    g_test_add_func("/pdf/turn", test_the_paper_is_turned_to_save_sheets);
    g_test_add_func("/pdf/true-size", test_a_circle_is_printed_at_true_size);
    g_test_add_func("/pdf/refusals", test_wrong_wishes_are_refused);
    g_test_add_func("/pdf/no-scaling", test_it_asks_for_true_size);
    return g_test_run();
}
