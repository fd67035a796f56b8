/* A type designer's job: a glyph comes from the font editor, is repaired, and goes back to the same place. */
#include "io/read/reading.h"

static const double FONT_UNIT = 25.4 / 96; /* mm */

/* In the font's units, with y down: the outer contour's nodes, then the counter's, in the order of the file. */
static const double NODES[2][4][2] = {{{300, 812}, {50, 550}, {300, 288}, {550, 550}},
                                      {{300, 742}, {460, 550}, {300, 358}, {140, 550}}};

static const char *glyph(void)
{
    return g_test_get_filename(G_TEST_DIST, "data", "glyph-o.svg", NULL);
}

/* The path's data, on one line, of a file that is the glyph's but for that. */
static char *outline_in(const char *path)
{
    g_autofree char *svg = file_text(path);
    g_autofree char *original = file_text(glyph());
    const gsize head = (gsize)(strstr(original, "\nd=\"") - original) + strlen("\nd=\"");
    g_assert_cmpmem(svg, head, original, head);
    g_assert_null(strstr(svg + head, "<path "));
    GString *data = g_string_new_len(svg + head, (gssize)strcspn(svg + head, "\""));
    g_string_replace(data, "\n    ", " ", 0);
    return g_string_free(data, FALSE);
}

/* The glyph, with the control that makes its kink dragged level with the node at the top. */
static const char *mended(void)
{
    g_autofree char *text = file_text(glyph());
    g_auto(Read) read = read_text("o.svg", text);
    BtPoint *left = &bt_document_curve(read.document, 0)->points[1];
    int count = 0;
    const BtVec *old = bt_point_controls(left, &count);
    const BtVec controls[] = {old[0], old[1] + bt_vec(0, 26 * FONT_UNIT)};
    g_bytes_unref(left->controls);
    left->controls = g_bytes_new(controls, sizeof controls);
    g_autofree char *saved = document_text(read.document);
    return scratch_file("mended.batten", saved);
}

static void test_the_kink_is_found(void)
{
    g_auto(CliRun) before = run_cli("check", glyph(), NULL);
    g_auto(CliRun) after = run_cli("check", mended(), NULL);
    assert_contains(before.out, "Point 2: The tangent jumps by 9.96°"); /* atan(26 / 148) */
    g_assert_null(strstr(after.out, "tangent jumps"));
}

static void test_one_control_changes_one_number(void)
{
    const char *path = scratch_file("mended.svg", NULL);
    g_auto(CliRun) run = run_cli("convert", mended(), "-o", path, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autofree char *outline = outline_in(path);
    g_assert_cmpstr(outline, ==,
                    "M300 812C152 812 50 700 50 550c0-150 102-262 250-262c148 0 250 112 250 262c0 150-102 262-250 262Z"
                    "M300 742c96 0 160 -82 160 -192s-64 -192 -160 -192s-160 82 -160 192s64 192 160 192z");
}

static void test_in_the_units_of_the_font(void)
{
    const char *document = scratch_file("units.batten", NULL);
    const char *path = scratch_file("units.svg", NULL);
    const char *plain = scratch_file("plain.svg", NULL);
    g_auto(CliRun) in = run_cli("convert", glyph(), "--units", "px", "-o", document, NULL);
    g_auto(CliRun) out = run_cli("convert", document, "-o", path, NULL);
    g_auto(CliRun) in_mm = run_cli("convert", glyph(), "-o", plain, NULL);
    g_assert_cmpstr(in.err, ==, "");
    g_autofree char *outline = outline_in(path);
    g_autofree char *expected = outline_in(plain);
    g_assert_cmpstr(outline, ==, expected);

    g_autofree char *saved = file_text(document);
    g_auto(Read) again = read_text("units.batten", saved);
    g_assert_cmpint(again.document->unit, ==, BT_UNIT_PX);
    assert_points(bt_document_curve(again.document, 0), {300, 188}, {50, 450}, {300, 712}, {550, 450});
}

static void assert_on_extremes(const BtCurve *curve, const double (*nodes)[2])
{
    g_assert_true(curve->closed && curve->count == 4);
    for (int i = 0; i < 4; i++) {
        int count = 0;
        const BtVec *controls = bt_point_controls(&curve->points[i], &count);
        g_assert_cmpint(count, ==, 2);
        const BtVec leaving = controls[0] - curve->points[i].position;
        const BtVec arriving = controls[1] - curve->points[(i + 1) % 4].position;
        assert_near(cabs(curve->points[i].position / FONT_UNIT - bt_vec(nodes[i][0], 1000 - nodes[i][1])), 0, 1e-9);
        assert_near(i % 2 == 0 ? cimag(leaving) : creal(leaving), 0, 1e-12);
        assert_near(i % 2 == 0 ? creal(arriving) : cimag(arriving), 0, 1e-12);
    }
}

static void test_a_refit_keeps_nodes_and_bearings(void)
{
    const char *editable = scratch_file("editable.batten", NULL);
    const char *path = scratch_file("smooth.svg", NULL);
    g_auto(CliRun) refit = run_cli("simplify", mended(), "--keep-nodes", "-o", editable, NULL);
    g_auto(CliRun) check = run_cli("check", editable, "--max-extrema", "4", NULL);
    g_auto(CliRun) run = run_cli("convert", editable, "--extremes", "--tolerance", "0.25", "-o", path, NULL);
    g_assert_cmpint(refit.status + check.status + run.status, ==, 0);

    g_autofree char *outline = outline_in(path);
    g_autofree char *bare = g_strdup_printf("<svg viewBox='0 0 610 1000'><path d='%s'/></svg>", outline);
    g_auto(Read) read = read_text("bare.svg", bare);
    g_assert_cmpint(read.document->count, ==, 2);
    for (int i = 0; i < 2; i++) {
        assert_on_extremes(bt_document_curve(read.document, i), NODES[i]);
    }
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/type/kink", test_the_kink_is_found);
    g_test_add_func("/type/mend", test_one_control_changes_one_number);
    g_test_add_func("/type/units", test_in_the_units_of_the_font);
    g_test_add_func("/type/refit", test_a_refit_keeps_nodes_and_bearings);
    return g_test_run();
}
