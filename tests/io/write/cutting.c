/* --grow, and what --offset does at necks and holes. */
#include "io/write/convert.h"

#include "geom/index.h"
#include "geom/offset/offset.h"

static const char PLATE[] =
    "{'batten': 2, 'curves': [{'rectangle': {'width': 100, 'height': 60}}, {'circle': {'radius': 10}}]}";

/* Two squares of 40, and a bar of 4 between them. */
static const char DUMBBELL[] =
    "{'batten': 1, 'curves': [{'method': 'bezier', 'closed': true, 'points': [{'x': 0, 'y': 0}, {'x': 40, 'y': 0},"
    " {'x': 40, 'y': 18}, {'x': 60, 'y': 18}, {'x': 60, 'y': 0}, {'x': 100, 'y': 0}, {'x': 100, 'y': 40},"
    " {'x': 60, 'y': 40}, {'x': 60, 'y': 22}, {'x': 40, 'y': 22}, {'x': 40, 'y': 40}, {'x': 0, 'y': 40}]}]}";

/* Asserts the width of each loop that a conversion writes, and returns what it has said. */
static char *assert_cut(const char *text, const char *flags, double first, double second)
{
    g_auto(CliRun) run = try_convert(document_file("part.batten", text), "cut.dxf", flags);
    g_assert_cmpint(run.status, ==, 0);
    g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
    g_autoptr(BtDocument) cut = bt_document_load(scratch_file("cut.dxf", NULL), &reading, NULL);
    g_autoptr(BtEvaluation) results = bt_evaluate(cut, NULL, NULL);
    g_assert_cmpint(cut->count, ==, 2);
    for (int i = 0; i < 2; i++) {
        const BtBox box = bt_path_bounds(results->results[i]->path);
        g_assert_true(results->results[i]->path->closed);
        assert_near(box.right - box.left, i ? second : first, 1e-6);
    }
    return g_strconcat(run.out, run.err, NULL);
}

static void test_grow_knows_holes(void)
{
    g_free(assert_cut(PLATE, "--grow 1", 102, 18));
    g_free(assert_cut(PLATE, "--grow -1", 98, 22));
    const char *plate = document_file("plate.batten", PLATE);
    assert_refused(plate, "cut.dxf", "--grow -40", "nothing is left of the part");
    assert_refused(plate, "cut.dxf", "--grow 1 --offset 1", "--grow");
}

static void test_an_offset_warns_of_nested_loops(void)
{
    g_autofree char *said = assert_cut(PLATE, "--offset -1", 102, 22);
    assert_contains(said, "--grow");
}

static void test_a_neck_parts_the_loop(void)
{
    const double width = 34 + 3 - sqrt(3 * 3 - 2 * 2); /* it reaches into the bar's mouth */
    g_free(assert_cut(DUMBBELL, "--offset 3", width, width));
    g_autofree char *said = assert_cut(DUMBBELL, "--grow -3", width, width);
    assert_contains(said, "1 before, 2 after");
}

static void test_a_crossing_is_told(void)
{
    const char *eight =
        document_file("eight.batten", "{'batten': 1, 'curves': [{'closed': true, 'points': [{'x': 0, 'y': 20},"
                                      " {'x': 100, 'y': -20}, {'x': 100, 'y': 20}, {'x': 0, 'y': -20}]}]}");
    g_auto(CliRun) crossed = run_cli("solve", eight, NULL);
    g_auto(CliRun) simple = run_cli("solve", document_file("neck.batten", DUMBBELL), NULL);
    assert_contains(crossed.out, "\"self-crossing\"");
    g_assert_null(strstr(simple.out, "self-crossing"));

    for (int closed = 0; closed < 2; closed++) { /* a pen's line may loop, and the edge of a part may not */
        g_autofree char *text =
            g_strdup_printf("{'batten': 1, 'curves': [{'method': 'bezier', 'closed': %s, 'points': [{'x': 0, 'y': 0,"
                            " 'controls': [[30, 20], [-10, 20]]}, {'x': 20, 'y': 0}]}]}",
                            closed ? "true" : "false");
        g_auto(CliRun) outline = run_cli("solve", document_file("loop.batten", text), NULL);
        g_assert_cmpint(strstr(outline.out, "self-crossing") != NULL, ==, closed);
    }
}

static void test_tips_and_stubs(void)
{
    static const char *const PATHS[] = {
        "M0 0H15C5 15 -0.001 35 0 50Z", /* the tip overlaps */
        "M21.2432 -5.70424C21.2432 -5.70424 5.635126 16.678931 5.635076 16.679032C5.635029 16.679046 -6.46551 19.0859 "
        "-10.2289 14.9608",
        "M9.894432 -6.899974C9.894433 -6.899862 -10.84608 19.902467 -10.84608 19.902467C-10.84597 19.902377 -1.332889 "
        "-15.38897 -1.332889 -15.38897C0.405429 -12.463693 9.894432 -6.899974 9.894432 -6.899974Z",
    };
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(PATHS); i++) {
        g_autofree char *svg =
            g_strdup_printf("<svg width='99mm' viewBox='0 0 99 99'><path d='%s'/></svg>", PATHS[i / 2]);
        g_auto(BtReading) reading = {0};
        g_autoptr(BtDocument) document = bt_document_load(scratch_file("tip.svg", svg), &reading, NULL);
        g_autoptr(BtResult) result = bt_result_new(bt_document_curve(document, 0), NULL);
        g_autoptr(GArray) trims = g_array_new(FALSE, FALSE, sizeof(BtTrim));
        g_autoptr(GError) error = NULL;
        g_autoptr(BtPath) parallel = bt_path_offset(result->path, i % 2 ? 0.3 : -0.3, NULL, trims, &error);
        g_assert_no_error(error);
        for (int k = 0; k < 8 * parallel->count; k++) {
            const BtVec place = bt_path_position(parallel, (BtPlace){k / 8, k % 8 / 7.0});
            assert_near(cabs(bt_path_position(result->path, bt_path_nearest(result->path, place)) - place), 0.3,
                        i < 2 ? 0.01 : 3e-4); /* the sliver is 0.009 long */
        }
    }
    g_autoptr(BtCurve) wave = CURVE("g3", false, {0, 0}, {10, 6.267}, {20, 7.791}, {30, 3.419}, {40, -3.54},
                                    {50, -7.82}, {60, -6.182}, {70, 0.135}, {80, 6.349}, {90, 7.759});
    assert_refused(curve_file("wave.batten", BT_UNIT_MM, wave), "far.svg", "--offset 1e8",
                   "the tolerance cannot be met");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/cutting/grow", test_grow_knows_holes);
    g_test_add_func("/cutting/nested", test_an_offset_warns_of_nested_loops);
    g_test_add_func("/cutting/neck", test_a_neck_parts_the_loop);
    g_test_add_func("/cutting/crossing", test_a_crossing_is_told);
    g_test_add_func("/cutting/tips-and-stubs", test_tips_and_stubs);
    return g_test_run();
}
