/* Mirrors, links, joints and references as batten-cli shows them. */
#include "edit/drawings.h"

/* Half a circle of radius 40, mirrored; a whole one of radius 41, measured against it; and a line whose start was saved
 * at the origin, but is linked to the first circle's leftmost place. */
static const char *drawing(void)
{
    g_autoptr(BtDocument) document = document_from_text(
        "{'batten': 1, 'curves': ["
        "{'name': 'Ring', 'mirror': {}, 'points': [{'x': 0, 'y': -40}, {'x': 40, 'y': 0}, {'x': 0, 'y': 40}]},"
        "{'name': 'Wider', 'closed': true, 'reference': 0, 'points': [{'x': 41, 'y': 0}, {'x': 0, 'y': 41},"
        " {'x': -41, 'y': 0}, {'x': 0, 'y': -41}]},"
        "{'name': 'Tail', 'start_link': {'curve': 0, 'span': 1, 'image': true, 'continuity': 'G1'},"
        " 'points': [{'x': 0, 'y': 0}, {'x': -40, 'y': 100}]}]}",
        NULL);
    g_autofree char *text = document_text(document);
    return scratch_file("drawing.batten", text);
}

static void test_the_report(void)
{
    g_auto(CliRun) run = run_cli("solve", drawing(), NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autoptr(GBytes) text = g_bytes_new_static(run.out, strlen(run.out));
    g_autoptr(JsonNode) report = bt_json_parse(text, NULL);
    JsonArray *curves = cases_of(report, "curves");
    JsonObject *ring = json_array_get_object_element(curves, 0);
    g_assert_true(json_object_get_boolean_member(ring, "closed") && json_object_get_boolean_member(ring, "mirrored"));
    assert_near(json_object_get_double_member(ring, "area"), 1600 * G_PI, 1e-5);
    JsonObject *reference = json_object_get_object_member(json_array_get_object_element(curves, 1), "reference");
    assert_near(json_object_get_double_member(reference, "distance"), 1, 1e-6);
    assert_near(json_object_get_double_member(json_array_get_object_element(curves, 2), "length"), 100, 1e-6);

    g_assert_cmpuint(json_array_get_length(cases_of(report, "joints")), ==, 1);
    JsonObject *joint = json_array_get_object_element(cases_of(report, "joints"), 0);
    g_assert_cmpstr(json_object_get_string_member(joint, "continuity"), ==, "G1");
    assert_near(json_object_get_double_member(joint, "x"), -40, 1e-7);
    assert_near(json_object_get_double_member(joint, "step"), 1.0 / 40, 1e-8);
}

static void test_check(void)
{
    g_auto(CliRun) wide = run_cli("check", drawing(), "--max-distance", "1.01", NULL);
    g_assert_cmpint(wide.status, ==, 0);
    assert_contains(wide.out, "Farthest from its reference: 1 mm from Ring");
    assert_contains(wide.out, "The start of Tail meets Ring. G1: gap 0 mm, angle 0°, curvature step 0.025 /mm.");
    g_auto(CliRun) narrow = run_cli("check", drawing(), "--max-distance", "0.99", NULL);
    g_assert_cmpint(narrow.status, ==, 1);
    assert_contains(narrow.out, "Falls short of --max-distance");
}

static const char *converted(const char *name)
{
    g_auto(CliRun) run = run_cli("convert", drawing(), "-o", scratch_file(name, NULL), NULL);
    g_assert_cmpint(run.status, ==, 0);
    return scratch_file(name, NULL);
}

/* The SVG without the document that it carries, as a cutter sees it. */
static const char *bare_svg(void)
{
    g_autofree char *text = file_text(converted("drawing.svg"));
    g_autoptr(GRegex) metadata = g_regex_new("<metadata.*</metadata>", G_REGEX_DOTALL, 0, NULL);
    g_autofree char *bare = g_regex_replace_literal(metadata, text, -1, 0, "", 0, NULL);
    return scratch_file("bare.svg", bare);
}

static void test_drawings_hold_the_whole_and_the_followed_end(void)
{
    const char *const paths[] = {converted("drawing.dxf"), bare_svg()};
    for (guint i = 0; i < G_N_ELEMENTS(paths); i++) {
        g_auto(BtReading) reading = {.unit = BT_UNIT_MM};
        g_autoptr(BtDocument) document = bt_document_load(paths[i], &reading, NULL);
        g_autoptr(BtEvaluation) results = bt_evaluate(document, NULL, NULL);
        g_assert_true(document->count == 3 && bt_document_curve(document, 0)->closed);
        assert_near(length_of(result_at(results, 0)), 80 * G_PI, 0.05);
        assert_near(length_of(result_at(results, 2)), 100, 0.01);
    }
}

static void test_a_table_holds_the_whole(void)
{
    g_autofree char *text = file_text(converted("drawing.csv"));
    g_auto(GStrv) rows = g_strsplit(text, "\n", -1);
    double least_x = INFINITY;
    for (char **row = rows; *row; row++) {
        g_auto(GStrv) cells = g_strsplit(*row, ",", -1);
        least_x = g_strcmp0(cells[0], "Ring") == 0 ? fmin(least_x, g_ascii_strtod(cells[2], NULL)) : least_x;
    }
    assert_near(least_x, -40, 0.01);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/relations/report", test_the_report);
    g_test_add_func("/relations/check", test_check);
    g_test_add_func("/relations/drawings", test_drawings_hold_the_whole_and_the_followed_end);
    g_test_add_func("/relations/table", test_a_table_holds_the_whole);
    return g_test_run();
}
