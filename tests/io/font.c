/* Fonts in, and UFOs out. */
#include "io/font/font.h"
#include "eval/glyphs.h"
#include "io/write/convert.h"
#include "support/fonts.h"

static BtDocument *load(const char *path)
{
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(GError) error = NULL;
    BtDocument *document = bt_document_load(path, &reading, &error);
    g_assert_no_error(error);
    return document;
}

static char *text_in(const char *folder, const char *file)
{
    g_autofree char *path = g_build_filename(folder, file, NULL);
    return file_text(path);
}

static void test_glyphs_come_worst_first(void)
{
    g_autoptr(BtDocument) font = load(sample_ufo("in.ufo"));
    assert_reopens(font);
    g_assert_cmpint(font->unit, ==, BT_UNIT_PX);
    g_assert_cmpfloat(bt_font_metrics(font).x_height, ==, 500);
    g_autoptr(BtEvaluation) results = bt_evaluate(font, NULL, NULL);
    g_autoptr(GArray) glyphs = bt_glyphs_of(results);
    g_assert_cmpuint(glyphs->len, ==, 2);
    const BtGlyph *worst = &g_array_index(glyphs, BtGlyph, 0);
    g_assert_cmpstr(worst->group->name, ==, "o");
    g_assert_true(worst->group->advance == 600 && worst->faults.kinks == 1);
}

static void test_all_else_is_kept(void)
{
    const char *in = sample_ufo("in.ufo");
    const char *out = scratch_file("out.ufo", NULL);
    g_auto(CliRun) run = run_cli("convert", in, "-o", scratch_file("font.batten", NULL), NULL);
    g_auto(CliRun) fair =
        run_cli("fair", scratch_file("font.batten", NULL), "--tolerance=5", "--round=1", "-o", out, NULL);
    g_assert_cmpint(run.status + fair.status, ==, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(SAMPLE_UFO); i++) {
        g_autofree char *text = text_in(out, SAMPLE_UFO[i][0]);
        g_assert_true(g_str_equal(text, SAMPLE_UFO[i][1]) != g_str_equal(SAMPLE_UFO[i][0], "glyphs/o.glif"));
    }
    g_autofree char *o = text_in(out, "glyphs/o.glif");
    assert_contains(o, "<anchor name='top' x='300' y='540'/>");
    assert_contains(o, "<unicode hex='006F'/>");
    g_assert_false(g_regex_match_simple("[xy]=.-?\\d+\\.", o, 0, 0));
    g_auto(CliRun) check = run_cli("check", out, "--glyph", "o", NULL);
    g_assert_cmpint(check.status, ==, 0);
    g_assert_null(strstr(check.out, "tangent jumps"));
}

static void test_no_other_folder_is_written_into(void)
{
    const char *other = sample_ufo("other.ufo");
    scratch_file("other.ufo/glyphs/z.glif", "a day's work");
    g_auto(CliRun) run = run_cli("fair", sample_ufo("in.ufo"), "--tolerance=5", "-o", other, NULL);
    g_assert_cmpint(run.status, ==, 2);
    assert_contains(run.err, "z.glif");
    g_autofree char *o = text_in(other, "glyphs/o.glif");
    assert_contains(o, "y='516'");
}

static void test_a_kept_font_names_no_file_outside_its_folder(void)
{
    g_autoptr(BtDocument) font = load(sample_ufo("in.ufo"));
    g_autofree char *text = document_text(font);
    g_autoptr(GString) changed = g_string_new(text);
    g_assert_cmpuint(g_string_replace(changed, "\"features.fea\"", "\"../outside\"", 1), ==, 1);
    g_auto(CliRun) run = try_convert(scratch_file("changed.batten", changed->str), "new.ufo", "");
    g_assert_cmpint(run.status, ==, 2);
    g_assert_false(g_file_test(scratch_file("outside", NULL), G_FILE_TEST_EXISTS));
    g_assert_false(g_file_test(scratch_file("new.ufo", NULL), G_FILE_TEST_EXISTS));
}

static void test_faults_name_their_place(void)
{
    const char *broken = sample_ufo("broken.ufo");
    scratch_file("broken.ufo/glyphs/o.glif",
                 "<glyph name='o'>\n<outline><contour><point x='1' y='up' type='line'/></contour></outline></glyph>");
    assert_refused(broken, "a.batten", "", "o.glif");
    assert_refused(sample_ufo("in.ufo"), "a.batten", "--glyph zeta", "zeta");
    assert_refused(scratch_file("empty.otf", "OTTO"), "a.batten", "", "font");
}

static void test_a_compiled_font_becomes_a_ufo(void)
{
    g_autofree char *path = installed_font();
    if (!path) {
        g_test_skip("fc-match names no OTF or TTF");
        return;
    }
    const char *ufo = scratch_file("compiled.ufo", NULL);
    g_auto(CliRun) run = run_cli("convert", path, "--glyph=g", "-o", ufo, NULL);
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.err, "no hints");
    g_auto(CliRun) compiled = run_cli("check", path, "--glyph=g", NULL);
    g_auto(CliRun) decompiled = run_cli("check", ufo, "--glyph=g", NULL);
    assert_contains(compiled.out, " extrema, the others are needed");
    g_assert_cmpstr(decompiled.out, ==, compiled.out);
    g_autofree char *other = text_in(ufo, "glyphs/A_.glif");
    assert_contains(other, "<unicode hex=\"0041\"/>");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/font/worst-first", test_glyphs_come_worst_first);
    g_test_add_func("/font/kept", test_all_else_is_kept);
    g_test_add_func("/font/other-folder", test_no_other_folder_is_written_into);
    g_test_add_func("/font/outside", test_a_kept_font_names_no_file_outside_its_folder);
    g_test_add_func("/font/faults", test_faults_name_their_place);
    g_test_add_func("/font/compiled", test_a_compiled_font_becomes_a_ufo);
    return g_test_run();
}
