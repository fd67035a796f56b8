#include "io/write/spline.h"

static BtCurve *roof(const char *method)
{
    return CURVE(method, false, {0, 0}, {18, 22}, {52, 39}, {105, 48}, {160, 44}, {230, 26});
}

static Spline convert_to_spline(const BtCurve *curve, const char *flags)
{
    g_autofree char *text = convert(curve_file("curve.batten", BT_UNIT_MM, curve), "curve.step", flags);
    return step_spline(text, "Curve 1");
}

static double sum_of_jumps(const BtPath *path, const BtCertificate *certificate)
{
    double sum = 0;
    for (int i = 1; i < path->count; i++) {
        sum += fabs(certificate->joins[i].jump);
    }
    return sum;
}

static void test_the_spline_is_near_and_adds_no_bump(gconstpointer method)
{
    g_autoptr(BtCurve) curve = roof(((const BtMethod *)method)->name);
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_auto(Spline) spline = convert_to_spline(curve, "--tolerance 0.001");
    g_autoptr(BtPath) written = spline_path(spline, false);
    assert_paths_within(written, result->path, 0.001);
    g_assert_true(g_array_index(spline.control, BtVec, 0) == curve->points[0].position);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(written);
    guint bumps = 0; /* as opposed to the ripple on a free end's arc */
    for (guint i = 0; i < certificate->extrema->len; i++) {
        const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, i);
        bumps += extremum->height >= 1e-3 * fabs(extremum->curvature);
    }
    g_assert_cmpuint(bumps, <=, result->certificate->extrema->len);
    g_assert_cmpuint(certificate->inflections->len, <=, result->certificate->inflections->len);
    assert_near(sum_of_jumps(written, certificate), sum_of_jumps(result->path, result->certificate),
                1e-6 * certificate->peak);
}

static void test_polynomials_keep_their_degree_and_continuity(void)
{
    const struct {
        const char *method;
        int degree;
    } cases[] = {{"cubic", 3}, {"quintic", 5}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(BtCurve) curve = roof(cases[i].method);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        g_auto(Spline) spline = convert_to_spline(curve, "");
        g_autoptr(BtPath) written = spline_path(spline, false);
        g_assert_cmpint(spline.degree, ==, cases[i].degree);
        g_assert_cmpuint(spline.control->len, ==, result->path->count + spline.degree); /* no inner knot is repeated */
        assert_paths_within(written, result->path, 1e-9);
    }
}

static void test_every_unit_keeps_its_size(void)
{
    const struct {
        BtUnit unit;
        const char *name;
        double length;
    } cases[] = {
        {BT_UNIT_MM, "SI_UNIT(.MILLI.,.METRE.)", 72},   {BT_UNIT_CM, "SI_UNIT(.CENTI.,.METRE.)", 72},
        {BT_UNIT_M, "SI_UNIT($,.METRE.)", 72},          {BT_UNIT_IN, "CONVERSION_BASED_UNIT('INCH'", 72},
        {BT_UNIT_PT, "SI_UNIT(.MILLI.,.METRE.)", 25.4},
    };
    g_autoptr(BtCurve) line = CURVE("g3", false, {0, 0}, {72, 0});
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *text = convert(curve_file("line.batten", cases[i].unit, line), "line.step", "");
        assert_contains(text, cases[i].name);
        g_auto(Spline) spline = step_spline(text, "Curve 1");
        assert_near(creal(g_array_index(spline.control, BtVec, spline.control->len - 1)), cases[i].length, 1e-12);
    }
}

static void test_names_are_escaped(void)
{
    g_autoptr(BtCurve) line = CURVE("g3", false, {0, 0}, {1e-7, 1});
    g_autofree char *text = convert(named_curve_file("name.batten", BT_UNIT_MM, line, "Süll's \\ 𝄞"), "name.step", "");
    assert_contains(text, "('S\\X2\\00FC\\X0\\ll''s \\\\ \\X4\\0001D11E\\X0\\',");
    g_assert_true(g_str_is_ascii(text));
    g_assert_false(g_regex_match_simple("[0-9.]e[-+]", text, 0, 0)); /* a real's exponent is a capital */
}

