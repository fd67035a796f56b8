/* Files and pasted texts whose name does not tell their kind. */
#include "io/picture.h"
#include "io/read/reading.h"
#include "support/packing.h"

static void test_contents_show_the_format(void)
{
    static const char *const TEXTS[] = {
        "0,0\n96,0\n",
        "\ufeff {\"batten\": 1, \"curves\": [{\"points\": [{\"x\": 0, \"y\": 0}, {\"x\": 96, \"y\": 0}]}]}",
        "<svg width='96mm' viewBox='0 0 96 9'><path d='M0 0H96'/></svg>",
        "999\nmade by hand\n  0\nSECTION\n2\nENTITIES\n0\nLINE\n11\n96\n0\nENDSEC\n", "(plate ({ 0 0) (} 96 0))"};
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(TEXTS); i++) {
        g_auto(Read) read = read_text(i % 2 ? "v1.2/plain" : "a.bak", TEXTS[i / 2]);
        assert_near(length_of(bt_document_curve(read.document, 0)), 96, 1e-9);
    }
}

static void test_foreign_files_are_named(void)
{
    static const char *const FILES[][4] = {
        {"a.dwg", "anything", "AutoCAD DWG", "as DXF"},
        {"a.xls", "\xd0\xcf\x11\xe0\xa1", "Excel 97", "as CSV"},
        {"a.csv", "\xd0\xcf\x11\xe0\xa1", "Office file", "as CSV"},
        {"a.svg", "%PDF-1.5", "PDF", "as SVG"},
        {"a.OBJ", "v 1 2 3\nv 4 5 6\n", "a mesh", "as DXF"},
        {"a", "\x89PNG\r\n", "a picture", "trace it"},
        {"notes.md", "# Some words\n", "no drawing or table", "SVG, DXF or CSV"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(FILES); i++) {
        assert_refused(FILES[i][0], FILES[i][1], FILES[i][2]);
        assert_refused(FILES[i][0], FILES[i][1], FILES[i][3]);
    }
    g_assert_true(bt_format_for_output("a.STP", NULL) == bt_format_for_output("a.step", NULL));
}

static void test_pasted_path_data(void)
{
    static const char *const TEXTS[] = {"M0 0 L3 4", " d=\"m0,0l3,4\"\n", "M 0 0 3 4",
                                        "<path d='M0 0L3 4' fill='red'/>"};
    for (gsize i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        g_auto(BtReading) reading = {0};
        g_autoptr(GBytes) text = bytes_of(TEXTS[i]);
        g_autoptr(BtDocument) document = bt_format_for_text(TEXTS[i])->read(text, &reading, NULL);
        assert_points(bt_document_curve(document, 0), {0, 0}, {3, -4});
        g_assert_true(!reading.has_own_unit && document->unit == BT_UNIT_PX);
    }
    g_assert_true(bt_format_for_text("M1,10,20\nM2,30,40\n") == bt_format_for_input(".txt", NULL));
}

static void test_packed_svg(void)
{
    g_autoptr(GBytes) file = gzip_of("<svg width='9mm' viewBox='0 0 9 9'><path d='M0 0H7'/></svg>");
    g_auto(Read) read = read_with("a.svgz", g_bytes_ref(file), (BtReading){0});
    assert_near(length_of(bt_document_curve(read.document, 0)), 7, 1e-12);
    g_auto(Read) cut = read_with("a.svgz", g_bytes_new_from_bytes(file, 0, 30), (BtReading){0});
    assert_contains(cut.error->message, "cut short");
    g_autofree char *blanks = g_strnfill((BT_MOST_FILE_MEGABYTES << 20) + 1, ' ');
    g_auto(Read) flood = read_with("a.svgz", gzip_of(blanks), (BtReading){0});
    assert_contains(flood.error->message, "limit of 64 MB");
}

static cairo_status_t append_bytes(void *file, const unsigned char *data, unsigned length)
{
    g_string_append_len(file, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static void test_a_png_is_turned_as_its_exif_says(void)
{
    /* Turn 6, a quarter clockwise. The checksum is that of these very bytes. */
    static const char CHUNK[] = "\0\0\0\x1a"
                                "eXIfMM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"
                                "\xd6\x67\x4b\x69";
    static const gssize AFTER_HEADER = 33;
    cairo_surface_t *wide = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 3, 2);
    *(guint32 *)(gpointer)cairo_image_surface_get_data(wide) = 0xffffff;
    g_autoptr(GString) png = g_string_new(NULL);
    cairo_surface_write_to_png_stream(wide, append_bytes, png);
    cairo_surface_destroy(wide);
    g_string_insert_len(png, AFTER_HEADER, CHUNK, sizeof CHUNK - 1);
    g_autoptr(GBytes) file = g_bytes_new(png->str, png->len);
    cairo_surface_t *tall = bt_picture_decode(file, NULL);
    g_assert_cmpint(cairo_image_surface_get_width(tall), ==, 2);
    g_assert_cmphex(((guint32 *)(gpointer)cairo_image_surface_get_data(tall))[1], ==, 0xffffffff);
    cairo_surface_destroy(tall);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/kinds/contents", test_contents_show_the_format);
    g_test_add_func("/kinds/foreign", test_foreign_files_are_named);
    g_test_add_func("/kinds/path-data", test_pasted_path_data);
    g_test_add_func("/kinds/svgz", test_packed_svg);
    g_test_add_func("/kinds/exif", test_a_png_is_turned_as_its_exif_says);
    return g_test_run();
}
