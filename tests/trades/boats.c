/* A boat builder's job: from a table of offsets to fair lines, the heights at the frames, and a template. */
#include "io/read/reading.h"

enum {
    LINES = 5,
    STATIONS = 13,
};

/* The table holds these cubics in x / 144 in, rounded to the nearest eighth of an inch. */
static const struct {
    const char *name;
    double c[4];
} TRUE_LINES[LINES] = {
    {"Height sheer", {19, -14, 13, 6}},
    {"Height chine", {6.5, -17, 11, 11.5}},
    {"Height keel", {4, -12, 7, 6.5}},
    {"Half-breadth sheer", {19, 27, -22, -23.5}},
    {"Half-breadth chine", {14.5, 24, -24, -14}},
};
static const double SIXTEENTH = 0.0625;

static double true_offset(int line, double x)
{
    const double *c = TRUE_LINES[line].c;
    const double u = x / 144;
    return c[0] + u * (c[1] + u * (c[2] + u * c[3]));
}

static const char *table(void)
{
    return g_test_get_filename(G_TEST_DIST, "data", "skiff.csv", NULL);
}

static Read read_file(const char *path)
{
    g_autofree char *text = file_text(path);
    return read_text(path, text);
}

static const char *faired(void)
{
    const char *path = scratch_file("skiff.batten", NULL);
    g_auto(CliRun) run = run_cli("fair", table(), "--tolerance", "1/16", "-o", path, NULL);
    g_assert_cmpint(run.status, ==, 0);
    return path;
}

static void test_the_table_opens_as_it_is(void)
{
    g_auto(Read) read = read_file(table());
    g_assert_cmpstr(read.notes, ==, "");
    g_assert_cmpint(read.document->unit, ==, BT_UNIT_IN);
    g_assert_cmpint(read.document->count, ==, LINES);
    for (int line = 0; line < LINES; line++) {
        const BtCurve *curve = bt_document_curve(read.document, line);
        g_assert_cmpstr(read.document->items[line]->name, ==, TRUE_LINES[line].name);
        g_assert_cmpint(curve->count, ==, STATIONS);
        for (int i = 0; i < STATIONS; i++) {
            assert_near(cabs(curve->points[i].position - bt_vec(12 * i, true_offset(line, 12 * i))), 0, SIXTEENTH);
        }
    }
}

static void test_fairing_takes_out_the_rounding(void)
{
    g_auto(CliRun) before = run_cli("check", table(), "--monotone", NULL);
    g_auto(CliRun) after = run_cli("check", faired(), "--monotone", "--convex", NULL);
    g_assert_cmpint(before.status, ==, 1);
    g_assert_cmpint(after.status, ==, 0);
}

/* Between the stations, the fair lines are as near to the designer's as the table is on them. */
static void test_heights_at_the_frames(void)
{
    const char *path = scratch_file("frames.csv", NULL);
    g_auto(CliRun) run = run_cli("convert", faired(), "--at-x", "1-6-0,54,7' 6\",126", "-o", path, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_auto(Read) frames = read_file(path);
    g_assert_cmpint(frames.document->count, ==, LINES);
    for (int line = 0; line < LINES; line++) {
        const BtCurve *curve = bt_document_curve(frames.document, line);
        g_assert_cmpstr(frames.document->items[line]->name, ==, TRUE_LINES[line].name);
        g_assert_cmpint(curve->count, ==, 4);
        for (int i = 0; i < curve->count; i++) {
            const double x = 18 + 36 * i;
            assert_near(creal(curve->points[i].position), x, 1e-9);
            assert_near(cimag(curve->points[i].position), true_offset(line, x), SIXTEENTH);
        }
    }
}

/* The keel is 144 in long and 5 in high. Its sheet has that size, and margins. */
static void test_the_template_of_one_line(void)
{
    const char *path = scratch_file("keel.pdf", NULL);
    g_auto(CliRun) run = run_cli("fair", table(), "--line", "Height keel", "--tolerance", "1/16", "-o",
                                 scratch_file("keel.batten", NULL), NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_auto(CliRun) print = run_cli("convert", scratch_file("keel.batten", NULL), "--paper", "one", "-o", path, NULL);
    g_assert_cmpint(print.status, ==, 0);

    g_autofree char *pdf = NULL;
    gsize size = 0;
    g_assert_true(g_file_get_contents(path, &pdf, &size, NULL));
    g_autoptr(GRegex) pattern = g_regex_new("/MediaBox \\[ 0 0 (\\S+) (\\S+)", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    g_assert_true(g_regex_match_full(pattern, pdf, (gssize)size, 0, 0, &match, NULL));
    g_auto(GStrv) points = g_match_info_fetch_all(match);
    assert_near(g_ascii_strtod(points[1], NULL) / 72, 144 + 1, 1);
    assert_near(g_ascii_strtod(points[2], NULL) / 72, 5 + 2, 2);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/boats/table", test_the_table_opens_as_it_is);
    g_test_add_func("/boats/fair", test_fairing_takes_out_the_rounding);
    g_test_add_func("/boats/frames", test_heights_at_the_frames);
    g_test_add_func("/boats/template", test_the_template_of_one_line);
    return g_test_run();
}
