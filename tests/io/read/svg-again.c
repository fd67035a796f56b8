/* There and back: Batten's own SVG opens as its document, and another program's leaves as it came. */
#include "edit/items.h"
#include "io/import/merge.h"
#include "io/read/reading.h"

static const char BADGE[] = "<svg width='2in' height='1in' viewBox='-10 5 200 100'>"
                            "<style>.ring { fill: #c00; fill-rule: evenodd }</style>"
                            "<path class='ring' d='M0 10H90V100H0Z M20 30H70.3V80H20Z'/>"
                            "<g transform='scale(2)' fill='none' stroke='blue' stroke-width='1.5'>"
                            "<path d='M50 5C60 5 70 20 70 50'/></g></svg>";

/* As format 1 has it: with the page and the paint, and without the file. */
static Read read_paths(const char *svg)
{
    Read read = read_text("a.svg", svg);
    g_autoptr(BtKeys) kept = read.document->kept;
    read.document->kept = bt_keys_with(kept, "svg_source", NULL);
    return read;
}

static char *exported(const BtDocument *document, double offset)
{
    g_auto(BtExport) export = bt_export_of(document);
    export.offset = offset;
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) contents = bt_format_write(&bt_format_svg, &export, &error);
    g_assert_no_error(error);
    return g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
}

/* With each path's data on one line. */
static char *written(const BtDocument *document, double offset)
{
    g_autofree char *svg = exported(document, offset);
    GString *text = g_string_new(svg);
    g_string_replace(text, "\n    ", " ", 0);
    return g_string_free(text, FALSE);
}

static void assert_svg_reopens(const BtDocument *document)
{
    g_autofree char *svg = exported(document, 0);
    g_auto(Read) read = read_paths(svg);
    g_autofree char *before = document_text(document);
    g_autofree char *after = document_text(read.document);
    g_assert_cmpstr(read.notes, ==, "");
    g_assert_cmpstr(after, ==, before);
}

static void test_own_files_open_as_curves(void)
{
    g_autoptr(BtDocument) document =
        document_from_text("{'batten': 1, 'units': 'm', 'remark': '<&>', 'curves': [{'name': 'Rail', 'points': "
                           "[{'x': 0, 'y': 0, 'tangent': 12.5}, {'x': 4, 'y': 2}, {'x': 9, 'y': 1}]}]}",
                           NULL);
    assert_svg_reopens(document);

    g_autofree char *svg = written(document, 0);
    g_autoptr(GString) moved = g_string_new(svg);
    g_string_replace(moved, "<path ", "<path transform='translate(1 0)' ", 1);
    g_auto(Read) read = read_text("a.svg", moved->str);
    g_assert_cmpstr(bt_document_curve(read.document, 0)->method->name, ==, "bezier");
    assert_contains(read.notes, "Another program has changed the paths");
}

static void test_page_paint_and_paths_come_back(void)
{
    g_auto(Read) read = read_paths(BADGE);
    g_autofree char *saved = document_text(read.document);
    g_auto(Read) reopened = read_text("a.batten", saved);
    g_autofree char *svg = written(reopened.document, 0);
    assert_contains(svg, " width=\"2in\" height=\"1in\" viewBox=\"-10 5 200 100\">");
    assert_contains(svg, "<path fill=\"#c00\" fill-rule=\"evenodd\" d=\"M 0 10 L 90 10 L 90 100 L 0 100 L 0 10 Z "
                         "M 20 30 L 70.3 30 L 70.3 80 L 20 80 L 20 30 Z\"/>");
    assert_contains(svg,
                    "<path fill=\"none\" stroke=\"blue\" stroke-width=\"3\" d=\"M 100 10 C 120 10 140 40 140 100\"/>");
    assert_svg_reopens(read.document);
}

static void test_an_uneven_page(void)
{
    g_auto(Read) read = read_paths("<svg width='30mm' height='70mm' viewBox='0 0 10 10' "
                                   "preserveAspectRatio='none'><path d='M1 2L9 7'/></svg>");
    assert_points(bt_document_curve(read.document, 0), {3, 56}, {27, 21});
    g_autofree char *svg = written(read.document, 0);
    assert_contains(svg, "preserveAspectRatio=\"none\"");
    assert_contains(svg, "d=\"M 1 2 L 9 7\"");
    assert_svg_reopens(read.document);
}

