/* batten-cli from outside. What is asserted here is what scripts rely on. */
#include "support/files.h"
#include "support/laws.h"

static const char *document_file(const char *name, const char *curves)
{
    g_autofree char *text = g_strdup_printf("{'batten': 1, 'curves': [%s]}", curves);
    return scratch_file(name, g_strdelimit(text, "'", '"'));
}

#define RING "{'name': 'Ring', 'closed': true, 'points': [{'x': 10, 'y': 0}, {'x': 0, 'y': 10}, {'x': -10, 'y': 0}]}"
#define WAVE \
    "{'points': [{'x': 0, 'y': 0}, {'x': 10, 'y': 4}, {'x': 20, 'y': 0}, {'x': 30, 'y': 4}, {'x': 40, 'y': 0}]}"
#define LONE "{'points': [{'x': 1, 'y': 2}]}"

static JsonNode *report_of(const CliRun *run)
{
    g_autoptr(GBytes) bytes = g_bytes_new_static(run->out, strlen(run->out));
    return bt_json_parse(bytes, NULL);
}

static void test_solve_reports_every_key(void)
{
    g_auto(CliRun) run = run_cli("solve", document_file("a.batten", RING "," LONE), "--time", NULL);
    g_assert_cmpint(run.status, ==, 1);
    g_autoptr(JsonNode) report = report_of(&run);
    JsonObject *ring = json_array_get_object_element(cases_of(report, "curves"), 0);
    g_auto(GStrv) keys =
        g_strsplit("name method closed status messages seconds length area chord_area energy variation min_radius "
                   "monotone log_convex extrema inflections points segments",
                   " ", 0);
    for (char **key = keys; *key; key++) {
        g_assert_true(json_object_has_member(ring, *key));
    }
    assert_near(json_object_get_double_member(ring, "area"), 100 * G_PI, 1e-9);
    assert_near(json_object_get_double_member(ring, "energy"), 2 * G_PI / 10, 1e-12);
    g_assert_cmpstr(json_object_get_string_member(ring, "monotone"), ==, "constant");
    g_assert_true(json_object_get_null_member(ring, "chord_area"));

    JsonObject *lone = json_array_get_object_element(cases_of(report, "curves"), 1);
    g_assert_cmpstr(json_object_get_string_member(lone, "status"), ==, "failed");
    g_assert_false(json_object_has_member(lone, "segments"));
    assert_contains(run.out, "\"code\": \"too-few-points\"");
}

static void test_options_override_the_file(void)
{
    const char *output = scratch_file("out.BATTEN", NULL);
    g_auto(CliRun) run =
        run_cli("convert", document_file("a.batten", RING), "-o", output, "--method", "cubic", "--open", "--units",
                "in", "--option", "ends=not-a-knot", "--option", "size=[1, 2]", NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autofree char *text = file_text(output);
    assert_contains(text, "\"units\": \"in\"");
    assert_contains(text, "\"method\": \"cubic\"");
    assert_contains(text, "\"closed\": false");
    assert_contains(text, "\"options\": {\"ends\": \"not-a-knot\", \"size\": [1, 2]}");
}

static void test_check_holds_curves_to_its_flags(void)
{
    const char *ring = document_file("ring.batten", RING);
    const char *wave = document_file("wave.batten", WAVE);
    const struct {
        const char *file, *flag;
        int status;
    } cases[] = {
        {ring, "--monotone", 0},
        {ring, "--convex", 0},
        {ring, "--min-radius=10", 0},
        {ring, "--min-radius=10.1", 1},
        {wave, NULL, 0},
        {wave, "--monotone", 1},
        {wave, "--convex", 1},
        {wave, "--max-extrema=1", 0},
        {wave, "--max-extrema=0", 1},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(CliRun) run = run_cli("check", cases[i].file, cases[i].flag, NULL);
        g_assert_cmpint(run.status, ==, cases[i].status);
        assert_contains(run.out, cases[i].file == ring ? "Ring (g3): Constant curvature." : "Curve 1 (g3): 1 ");
        g_assert_cmpstr(run.err, ==, "");
    }
}

static void test_bad_usage_gets_one_line(void)
{
    const char *ring = document_file("ring.batten", RING);
    const char *svg = scratch_file("kept.svg", "precious");
    const char *const cases[][6] = {
        {"give a command"},
        {"“bend”", "bend", ring},
        {"give one file", "solve"},
        {"absent.batten: cannot read it", "solve", scratch_file("absent.batten", NULL)},
        {"cut.batten: line 1, column 2", "convert", scratch_file("cut.batten", "{"), "-o", svg},
        {"--fast", "solve", ring, "--fast"},
        {"“wobble”", "solve", ring, "--method=wobble"},
        {"KEY=VALUE", "solve", ring, "--option=ends"},
        {"contradict", "solve", ring, "--open", "--closed"},
        {"--max-extrema", "check", ring, "--max-extrema=-1"},
        {"-o", "convert", ring},
        {".batten, .svg", "convert", ring, "-o", scratch_file("a.png", NULL)},
        {"x.svg: cannot write it", "convert", ring, "-o", scratch_file("no/x.svg", NULL)},
        {"above 0", "convert", ring, "-o", svg, "--tolerance=nan"},
        {"1e-12", "convert", ring, "-o", svg, "--tolerance=1e-300"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_auto(CliRun) run = run_cli(cases[i][1], cases[i][2], cases[i][3], cases[i][4], cases[i][5], NULL);
        g_assert_cmpint(run.status, ==, 2);
        assert_contains(run.err, cases[i][0]);
        g_assert_cmpstr(strchr(run.err, '\n'), ==, "\n");
    }
    g_autofree char *text = file_text(svg);
    g_assert_cmpstr(text, ==, "precious");
}

static void test_a_failed_curve_is_saved_but_not_exported(void)
{
    const char *path = document_file("lone.batten", RING "," LONE);
    g_auto(CliRun) export = run_cli("convert", path, "-o", scratch_file("lone.svg", NULL), NULL);
    g_auto(CliRun) save = run_cli("convert", path, "-o", scratch_file("copy.batten", NULL), NULL);
    g_assert_true(export.status == 1 && save.status == 1);
    assert_contains(export.err, "lone.batten: Curve 2: A curve needs");
    g_assert_false(g_file_test(scratch_file("lone.svg", NULL), G_FILE_TEST_EXISTS));
    g_assert_true(g_file_test(scratch_file("copy.batten", NULL), G_FILE_TEST_EXISTS));
}

static void test_help_lists_the_tables(void)
{
    g_auto(CliRun) overview = run_cli("--help", NULL);
    g_auto(CliRun) convert = run_cli("convert", "--help", NULL);
    g_assert_true(overview.status == 0 && convert.status == 0);
    for (const BtMethod *const *method = bt_methods; *method; method++) {
        assert_contains(overview.out, (*method)->summary);
    }
    assert_contains(overview.out, "ends=natural|not-a-knot");
    assert_contains(convert.out, "--tolerance");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/cli/solve", test_solve_reports_every_key);
    g_test_add_func("/cli/overrides", test_options_override_the_file);
    g_test_add_func("/cli/check", test_check_holds_curves_to_its_flags);
    g_test_add_func("/cli/bad-usage", test_bad_usage_gets_one_line);
    g_test_add_func("/cli/failed-curve", test_a_failed_curve_is_saved_but_not_exported);
    g_test_add_func("/cli/help", test_help_lists_the_tables);
    return g_test_run();
}
