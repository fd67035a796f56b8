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

/* The path's data, on one line, of a file that has the glyph's page and one filled path. */
static char *outline_in(const char *path)
{
    g_autofree char *svg = file_text(path);
    assert_contains(svg, "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"-10 0 610 1000\">");
    g_auto(GStrv) paths = g_strsplit(svg, "<path ", -1);
    g_assert_cmpint(g_strv_length(paths), ==, 1 + 1);
    g_auto(GStrv) parts = g_strsplit(paths[1], "\"", 5);
    g_assert_cmpstr(parts[0], ==, "fill=");
    g_assert_cmpstr(parts[1], ==, "currentColor");
    g_assert_cmpstr(parts[2], ==, " d=");
    GString *data = g_string_new(parts[3]);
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
                    "M 300 812 C 152 812 50 700 50 550 C 50 400 152 288 300 288 "
                    "C 448 288 550 400 550 550 C 550 700 448 812 300 812 Z "
                    "M 300 742 C 396 742 460 660 460 550 C 460 440 396 358 300 358 "
                    "C 204 358 140 440 140 550 C 140 660 204 742 300 742 Z");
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

    g_autofree char *svg = file_text(path);
    g_auto(Read) again = read_text("units.svg", svg);
    g_assert_cmpstr(again.notes, ==, "");
    g_assert_cmpint(again.document->unit, ==, BT_UNIT_PX);
    assert_points(bt_document_curve(again.document, 0), {300, 188}, {50, 450}, {300, 712}, {550, 450});
}

static BtVec pair_at(char *const *words)
{
    return bt_vec(g_ascii_strtod(words[0], NULL), g_ascii_strtod(words[1], NULL));
}

/* `words` are those after the contour's M. */
static void assert_on_extremes(char *const *words, const double (*nodes)[2])
{
    for (gsize i = 0; i < 4; i++, words += 7) {
        g_assert_cmpstr(words[2], ==, "C");
        const BtVec from = pair_at(words);
        const BtVec to = pair_at(words + 7);
        const BtVec leaving = pair_at(words + 3) - from;
        const BtVec arriving = pair_at(words + 5) - to;
        g_assert_true(from == bt_vec(nodes[i][0], nodes[i][1]));
        g_assert_true(i % 2 == 0 ? cimag(leaving) == 0 && creal(arriving) == 0
                                 : creal(leaving) == 0 && cimag(arriving) == 0);
    }
    g_assert_cmpstr(words[2], ==, "Z");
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
    g_auto(GStrv) contours = g_strsplit(outline, "M ", -1);
    g_assert_cmpint(g_strv_length(contours), ==, 1 + 2);
    for (int i = 0; i < 2; i++) {
        g_auto(GStrv) words = g_strsplit(contours[1 + i], " ", -1);
        assert_on_extremes(words, NODES[i]);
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
