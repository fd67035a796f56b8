/* A stylist's job: from a scanned roof line to a light, monotone spline for the surface modeller. */
#include "io/write/spline.h"

static const char STUDY[] = "{'batten': 1, 'curves': ["
                            "{'name': 'Scan', 'points': [{'x': 0, 'y': 0}, {'x': 250, 'y': 171.1}, {'x': 520, 'y': "
                            "280}, {'x': 1000, 'y': 369.2},"
                            " {'x': 1400, 'y': 382}, {'x': 1900, 'y': 353.4}, {'x': 2400, 'y': 286}]},"
                            "{'name': 'Roof', 'reference': 0, 'points': [{'x': 0, 'y': 0, 'tangent': 42}, {'x': 520, "
                            "'y': 280}, {'x': 1400, 'y': 382}, {'x': 2400, 'y': 286}]}]}";

static BtResult *solved(int curve)
{
    g_autoptr(BtDocument) document = document_from_text(STUDY, NULL);
    return solve_lawfully(bt_document_curve(document, curve), 2);
}

static double number_after(const char *text, const char *lead)
{
    assert_contains(text, lead);
    return g_ascii_strtod(strstr(text, lead) + strlen(lead), NULL);
}

static void test_the_roof_is_held_to_the_scan(void)
{
    g_autoptr(BtResult) scan = solved(0);
    g_autoptr(BtResult) roof = solved(1);
    const double distance = farthest_from(roof->path, scan->path, 200);
    const char *study = document_file("study.batten", STUDY);
    g_auto(CliRun) near = run_cli("check", study, "--max-distance", bt_decimal_exact(1.01 * distance).text, NULL);
    g_assert_cmpint(near.status, ==, 0);
    assert_near(number_after(near.out, "Farthest from its reference: "), distance, 0.002 * distance);
    g_auto(CliRun) far = run_cli("check", study, "--max-distance", bt_decimal_exact(0.99 * distance).text, NULL);
    g_assert_cmpint(far.status, ==, 1);
}

/* Holds the file to the spans and the degree, and the report to the file. */
static void assert_light(int spans, int degree, double tolerance, bool is_within, bool is_monotone)
{
    g_autofree char *flags = g_strdup_printf("--curve Roof --spans %d --degree %d --tolerance %s", spans, degree,
                                             bt_decimal_exact(tolerance).text);
    g_auto(CliRun) run = try_convert(document_file("study.batten", STUDY), "roof.step", flags);
    g_autofree char *text = file_text(scratch_file("roof.step", NULL));
    g_assert_null(strstr(text, "Scan"));
    g_auto(Spline) spline = step_spline(text, "Roof");
    g_assert_cmpint(spline.degree, ==, degree);
    g_assert_cmpuint(spline.control->len, ==, spans + degree);

    g_autoptr(BtResult) roof = solved(1);
    g_autoptr(BtPath) written = spline_path(spline, false);
    const double distance = fmax(farthest_from(written, roof->path, 60), farthest_from(roof->path, written, 60));
    assert_near(number_after(run.out, "within "), 1.02 * distance, 0.02 * distance);
    g_assert_true((distance <= tolerance) == is_within);
    g_assert_cmpint(run.status, ==, is_within ? 0 : 1);
    g_assert_true((strstr(run.err, "misses the tolerance") == NULL) == is_within);
    assert_near(angle_apart(bt_degrees(carg(bt_path_jet(written, (BtPlace){0, 0}).tangent)), 42), 0, 1e-9);
    assert_near(cabs(bt_path_position(written, (BtPlace){spans - 1, 1}) - bt_vec(2400, 286)), 0, 1e-9);

    g_autoptr(BtCertificate) certificate = bt_certificate_new(written);
    g_assert_true((certificate->monotony == BT_MONOTONY_INCREASING) == is_monotone);
    g_autofree char *bumps = g_strdup_printf("%u curvature extrem", certificate->extrema->len);
    assert_contains(run.out, is_monotone ? "Monotone, like the curve." : bumps);
}

/* The roof ends in an arc, on which a plain least-squares fit ripples. */
static void test_the_light_spline_stays_monotone(void)
{
    assert_light(1, 5, 0.1, true, true);
    assert_light(1, 7, 0.1, true, true);
    assert_light(4, 5, 0.1, true, true);
}

static void test_a_spline_that_falls_short_says_so(void)
{
    assert_light(1, 5, 0.001, false, false);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/cars/reference", test_the_roof_is_held_to_the_scan);
    g_test_add_func("/cars/light", test_the_light_spline_stays_monotone);
    g_test_add_func("/cars/too-light", test_a_spline_that_falls_short_says_so);
    return g_test_run();
}
