#include "analysis/verdict.h"
#include "support/files.h"
#include "support/laws.h"

enum {
    SAMPLES = 400 /* for each segment */
};

typedef struct {
    double energy, area, variation, peak;
    guint extrema, inflections;
} Sampled;

/* The measures again, by the midpoint rule and by counting. */
static Sampled sample(const BtPath *path)
{
    Sampled sum = {0};
    const BtVec origin = bt_path_position(path, (BtPlace){0, 0});
    BtJet last =
        bt_path_jet(path, path->closed ? (BtPlace){path->count - 1, 1 - 0.5 / SAMPLES} : (BtPlace){0, 0.5 / SAMPLES});
    double last_slope = path->closed ? last.slope : 0;
    for (int i = 0; i < path->count * SAMPLES; i++) {
        const BtPlace place = {i / SAMPLES, (i % SAMPLES + 0.5) / SAMPLES};
        const BtJet jet = bt_path_jet(path, place);
        const double ds = jet.speed / SAMPLES;
        sum.energy += bt_square(jet.curvature) * ds;
        sum.area += bt_cross(bt_path_position(path, place) - origin, jet.tangent) * ds / 2;
        sum.variation += fabs(jet.slope) * ds;
        sum.peak = fmax(sum.peak, fabs(jet.curvature));
        sum.inflections += jet.curvature * last.curvature < 0;
        if (fabs(jet.slope) > 1e-10) {
            sum.extrema += jet.slope * last_slope < 0;
            last_slope = jet.slope;
        }
        last = jet;
    }
    return sum;
}

static void test_measures_agree_with_dense_samples(void)
{
    const char *const methods[] = {"g3", "clothoid", "cubic"};
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int trial = 0; trial < 18; trial++) {
        g_autoptr(BtCurve) curve =
            trial % 2 ? random_ring(random, methods[trial % 3], 6) : random_walk(random, methods[trial % 3], 7, 50, 2);
        g_autoptr(BtResult) result = solve_lawfully(curve, 2);
        const BtCertificate *certificate = result->certificate;
        const Sampled sampled = sample(result->path);
        assert_near(certificate->measures.energy, sampled.energy, 1e-4 * sampled.energy);
        assert_near(certificate->measures.area, sampled.area, 1e-6 * bt_square(bt_path_length(result->path)));
        assert_near(certificate->variation, sampled.variation, 1e-3 * sampled.variation);
        assert_near(certificate->peak, sampled.peak, 1e-2 * sampled.peak);
        g_assert_cmpuint(certificate->extrema->len, ==, sampled.extrema);
        g_assert_cmpuint(certificate->inflections->len, ==, sampled.inflections);
    }
}

static void test_an_extremum_has_the_height_of_its_lesser_side(void)
{
    const double levels[] = {0.10, 0.02, 0.05, 0.01};
    g_autoptr(BtPath) path = bt_path_new(false);
    BtSegment segment = bt_spiral_segment(0, (BtSpiral){0, 0, 0, {0}});
    for (int i = 0; i < 3; i++) {
        segment = bt_spiral_segment(i, (BtSpiral){bt_segment_position(&segment, 1),
                                                  carg(bt_segment_jet(&segment, 1).tangent),
                                                  10,
                                                  {levels[i], (levels[i + 1] - levels[i]) / 10, 0}});
        bt_path_append(path, segment);
    }
    bt_path_finish(path);
    g_autoptr(BtCertificate) certificate = bt_certificate_new(path);
    g_assert_cmpuint(certificate->extrema->len, ==, 2);
    for (int i = 0; i < 2; i++) {
        const BtExtremum *extremum = &g_array_index(certificate->extrema, BtExtremum, i);
        assert_near(extremum->mark.s, 10 * (i + 1), 1e-12);
        assert_near(extremum->height, 0.03, 1e-12);
        g_assert_cmpint(extremum->sign, ==, i ? 1 : -1);
    }
}

static void assert_verdict(const BtCurve *curve, BtVerdictLevel level, const char *title, const char *detail)
{
    g_autoptr(BtResult) result = bt_result_new(curve, NULL);
    g_auto(BtVerdict) verdict = bt_verdict(result, BT_UNIT_MM, 1);
    g_assert_cmpint(verdict.level, ==, level);
    g_assert_cmpstr(verdict.title, ==, title);
    assert_contains(verdict.detail, detail);
}

static void test_verdicts_in_words(void)
{
    const double t[] = {0, 0.3, 0.7, 1};
    const BtSegment flattening =
        bt_spiral_segment(0, (BtSpiral){0, 0, 100, {-1.0 / 120, (1.0 / 120 - 1.0 / 900) / 100, 0}});
    g_autoptr(BtCurve) roof = curve_on_segment("g3", &flattening, t, 4, true);
    assert_verdict(roof, BT_VERDICT_GOOD, "Monotone", "Flattens all the way, from R\u00a0120 to R\u00a0900.");

    const BtSegment inflecting = bt_spiral_segment(0, (BtSpiral){0, 0, 100, {-0.01, 2e-4, 0}});
    g_autoptr(BtCurve) ess = curve_on_segment("g3", &inflecting, t, 4, true);
    assert_verdict(ess, BT_VERDICT_GOOD, "Monotone", "inflection between points 2 and 3");

    g_autoptr(BtCurve) circle = CURVE("g3", true, {0, 0}, {50, 0});
    assert_verdict(circle, BT_VERDICT_GOOD, "Constant curvature", "A circle of R\u00a025.");
    g_autoptr(BtCurve) vee = CURVE("g3", false, {0, 0}, {5, 5}, {10, 0});
    vee->points[1].corner = true;
    assert_verdict(vee, BT_VERDICT_GOOD, "Constant between its corners", "");
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    g_test_add_func("/result/measures", test_measures_agree_with_dense_samples);
    g_test_add_func("/result/heights", test_an_extremum_has_the_height_of_its_lesser_side);
    g_test_add_func("/result/verdicts", test_verdicts_in_words);
    return g_test_run();
}
