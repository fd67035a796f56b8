/* A curve has the same digits on any processor, and with any number of cores. */
#include "analysis/samples.h"
#include "methods/method.h"
#include "numeric/parallel.h"
#include "numeric/processor.h"
#include "support/laws.h"

static BtSamples *samples_on(const BtCurve *curve, bool with_avx2, int threads)
{
    bt_allow_avx2(with_avx2);
    bt_use_threads(threads);
    return samples_of(curve);
}

static void assert_same_digits(const BtCurve *curve)
{
    g_autoptr(BtSamples) plain = samples_on(curve, false, 1);
    g_autoptr(BtSamples) fast = samples_on(curve, true, 3);
    g_assert_cmpint(plain->count, >, curve->count);
    g_assert_cmpint(fast->count, ==, plain->count);
    for (int i = 0; i < plain->count; i++) {
        g_assert_true(fast->at[i].position == plain->at[i].position);
        g_assert_cmpfloat(fast->at[i].curvature, ==, plain->at[i].curvature);
    }
    const BtCertificate *certificates[] = {plain->result->certificate, fast->result->certificate};
    g_assert_cmpuint(certificates[0]->extrema->len, ==, certificates[1]->extrema->len);
    g_assert_cmpfloat(certificates[0]->measures.energy, ==, certificates[1]->measures.energy);
}

static void test_a_short_curve(gconstpointer method)
{
    const char *name = ((const BtMethod *)method)->name;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int count = 5; count <= 8; count++) { /* each remainder of four lanes */
        g_autoptr(BtCurve) open = random_walk(random, name, count, 30, 2);
        g_autoptr(BtCurve) ring = random_ring(random, name, count);
        assert_same_digits(open);
        assert_same_digits(ring);
    }
}

/* Its stretches are surveyed and sampled apart, and each extremum must still be a sample. */
static void test_a_long_curve(gconstpointer method)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    g_autoptr(BtCurve) curve = random_walk(random, method, 403, 30, 2);
    assert_same_digits(curve);
    g_autoptr(BtSamples) samples = samples_of(curve);
    const GArray *extrema = samples->result->certificate->extrema;
    guint found = 0;
    for (int i = 0; i < samples->count && found < extrema->len; i++) {
        found += cabs(samples->at[i].position - g_array_index(extrema, BtExtremum, found).mark.position) < 1e-9;
    }
    g_assert_cmpuint(found, ==, extrema->len);
    g_assert_cmpuint(found, >, 100);
    assert_near(samples->result->certificate->measures.length, bt_path_length(samples->result->path), 1e-6);
}

int main(int argc, char **argv)
{
    tests_init(&argc, &argv);
    add_for_each_method("hardware/short", test_a_short_curve);
    g_test_add_data_func("/hardware/long/g3", "g3", test_a_long_curve);
    g_test_add_data_func("/hardware/long/clothoid", "clothoid", test_a_long_curve);
    g_test_add_data_func("/hardware/long/cubic", "cubic", test_a_long_curve);
    g_test_add_data_func("/hardware/long/monotone", "monotone", test_a_long_curve);
    return g_test_run();
}