static void test_a_light_loop_is_smooth_at_its_seam(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", true, {50, 0}, {0, 30}, {-50, 0}, {0, -34});
    g_autoptr(BtResult) result = solve_lawfully(curve, 3);
    g_auto(Spline) spline = convert_to_spline(curve, "--spans 12 --tolerance 0.05");
    g_autoptr(BtPath) written = spline_path(spline, true);
    g_assert_cmpint(written->count, ==, 12);
    assert_paths_within(written, result->path, 0.05);
    const BtJet leaving = bt_path_jet(written, (BtPlace){0, 0});
    const BtJet arriving = bt_path_jet(written, (BtPlace){11, 1});
    assert_near(bt_turn(arriving.tangent, leaving.tangent), 0, 1e-9);
    assert_near(arriving.curvature, leaving.curvature, 1e-9);
    assert_refused(scratch_file("curve.batten", NULL), "no.step", "--spans 2", "at least 3 spans");
}

static void test_a_light_spline_keeps_corners(void)
{
    g_autoptr(BtCurve) curve = CURVE("g3", false, {0, 0}, {20, 6}, {50, 8}, {60, 30}, {62, 60});
    curve->points[2].corner = true;
    g_auto(Spline) spline = convert_to_spline(curve, "--spans 1");
    g_assert_cmpuint(spline.control->len, ==, 11);
    assert_near(cabs(g_array_index(spline.control, BtVec, 5) - bt_vec(50, 8)), 0, 1e-9);
}

/* The parallel rounds a corner, where its curvature jumps. Ironing that out must not stop the spline at its start. */
static void test_a_light_spline_never_halts(void)
{
    g_autoptr(BtCurve) curve =
        CURVE("g3", true, {0, -44.56}, {31.74, -18.32}, {36, 20.78}, {0, 42.14}, {-46.85, 27.05}, {-30.91, -17.84});
    curve->points[0].corner = curve->points[3].corner = curve->points[5].corner = true;
    g_auto(CliRun) run =
        try_convert(curve_file("halt.batten", BT_UNIT_MM, curve), "halt.step", "--spans 6 --tolerance 1 --offset 2");
    g_assert_cmpint(run.status, ==, 0);
    g_autofree char *text = file_text(scratch_file("halt.step", NULL));
    g_auto(Spline) spline = step_spline(text, "Curve 1");
    g_autoptr(BtPath) written = spline_path(spline, true);
    for (int i = 0; i < written->count; i++) {
        g_assert_cmpfloat(bt_path_jet(written, (BtPlace){i, 0}).speed, >, 0.04 * written->segments[i].bezier.interval);
    }
}

static void test_wrong_wishes_are_refused(void)
{
    g_autoptr(BtCurve) curve = roof("g3");
    const char *input = curve_file("roof.batten", BT_UNIT_MM, curve);
    assert_refused(input, "no.step", "--spans 0", "from 1 to 1000");
    assert_refused(input, "no.step", "--spans 2 --degree 6", "5 or 7");
    assert_refused(input, "no.step", "--degree 5", "needs --spans");
    assert_refused(input, "no.dxf", "--spans 2", "only for .step");
    assert_refused(input, "no.step", "--tolerance 1e-11", "1e-12 of the drawing's size");
}

static void test_lines_stay_short(void)
{
    g_autoptr(GString) name = g_string_new(NULL);
    for (int i = 0; i < 100; i++) {
        g_string_append(name, "外形'");
    }
    g_autoptr(BtCurve) roof = CURVE("g3", false, {0, 0}, {40, 25}, {100, 32});
    g_autofree char *text = convert(named_curve_file("long.batten", BT_UNIT_MM, roof, name->str), "long.stp", "");
    g_assert_false(g_regex_match_simple("[^\n]{257}", text, 0, 0));
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("step/near", test_the_spline_is_near_and_adds_no_bump);
    g_test_add_func("/step/polynomials", test_polynomials_keep_their_degree_and_continuity);
    g_test_add_func("/step/units", test_every_unit_keeps_its_size);
    g_test_add_func("/step/names", test_names_are_escaped);
    g_test_add_func("/step/light-loop", test_a_light_loop_is_smooth_at_its_seam);
    g_test_add_func("/step/light-corner", test_a_light_spline_keeps_corners);
    g_test_add_func("/step/light-pace", test_a_light_spline_never_halts);
    g_test_add_func("/step/refusals", test_wrong_wishes_are_refused);
    g_test_add_func("/step/short-lines", test_lines_stay_short);
    return g_test_run();
}
