/* --grow, and what --offset does at necks and holes. */
#include "io/write/convert.h"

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
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/cutting/grow", test_grow_knows_holes);
    g_test_add_func("/cutting/nested", test_an_offset_warns_of_nested_loops);
    g_test_add_func("/cutting/neck", test_a_neck_parts_the_loop);
    g_test_add_func("/cutting/crossing", test_a_crossing_is_told);
    return g_test_run();
}