static void test_when_the_page_is_new(void)
{
    g_auto(Read) read = read_paths(BADGE);
    g_autofree char *parallel = written(read.document, 0.5);
    assert_contains(parallel, "mm\" viewBox=\"0 0 ");
    g_assert_null(strstr(parallel, "fill=\"#c00\""));
}

static void test_the_page_outlasts_a_conversion(void)
{
    g_auto(Read) read = read_paths(BADGE);
    g_autoptr(BtDocument) inches = bt_document_converted(read.document, BT_UNIT_IN);
    g_autofree char *svg = written(inches, 0);
    assert_contains(svg, " width=\"2in\" height=\"1in\" viewBox=\"-10 5 200 100\">");
    assert_contains(svg, "stroke-width=\"3\" d=\"M 100 10 C 120 10 140 40 140 100\"");

    g_auto(BtReading) reading = {.unit = BT_UNIT_PT, .is_unit_chosen = true};
    const char *path = scratch_file("mark.svg", "<svg viewBox='-5 2 20 10'><path d='M1 3L9 7'/></svg>");
    g_autoptr(BtDocument) mark = bt_document_load(path, &reading, NULL);
    assert_points(bt_document_curve(mark, 0), {1, 9}, {9, 5});
    g_autoptr(BtDocument) metric = bt_document_converted(mark, BT_UNIT_MM);
    g_autofree char *again = written(metric, 0);
    g_assert_cmpstr(again, ==, "<svg viewBox='-5 2 20 10'><path d='M1 3L9 7'/></svg>");
}

static void test_a_merge_keeps_relations(void)
{
    g_autoptr(BtDocument) here =
        document_from_text("{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 1, 'y': 1}]}]}", NULL);
    g_autoptr(BtDocument) other =
        document_from_text("{'batten': 1, 'units': 'cm', 'curves': [{'mirror': {'x': 3, 'y': 0}, 'points': [{'x': 0, "
                           "'y': 0}, {'x': 2, 'y': 1}]},"
                           " {'reference': 0, 'points': [{'x': 0, 'y': 1}, {'x': 2, 'y': 2}]}]}",
                           NULL);
    g_autoptr(BtDocument) merged = bt_document_merge(here, other, NULL);
    assert_near(creal(bt_document_curve(merged, 1)->mirror.origin), 30, 1e-12);
    g_assert_cmpuint(merged->items[2]->reference, ==, merged->items[1]->id);
}

static void test_a_second_drawing_keeps_its_own_paths(void)
{
    g_auto(Read) read = read_paths(BADGE);
    g_autoptr(BtDocument) blank = bt_document_new(BT_UNIT_IN);
    g_autoptr(BtDocument) once = bt_document_merge(blank, read.document, NULL);
    g_autoptr(BtDocument) twice = bt_document_merge(once, read.document, NULL);
    g_autofree char *svg = written(twice, 0);
    g_auto(GStrv) parts = g_strsplit(svg, "<path ", -1);
    g_assert_cmpint(g_strv_length(parts), ==, 1 + 4);
    assert_contains(svg, "viewBox=\"-10 5 200 100\"");
}

static void test_kept_keys_stay_text(void)
{
    g_autoptr(BtDocument) document = document_from_text(
        "{'batten': 1, 'svg_page': {'viewBox': '0 0 9 9', 'width': '9\\' a=\\'<', 'height': [], 'onload': 'a'},"
        " 'curves': [{'svg_path': 1, 'svg_paint': {'fill': 'URL(a)', 'stroke': '\\'>', 'opacity': {}, 'onclick': 'a'},"
        " 'points': [{'x': 0, 'y': 0}, {'x': 1, 'y': 1}]}]}",
        NULL);
    g_autofree char *svg = written(document, 0);
    assert_contains(svg, " viewBox=\"0 0 9 9\">\n  <path d=");
    g_auto(Read) read = read_text("a.svg", svg);
    g_assert_cmpstr(bt_document_curve(read.document, 0)->method->name, ==, "g3");
}

/* The document's SVG, changed by another program, opened and written again. */
static char *rewritten(const BtDocument *document, const char *old, const char *new, const char *method)
{
    g_autofree char *svg = written(document, 0);
    g_autoptr(GString) changed = g_string_new(svg);
    g_assert_cmpuint(g_string_replace(changed, old, new, 1), ==, 1);
    g_auto(Read) read = read_paths(changed->str);
    g_assert_cmpstr(read.notes, ==, "");
    g_assert_cmpstr(bt_document_curve(read.document, 0)->method->name, ==, method);
    assert_svg_reopens(read.document);
    return written(read.document, 0);
}

