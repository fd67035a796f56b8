/* `batten-cli fair` and `batten-cli simplify`. */
#include "edit/fairing/samples.h"

/* A file with a noisy curve, and one that neither command can improve. */
static const char *two_curves(void)
{
    g_autoptr(BtDocument) document = bt_document_new(BT_UNIT_CM);
    g_autoptr(BtCurve) noisy = noisy_spiral(1, "clothoid", 30, 0.05);
    g_autoptr(BtCurve) line = CURVE("g3", false, {0, 0}, {10, 0});
    bt_document_add(document, bt_curve_ref(noisy));
    bt_document_add(document, bt_curve_ref(line));
    g_autofree char *text = document_text(document);
    return scratch_file("given.batten", text);
}

static void test_fair_writes_a_monotone_curve(void)
{
    const char *output = scratch_file("faired.batten", NULL);
    g_auto(CliRun) run = run_cli("fair", two_curves(), "--tolerance", "0.1", "-o", output, NULL);
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.out, " extrema → 0; largest move 0.0");
    assert_contains(run.out, " cm\n");
    assert_contains(run.err, "Curve 2 is unchanged: ");
    g_auto(CliRun) check = run_cli("check", output, "--monotone", NULL);
    g_assert_cmpint(check.status, ==, 0);
}

static void test_simplify_tells_what_it_did(void)
{
    const char *output = scratch_file("simple.batten", NULL);
    g_auto(CliRun) run = run_cli("simplify", two_curves(), "--tolerance", "0.2", "-o", output, NULL);
    g_assert_cmpint(run.status, ==, 0);
    g_autofree char *text = file_text(output);
    g_autoptr(BtDocument) document = document_from_text(text, NULL);
    g_autofree char *summary = g_strdup_printf("Curve 1: 30 points → %d; ", bt_document_curve(document, 0)->count);
    assert_contains(run.out, summary);
    assert_contains(run.err, "Curve 1: Drops the method");
    g_assert_cmpint(bt_document_curve(document, 1)->count, ==, 2);
}

static void test_keeping_nodes_needs_no_tolerance(void)
{
    const char *input = scratch_file("o.svg", "<svg xmlns='http://www.w3.org/2000/svg'><path d='M0 50 C0 20 15 0 40 0 "
                                              "S80 20 80 50 S65 100 40 100 S0 80 0 50Z'/></svg>");
    const char *output = scratch_file("o.batten", NULL);
    g_auto(CliRun) run = run_cli("simplify", input, "--keep-nodes", "-o", output, NULL);
    g_assert_cmpint(run.status, ==, 0);
    assert_contains(run.out, "4 points → 4; ");
    g_auto(BtReading) reading = {0};
    g_autoptr(BtDocument) document = bt_document_load(output, &reading, NULL);
    for (int i = 0; i < 4; i++) {
        g_assert_cmpfloat(TANGENT(bt_document_curve(document, 0), i), ==, ((const double[]){90, 0, -90, 180})[i]);
    }
    g_auto(CliRun) fair = run_cli("fair", input, "--keep-nodes", "-o", output, NULL);
    g_assert_cmpint(fair.status, ==, 2);
}

static void test_a_bad_tolerance_writes_nothing(void)
{
    const char *output = scratch_file("old.batten", "old");
    const char *const tolerances[] = {"0", "-1", "nan", "inf", NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(tolerances); i++) {
        g_auto(CliRun) run = run_cli(i % 2 ? "fair" : "simplify", two_curves(), "-o", output,
                                     tolerances[i] ? "--tolerance" : NULL, tolerances[i], NULL);
        g_assert_cmpint(run.status, ==, 2);
        assert_contains(run.err, "--tolerance");
    }
    g_autofree char *text = file_text(output);
    g_assert_cmpstr(text, ==, "old");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/fair-writes-a-monotone-curve", test_fair_writes_a_monotone_curve);
    g_test_add_func("/simplify-tells-what-it-did", test_simplify_tells_what_it_did);
    g_test_add_func("/keeping-nodes-needs-no-tolerance", test_keeping_nodes_needs_no_tolerance);
    g_test_add_func("/a-bad-tolerance-writes-nothing", test_a_bad_tolerance_writes_nothing);
    return g_test_run();
}