static void test_paint_that_was_changed_elsewhere_is_kept(void)
{
    g_auto(Read) badge = read_paths(BADGE);
    g_autofree char *green = rewritten(badge.document, "fill=\"#c00\"", "style=\"fill:green\"", "bezier");
    assert_contains(green, "<path fill=\"green\" fill-rule=\"evenodd\" d=\"M 0 10 ");
    g_autofree char *parted = rewritten(badge.document, "Z M 20 30", "Z\"/><path fill=\"gold\" d=\"M 20 30", "bezier");
    assert_contains(parted, "<path fill=\"gold\" d=\"M 20 30 ");

    g_autoptr(BtDocument) rail = document_from_text(
        "{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 4, 'y': 2}, {'x': 9, 'y': 1}]}]}", NULL);
    g_autofree char *filled = rewritten(rail, "fill=\"none\"", "fill=\"teal\"", "g3");
    assert_contains(filled, "<path fill=\"teal\" stroke=\"#000\" ");
}

static void test_a_picture_names_no_folder(void)
{
    g_autoptr(BtDocument) traced =
        document_from_text("{'batten': 1, 'picture': {'path': '/clients/secret/car.png', 'x': 0, 'y': 0, 'pixel': 1},"
                           " 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 9, 'y': 1}]}]}",
                           NULL);
    g_autofree char *svg = written(traced, 0);
    assert_contains(svg, "<batten:document");
    g_assert_null(strstr(svg, "secret"));
}

static int check_export(const char *document, const char *flag, const char *value, const char *demand)
{
    const char *svg = scratch_file("out.svg", NULL);
    g_autofree char *json = g_strdelimit(g_strdup(document), "'", '"');
    g_auto(CliRun) conversion = run_cli("convert", scratch_file("in.batten", json), "-o", svg, flag, value, NULL);
    g_assert_cmpint(conversion.status, ==, 0);
    g_auto(CliRun) check = run_cli("check", svg, demand, NULL);
    assert_contains(check.out, "The paths in the file");
    return check.status;
}

static void test_check_judges_the_paths_that_were_written(void)
{
    const char *spiral =
        "{'batten': 1, 'curves': [{'method': 'monotone', 'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': 4},"
        " {'x': 90, 'y': 25}, {'x': 100, 'y': 60}, {'x': 80, 'y': 75}]}]}";
    g_assert_cmpint(check_export(spiral, NULL, NULL, "--monotone"), ==, 0);
    g_assert_cmpint(check_export(spiral, "--fewest", "--tolerance=1", "--monotone"), ==, 1);

    /* A marked corner of 6° is no kink in the paths either. */
    const char *chine = "{'batten': 1, 'curves': [{'points': [{'x': 0, 'y': 0}, {'x': 50, 'y': 0, 'corner': true},"
                        " {'x': 100, 'y': 5}]}]}";
    g_assert_cmpint(check_export(chine, NULL, NULL, "--min-radius=9"), ==, 0);
    g_assert_cmpint(check_export(chine, "--offset", "2", "--min-radius=9"), ==, 0);
    g_assert_cmpint(check_export(chine, "--offset", "-2", "--min-radius=9"), ==, 1); /* round the corner, at R 2 */
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/svg-again/own", test_own_files_open_as_curves);
    g_test_add_func("/svg-again/kept", test_page_paint_and_paths_come_back);
    g_test_add_func("/svg-again/uneven", test_an_uneven_page);
    g_test_add_func("/svg-again/new-page", test_when_the_page_is_new);
    g_test_add_func("/svg-again/converted", test_the_page_outlasts_a_conversion);
    g_test_add_func("/svg-again/relations", test_a_merge_keeps_relations);
    g_test_add_func("/svg-again/merge", test_a_second_drawing_keeps_its_own_paths);
    g_test_add_func("/svg-again/text", test_kept_keys_stay_text);
    g_test_add_func("/svg-again/changed-paint", test_paint_that_was_changed_elsewhere_is_kept);
    g_test_add_func("/svg-again/picture", test_a_picture_names_no_folder);
    g_test_add_func("/svg-again/check", test_check_judges_the_paths_that_were_written);
    return g_test_run();
}
